"""Compiles kernels, or loads them from the cache, so that no customer waits for that."""

import sys
from collections.abc import Sequence

from engine.arithmetic import asking, unrolling
from engine.arithmetic.chains import passes
from engine.jit.precompiling import Kernel, compile_all, compile_in_background, is_loaded, is_stored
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

_FIRST = (  # for the steps and prices on one diagram
    scopes.bound_scopes,
    domain_masks.least_by_view,
    shortest_paths.lowest_costs,
    shortest_paths.top_down,
    node_counts.count_changed,
    domain_masks.refresh,
    domain_masks.take_changes,
    phases.bring_to_life,
    phases.close_phase,
    domain_masks.grant,
    phases.open_phase_within,
    phases.open_phase,
)
_LATER = (
    one_solution.draw,
    matching_bound.levy_tolls,
    search.start_from,
    search.start_afresh,
    search.mend,
    witnesses.admit,
    witnesses.review,
    witnesses.widen,
    witnesses.next_unproved,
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


def warm_up_first(*others: Kernel) -> None:
    """Enough for a simple catalogue. The rest is only loaded."""
    if not compile_all([others, _FIRST], _announce_engine):
        _load(_LATER, _ARITHMETIC)


def warm_up(*others: Kernel) -> None:
    """All but the solver for wide numbers, which most catalogues never need. That is only loaded."""
    if not compile_all([others, _FIRST, _LATER], _announce_engine):
        _load(_ARITHMETIC)


def warm_up_arithmetic() -> None:
    compile_all([_ARITHMETIC], _announce_arithmetic)


def warm_up_to_serve() -> None:
    """The rest follows while customers are served."""
    warm_up_first()
    compile_in_background(_LATER)
    compile_in_background(_ARITHMETIC)


def is_warm() -> bool:
    return all(map(is_loaded, (*_FIRST, *_LATER, *_ARITHMETIC)))


def _load(*lists: Sequence[Kernel]) -> None:
    compile_all([kernels for kernels in lists if all(map(is_stored, kernels))], _announce_engine)


def _announce_engine() -> None:
    what = "the rest of the engine" if all(map(is_stored, _FIRST)) else "the engine"
    _say(
        f"Compiling {what} for this processor. That takes up to half a minute, and happens only once.\n"
        "`viable prepare` does it ahead, for instance in an image."
    )


def _announce_arithmetic() -> None:
    _say("Compiling the solver for wide numbers and formulas, which also happens only once.")


def _say(message: str) -> None:
    print(message, file=sys.stderr, flush=True)
