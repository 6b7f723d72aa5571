"""Compiles every kernel, or loads it from the cache, so that no customer waits for that."""

import subprocess
import sys
from collections.abc import Callable
from pathlib import Path
from typing import Any

from engine.arithmetic import asking, unrolling
from engine.jit.decorators import compiled
from engine.proving import search, witnesses
from engine.questions import (
    domain_masks,
    matching_bound,
    node_counts,
    one_solution,
    shortest_paths,
    tally_count,
)
from engine.stepping import phases
from engine.stored import scopes

_STEPPING = (
    phases.open_phase,
    phases.open_phase_within,
    phases.close_phase,
    domain_masks.refresh,
    domain_masks.take_changes,
    domain_masks.grant,
    domain_masks.least_by_view,
    node_counts.count_changed,
    shortest_paths.lowest_costs,
    shortest_paths.top_down,
    matching_bound.levy_tolls,
)
_SEARCHING = (
    search.start_from,
    search.start_afresh,
    search.mend,
    witnesses.admit,
    witnesses.review,
    witnesses.widen,
    witnesses.next_unproved,
    one_solution.draw,
    scopes.bound_scopes,
    asking.ask,
    asking.always_met,
    unrolling.unroll,
    tally_count.count_paths,
)


def warm_up() -> None:
    """With a cold cache, a second process fills half of it. Should that fail, this one does it all."""
    first: Any = phases.bring_to_life
    if not first.signatures:
        compile_all(first)
        if first.stats.cache_misses and first.stats.cache_path:
            with subprocess.Popen([sys.executable, "-m", __name__], cwd=Path(__file__).parents[1]):
                compile_all(*_STEPPING)
    compile_all(*_STEPPING, *_SEARCHING)


def compile_all(*kernels: Callable[..., object]) -> None:
    for kernel in kernels:
        compiled(kernel)


if __name__ == "__main__":
    compile_all(*_SEARCHING)
