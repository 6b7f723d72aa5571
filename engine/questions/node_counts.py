"""Exact solution counts under the current domains.

A node's count depends on its scope alone. So a count is *due* only if a domain in that scope has changed,
or if it is too large to be kept, and the cost follows what a step has touched.

The counts are naturals as in `limbs`. They are *numbered*: first the intervals, then the nodes, and then
the labels. Behind them, each wide AND node has a *memo*: a factor for each edge, which is the child's count
if that is small and else 1, and then the limbs of their product.
"""

import numpy as np

from engine.jit.bits import next_bit, population, set_bit, span
from engine.jit.decorators import inline, kernel, routine
from engine.jit.struct import Ints, Longs, Struct
from engine.jit.worklist import add, pop
from engine.questions.limbs import add_product, exchange_factor, first_free, gather, load, multiply
from engine.stepping.edges import may_use
from engine.stepping.state import Engine
from engine.stored.arrays import NONE, TERMINAL

_FIRST_LIMBS = 4_000_000  # at most. From 32 MiB on, malloc would map fresh pages for every count.
_SKIPS = 8  # for each interval, after which it is quicker to look at all intervals than at further skips


class Layout(Struct):
    """What all sessions share."""

    width: int  # limbs enough for any count, with room to multiply
    first_memo: Ints  # by node


