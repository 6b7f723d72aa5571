"""Recomputes an engine's incremental state the slow way. The numbers are those of `engine.stored.arrays`."""

from functools import cache

import numpy as np

from engine.audit import scan_agrees
from engine.questions.live_diagram import live_nodes, live_targets
from engine.runs import values_of
from engine.stepping.views import engine_domain

_STATE = {
    "domains": ("words", "size", "top"),
    "live": ("alive", "children", "parents", "support", "skipping", "cover", "top", "head"),
    "reduction": (
        *("name", "holder", "bulk", "ring", "heir", "kept", "lost_name"),
        *("weight", "domain_weight", "covered", "hash", "names", "dirty", "filed"),
    ),
}


def snapshot(engine):
    return {
        (part, name): np.array(getattr(getattr(engine, part), name)).tolist()
        for part, names in _STATE.items()
        for name in names
    }


def audit(model, engine):
    _audit_counters(engine)
    assert all(scan_agrees(model, engine, cutoff) for cutoff in (False, True)), "invariant 7"
    if engine.reduction.on:
        assert live_size(engine) == reduced_size(engine)
    else:
        assert set(np.flatnonzero(engine.live.alive)) == _edges_on_solutions(engine), "invariant 5"


def live_size(engine):
    """Nodes, and edges as if each carried one value."""
    graph, targets, edges = engine.graph, live_targets(engine), 0
    for edge in np.flatnonzero(engine.live.alive):
        edges += targets[edge] != 0 if graph.label[edge] < 0 else len(_carried(engine, edge))
    return len(live_nodes(engine)), edges


def reduced_size(engine):
    """The same for the stored diagrams, restricted to the domains and reduced afresh."""
    graph = engine.graph

    @cache
    def reduced(node):
        if node == 0:
            return True
        edges, layer = _edges(graph, node), graph.node_layer[node]
        if layer < 0:
            children = {reduced(graph.target[edge]) for edge in edges} - {True}
            if len(children) < 2 or False in children:
                return False not in children and next(iter(children), True)
            return graph.node_scope[node], layer, frozenset((None, child) for child in children)
        arrows = {(value, reduced(graph.target[edge])) for edge in edges for value in _carried(engine, edge)}
        arrows = frozenset(arrow for arrow in arrows if arrow[1])
        children = {child for _, child in arrows}
        if len(children) == 1 and len(arrows) == engine.domains.size[graph.layer_variable[layer]]:
            return children.pop()
        return bool(arrows) and (graph.node_scope[node], layer, arrows)

    reached, pending = set(), [reduced(root) for root in graph.first_node[1:] - 1]
    while pending:
        if (node := pending.pop()) is not True and node not in reached:
            reached.add(node)
            pending += [child for _, child in node[2]]
    return len(reached), sum(len(node[2]) for node in reached)


def _edges(graph, node):
    return range(graph.first_edge[node], graph.first_edge[node + 1])


def _carried(engine, edge):
    graph, label = engine.graph, engine.graph.label[edge]
    domain = values_of(engine_domain(engine, graph.layer_variable[graph.label_layer[label]]))
    return [value for value in domain if graph.label_low[label] <= value <= graph.label_high[label]]


def _edges_on_solutions(engine):
    graph = engine.graph

    def leads_on(edge):
        return (graph.label[edge] < 0 or bool(_carried(engine, edge))) and solvable(graph.target[edge])

    @cache
    def solvable(node):
        return (all if graph.node_layer[node] < 0 else any)(map(leads_on, _edges(graph, node)))

    reached, found = set(graph.first_node[1:] - 1), set()
    for node in reversed(range(len(graph.node_layer))):
        if node in reached:
            found |= (edges := set(filter(leads_on, _edges(graph, node))))
            reached |= {graph.target[edge] for edge in edges}
    return found


def _audit_counters(engine):
    """Invariant 6."""
    graph, live, reduction = engine.graph, engine.live, engine.reduction
    children, parents, support, skipping, cover = (
        np.zeros_like(each) for each in (live.children, live.parents, live.support, live.skipping, live.cover)
    )
    children[0] = parents[0] = parents[graph.first_node[1:] - 1] = 1
    held = list(np.flatnonzero(live.alive))
    for edge in held:
        children[graph.source[edge]] += 1
        if graph.label[edge] >= 0:
            support[graph.label[edge]] += 1
    for node in np.flatnonzero(reduction.heir >= 0):
        children[node] += 1
        if live.parents[node] and reduction.kept[node] < 0:
            parents[reduction.heir[node]] += 1
        elif live.parents[node] and graph.node_layer[node] < 0:
            held += _edges(graph, node)
        elif live.parents[node]:
            held.append(reduction.kept[node])
            cover[graph.node_layer[node]] += 1
    for edge in held:
        parents[graph.target[edge]] += 1
        skipping[graph.skips[graph.first_skip[edge] : graph.first_skip[edge + 1]]] += 1
    for interval in np.flatnonzero(skipping):
        cover[graph.interval_first[interval] : graph.interval_last[interval] + 1] += 1
    recounted = dict(children=children, parents=parents, support=support, skipping=skipping, cover=cover)  # noqa: C408
    for name, counts in recounted.items():
        assert getattr(live, name).tolist() == counts.tolist(), name
