"""Shortest paths through the diagrams, for prices and for `one_solution`.

One pass serves any cost for each value. When `soft`, the minimum of a and b is taken to be
-log(exp(-a) + exp(-b)). A node's cost is then minus the logarithm of its solutions' total weight, and
with costs of 0, of their number.

A variable's cost counts only in its home layer, and its other layers take their best value even when
`soft`. Over several diagrams the sum is thus a lower bound.
"""

import math
from typing import NamedTuple

import numpy as np

from engine.jit.decorators import inline, kernel, routine
from engine.jit.struct import Floats
from engine.stepping.domains import next_value
from engine.stepping.edges import may_live, may_use
from engine.stepping.state import Engine
from engine.stored.arrays import NONE, TERMINAL


class Lowest(NamedTuple):
    value: Floats  # a segment tree over all values; the second half holds its leaves
    label: Floats
    layer: Floats  # sums: the layers before each, with any value
    node: Floats


@inline
def _least(left: float, right: float, soft: bool) -> float:
    least = min(left, right)
    return least - math.log1p(math.exp(least - max(left, right))) if soft and least < math.inf else least


@inline
def is_home(engine: Engine, layer: int) -> bool:
    return bool(engine.variables.home[engine.graph.layer_variable[layer]] == layer)


@inline
def leaves(engine: Engine, layer: int, low: int, high: int) -> tuple[int, int]:
    variables = engine.variables
    base = len(variables.cost) + variables.first_value[engine.graph.layer_variable[layer]]
    return base + low, base + high + 1


@routine
def _least_between(engine: Engine, tree: Floats, layer: int, run: tuple[int, int], soft: bool) -> float:
    (left, right), least = leaves(engine, layer, run[0], run[1]), math.inf
    while left < right:
        if left & 1:
            least = _least(least, tree[left], soft)
        if right & 1:
            least = _least(least, tree[right - 1], soft)
        left, right = (left + 1) >> 1, right >> 1
    return least if least == math.inf or is_home(engine, layer) else 0.0


@routine
def _lower_between(engine: Engine, tree: Floats, layer: int, run: tuple[int, int], bound: float) -> None:
    left, right = leaves(engine, layer, run[0], run[1])
    while left < right:
        if left & 1:
            tree[left] = min(tree[left], bound)
        if right & 1:
            tree[right - 1] = min(tree[right - 1], bound)
        left, right = (left + 1) >> 1, right >> 1


@inline
def whole(engine: Engine, layer: int) -> tuple[int, int]:
    return 0, engine.variables.size[engine.graph.layer_variable[layer]] - 1


@inline
def carried(engine: Engine, label: int) -> tuple[int, int]:
    return engine.graph.label_low[label], engine.graph.label_high[label]


@inline
def cost_via(engine: Engine, lowest: Lowest, edge: int) -> float:
    """The cost of an edge and of all below it."""
    graph = engine.graph
    cost: float = lowest.node[graph.target[edge]]
    if graph.label[edge] != NONE:
        cost += lowest.label[graph.label[edge]]
    for position in range(graph.first_skip[edge], graph.first_skip[edge + 1]):
        interval = graph.skips[position]
        cost += lowest.layer[graph.interval_last[interval] + 1] - lowest.layer[graph.interval_first[interval]]
    return cost


@kernel
def lowest_costs(engine: Engine, cost: Floats, soft: bool) -> tuple[float, Lowest]:
    """The bottom-up pass. Also returns the cost of the best solution."""
    graph, values = engine.graph, len(cost)
    lowest = Lowest(
        np.full(2 * values, math.inf),
        np.empty(len(graph.label_low)),
        np.zeros(len(graph.layer_variable) + 1),
        np.zeros(len(graph.node_layer)),
    )
    return _fill(engine, cost, lowest, soft), lowest


