"""Exact solution counts under the current domains.

Sums and products of natural numbers are exact in floating point while they stay below 2**53, and most
nodes do. Only the others are computed again, in 32-bit limbs.
"""

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from engine.kernels.bits import population, span
from engine.kernels.edges import may_live, may_use
from engine.kernels.jit import inline, kernel, routine
from engine.kernels.struct import Floats, Ints
from engine.kernels.tables import NONE, TERMINAL, Engine
from engine.kernels.worklist import pop

Limbs = NDArray[np.uint32]

_EXACT = 2.0**53
_HUGE = 2.0**500  # stands for anything larger; infinity would not give 0 when multiplied by 0


class _Counts(NamedTuple):
    """Indexed by node, then by interval, and last by label."""

    rough: Floats
    start: Ints  # in the limbs, where `rough` is not exact
    end: Ints


class _Registers(NamedTuple):
    """Numbers in the making. The first limb of each holds how many follow."""

    term: Limbs
    total: Limbs
    spare: Limbs
    factor: Limbs


@kernel
def count_changed(engine: Engine) -> tuple[Ints, Limbs]:
    """Counts the diagrams that have changed. Returns pairs of a diagram and its count's end in the limbs."""
    graph = engine.graph
    intervals = len(graph.node_layer)  # where they start among the counts
    labels = intervals + len(graph.interval_first)
    counts = _Counts(
        np.empty(labels + len(graph.label_low)), np.empty(labels, np.int32), np.empty(labels, np.int32)
    )
    width = 0
    for diagram in engine.uncounted.items[: engine.uncounted.size]:
        width += _width(engine, diagram)
    registers = _Registers(
        np.empty(width, np.uint32),
        np.empty(width, np.uint32),
        np.empty(width, np.uint32),
        np.empty(2, np.uint32),
    )
    ends, results, written = np.empty(2 * engine.uncounted.size, np.int32), np.empty(width, np.uint32), 0
    limbs, rank = np.empty(64 * width, np.uint32), np.empty(len(engine.domains.words), np.int32)
    large = np.empty(labels, np.int32)
    counts.rough[TERMINAL] = 1
    for position in range(0, len(ends), 2):
        diagram, used = pop(engine.uncounted), 0
        _count_labels(engine, diagram, counts.rough[labels:], rank)
        pending, done = large[: _count_roughly(engine, diagram, counts.rough, large)], 0
        while done < len(pending):
            done, used = _count_exactly(engine, counts, registers, limbs, pending, (done, used))
            if done < len(pending):
                limbs = np.concatenate((limbs, limbs))
        root = graph.first_node[diagram + 1] - 1
        count = registers.factor
        if counts.rough[root] < _EXACT:
            _load(count, counts.rough[root])
        else:
            count = limbs[counts.start[root] : counts.end[root]]
        for limb in count:
            results[written], written = limb, written + 1
        ends[position], ends[position + 1] = diagram, written
    return ends, results


@routine
def _width(engine: Engine, diagram: int) -> int:
    """Limbs enough for any number in the diagram, with room to multiply."""
    graph, bits = engine.graph, 0
    for layer in range(graph.first_layer[diagram], graph.first_layer[diagram + 1]):
        size = engine.domains.size[graph.layer_variable[layer]]
        bits += size - 1 if size < 8 else 8 if size < 256 else 32
    return bits // 32 + 6


@routine
def _count_labels(engine: Engine, diagram: int, sizes: Floats, rank: Ints) -> None:
    graph, words = engine.graph, engine.domains.words
    for layer in range(graph.first_layer[diagram], graph.first_layer[diagram + 1]):
        variable, before = graph.layer_variable[layer], 0
        base = engine.variables.first_word[variable]
        for word in range(base, engine.variables.first_word[variable + 1]):
            rank[word], before = before, before + population(words[word])
        for label in range(graph.first_label[layer], graph.first_label[layer + 1]):
            low, high = graph.label_low[label], graph.label_high[label]
            first, last = base + (low >> 6), base + (high >> 6)
            up_to_high = rank[last] + population(words[last] & span(0, 0, high & 63))
            sizes[label] = up_to_high - rank[first] - population(words[first] & ~(-1 << (low & 63)))