@kernel
def count_changed(
    engine: Engine, layout: Layout, counts: Longs, counted: Longs, kept: bool
) -> tuple[Longs, Longs]:
    """Returns pairs of a diagram that has changed and its count, and the limbs of those counts.

    `counted` has the domains of the previous call, and `counts` is from that call if they are `kept`.
    """
    graph, nodes, width = engine.graph, _first_node(engine), layout.width
    changed = np.zeros(len(graph.layer_variable) // 64 + 1, np.int64)  # a bit set of layers
    _find_changes(engine, counted, kept, changed)
    _count_labels(engine, changed, counts[_first_label(engine) :], np.empty(len(counted), np.int64))
    counts[nodes + TERMINAL] = 1
    due = np.empty(_first_label(engine), np.int32)
    waiting = _list_due(engine, counts, changed, np.zeros(len(due) // 64 + 1, np.int64), due)
    used = first_free(width)
    limbs = np.empty(used + width + min(waiting * width, _FIRST_LIMBS), np.int64)
    waiting, used = _count_due(engine, layout, counts, due[:waiting], limbs, used)
    while waiting:
        full, limbs = limbs, np.empty(2 * len(limbs), np.int64)
        for position in range(used):
            limbs[position] = full[position]
        waiting, used = _count_due(engine, layout, counts, due[:waiting], limbs, used)
    results = np.empty(2 * engine.uncounted.size, np.int64)
    for position in range(0, len(results), 2):
        diagram = results[position] = pop(engine.uncounted)
        results[position + 1] = counts[nodes + graph.first_node[diagram + 1] - 1]
    return results, limbs


@inline
def _first_node(engine: Engine) -> int:
    return len(engine.graph.interval_first)


@inline
def _first_label(engine: Engine) -> int:
    return _first_node(engine) + len(engine.graph.node_layer)


@routine
def _find_changes(engine: Engine, counted: Longs, kept: bool, changed: Longs) -> None:
    """Dead nodes are not counted. So where a domain has grown, and some come back, all has changed."""
    graph, variables, words = engine.graph, engine.variables, engine.domains.words
    renewed = NONE
    for word in range(len(words)):
        if words[word] != counted[word]:
            variable, has_grown = variables.word_variable[word], words[word] & ~counted[word] != 0
            counted[word] = words[word]
            for position in range(variables.first_layer[variable], variables.first_layer[variable + 1]):
                layer = variables.layers[position]
                diagram = graph.layer_diagram[layer]
                set_bit(changed, layer)
                add(engine.uncounted, diagram)
                if kept and has_grown and diagram != renewed:
                    _renew(engine, diagram, changed)
                    renewed = diagram
    for position in range(0 if kept else engine.uncounted.size):
        _renew(engine, engine.uncounted.items[position], changed)


@inline
def _renew(engine: Engine, diagram: int, changed: Longs) -> None:
    first, last = engine.graph.first_layer[diagram], engine.graph.first_layer[diagram + 1] - 1
    for word in range(first >> 6, (last >> 6) + 1):
        changed[word] |= span(word, first, last)


@routine
def _count_labels(engine: Engine, changed: Longs, sizes: Longs, rank: Longs) -> None:
    graph, words, layers = engine.graph, engine.domains.words, len(engine.graph.layer_variable)
    layer = next_bit(changed, 0, layers)
    while layer < layers:
        variable, before = graph.layer_variable[layer], 0
        base = engine.variables.first_word[variable]
        for word in range(base, engine.variables.first_word[variable + 1]):
            rank[word], before = before, before + population(words[word])
        for label in range(graph.first_label[layer], graph.first_label[layer + 1]):
            low, high = graph.label_low[label], graph.label_high[label]
            first, last = base + (low >> 6), base + (high >> 6)
            up_to_high = rank[last] + population(words[last] & span(0, 0, high & 63))
            sizes[label] = up_to_high - rank[first] - population(words[first] & ~(-1 << (low & 63)))
        layer = next_bit(changed, layer + 1, layers)


@routine
def _list_due(engine: Engine, counts: Longs, changed: Longs, met: Longs, due: Ints) -> int:
    """From the roots down; returns how many are due. The bit set `met` has the highest number first."""
    graph, nodes, last, listed = engine.graph, _first_node(engine), len(due) - 1, 0
    for position in range(engine.uncounted.size):
        set_bit(met, last - (nodes + graph.first_node[engine.uncounted.items[position] + 1] - 1))
    bit, patience = next_bit(met, 0, len(due)), _SKIPS * nodes
    while bit <= last:
        due[listed], listed = last - bit, listed + 1
        node = max(last - bit - nodes, TERMINAL)  # an interval has no edges either
        first, end = graph.first_edge[node], graph.first_edge[node + 1]
        is_and = graph.node_layer[node] == NONE  # whose edges live and die together
        for edge in range(first, end):
            if is_and or may_use(engine, edge):
                child = graph.target[edge]
                if _is_due(counts[nodes + child], changed, graph.scope_first[child], graph.scope_last[child]):
                    set_bit(met, last - (nodes + child))
        if patience >= 0 and graph.first_skip[first] < graph.first_skip[end]:
            patience -= graph.first_skip[end] - graph.first_skip[first]
            for edge in range(first, end):
                if may_use(engine, edge):
                    for position in range(graph.first_skip[edge], graph.first_skip[edge + 1]):
                        _meet_interval(engine, counts, changed, met, last, graph.skips[position])
            for interval in range(nodes if patience < 0 else 0):
                _meet_interval(engine, counts, changed, met, last, interval)
        bit = next_bit(met, bit + 1, len(due))
    return listed


@inline
def _meet_interval(engine: Engine, counts: Longs, changed: Longs, met: Longs, last: int, at: int) -> None:
    if _is_due(counts[at], changed, engine.graph.interval_first[at], engine.graph.interval_last[at]):
        set_bit(met, last - at)


@inline
def _is_due(count: int, changed: Longs, first: int, last: int) -> bool:
    if first >> 6 == last >> 6:  # as for most children of a wide node
        return count < 0 or (changed[first >> 6] >> (first & 63)) << (63 - (last - first)) != 0
    return count < 0 or next_bit(changed, first, last + 1) <= last


@routine
def _count_due(
    engine: Engine, layout: Layout, counts: Longs, due: Ints, limbs: Longs, used: int
) -> tuple[int, int]:
    """From the last, until the limbs may run out. Returns how many are left, and how many limbs are used."""
    waiting = len(due)
    while waiting and used + layout.width <= len(limbs):
        waiting -= 1
        number = due[waiting]
        node = number - _first_node(engine)
        if node < 0:
            counts[number] = _count_interval(engine, number, limbs, used, layout.width)
        elif engine.graph.node_layer[node] == NONE:
            counts[number] = _count_and(engine, layout, counts, node, limbs, used)
        else:
            counts[number] = _count_or(engine, counts, node, limbs, used, layout.width)
        if counts[number] < 0:
            used += limbs[used] + 1
    return waiting, used


@inline
def _count_interval(engine: Engine, interval: int, limbs: Longs, start: int, width: int) -> int:
    graph, large, small = engine.graph, 1, 1
    for layer in range(graph.interval_first[interval], graph.interval_last[interval] + 1):
        large, small = gather(limbs, width, large, small, engine.domains.size[graph.layer_variable[layer]])
    return add_product(limbs, start, 0, large, small)


@inline
def _count_or(engine: Engine, counts: Longs, node: int, limbs: Longs, start: int, width: int) -> int:
    graph, nodes, labels, total = engine.graph, _first_node(engine), _first_label(engine), 0
    for edge in range(graph.first_edge[node], graph.first_edge[node + 1]):
        if may_use(engine, edge):
            large, small = 1, counts[labels + graph.label[edge]]
            for position in range(graph.first_skip[edge], graph.first_skip[edge + 1]):
                large, small = gather(limbs, width, large, small, counts[graph.skips[position]])
            large, small = gather(limbs, width, large, small, counts[nodes + graph.target[edge]])
            total = add_product(limbs, start, total, large, small)
    return total


@inline
def _count_and(engine: Engine, layout: Layout, counts: Longs, node: int, limbs: Longs, start: int) -> int:
    graph, nodes, width, large, small = engine.graph, _first_node(engine), layout.width, 1, 1
    first, end = graph.first_edge[node], graph.first_edge[node + 1]
    memo = counts[layout.first_memo[node] : layout.first_memo[node + 1]]
    for position in range(graph.first_skip[first], graph.first_skip[end]):
        large, small = gather(limbs, width, large, small, counts[graph.skips[position]])
    for place in range(end - first):
        count = counts[nodes + graph.target[first + place]]
        if len(memo):
            if count == memo[place]:
                continue
            if max(count, 1) != memo[place]:
                exchange_factor(memo[end - first :], memo[place], max(count, 1))
                memo[place] = max(count, 1)
        if count <= 0 or not len(memo):
            large, small = gather(limbs, width, large, small, count)
    if len(memo):
        large, small = multiply(limbs, width, large, small), load(limbs, width, memo[end - first :])
    return add_product(limbs, start, 0, large, small)
