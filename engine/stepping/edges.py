"""What kernels do with single edges: kill, count and find them."""

from engine.jit.decorators import inline
from engine.jit.worklist import add
from engine.stepping.state import Engine
from engine.stored.arrays import NONE


@inline
def enqueue(engine: Engine, entry: int) -> None:
    live = engine.live
    live.trail[live.top] = entry
    live.top += 1


@inline
def kill(engine: Engine, edge: int) -> None:
    """Without a branch, which no processor could predict: a dead edge is written, and then overwritten."""
    live = engine.live
    live.trail[live.top] = edge
    live.top += live.alive[edge]
    live.alive[edge] = False


@inline
def kill_children(engine: Engine, node: int) -> None:
    for edge in range(engine.graph.first_edge[node], engine.graph.first_edge[node + 1]):
        kill(engine, edge)


@inline
def kill_parents(engine: Engine, node: int) -> None:
    graph = engine.graph
    for position in range(graph.first_parent[node], graph.first_parent[node + 1]):
        kill(engine, graph.parent_edges[position])


@inline
def count_cover(engine: Engine, layer: int, change: int) -> None:
    engine.live.cover[layer] += change
    if change < 0 and engine.live.cover[layer] == 0:
        add(engine.weakened, layer)


@inline
def count_skips(engine: Engine, edge: int, change: int) -> None:
    """Long edges: only an interval's first and last live edge touch the layers in it."""
    graph, live = engine.graph, engine.live
    for position in range(graph.first_skip[edge], graph.first_skip[edge + 1]):
        interval = graph.skips[position]
        live.skipping[interval] += change
        if live.skipping[interval] == max(change, 0):
            for layer in range(graph.interval_first[interval], graph.interval_last[interval] + 1):
                count_cover(engine, layer, change)


@inline
def count_edge(engine: Engine, edge: int, change: int) -> None:
    """Enters an edge into its counters (+1), or takes it out (-1)."""
    graph, live = engine.graph, engine.live
    live.children[graph.source[edge]] += change
    live.parents[graph.target[edge]] += change
    label = graph.label[edge]
    if label != NONE:
        live.support[label] += change
        if change < 0 and live.support[label] == 0:
            add(engine.weakened, graph.label_layer[label])
    count_skips(engine, edge, change)


@inline
def edge_with(engine: Engine, node: int, value: int) -> int:
    """The edge of an OR node that carries the value, alive or not. NONE if there is none."""
    graph = engine.graph
    for edge in range(graph.first_edge[node], graph.first_edge[node + 1]):
        if value <= graph.label_high[graph.label[edge]]:
            return edge if value >= graph.label_low[graph.label[edge]] else NONE
    return NONE


@inline
def may_live(engine: Engine, node: int) -> bool:
    """For passes over the static diagram. A folded node has no live edges, but still has its meaning."""
    return bool(engine.reduction.on or engine.live.children[node])


@inline
def may_use(engine: Engine, edge: int) -> bool:
    return bool(engine.reduction.on or engine.live.alive[edge])
