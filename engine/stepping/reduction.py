"""Dynamic reduction: keeps the live diagram fully reduced under the current domains.

A node is *folded* into an heir in one of two ways. It is *merged* when another node has the same scope
and edges. It is *bypassed* when its whole domain leads to one child or, for an AND node, when at most
one child is not the terminal. Its edges then die, and the edges into it lead to its class's holder.

While it has parents, a folded node *holds* what their paths still use: a reference to its heir and, if
bypassed, the layers that those paths now skip. So long edges grow without new intervals being made.
"""

from engine.jit.bits import next_bit, scramble
from engine.jit.decorators import inline, routine
from engine.stepping.domains import next_value
from engine.stepping.edges import count_cover, count_skips, enqueue, kill_children
from engine.stepping.node_hashes import edge_bucket, hash_edge, mark_dirty, unfile
from engine.stepping.state import Engine
from engine.stored.arrays import NONE, TERMINAL

FOLDED, RELEASED = 0, 1


@inline
def event(node: int, kind: int) -> int:
    """A trail entry that is no edge."""
    return ~(2 * node + kind)


@inline
def holder_of(engine: Engine, node: int) -> int:
    reduction = engine.reduction
    holder: int = reduction.holder[reduction.name[node]] if reduction.on else node
    return holder


@inline
def lose_last_parent(engine: Engine, node: int) -> None:
    """The paper's NoReference death."""
    if engine.reduction.on and engine.reduction.heir[node] != NONE:
        enqueue(engine, event(node, RELEASED))
    else:
        kill_children(engine, node)


@inline
def _refer(engine: Engine, node: int, change: int, propagate: bool) -> None:
    engine.live.parents[node] += change
    if propagate and engine.live.parents[node] == 0:
        lose_last_parent(engine, node)


@routine
def hold(engine: Engine, node: int, change: int, propagate: bool) -> None:
    """Enters what a folded node holds into the counters (+1), or takes it out (-1)."""
    graph, kept = engine.graph, engine.reduction.kept[node]
    if kept == NONE:
        _refer(engine, engine.reduction.heir[node], change, propagate)
        return
    first, end = graph.first_edge[node], graph.first_edge[node + 1]
    if graph.node_layer[node] != NONE:
        first, end = kept, kept + 1
        count_cover(engine, graph.node_layer[node], change)
    for edge in range(first, end):
        count_skips(engine, edge, change)
        _refer(engine, graph.target[edge], change, propagate)


@routine
def _rename(engine: Engine, start: int, name: int) -> None:
    """Moves the members of a ring, and so the live edges into them, to another class."""
    graph, reduction = engine.graph, engine.reduction
    member = start
    while True:
        edges = graph.parent_edges[graph.first_parent[member] : graph.first_parent[member + 1]]
        for edge in edges:
            if engine.live.alive[edge]:
                hash_edge(engine, edge, -1)
        reduction.name[member] = name
        for edge in edges:
            if engine.live.alive[edge]:
                hash_edge(engine, edge, 1)
        reduction.work += len(edges) + 1
        member = reduction.ring[member]
        if member == start:
            return


@routine
def fold(engine: Engine, node: int, heir: int, kept: int) -> None:
    """The class with more parents keeps its name, so an edge moves O(log |V|) times on a path."""
    reduction = engine.reduction
    holder = holder_of(engine, heir)
    lost, name = reduction.name[node], reduction.name[heir]
    if name != TERMINAL and reduction.bulk[lost] > reduction.bulk[name]:
        lost, name = name, lost
    _rename(engine, lost, name)
    reduction.ring[lost], reduction.ring[name] = reduction.ring[name], reduction.ring[lost]
    reduction.bulk[name] += reduction.bulk[lost]
    reduction.holder[name] = holder
    reduction.heir[node], reduction.kept[node], reduction.lost_name[node] = heir, kept, lost
    unfile(reduction, node)
    hold(engine, node, 1, False)
    engine.live.children[node] += 1  # so that losing its edges does not kill it
    enqueue(engine, event(node, FOLDED))
    kill_children(engine, node)


@routine
def unfold(engine: Engine, node: int) -> None:
    reduction = engine.reduction
    lost, name = reduction.lost_name[node], reduction.name[node]
    engine.live.children[node] -= 1
    hold(engine, node, -1, False)
    reduction.heir[node] = reduction.kept[node] = reduction.lost_name[node] = NONE
    reduction.bulk[name] -= reduction.bulk[lost]
    reduction.ring[lost], reduction.ring[name] = reduction.ring[name], reduction.ring[lost]
    _rename(engine, lost, lost)
    reduction.holder[reduction.name[node]] = node
    mark_dirty(reduction, node)


