"""Exact solution counts under the current domains.

Most counts are small enough to be exact in floating point. Only the others are computed again, in limbs.
A node's count depends on its scope alone, so it is kept until a domain in that scope changes.
"""

from typing import NamedTuple

import numpy as np

from engine.jit.bits import population, span
from engine.jit.decorators import inline, kernel, routine
from engine.jit.struct import Floats, Ints, Longs
from engine.jit.worklist import add, pop
from engine.questions.limbs import EXACT, Limbs, Registers, add_term, begin_sum, load, multiply, scale
from engine.stepping.edges import may_live, may_use
from engine.stepping.state import Engine
from engine.stored.arrays import NONE, TERMINAL

_HUGE = 2.0**500  # stands for anything larger; infinity would not give 0 when multiplied by 0
_STALE = -1.0


class _Counts(NamedTuple):
    """Indexed by node, then by interval, and last by label."""

    rough: Floats
    start: Ints  # in the limbs, where `rough` is not exact
    end: Ints


@kernel
def count_changed(engine: Engine, rough: Floats, counted: Longs, kept: bool) -> tuple[Ints, Limbs]:
    """Counts the diagrams that have changed. Returns pairs of a diagram and its count's end in the limbs.

    `rough` holds the counts under the domains in `counted`, whose words may all be 0. If they are `kept`,
    both are fit for the next call.
    """
    graph, width, numbers = engine.graph, 0, _first_label(engine)
    if engine.shared:  # a change marks only the variable's home
        for diagram in range(len(graph.first_node) - 1):
            add(engine.uncounted, diagram)
    for diagram in engine.uncounted.items[: engine.uncounted.size]:
        width += _width(engine, diagram)
    counts = _Counts(rough, np.empty(numbers, np.int32), np.empty(numbers, np.int32))
    term, total, spare = np.empty(width, np.uint32), np.empty(width, np.uint32), np.empty(width, np.uint32)
    registers = Registers(term, total, spare, np.empty(2, np.uint32))
    ends, results, written = np.empty(2 * engine.uncounted.size, np.int32), np.empty(width, np.uint32), 0
    limbs, large = np.empty(64 * width, np.uint32), np.empty(numbers, np.int32)
    changes, rank = np.empty(len(graph.layer_variable) + 1, np.int32), np.empty(len(counted), np.int32)
    rough[TERMINAL] = 1
    for position in range(0, len(ends), 2):
        diagram = pop(engine.uncounted)
        _count_labels(engine, diagram, rough[numbers:], counted, changes, rank)
        listed = _count_intervals(engine, diagram, rough, large)
        listed += _count_nodes(engine, diagram, rough, changes, kept, large[listed:])
        done = used = 0
        while done < listed:
            done, used = _count_exactly(engine, counts, registers, limbs, large[:listed], (done, used))
            if done < listed:
                limbs = np.concatenate((limbs, limbs))
        root, count = graph.first_node[diagram + 1] - 1, registers.factor
        if rough[root] < EXACT:
            load(count, rough[root])
        else:
            count = limbs[counts.start[root] : counts.end[root]]
        for limb in count:
            results[written], written = limb, written + 1
        ends[position], ends[position + 1] = diagram, written
    for word, bits in enumerate(engine.domains.words):
        counted[word] = bits
    return ends, results


@inline
def _first_interval(engine: Engine) -> int:
    return len(engine.graph.node_layer)


@inline
def _first_label(engine: Engine) -> int:
    return _first_interval(engine) + len(engine.graph.interval_first)


@routine
def _width(engine: Engine, diagram: int) -> int:
    """Limbs enough for any number in the diagram, with room to multiply."""
    graph, bits = engine.graph, 0
    for layer in range(graph.first_layer[diagram], graph.first_layer[diagram + 1]):
        size = engine.domains.size[graph.layer_variable[layer]]
        bits += size - 1 if size < 8 else 8 if size < 256 else 32
    return bits // 32 + 6


@routine
def _count_labels(
    engine: Engine, diagram: int, sizes: Floats, counted: Longs, changes: Ints, rank: Ints
) -> None:
    """Of the layers that have changed. For each layer, `changes` gets how many of them come before it."""
    graph, words = engine.graph, engine.domains.words
    changes[graph.first_layer[diagram]] = 0
    for layer in range(graph.first_layer[diagram], graph.first_layer[diagram + 1]):
        variable, before, changed = graph.layer_variable[layer], 0, False
        base = engine.variables.first_word[variable]
        for word in range(base, engine.variables.first_word[variable + 1]):
            rank[word], before = before, before + population(words[word])
            changed |= words[word] != counted[word]
        changes[layer + 1] = changes[layer] + changed
        if changed:
            for label in range(graph.first_label[layer], graph.first_label[layer + 1]):
                low, high = graph.label_low[label], graph.label_high[label]
                first, last = base + (low >> 6), base + (high >> 6)
                up_to_high = rank[last] + population(words[last] & span(0, 0, high & 63))
                sizes[label] = up_to_high - rank[first] - population(words[first] & ~(-1 << (low & 63)))


