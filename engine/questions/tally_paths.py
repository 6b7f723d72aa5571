"""Passes over the tally: for the count, and for the domains where search is slow to prove them."""

import math
from typing import NamedTuple

import numpy as np

from engine.jit.bits import next_bit, population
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


class _Domains(NamedTuple):
    """Those of all levels, in one bit set."""

    words: Longs
    ranks: Longs  # by word: the bits before it
    lowest: Longs  # by level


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
def _copy(engine: Engine, masks: Longs, arcs: _Arcs, domains: _Domains) -> None:
    first_word, words = engine.variables.first_word, domains.words
    for level in range(len(arcs.views)):
        view, variable = arcs.views[level], engine.views.variable[arcs.views[level]]
        words[arcs.first_word[level]] = masks[view]
        if engine.views.low[view] == NONE:
            for word in range(first_word[variable], first_word[variable + 1]):
                words[arcs.first_word[level] + word - first_word[variable]] = engine.domains.words[word]
        base = 64 * arcs.first_word[level]
        domains.lowest[level] = next_bit(words, base, 64 * arcs.first_word[level + 1]) - base
    for word in range(len(words)):
        domains.ranks[word + 1] = domains.ranks[word] + population(words[word])


@inline
def _rank(domains: _Domains, bit: int) -> int:
    return int(domains.ranks[bit >> 6] + population(domains.words[bit >> 6] & ~(-1 << (bit & 63))))


@inline
def _first_arc(arcs: _Arcs, node: int, value: int) -> int:
    """That reaches up to the value. A node's arcs ascend."""
    low, high = arcs.first[node], arcs.first[node + 1]
    while low < high:
        middle = (low + high) >> 1
        if arcs.high[middle] < value:
            low = middle + 1
        else:
            high = middle
    return int(low)


@inline
def _descend(arcs: _Arcs, domains: _Domains, paths: Longs, rough: Floats, modulus: int) -> None:
    """Counts the paths to each node. What a choice has cut off is never read."""
    paths[len(paths) - 1], rough[len(rough) - 1] = 1, 1.0
    for node in range(len(paths) - 1, 0, -1):
        if rough[node]:
            if modulus:
                paths[node] %= modulus
            level = arcs.level[node]
            base, last = 64 * arcs.first_word[level], domains.ranks[arcs.first_word[level + 1]]
            for arc in range(_first_arc(arcs, node, domains.lowest[level]), arcs.first[node + 1]):
                reached = _rank(domains, base + arcs.high[arc] + 1)
                values = reached - _rank(domains, base + arcs.low[arc])
                if values:
                    paths[arcs.child[arc]] += values * paths[node]
                    rough[arcs.child[arc]] += values * rough[node]
                if reached == last:
                    break


@kernel
def count_paths(engine: Engine, masks: Longs, arcs: _Arcs, modulus: int) -> tuple[int, float]:
    """Up to multiples of the modulus, or for 0 of 2⁶⁴; and roughly."""
    words = np.zeros(arcs.first_word[len(arcs.views)], np.int64)
    domains = _Domains(words, np.zeros(len(words) + 1, np.int64), np.zeros(len(arcs.views), np.int64))
    paths, rough = np.zeros(len(arcs.level), np.int64), np.zeros(len(arcs.level))
    _copy(engine, masks, arcs, domains)
    _descend(arcs, domains, paths, rough, modulus)
    return paths[0], rough[0]


@kernel
def carry_changes(engine: Engine, masks: Longs, arcs: _Arcs) -> Longs:
    """By bit of the levels' domains: how many more arcs on a path carry it than carry the bit before."""
    words = np.zeros(arcs.first_word[len(arcs.views)], np.int64)
    domains = _Domains(words, np.zeros(len(words) + 1, np.int64), np.zeros(len(arcs.views), np.int64))
    paths, rough = np.zeros(len(arcs.level), np.int64), np.zeros(len(arcs.level))
    _copy(engine, masks, arcs, domains)
    _descend(arcs, domains, paths, rough, 0)
    changes = np.zeros(64 * len(words), np.int64)
    for node in range(1, len(rough)):
        reached, rough[node], base = rough[node], 0.0, 64 * arcs.first_word[arcs.level[node]]
        for arc in range(arcs.first[node], arcs.first[node + 1] if reached else 0):
            low, end = base + arcs.low[arc], base + arcs.high[arc] + 1
            if rough[arcs.child[arc]] and _rank(domains, low) < _rank(domains, end):
                rough[node] = 1.0
                changes[low] += 1
                changes[end] -= 1
    return changes
