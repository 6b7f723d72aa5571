"""One solution, read off the diagrams after a pass of `shortest_paths`."""

import math

import numpy as np

from engine.jit.decorators import inline, kernel, routine
from engine.jit.struct import Ints
from engine.questions.shortest_paths import Lowest, carried, cost_via, is_home, leaves, whole
from engine.stepping.edges import edge_with
from engine.stepping.state import Engine
from engine.stored.arrays import NONE


@kernel
def draw(engine: Engine, lowest: Lowest, seed: int, solution: Ints) -> float:
    """Fills in a cheapest solution if the seed is NONE. Else, after a soft pass, one drawn by its weight.

    Away from its home a variable keeps the value that it has. Returns what that costs over the best values,
    which is 0 on one diagram and infinite if the values break a diagram.
    """
    graph, excess = engine.graph, 0.0
    if seed != NONE:
        np.random.seed(seed)
    stack = [end - 1 for end in graph.first_node[:0:-1]]  # the roots, so that homes come first
    while stack:
        node = stack.pop()
        layer, first, end = graph.node_layer[node], graph.first_edge[node], graph.first_edge[node + 1]
        if layer != NONE:
            if is_home(engine, layer):
                edge = _best_edge(engine, lowest, node, seed)
                _pick(engine, lowest, layer, carried(engine, graph.label[edge]), seed, solution)
            else:
                edge = edge_with(engine, node, solution[graph.layer_variable[layer]])
                if edge == NONE or cost_via(engine, lowest, edge) == math.inf:
                    return math.inf
                excess += cost_via(engine, lowest, edge) - lowest.node[node]
            first, end = edge, edge + 1
        for edge in range(first, end):
            stack.append(graph.target[edge])
            for interval in graph.skips[graph.first_skip[edge] : graph.first_skip[edge + 1]]:
                for layer in range(graph.interval_first[interval], graph.interval_last[interval] + 1):
                    if is_home(engine, layer):
                        _pick(engine, lowest, layer, whole(engine, layer), seed, solution)
    return excess


@inline
def _jittered(cost: float, seed: int) -> float:
    """With Gumbel noise, each cost is the least with a probability in proportion to exp(-cost)."""
    return cost if seed == NONE or cost == math.inf else cost + math.log(np.random.exponential() + 1e-300)


@inline
def _best_edge(engine: Engine, lowest: Lowest, node: int, seed: int) -> int:
    least, best = math.inf, NONE
    for edge in range(engine.graph.first_edge[node], engine.graph.first_edge[node + 1]):
        cost = _jittered(cost_via(engine, lowest, edge), seed)
        if cost < least:
            least, best = cost, edge
    return best


@routine
def _pick(
    engine: Engine, lowest: Lowest, layer: int, run: tuple[int, int], seed: int, solution: Ints
) -> None:
    base, least = leaves(engine, layer, 0, 0)[0], math.inf
    for value in range(run[0], run[1] + 1):
        cost = _jittered(lowest.value[base + value], seed)
        if cost < least:
            least, solution[engine.graph.layer_variable[layer]] = cost, value
