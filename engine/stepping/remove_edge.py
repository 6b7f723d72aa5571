"""The incremental propagator: the paper's RemoveEdge, without recursion."""

from engine.jit.decorators import inline, routine
from engine.jit.worklist import add, clear, pop
from engine.stepping.all_different import filter_distinct
from engine.stepping.domains import next_value, remove
from engine.stepping.edges import count_edge, kill, kill_children, kill_parents
from engine.stepping.node_hashes import file, hash_edge, weigh_all
from engine.stepping.nogoods import meets_nogood, record_nogood
from engine.stepping.reduction import (
    RELEASED,
    bypass_of,
    fold,
    hold,
    holder_of,
    lose_last_parent,
    next_dirty,
    twin_of,
)
from engine.stepping.state import Engine
from engine.stored.arrays import NONE, TERMINAL


@inline
def root_of(engine: Engine, diagram: int) -> int:
    return holder_of(engine, engine.graph.first_node[diagram + 1] - 1)


@routine
def propagate(engine: Engine) -> bool:
    """Restores invariants 5 to 7 after removals. After a failure, the caller must backtrack."""
    consistent = True
    while consistent and (engine.narrowed.size or engine.weakened.size or engine.unmatched.size):
        if engine.narrowed.size or engine.weakened.size:
            while consistent and engine.narrowed.size:
                consistent = _cut(engine, pop(engine.narrowed))
            _cascade(engine)
            while consistent and engine.weakened.size:
                consistent = prune(engine, pop(engine.weakened))
            if not engine.shared:  # the values just pruned had no edge, and are in no other constraint
                clear(engine.narrowed)
        else:
            consistent = filter_distinct(engine, pop(engine.unmatched))
    if consistent and engine.reduction.on:
        _reduce(engine)
    return consistent


@routine
def _cut(engine: Engine, variable: int) -> bool:
    """Kills the edges whose labels have no value left."""
    variables, graph = engine.variables, engine.graph
    if engine.domains.size[variable] == 0:
        return False
    for position in range(variables.first_distinct[variable], variables.first_distinct[variable + 1]):
        add(engine.unmatched, variables.distincts[position])
    for layer in variables.layers[variables.first_layer[variable] : variables.first_layer[variable + 1]]:
        if root_of(engine, graph.layer_diagram[layer]) == TERMINAL:  # entailed
            continue
        if engine.shared and meets_nogood(engine, layer):
            return False
        value = -1
        for label in range(graph.first_label[layer], graph.first_label[layer + 1]):
            if engine.live.support[label]:
                if value < graph.label_low[label]:
                    value = next_value(engine, variable, graph.label_low[label])
                if value > graph.label_high[label]:
                    for position in range(graph.first_support[label], graph.first_support[label + 1]):
                        kill(engine, graph.supports[position])
    return True


@routine
def _cascade(engine: Engine) -> None:
    """Works through the queue of dead edges, killing the nodes that they leave without a purpose."""
    graph, live, reduction = engine.graph, engine.live, engine.reduction
    while live.head < live.top:
        edge = live.trail[live.head]
        live.head += 1
        if edge < 0:
            if ~edge & 1 == RELEASED:
                hold(engine, ~edge >> 1, -1, True)
            continue
        live.deaths += 1
        count_edge(engine, edge, -1)
        if reduction.on:
            hash_edge(engine, edge, -1)
        source, target = graph.source[edge], graph.target[edge]
        if live.children[source] == 0:
            _lose_last_child(engine, source)
        elif graph.label[edge] == NONE and live.children[source] == _degree(engine, source) - 1:
            kill_children(engine, source)  # an AND node dies with its first child
        if live.parents[target] == 0:
            lose_last_parent(engine, target)


@inline
def _degree(engine: Engine, node: int) -> int:
    return int(engine.graph.first_edge[node + 1] - engine.graph.first_edge[node])


@inline
def _lose_last_child(engine: Engine, node: int) -> None:
    """The paper's NoValue death. The nodes folded into this one share it."""
    if engine.live.parents[node] == 0:
        return
    kill_parents(engine, node)
    if engine.reduction.on:
        member = engine.reduction.ring[node]
        while member != node:
            kill_parents(engine, member)
            member = engine.reduction.ring[member]


@routine
def prune(engine: Engine, layer: int) -> bool:
    """Removes the values that no live edge supports in this layer. The cost follows its labels."""
    graph, live = engine.graph, engine.live
    diagram, variable = graph.layer_diagram[layer], graph.layer_variable[layer]
    if live.children[root_of(engine, diagram)] == 0:
        if engine.shared:
            record_nogood(engine, diagram)
        return False
    if live.cover[layer] == 0:
        supported = 0  # up to before this value
        for label in range(graph.first_label[layer], graph.first_label[layer + 1]):
            if live.support[label]:
                if supported < graph.label_low[label]:
                    remove(engine, variable, supported, graph.label_low[label] - 1)
                supported = max(supported, graph.label_high[label] + 1)
        remove(engine, variable, supported, engine.variables.size[variable] - 1)
    return True


@routine
def _reduce(engine: Engine) -> None:
    """Folds the dirty nodes that have become redundant, bottom-up. No domain changes."""
    weigh_all(engine)
    node = next_dirty(engine)
    while node != NONE:
        edge = bypass_of(engine, node)
        heir = twin_of(engine, node) if edge == NONE else engine.graph.target[edge]
        if heir == NONE:
            file(engine, node)
        else:
            fold(engine, node, heir, edge)
            _cascade(engine)
        node = next_dirty(engine)
    clear(engine.weakened)
