"""The bounds of the LISTED gate: shortest paths that pass over the values of numbers without a cost."""

import math

from engine.arithmetic.box import Box
from engine.jit.decorators import inline, routine
from engine.stepping.domains import next_value
from engine.stepping.edges import may_live, may_use
from engine.stepping.state import Engine
from engine.stored.arrays import NONE


@routine
def _best_value(engine: Engine, box: Box, layer: int, low: int, high: int, sign: int) -> tuple[float, int]:
    """Of a run. A variable's cost counts only in its home layer."""
    variable = engine.graph.layer_variable[layer]
    best = value = next_value(engine, variable, low)
    if value > high:
        return math.inf, NONE
    if not box.gates.priced[variable] or engine.variables.home[variable] != layer:
        return 0.0, NONE
    base = engine.variables.first_value[variable]
    while value <= high:
        if sign * box.gates.cost[base + value] < sign * box.gates.cost[base + best]:
            best = value
        value = next_value(engine, variable, value + 1)
    return sign * box.gates.cost[base + best], best


@inline
def _last_value(engine: Engine, layer: int) -> int:
    return int(engine.variables.size[engine.graph.layer_variable[layer]] - 1)


@inline
def _cost_via(engine: Engine, box: Box, edge: int) -> float:
    graph, paths = engine.graph, box.paths
    if not may_use(engine, edge):
        return math.inf
    cost: float = paths.node[graph.target[edge]]
    if graph.label[edge] != NONE:
        cost += paths.label[graph.label[edge]]
    for position in range(graph.first_skip[edge], graph.first_skip[edge + 1]):
        interval = graph.skips[position]
        cost += paths.layer[graph.interval_last[interval] + 1] - paths.layer[graph.interval_first[interval]]
    return cost


@routine
def least_listed(engine: Engine, box: Box, sign: int) -> int:
    """Of `sign` times the listed prices. Over several diagrams it is a bound."""
    graph, paths = engine.graph, box.paths
    for layer in range(len(graph.layer_variable)):
        least = _best_value(engine, box, layer, 0, _last_value(engine, layer), sign)[0]
        paths.layer[layer + 1] = paths.layer[layer] + least
        for label in range(graph.first_label[layer], graph.first_label[layer + 1]):
            low, high = graph.label_low[label], graph.label_high[label]
            paths.label[label] = _best_value(engine, box, layer, low, high, sign)[0]
    for node in range(1, len(graph.node_layer)):
        least = math.inf
        if may_live(engine, node):
            is_and = graph.node_layer[node] == NONE
            least = 0.0 if is_and else math.inf
            for edge in range(graph.first_edge[node], graph.first_edge[node + 1]):
                via = _cost_via(engine, box, edge)
                least = least + via if is_and else min(least, via)
        paths.node[node] = least
    total = 0.0
    for diagram in range(1, len(graph.first_node)):
        total += paths.node[graph.first_node[diagram] - 1]
    return int(total)


@routine
def hint_best_path(engine: Engine, box: Box, sign: int) -> None:
    """Makes the values on the cheapest path, or for -1 on the dearest, the hints of their variables."""
    graph, walk = engine.graph, box.paths.walk
    least_listed(engine, box, sign)
    size = len(graph.first_node) - 1
    for diagram in range(size):
        walk[diagram] = graph.first_node[diagram + 1] - 1
    while size:
        size -= 1
        node = walk[size]
        first, end = graph.first_edge[node], graph.first_edge[node + 1]
        if graph.node_layer[node] != NONE:
            for edge in range(graph.first_edge[node] + 1, end):
                if _cost_via(engine, box, edge) < _cost_via(engine, box, first):
                    first = edge
            label, end = graph.label[first], first + 1
            _hint(engine, box, graph.node_layer[node], graph.label_low[label], graph.label_high[label], sign)
        for edge in range(first, end):
            if graph.target[edge]:
                walk[size] = graph.target[edge]
                size += 1
            for position in range(graph.first_skip[edge], graph.first_skip[edge + 1]):
                interval = graph.skips[position]
                for layer in range(graph.interval_first[interval], graph.interval_last[interval] + 1):
                    _hint(engine, box, layer, 0, _last_value(engine, layer), sign)


@routine
def _hint(engine: Engine, box: Box, layer: int, low: int, high: int, sign: int) -> None:
    value = _best_value(engine, box, layer, low, high, sign)[1]
    if value != NONE:
        box.hint[box.gates.input_of[engine.graph.layer_variable[layer]]] = value
