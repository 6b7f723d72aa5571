"""The lowest and highest costs of solutions: exact on one diagram, and bounds on several."""

from collections.abc import Iterator
from functools import reduce

import numpy as np

from engine.jit.struct import Floats, Ints
from engine.questions.matching_bound import levy_tolls
from engine.questions.shortest_paths import lowest_costs, top_down
from engine.stepping.state import Engine


def lowest_cost(engine: Engine) -> float:
    return _lowest(engine, engine.variables.cost)


def highest_cost(engine: Engine) -> float:
    return -_lowest(engine, -engine.variables.cost)


def cheapest_with(engine: Engine) -> Floats:
    """For each value, the lowest cost of a solution that has it."""
    relaxations = _relaxations(engine, engine.variables.cost)
    bounds = [top_down(engine, *lowest_costs(engine, cost, False)) - tolls for cost, tolls in relaxations]
    return reduce(np.maximum, bounds)


def removals_above(engine: Engine, costs: Floats, most: float) -> Ints:
    """Of the values in the domains whose costs are higher than that."""
    first_value = engine.variables.first_value
    dearer = np.flatnonzero((most < costs) & np.isfinite(costs))
    variable = np.searchsorted(first_value, dearer, side="right") - 1
    value = dearer - first_value[variable]
    return np.column_stack((variable, value, value)).astype(np.int32).ravel()


def _lowest(engine: Engine, cost: Floats) -> float:
    return max(lowest_costs(engine, each, False)[0] - tolls for each, tolls in _relaxations(engine, cost))


def _relaxations(engine: Engine, cost: Floats) -> Iterator[tuple[Floats, float]]:
    """Costs for the values, and what to take off their total. Either may give the better bound."""
    yield cost, 0.0
    if distincts := range(len(engine.distincts.first_member) - 1):
        tolled = cost.copy()
        tolls = sum(levy_tolls(engine, distinct, tolled) for distinct in distincts)
        yield tolled, tolls