@routine
def next_dirty(engine: Engine) -> int:
    """Takes the lowest dirty node that is alive out of the tables. Returns NONE when none is left."""
    reduction, end = engine.reduction, len(engine.reduction.name)
    while reduction.cursor < end:
        node = reduction.cursor = next_bit(reduction.dirty, reduction.cursor, end)
        if node == end:
            break
        reduction.dirty[node >> 6] ^= 1 << (node & 63)
        unfile(reduction, node)
        if engine.live.children[node] and reduction.heir[node] == NONE:
            return node
    return NONE


@routine
def bypass_of(engine: Engine, node: int) -> int:
    """An edge that makes the node redundant, or NONE."""
    graph, reduction = engine.graph, engine.reduction
    layer, first, end = graph.node_layer[node], graph.first_edge[node], graph.first_edge[node + 1]
    if layer == NONE:
        if reduction.hash[node] != scramble(reduction.names[node]):
            return NONE
        reduction.work += end - first
        found, branches = first, 0
        for edge in range(first, end):
            if reduction.name[graph.target[edge]] != TERMINAL:
                found, branches = edge, branches + 1
        return int(found) if branches <= 1 else NONE
    name = reduction.names[node] // engine.live.children[node]  # the only one, if there is only one
    weight = reduction.domain_weight[layer]
    if reduction.covered[node] != weight or reduction.hash[node] != weight * scramble(name):
        return NONE
    variable = graph.layer_variable[layer]
    edge, value = first, next_value(engine, variable, 0)
    while value < engine.variables.size[variable]:
        edge, found, boundary = _follow(engine, edge, end, value)
        if found != name:
            return NONE
        value = next_value(engine, variable, boundary)
    return int(edge)


@routine
def twin_of(engine: Engine, node: int) -> int:
    """Another live node with the same scope and edges, or NONE."""
    graph, reduction = engine.graph, engine.reduction
    entry = reduction.bucket[edge_bucket(engine, node)]
    while entry != NONE:
        other = entry >> 1
        reduction.work += 1
        if (
            reduction.hash[other] == reduction.hash[node]
            and reduction.covered[other] == reduction.covered[node]
            and graph.node_scope[other] == graph.node_scope[node]
            and graph.node_layer[other] == graph.node_layer[node]
            and engine.live.children[other]
            and _same_edges(engine, node, other)
        ):
            return int(other)
        entry = reduction.after[entry]
    return NONE


@inline
def _follow(engine: Engine, edge: int, end: int, value: int) -> tuple[int, int, int]:
    """Advances to the value's edge. Also returns its target's class or NONE, and where that changes."""
    graph = engine.graph
    engine.reduction.work += 1
    while edge < end and (not engine.live.alive[edge] or graph.label_high[graph.label[edge]] < value):
        edge += 1
        engine.reduction.work += 1
    if edge == end:
        return edge, NONE, 1 << 31
    label = graph.label[edge]
    if value < graph.label_low[label]:
        return edge, NONE, graph.label_low[label]
    return edge, engine.reduction.name[graph.target[edge]], graph.label_high[label] + 1


@routine
def _same_edges(engine: Engine, node: int, other: int) -> bool:
    graph = engine.graph
    if graph.node_layer[node] == NONE:
        return _has_children_of(engine, node, other) and _has_children_of(engine, other, node)
    variable = graph.layer_variable[graph.node_layer[node]]
    ours, theirs = graph.first_edge[node], graph.first_edge[other]
    value = next_value(engine, variable, 0)
    while value < engine.variables.size[variable]:
        ours, our_name, our_end = _follow(engine, ours, graph.first_edge[node + 1], value)
        theirs, their_name, their_end = _follow(engine, theirs, graph.first_edge[other + 1], value)
        if our_name != their_name:
            return False
        value = next_value(engine, variable, min(our_end, their_end))
    return True


@routine
def _has_children_of(engine: Engine, node: int, other: int) -> bool:
    graph, reduction = engine.graph, engine.reduction
    ours = graph.target[graph.first_edge[node] : graph.first_edge[node + 1]]
    for child in ours:
        reduction.seen[reduction.name[child]] = 1
    missing = 0
    for child in graph.target[graph.first_edge[other] : graph.first_edge[other + 1]]:
        missing += reduction.name[child] != TERMINAL and not reduction.seen[reduction.name[child]]
    for child in ours:
        reduction.seen[reduction.name[child]] = 0
    reduction.work += len(ours)
    return missing == 0