@routine
def _count_intervals(engine: Engine, diagram: int, rough: Floats, large: Ints) -> int:
    """Lists in `large` the counts that are not exact, and returns how many there are."""
    graph, listed = engine.graph, 0
    first, layer, product = NONE, NONE, 1.0
    for interval in range(graph.first_interval[diagram], graph.first_interval[diagram + 1]):
        if engine.reduction.on or engine.live.skipping[interval]:
            if graph.interval_first[interval] != first:  # else the previous interval is a prefix
                first = layer = graph.interval_first[interval]
                product = 1.0
            while layer <= graph.interval_last[interval]:
                product = min(product * engine.domains.size[graph.layer_variable[layer]], _HUGE)
                layer += 1
            rough[_first_interval(engine) + interval] = product
            if product >= EXACT:
                large[listed], listed = _first_interval(engine) + interval, listed + 1
    return listed


@routine
def _count_nodes(engine: Engine, diagram: int, rough: Floats, changes: Ints, kept: bool, large: Ints) -> int:
    """Likewise. A dead node is only marked as stale, and counted if it comes back to life."""
    graph, listed = engine.graph, 0
    for node in range(graph.first_node[diagram], graph.first_node[diagram + 1]):
        if kept and changes[graph.scope_first[node]] != changes[graph.scope_last[node] + 1]:
            rough[node] = _STALE
        if may_live(engine, node):
            if not kept or rough[node] == _STALE:
                rough[node] = _count_roughly(engine, node, rough)
            if rough[node] >= EXACT:
                large[listed], listed = node, listed + 1
    return listed


@inline
def _count_roughly(engine: Engine, node: int, rough: Floats) -> float:
    graph, intervals, labels = engine.graph, _first_interval(engine), _first_label(engine)
    is_and = graph.node_layer[node] == NONE
    total = 1.0 if is_and else 0.0
    for edge in range(graph.first_edge[node], graph.first_edge[node + 1]):
        if may_use(engine, edge):
            term = rough[graph.target[edge]]
            for position in range(graph.first_skip[edge], graph.first_skip[edge + 1]):
                term = min(term * rough[intervals + graph.skips[position]], _HUGE)
            total = min(total * term, _HUGE) if is_and else total + term * rough[labels + graph.label[edge]]
    return min(total, _HUGE)


@routine
def _count_exactly(
    engine: Engine,
    counts: _Counts,
    registers: Registers,
    limbs: Limbs,
    large: Ints,
    progress: tuple[int, int],
) -> tuple[int, int]:
    """Goes on until all is done or the limbs may run out. Returns how many counts are done and limbs used."""
    graph, intervals, labels = engine.graph, _first_interval(engine), _first_label(engine)
    (done, used), total = progress, registers.total
    while done < len(large) and used + len(total) <= len(limbs):
        number, small = large[done], 1.0
        is_sum = number < intervals and graph.node_layer[number] != NONE
        begin_sum(registers)
        if number >= intervals:
            interval = number - intervals
            for layer in range(graph.interval_first[interval], graph.interval_last[interval] + 1):
                small = scale(registers, small, float(engine.domains.size[graph.layer_variable[layer]]))
        else:
            for edge in range(graph.first_edge[number], graph.first_edge[number + 1]):
                if not may_use(engine, edge):
                    continue
                for position in range(graph.first_skip[edge], graph.first_skip[edge + 1]):
                    small = _times(counts, registers, limbs, small, intervals + graph.skips[position])
                small = _times(counts, registers, limbs, small, graph.target[edge])
                if is_sum:
                    add_term(registers, scale(registers, small, counts.rough[labels + graph.label[edge]]))
                    small = 1.0
        if not is_sum:
            add_term(registers, small)
        counts.start[number], counts.end[number] = used, used + total[0]
        for limb in total[1 : total[0] + 1]:
            limbs[used], used = limb, used + 1
        done += 1
    return done, used


@inline
def _times(counts: _Counts, registers: Registers, limbs: Limbs, small: float, number: int) -> float:
    if counts.rough[number] < EXACT:
        return scale(registers, small, counts.rough[number])
    multiply(registers, limbs[counts.start[number] : counts.end[number]])
    return small
