"""Passes over the tally: for the count, and for the domains where search is slow to prove them."""

import math

import numpy as np

from engine.jit.bits import population
from engine.jit.decorators import compiled, inline, kernel
from engine.jit.struct import Floats, Ints, Longs, Struct
from engine.questions.valid_domains import ValidDomains
from engine.restriction import Restriction
from engine.stepping.phases import open_phase
from engine.stepping.state import Engine
from engine.stepping.views import removals_of
from engine.stored.arrays import NONE
from engine.stored.model import Model, starts_of

_MODULUS = 1 << 24  # times the values of an arc, and the arcs into a node, it fits 63 bits


class _Arcs(Struct):
    """As in `Tally`."""

    views: Ints
    first_word: Ints  # by level, in a bit set of all their domains
    level: Ints
    first: Ints
    low: Ints
    high: Ints
    child: Ints


def tally_count(model: Model, engine: Engine, valid: ValidDomains) -> int:
    """That of the tally, times those of the diagrams that it leaves."""
    count, masks, arcs = compiled(count_paths), valid.masks().view(np.int64), _arcs(model)
    low_bits, roughly = count(engine, masks, arcs, 0)
    paths, known, modulus = low_bits % 2**64, 2**64, _MODULUS
    while known < roughly * 1.01:  # the Chinese remainder theorem
        if math.gcd(modulus := modulus - 1, known) == 1:
            rest = count(engine, masks, arcs, modulus)[0]
            paths, known = paths + (rest - paths) * pow(known, -1, modulus) % modulus * known, known * modulus
    counts = valid.counter.counts()
    return paths * math.prod(counts[diagram] for diagram in model.untallied)


def keep_tallied(model: Model, engine: Engine, valid: ValidDomains) -> bool:
    """Removes, in the open phase, the values that no path of the tally has. False if there is no path."""
    arcs = _arcs(model)
    carried = np.cumsum(compiled(carry_changes)(engine, valid.masks().view(np.int64), arcs)) > 0
    kept = []
    for level, view in enumerate(arcs.views.tolist()):
        own = carried[64 * arcs.first_word[level] : 64 * arcs.first_word[level + 1]]
        ends = np.flatnonzero(np.diff(own, prepend=False))
        kept.append(Restriction(view, tuple(zip(ends[::2].tolist(), (ends[1::2] - 1).tolist(), strict=True))))
    return open_phase(engine, removals_of(model, kept)) != NONE


def _arcs(model: Model) -> _Arcs:
    if "tally" not in model.derived:
        tally = model.tally
        model.derived["tally"] = _Arcs(
            views=tally.level_view,
            first_word=starts_of(np.diff(model.first_value)[tally.level_view] // 64 + 1),
            level=tally.node_level,
            first=tally.first_arc,
            low=tally.arc_low,
            high=tally.arc_high,
            child=tally.arc_child,
        )
    arcs: _Arcs = model.derived["tally"]
    return arcs


@inline
def _rank(engine: Engine, masks: Longs, arcs: _Arcs, words: Longs, ranks: Longs) -> None:
    """Copies the levels' domains into one bit set, and counts the bits before each of its words."""
    first_word = engine.variables.first_word
    for level in range(len(arcs.views)):
        view, variable = arcs.views[level], engine.views.variable[arcs.views[level]]
        words[arcs.first_word[level]] = masks[view]
        if engine.views.low[view] == NONE:
            for word in range(first_word[variable], first_word[variable + 1]):
                words[arcs.first_word[level] + word - first_word[variable]] = engine.domains.words[word]
    for word in range(1, len(words)):
        ranks[word] = ranks[word - 1] + population(words[word - 1])


@inline
def _values(arcs: _Arcs, words: Longs, ranks: Longs, node: int, arc: int) -> int:
    """How many of an arc's are in the domain."""
    base = 64 * arcs.first_word[arcs.level[node]]
    low, end = base + arcs.low[arc], base + arcs.high[arc] + 1
    before = ranks[low >> 6] + population(words[low >> 6] & ~(-1 << (low & 63)))
    return int(ranks[end >> 6] + population(words[end >> 6] & ~(-1 << (end & 63))) - before)


@inline
def _descend(arcs: _Arcs, words: Longs, ranks: Longs, paths: Longs, rough: Floats, modulus: int) -> None:
    """Counts the paths to each node. What a choice has cut off is never read."""
    paths[len(paths) - 1], rough[len(rough) - 1] = 1, 1.0
    for node in range(len(paths) - 1, 0, -1):
        if rough[node]:
            if modulus:
                paths[node] %= modulus
            for arc in range(arcs.first[node], arcs.first[node + 1]):
                values = _values(arcs, words, ranks, node, arc)
                if values:
                    paths[arcs.child[arc]] += values * paths[node]
                    rough[arcs.child[arc]] += values * rough[node]


@kernel
def count_paths(engine: Engine, masks: Longs, arcs: _Arcs, modulus: int) -> tuple[int, float]:
    """Up to multiples of the modulus, or for 0 of 2⁶⁴; and roughly."""
    words = np.zeros(arcs.first_word[len(arcs.views)], np.int64)
    ranks, paths, rough = np.zeros_like(words), np.zeros(len(arcs.level), np.int64), np.zeros(len(arcs.level))
    _rank(engine, masks, arcs, words, ranks)
    _descend(arcs, words, ranks, paths, rough, modulus)
    return paths[0], rough[0]


@kernel
def carry_changes(engine: Engine, masks: Longs, arcs: _Arcs) -> Longs:
    """By bit of the levels' domains: how many more arcs on a path carry it than carry the bit before."""
    words = np.zeros(arcs.first_word[len(arcs.views)], np.int64)
    ranks, paths, rough = np.zeros_like(words), np.zeros(len(arcs.level), np.int64), np.zeros(len(arcs.level))
    _rank(engine, masks, arcs, words, ranks)
    _descend(arcs, words, ranks, paths, rough, 0)
    changes = np.zeros(64 * len(words), np.int64)
    for node in range(1, len(rough)):
        reached, rough[node] = rough[node], 0.0
        for arc in range(arcs.first[node], arcs.first[node + 1] if reached else 0):
            if rough[arcs.child[arc]] and _values(arcs, words, ranks, node, arc):
                rough[node], base = 1.0, 64 * arcs.first_word[arcs.level[node]]
                changes[base + arcs.low[arc]] += 1
                changes[base + arcs.high[arc] + 1] -= 1
    return changes
