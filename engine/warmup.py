"""Compiles every kernel, or loads it from the cache, so that no customer waits for that."""

import subprocess
import sys
from pathlib import Path
from typing import Any

import numba

from engine.kernels import costs, counting, drawing, search, steps, views, witnesses
from engine.kernels.tables import Engine

_types: Any = numba.types
_INTEGER, _INTS, _FLOATS = _types.int64, _types.int32[::1], _types.float64[::1]
_LOWEST = _types.NamedUniTuple(_FLOATS, 4, costs.Lowest)
_ENGINE, _REPORT = Engine._numba_type_, views.Report._numba_type_
_SEARCH, _WITNESSES = search.Search._numba_type_, witnesses.Witnesses._numba_type_

_STEPPING = (
    (steps.open_phase, _ENGINE, _INTS),
    (steps.close_phase, _ENGINE, _INTEGER),
    (views.refresh, _ENGINE, _REPORT),
    (views.take_changes, _ENGINE, _REPORT),
    (views.grant, _ENGINE, _INTS),
    (views.least_by_view, _ENGINE, _FLOATS),
    (counting.count_changed, _ENGINE),
    (costs.lowest_costs, _ENGINE, _FLOATS, _types.boolean),
    (costs.top_down, _ENGINE, _types.float64, _LOWEST),
    (drawing.draw, _ENGINE, _LOWEST, _INTEGER, _INTS),
)
_SEARCHING: tuple[tuple[Any, ...], ...] = (
    (search.start_from, _ENGINE, _SEARCH, _INTS),
    (search.start_afresh, _ENGINE, _SEARCH),
    (search.mend, _ENGINE, _SEARCH, _INTEGER),
    (witnesses.admit, _ENGINE, _WITNESSES, _INTS),
    (witnesses.review, _ENGINE, _SEARCH, _WITNESSES, _INTS),
    (witnesses.widen, _ENGINE, _SEARCH, _WITNESSES, _INTS),
    (witnesses.next_unproved, _ENGINE, _WITNESSES),
)


def warm_up() -> None:
    """With a cold cache, a second process fills half of it. Should that fail, this one does it all."""
    first: Any = steps.bring_to_life
    compile_all((first, _ENGINE))
    if first.stats.cache_misses and not _SEARCHING[0][0].signatures:
        with subprocess.Popen([sys.executable, "-m", __name__], cwd=Path(__file__).parents[1]):
            compile_all(*_STEPPING)
    compile_all(*_STEPPING, *_SEARCHING)


def compile_all(*signatures: tuple[Any, ...]) -> None:
    """Each is a kernel, followed by the types of its arguments."""
    for kernel, *arguments in signatures:
        kernel.compile(tuple(arguments))


if __name__ == "__main__":
    compile_all(*_SEARCHING)
