"""Compiles every kernel, or loads it from the cache, so that no customer waits for that."""

from typing import Any

import numba

from engine.kernels import costs, counting, steps, views, witnesses
from engine.kernels.search import Search
from engine.kernels.tables import Engine


def warm_up() -> None:
    engine, search, pool = Engine._numba_type_, Search._numba_type_, witnesses.Witnesses._numba_type_
    types: Any = numba.types
    ints, floats = types.int32[::1], types.float64[::1]
    compile_all(
        (steps.bring_to_life, engine),
        (steps.open_phase, engine, ints),
        (steps.close_phase, engine, types.int64),
        (views.refresh, engine, views.Report._numba_type_),
        (views.take_changes, engine, views.Report._numba_type_),
        (views.grant, engine, ints),
        (counting.count_changed, engine),
        (costs.lowest_costs, engine, floats, types.boolean),
        (costs.cost_range, engine),
        (costs.cheapest_with, engine),
        (costs.draw, engine, types.NamedUniTuple(floats, 4, costs.Lowest), types.int64),
        (views.cheapest_with_views, engine),
        (steps.remove_dearer, engine, types.float64),
        (witnesses.find_solution, engine, search, ints),
        (witnesses.find_first_solution, engine, search),
        (witnesses.admit, engine, pool, ints),
        (witnesses.review, engine, search, pool, ints),
        (witnesses.widen, engine, search, pool, ints),
        (witnesses.next_unproved, engine, pool),
    )


def compile_all(*signatures: tuple[Any, ...]) -> None:
    """Each is a kernel, followed by the types of its arguments."""
    for kernel, *arguments in signatures:
        kernel.compile(tuple(arguments))