@routine
def _count_roughly(engine: Engine, diagram: int, rough: Floats, large: Ints) -> int:
    """Lists in `large` the counts that are not exact, and returns how many there are."""
    graph, listed = engine.graph, 0
    intervals = len(graph.node_layer)
    labels = intervals + len(graph.interval_first)
    first, layer, product = NONE, NONE, 1.0
    for interval in range(graph.first_interval[diagram], graph.first_interval[diagram + 1]):
        if engine.reduction.on or engine.live.skipping[interval]:
            if graph.interval_first[interval] != first:  # else the previous interval is a prefix
                first = layer = graph.interval_first[interval]
                product = 1.0
            while layer <= graph.interval_last[interval]:
                product = min(product * engine.domains.size[graph.layer_variable[layer]], _HUGE)
                layer += 1
            rough[intervals + interval] = product
            if product >= _EXACT:
                large[listed], listed = intervals + interval, listed + 1
    for node in range(graph.first_node[diagram], graph.first_node[diagram + 1]):
        if may_live(engine, node):
            is_and = graph.node_layer[node] == NONE
            total = 1.0 if is_and else 0.0
            for edge in range(graph.first_edge[node], graph.first_edge[node + 1]):
                if may_use(engine, edge):
                    term = rough[graph.target[edge]]
                    for position in range(graph.first_skip[edge], graph.first_skip[edge + 1]):
                        term = min(term * rough[intervals + graph.skips[position]], _HUGE)
                    total = (
                        min(total * term, _HUGE)
                        if is_and
                        else total + term * rough[labels + graph.label[edge]]
                    )
            rough[node] = min(total, _HUGE)
            if total >= _EXACT:
                large[listed], listed = node, listed + 1
    return listed


@routine
def _count_exactly(
    engine: Engine,
    counts: _Counts,
    registers: _Registers,
    limbs: Limbs,
    large: Ints,
    progress: tuple[int, int],
) -> tuple[int, int]:
    """Goes on until all is done or the limbs may run out. Returns how many counts are done and limbs used."""
    graph, term, total = engine.graph, registers.term, registers.total
    intervals = len(graph.node_layer)
    labels = intervals + len(graph.interval_first)
    done, used = progress
    while done < len(large) and used + len(total) <= len(limbs):
        number = large[done]
        small, term[0], term[1], total[0] = 1.0, 1, 1, 0  # the term at hand is `small * term`
        is_sum = number < intervals and graph.node_layer[number] != NONE
        if number >= intervals:
            interval = number - intervals
            for layer in range(graph.interval_first[interval], graph.interval_last[interval] + 1):
                small = _scale(registers, small, float(engine.domains.size[graph.layer_variable[layer]]))
        else:
            for edge in range(graph.first_edge[number], graph.first_edge[number + 1]):
                if not may_use(engine, edge):
                    continue
                for position in range(graph.first_skip[edge], graph.first_skip[edge + 1]):
                    small = _times(counts, registers, limbs, small, intervals + graph.skips[position])
                small = _times(counts, registers, limbs, small, graph.target[edge])
                if is_sum:
                    _finish_term(
                        registers, _scale(registers, small, counts.rough[labels + graph.label[edge]])
                    )
                    small, term[0], term[1] = 1.0, 1, 1
        if not is_sum:
            _finish_term(registers, small)
        counts.start[number], counts.end[number] = used, used + total[0]
        for limb in total[1 : total[0] + 1]:
            limbs[used], used = limb, used + 1
        done += 1
    return done, used


@inline
def _load(factor: Limbs, small: float) -> None:
    factor[0], factor[1] = int(small) & 0xFFFFFFFF, int(small) >> 32


@inline
def _times(counts: _Counts, registers: _Registers, limbs: Limbs, small: float, number: int) -> float:
    if counts.rough[number] < _EXACT:
        return _scale(registers, small, counts.rough[number])
    _multiply(registers.term, limbs[counts.start[number] : counts.end[number]], registers.spare)
    return small


@inline
def _scale(registers: _Registers, small: float, factor: float) -> float:
    """Gathers small factors, and moves them into the term only when they no longer fit."""
    if small * factor < _EXACT:
        return small * factor
    _load(registers.factor, small)
    _multiply(registers.term, registers.factor, registers.spare)
    return factor


@inline
def _finish_term(registers: _Registers, small: float) -> None:
    _load(registers.factor, small)
    _add_product(registers.total, registers.term, registers.factor)


@routine
def _multiply(register: Limbs, factor: Limbs, spare: Limbs) -> None:
    spare[0] = 0
    _add_product(spare, register, factor)
    for position in range(spare[0] + 1):
        register[position] = spare[position]


@routine
def _add_product(total: Limbs, register: Limbs, factor: Limbs) -> None:
    """Long multiplication."""
    length = max(total[0], register[0] + len(factor)) + 1
    for position in range(total[0] + 1, length + 1):
        total[position] = 0
    for row in range(1, register[0] + 1):
        carry, position = np.uint64(0), row
        for limb in factor:
            carry += np.uint64(register[row]) * np.uint64(limb) + np.uint64(total[position])
            total[position], carry, position = carry, carry >> np.uint64(32), position + 1
        while carry:
            carry += np.uint64(total[position])
            total[position], carry, position = carry, carry >> np.uint64(32), position + 1
    while length and total[length] == 0:
        length -= 1
    total[0] = length
