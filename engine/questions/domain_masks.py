"""The domains and prices as the author's variables have them."""

import math

import numpy as np

from engine.jit.decorators import inline, kernel
from engine.jit.struct import Floats, Ints, Longs, Struct
from engine.jit.worklist import Worklist, add, pop
from engine.stepping.backtrack import backtrack, checkpoint
from engine.stepping.domains import has_value, next_value
from engine.stepping.phases import keep_view
from engine.stepping.remove_edge import propagate
from engine.stepping.state import Engine
from engine.stored.arrays import NONE


class Report(Struct):
    masks: Longs  # by view: the first 64 values of its domain
    told: Longs  # the same when changes were last taken
    sizes: Ints
    moved: Worklist  # views read since then
    authored: int  # views before those of the charges
    undecided: int  # of these, how many have several values


@inline
def _mask(engine: Engine, view: int) -> int:
    """The first 64 values of a view's domain."""
    views = engine.views
    variable, low, high = views.variable[view], views.low[view], views.high[view]
    if low == NONE:
        return int(engine.domains.words[engine.variables.first_word[variable]])
    within = next_value(engine, variable, low) <= high
    size = engine.variables.size[variable]
    beyond = next_value(engine, variable, 0) < low or next_value(engine, variable, high + 1) < size
    return int(within << views.inside[view] | beyond << (1 - views.inside[view]))


@inline
def _offers(engine: Engine, view: int, value: int) -> bool:
    if engine.views.low[view] == NONE:
        return has_value(engine, engine.views.variable[view], value)
    return bool(_mask(engine, view) >> value & 1)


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
        if _offers(engine, view, value):
            keep_view(engine, view, value, value)
            propagate(engine)
    solution = np.empty(len(views.variable), np.int32)
    for view in range(len(solution)):
        solution[view] = _first_of(engine, view)
        if engine.domains.size[views.variable[view]] > 1:
            keep_view(engine, view, solution[view], solution[view])
            propagate(engine)
    backtrack(engine, start)
    return solution


@kernel
def refresh(engine: Engine, report: Report) -> None:
    """Reads the views of the variables that have changed."""
    views = engine.views
    while engine.unreported.size:
        variable = pop(engine.unreported)
        for position in range(views.first_view[variable], views.first_view[variable + 1]):
            view = views.views[position]
            mask = report.masks[view] = _mask(engine, view)
            if view < report.authored:
                size = engine.domains.size[variable] if views.low[view] == NONE else (mask & 1) + (mask >> 1)
                report.undecided += (size > 1) - (report.sizes[view] > 1)
                report.sizes[view] = size
                add(report.moved, view)


@kernel
def take_changes(engine: Engine, report: Report) -> Ints:
    """The views whose masks differ from those last told, and those that moved but are too wide to tell."""
    refresh(engine, report)
    views, changed, listed = engine.views, np.empty(report.moved.size, np.int32), 0
    while report.moved.size:
        view = pop(report.moved)
        wide = views.first_value[view + 1] - views.first_value[view] > 64
        if wide or report.masks[view] != report.told[view]:
            report.told[view], changed[listed], listed = report.masks[view], view, listed + 1
    return changed[:listed]


@kernel
def least_by_view(engine: Engine, costs: Floats) -> Floats:
    """For each value of each view, the least cost among the engine's values that it stands for."""
    views, variables = engine.views, engine.variables
    result = np.full(views.first_value[len(views.variable)], math.inf)
    for view, variable in enumerate(views.variable):
        for value in range(variables.size[variable]):
            seen = value
            if views.low[view] != NONE:
                seen = views.inside[view] ^ (not views.low[view] <= value <= views.high[view])
            slot = views.first_value[view] + seen
            result[slot] = min(result[slot], costs[variables.first_value[variable] + value])
    return result
