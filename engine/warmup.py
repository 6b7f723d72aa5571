"""Compiles kernels, or loads them from the cache, so that no customer waits for that."""

import sys

from engine.arithmetic import asking, unrolling
from engine.arithmetic.chains import passes
from engine.jit.precompiling import Kernel, compile_all, compile_in_background, is_stored
from engine.proving import search, witnesses
from engine.questions import (
    domain_masks,
    matching_bound,
    node_counts,
    one_solution,
    shortest_paths,
    tally_paths,
)
from engine.stepping import phases
from engine.stored import scopes

_COMMON = (
    scopes.bound_scopes,
    phases.bring_to_life,
    phases.open_phase,
    phases.open_phase_within,
    phases.close_phase,
    domain_masks.grant,
    search.start_from,
    search.start_afresh,
    search.mend,
    witnesses.admit,
    witnesses.review,
    witnesses.widen,
    witnesses.next_unproved,
    domain_masks.refresh,
    domain_masks.take_changes,
    domain_masks.least_by_view,
    shortest_paths.lowest_costs,
    shortest_paths.top_down,
    matching_bound.levy_tolls,
    one_solution.draw,
    node_counts.count_changed,
)
_ARITHMETIC = (
    asking.always_met,
    asking.ask,
    unrolling.unroll,
    tally_paths.count_paths,
    tally_paths.carry_changes,
    passes.tolls,
    passes.relax,
    passes.cheapest_label,
)


def warm_up(*others: Kernel) -> None:
    """All but the solver for wide numbers, which most catalogues never need. That is only loaded."""
    if not compile_all((*_COMMON, *others), _announce_engine) and is_arithmetic_stored():
        warm_up_arithmetic()


def is_arithmetic_stored() -> bool:
    return all(map(is_stored, _ARITHMETIC))


def warm_up_arithmetic() -> None:
    compile_all(_ARITHMETIC, _announce_arithmetic)


def warm_up_to_serve() -> None:
    """The solver for wide numbers follows while customers are served."""
    warm_up()
    compile_in_background(_ARITHMETIC)


def _announce_engine() -> None:
    _say(
        "Compiling the engine for this processor. That takes up to half a minute, and happens only once.\n"
        "`viable prepare` does it ahead, for instance in an image."
    )


def _announce_arithmetic() -> None:
    _say("Compiling the solver for wide numbers and formulas, which also happens only once.")


def _say(message: str) -> None:
    print(message, file=sys.stderr, flush=True)
