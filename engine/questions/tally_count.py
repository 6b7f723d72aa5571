"""The count of a model with wide rules: that of its tally, times those of the diagrams that this leaves."""

import math

import numpy as np

from engine.jit.bits import population
from engine.jit.decorators import compiled, inline, kernel
from engine.jit.struct import Ints, Longs
from engine.questions.valid_domains import ValidDomains
from engine.stepping.state import Engine
from engine.stored.arrays import NONE
from engine.stored.model import Model

MOST_PATHS = 2.0**100  # up to there, a float tells the digits that 64 bits lack


def tally_count(model: Model, engine: Engine, valid: ValidDomains) -> int | None:
    tally = model.tally
    if not len(tally.node_level):
        return None
    masks = valid.masks().view(np.int64)
    arcs = tally.node_level, tally.first_arc, tally.arc_low, tally.arc_high, tally.arc_child
    low_bits, roughly = compiled(count_paths)(engine, masks, tally.level_view, *arcs)
    paths = low_bits + (round((roughly - low_bits) / 2**64) << 64)
    counts = valid.counter.counts()
    return paths * math.prod(counts[diagram] for diagram in model.untallied)


@inline
def _before(words: Longs, ranks: Longs, bit: int) -> int:
    return int(ranks[bit >> 6] + population(words[bit >> 6] & ~(-1 << (bit & 63))))


@kernel
def count_paths(
    engine: Engine, masks: Longs, views: Ints, level: Ints, first: Ints, low: Ints, high: Ints, child: Ints
) -> tuple[int, float]:
    """From the root down, so that what a choice has cut off costs nothing. Modulo 2⁶⁴, and as a float."""
    variables = engine.variables
    base = np.zeros(len(views) + 1, np.int64)
    for at, view in enumerate(views):
        base[at + 1] = (
            base[at] + (engine.views.first_value[view + 1] - engine.views.first_value[view]) // 64 + 1
        )
    words, ranks = np.zeros(base[-1], np.int64), np.zeros(base[-1], np.int64)
    for at, view in enumerate(views):
        words[base[at]] = masks[view]
        if engine.views.low[view] == NONE:
            start = variables.first_word[engine.views.variable[view]]
            for word in range(start, variables.first_word[engine.views.variable[view] + 1]):
                words[base[at] + word - start] = engine.domains.words[word]
    for word in range(1, len(words)):
        ranks[word] = ranks[word - 1] + population(words[word - 1])
    paths, rough = np.zeros(len(level), np.int64), np.zeros(len(level))
    paths[-1], rough[-1] = 1, 1.0
    for node in range(len(level) - 1, 0, -1):
        if rough[node]:
            offset = 64 * base[level[node]]
            for arc in range(first[node], first[node + 1]):
                values = _before(words, ranks, offset + high[arc] + 1) - _before(
                    words, ranks, offset + low[arc]
                )
                if values:
                    paths[child[arc]] += values * paths[node]
                    rough[child[arc]] += values * rough[node]
    return paths[0], rough[0]
