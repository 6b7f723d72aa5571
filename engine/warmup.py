"""Compiles every kernel, or loads it from the cache, so that no customer waits for that."""

import subprocess
import sys
from collections.abc import Callable
from pathlib import Path
from typing import Any

from engine.kernels import costs, counting, drawing, scopes, search, steps, tolls, views, witnesses
from engine.kernels.jit import compiled

_STEPPING = (
    steps.open_phase,
    steps.open_phase_within,
    steps.close_phase,
    views.refresh,
    views.take_changes,
    views.grant,
    views.least_by_view,
    counting.count_changed,
    costs.lowest_costs,
    costs.top_down,
    tolls.levy_tolls,
)
_SEARCHING = (
    search.start_from,
    search.start_afresh,
    search.mend,
    witnesses.admit,
    witnesses.review,
    witnesses.widen,
    witnesses.next_unproved,
    drawing.draw,
    scopes.bound_scopes,
)


def warm_up() -> None:
    """With a cold cache, a second process fills half of it. Should that fail, this one does it all."""
    first: Any = steps.bring_to_life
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
