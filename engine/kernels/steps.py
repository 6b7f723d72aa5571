"""What Python asks of an engine at each step, and the author's view of its domains."""

import math

import numpy as np

from engine.kernels.costs import cheapest_with
from engine.kernels.domains import has_value, keep, next_value, remove
from engine.kernels.edges import count_edge
from engine.kernels.jit import inline, kernel, routine
from engine.kernels.propagation import backtrack, checkpoint, propagate
from engine.kernels.signatures import hash_edge
from engine.kernels.struct import Floats, Ints, Longs
from engine.kernels.tables import NONE, Engine
from engine.kernels.worklist import add, pop


@kernel
def bring_to_life(engine: Engine) -> bool:
    """Counts every edge of a new engine, and propagates once."""
    for edge in range(len(engine.graph.source)):
        count_edge(engine, edge, 1)
        if engine.reduction.on:
            hash_edge(engine, edge, 1)
    for layer, variable in enumerate(engine.graph.layer_variable):
        add(engine.weakened, layer)
        add(engine.narrowed, variable)
        add(engine.unreported, variable)
        add(engine.uncounted, engine.graph.layer_diagram[layer])
    return propagate(engine)


@kernel
def open_phase(engine: Engine, removals: Ints) -> int:
    """Removes runs (variable, low, high) of values. Returns the checkpoint before, or NONE on a conflict."""
    mark = checkpoint(engine)
    for position in range(0, len(removals), 3):
        remove(engine, removals[position], removals[position + 1], removals[position + 2])
    if propagate(engine):
        return mark
    backtrack(engine, mark)
    return NONE


@kernel
def close_phase(engine: Engine, mark: int) -> None:
    backtrack(engine, mark)


@kernel
def remove_dearer(engine: Engine, budget: float) -> bool:
    """Removes the values that no solution within the budget has. Those solutions lose none of theirs."""
    variables, costs = engine.variables, cheapest_with(engine)
    for variable, size in enumerate(variables.size):
        for value in range(size):
            if budget < costs[variables.first_value[variable] + value] < math.inf:
                remove(engine, variable, value, value)
    return propagate(engine)


@inline
def _keep_view(engine: Engine, view: int, value: int) -> None:
    views = engine.views
    if views.low[view] == NONE:
        keep(engine, views.variable[view], value, value)
    elif value == views.inside[view]:
        keep(engine, views.variable[view], views.low[view], views.high[view])
    else:
        remove(engine, views.variable[view], views.low[view], views.high[view])


@routine
def _mask(engine: Engine, view: int) -> int:
    """The first 64 values of a view's domain."""
    views = engine.views
    variable, low, high = views.variable[view], views.low[view], views.high[view]
    if low == NONE:
        return int(engine.domains.words[engine.variables.first_word[variable]])
    within = next_value(engine, variable, low) <= high
    beyond = next_value(engine, variable, 0) < low or (
        next_value(engine, variable, high + 1) < engine.variables.size[variable]
    )
    return int(within << views.inside[view] | beyond << (1 - views.inside[view]))


@inline
def _first_of(engine: Engine, view: int) -> int:
    if engine.views.low[view] == NONE:
        return next_value(engine, engine.views.variable[view], 0)
    return 1 - (_mask(engine, view) & 1)


@kernel
def grant(engine: Engine, wishes: Ints) -> Ints:
    """Assigns each pair (view, value) that is still possible, then the lowest values. One diagram only."""
    start, views = checkpoint(engine), engine.views
    for position in range(0, len(wishes), 2):
        view, value = wishes[position], wishes[position + 1]
        if (
            has_value(engine, views.variable[view], value)
            if views.low[view] == NONE
            else _mask(engine, view) >> value & 1
        ):
            _keep_view(engine, view, value)
            propagate(engine)
    solution = np.empty(len(views.variable), np.int32)
    for view in range(len(solution)):
        solution[view] = _first_of(engine, view)
        if engine.domains.size[views.variable[view]] > 1:
            _keep_view(engine, view, solution[view])
            propagate(engine)
    backtrack(engine, start)
    return solution


@kernel
def report(engine: Engine, masks: Longs, sizes: Ints) -> Longs:
    """Brings the views' masks and sizes up to date. Returns pairs of a view that moved and its old mask."""
    views, moved, listed = engine.views, np.empty(2 * len(masks), np.int64), 0
    while engine.unreported.size:
        variable = pop(engine.unreported)
        for view in views.views[views.first_view[variable] : views.first_view[variable + 1]]:
            mask, whole = _mask(engine, view), views.low[view] == NONE
            if mask != masks[view] or (whole and engine.variables.size[variable] > 64):
                moved[listed], moved[listed + 1], listed = view, masks[view], listed + 2
            masks[view] = mask
            sizes[view] = engine.domains.size[variable] if whole else (mask & 1) + (mask >> 1)
    return moved[:listed]


@kernel
def cheapest_with_views(engine: Engine) -> Floats:
    views, variables, costs = engine.views, engine.variables, cheapest_with(engine)
    result = np.full(views.first_value[-1], math.inf)
    for view, variable in enumerate(views.variable):
        for value in range(variables.size[variable]):
            seen = value
            if views.low[view] != NONE:
                seen = views.inside[view] ^ (not views.low[view] <= value <= views.high[view])
            slot = views.first_value[view] + seen
            result[slot] = min(result[slot], costs[variables.first_value[variable] + value])
    return result