@routine
def _fill(engine: Engine, cost: Floats, lowest: Lowest, soft: bool) -> float:
    graph, variables, tree = engine.graph, engine.variables, lowest.value
    for variable in range(len(variables.size)):
        base, value = variables.first_value[variable], next_value(engine, variable, 0)
        while value < variables.size[variable]:
            tree[len(cost) + base + value] = cost[base + value]
            value = next_value(engine, variable, value + 1)
    for inner in range(len(cost) - 1, 0, -1):
        tree[inner] = _least(tree[2 * inner], tree[2 * inner + 1], soft)
    for layer in range(len(graph.layer_variable)):
        least = _least_between(engine, tree, layer, whole(engine, layer), soft)
        lowest.layer[layer + 1] = lowest.layer[layer] + least
        for label in range(graph.first_label[layer], graph.first_label[layer + 1]):
            lowest.label[label] = _least_between(engine, tree, layer, carried(engine, label), soft)
    for node in range(1, len(graph.node_layer)):
        is_and = graph.node_layer[node] == NONE
        least = 0.0 if is_and and may_live(engine, node) else math.inf
        if may_live(engine, node):
            sums = soft and not is_and and is_home(engine, graph.node_layer[node])
            for edge in range(graph.first_edge[node], graph.first_edge[node + 1]):
                if may_use(engine, edge):
                    via = cost_via(engine, lowest, edge)
                    least = least + via if is_and else _least(least, via, sums)
        lowest.node[node] = least
    total = 0.0
    for end in graph.first_node[1:]:
        total += lowest.node[end - 1]
    return total


@kernel
def top_down(engine: Engine, total: float, lowest: Lowest) -> Floats:
    """After the bottom-up pass: for each value, the lowest cost of a solution that has it."""
    graph, cost = engine.graph, engine.variables.cost
    excess = Lowest(  # over the total, of the best solution through each
        np.full(len(lowest.value), math.inf),
        np.full(len(lowest.label), math.inf),
        np.full(len(graph.interval_first), math.inf),  # by interval here
        np.full(len(lowest.node), math.inf),
    )
    _spread(engine, lowest, excess)
    _settle(engine, lowest, excess)
    result: Floats = excess.value[len(cost) :]
    for value in range(len(cost)):
        result[value] += lowest.value[len(cost) + value] + total
    return result


@routine
def _spread(engine: Engine, lowest: Lowest, excess: Lowest) -> None:
    graph = engine.graph
    for end in graph.first_node[1:]:
        excess.node[end - 1] = 0
    for node in range(len(graph.node_layer) - 1, TERMINAL, -1):
        if excess.node[node] < math.inf:
            for edge in range(graph.first_edge[node], graph.first_edge[node + 1]):
                over, label, target = excess.node[node], graph.label[edge], graph.target[edge]
                if label != NONE:
                    over += cost_via(engine, lowest, edge) - lowest.node[node]
                    excess.label[label] = min(excess.label[label], over)
                excess.node[target] = min(excess.node[target], over)
                for interval in graph.skips[graph.first_skip[edge] : graph.first_skip[edge + 1]]:
                    excess.layer[interval] = min(excess.layer[interval], over)


@routine
def _settle(engine: Engine, lowest: Lowest, excess: Lowest) -> None:
    """Hands the excess of labels and intervals to their values, less what the best of those values costs."""
    graph, tree = engine.graph, excess.value
    for label, layer in enumerate(graph.label_layer):
        if excess.label[label] < math.inf and is_home(engine, layer):
            _lower_between(
                engine, tree, layer, carried(engine, label), excess.label[label] - lowest.label[label]
            )
    over = math.inf
    for interval in range(len(graph.interval_first) - 1, -1, -1):  # from long to short with each first layer
        first, shorter = graph.interval_first[interval], interval - 1
        nested = shorter >= 0 and graph.interval_first[shorter] == first
        over = min(over, excess.layer[interval])
        if over < math.inf:
            for layer in range(
                graph.interval_last[shorter] + 1 if nested else first, graph.interval_last[interval] + 1
            ):
                if is_home(engine, layer):
                    least = lowest.layer[layer + 1] - lowest.layer[layer]
                    _lower_between(engine, tree, layer, whole(engine, layer), over - least)
        if not nested:
            over = math.inf
    for position in range(2, len(tree)):
        tree[position] = min(tree[position], tree[position >> 1])
