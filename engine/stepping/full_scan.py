"""The paper's full scan: valid domains from scratch, at the cost of the edges that it can reach.

It needs nothing but the domains, which makes it the audit of the incremental state and the baseline of
the benchmarks. Whether a node is alive is settled before its edges count as support, because a child of
an AND node supports nothing if its sibling is dead.
"""

import numpy as np

from engine.jit.bits import has_bit, population, span
from engine.jit.decorators import inline, kernel, routine
from engine.jit.struct import Flags, Ints, Longs, Struct
from engine.stepping.domains import next_value, remove
from engine.stepping.state import Engine
from engine.stored.arrays import NONE, TERMINAL

UNSEEN, DEAD, ALIVE, COLLECTED = 0, 1, 2, 3


class Scan(Struct):
    verdict: Ints  # by node
    resume: Ints  # by node: the first edge not known to be dead (OR) or alive (AND)
    deciding: Ints  # a stack of nodes
    collecting: Ints  # another
    usable: Flags  # by label: it has a value in the domain, which has not been counted as support
    open: Flags  # by label: it has a value in the domain
    skipped: Flags  # by interval: it has been counted as support
    found: Longs  # like the domains: the values with support
    missing: Ints  # by layer: values that lack support so far
    visits: int  # of edges, ever


def new_scan(engine: Engine) -> Scan:
    graph = engine.graph
    nodes, labels = len(graph.node_layer), len(graph.label_low)
    return Scan(
        verdict=np.zeros(nodes, np.int32),
        resume=np.zeros(nodes, np.int32),
        deciding=np.zeros(nodes, np.int32),
        collecting=np.zeros(nodes, np.int32),
        usable=np.zeros(labels, np.bool_),
        open=np.zeros(labels, np.bool_),
        skipped=np.zeros(len(graph.interval_first), np.bool_),
        found=np.zeros_like(engine.domains.words),
        missing=np.zeros(len(graph.layer_variable), np.int32),
        visits=0,
    )


@kernel
def scan_step(engine: Engine, scan: Scan, removals: Ints, cutoff: bool) -> bool:
    """Removes runs of values (variable, low, high), then what one scan of each diagram does not support."""
    for position in range(0, len(removals), 3):
        remove(engine, removals[position], removals[position + 1], removals[position + 2])
        if engine.domains.size[removals[position]] == 0:
            return False
    for diagram in range(len(engine.graph.first_node) - 1):
        _reset(engine, scan, diagram)
        if not _alive(engine, scan, engine.graph.first_node[diagram + 1] - 1):
            return False
        _collect(engine, scan, diagram, cutoff)
        _remove_unsupported(engine, scan, diagram)
    return True


@routine
def _reset(engine: Engine, scan: Scan, diagram: int) -> None:
    graph, variables = engine.graph, engine.variables
    scan.verdict[TERMINAL] = COLLECTED
    for node in range(graph.first_node[diagram], graph.first_node[diagram + 1]):
        scan.verdict[node], scan.resume[node] = UNSEEN, graph.first_edge[node]
    for interval in range(graph.first_interval[diagram], graph.first_interval[diagram + 1]):
        scan.skipped[interval] = False
    for layer in range(graph.first_layer[diagram], graph.first_layer[diagram + 1]):
        variable, value = graph.layer_variable[layer], -1
        scan.missing[layer] = engine.domains.size[variable]
        for word in range(variables.first_word[variable], variables.first_word[variable + 1]):
            scan.found[word] = 0
        for label in range(graph.first_label[layer], graph.first_label[layer + 1]):
            if value < graph.label_low[label]:
                value = next_value(engine, variable, graph.label_low[label])
            scan.usable[label] = scan.open[label] = value <= graph.label_high[label]


@inline
def _alive(engine: Engine, scan: Scan, start: int) -> bool:
    graph, depth = engine.graph, int(scan.verdict[start] == UNSEEN)
    scan.deciding[0] = start
    while depth:
        node = scan.deciding[depth - 1]
        edge, is_and = scan.resume[node], graph.node_layer[node] == NONE
        verdict = ALIVE if is_and else DEAD  # unless an edge says otherwise
        while edge < graph.first_edge[node + 1]:
            if is_and or scan.open[graph.label[edge]]:
                below = min(scan.verdict[graph.target[edge]], ALIVE)
                if below != verdict:
                    verdict = below
                    break
            edge += 1
        scan.visits += edge - scan.resume[node]
        scan.resume[node], scan.verdict[node] = edge, verdict
        if verdict == UNSEEN:
            scan.deciding[depth] = graph.target[edge]
        depth += 1 if verdict == UNSEEN else -1
    return bool(scan.verdict[start] >= ALIVE)


@routine
def _collect(engine: Engine, scan: Scan, diagram: int, cutoff: bool) -> None:
    graph = engine.graph
    delta = graph.first_layer[diagram + 1]  # the paper's Δ: from this layer on, every value has support
    scan.collecting[0], depth = graph.first_node[diagram + 1] - 1, 1
    while depth:
        depth -= 1
        node = scan.collecting[depth]
        if cutoff:
            while delta > graph.first_layer[diagram] and scan.missing[delta - 1] == 0:
                delta -= 1
            if graph.scope_first[node] >= delta:
                continue
        first = graph.first_edge[node] if graph.node_layer[node] == NONE else scan.resume[node]
        scan.visits += graph.first_edge[node + 1] - first
        for edge in range(first, graph.first_edge[node + 1]):
            label, target = graph.label[edge], graph.target[edge]
            if (label == NONE or scan.open[label]) and _alive(engine, scan, target):
                _support(engine, scan, edge)
                if scan.verdict[target] != COLLECTED:
                    scan.verdict[target], scan.collecting[depth] = COLLECTED, target
                    depth += 1


@inline
def _support(engine: Engine, scan: Scan, edge: int) -> None:
    graph, label = engine.graph, engine.graph.label[edge]
    if label != NONE and scan.usable[label]:
        scan.usable[label] = False
        layer, low, high = graph.label_layer[label], graph.label_low[label], graph.label_high[label]
        base = engine.variables.first_word[graph.layer_variable[layer]]
        for position in range(low >> 6, (high >> 6) + 1):
            new = engine.domains.words[base + position] & ~scan.found[base + position]
            new &= span(position, low, high)
            scan.found[base + position] |= new
            scan.missing[layer] = max(scan.missing[layer] - population(new), 0)
    for position in range(graph.first_skip[edge], graph.first_skip[edge + 1]):
        interval = graph.skips[position]
        if not scan.skipped[interval]:
            scan.skipped[interval] = True
            for layer in range(graph.interval_first[interval], graph.interval_last[interval] + 1):
                scan.missing[layer] = 0


@routine
def _remove_unsupported(engine: Engine, scan: Scan, diagram: int) -> None:
    graph = engine.graph
    for layer in range(graph.first_layer[diagram], graph.first_layer[diagram + 1]):
        if scan.missing[layer]:
            variable = graph.layer_variable[layer]
            base, value = 64 * engine.variables.first_word[variable], next_value(engine, variable, 0)
            while value < engine.variables.size[variable]:
                if not has_bit(scan.found, base + value):
                    remove(engine, variable, value, value)
                value = next_value(engine, variable, value + 1)
