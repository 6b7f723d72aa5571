"""Uniform solutions of one AllDifferent, by rejection under a bound on their number (Huber and Law, 2008).

A solution is a perfect matching of members to keys, once idle members are added to take the spare keys.
The bound is a product with a factor for each member. Giving a key to a member lowers it, and the bounds
after all the ways to do so add up to no more than the bound before. So each way is taken with its share of
that bound, the rest of which rejects, and every matching comes out with the same probability.
"""

import math
from collections.abc import Iterator, Sequence
from itertools import pairwise

import numpy as np

from engine.jit.struct import Flags, Floats, Ints, Longs
from engine.runs import values_of
from engine.stepping.state import Engine
from engine.stepping.views import engine_domain
from engine.stored.arrays import NONE

_MOST_KEYS = 1000
_WORK = 60_000_000  # cells of the matrix that all tries together may look at
_FIRST_BATCH = 8  # tries; each further batch has twice as many


class Matchings:
    """Of the members that still have a choice. Propagation has taken the others' keys from them."""

    def __init__(self, engine: Engine, distinct: int) -> None:
        distincts = engine.distincts
        members = np.arange(distincts.first_member[distinct], distincts.first_member[distinct + 1])
        members = members[engine.domains.size[distincts.member_variable[members]] > 1]
        self.variables: Ints = distincts.member_variable[members]
        self._values = [np.fromiter(values_of(engine_domain(engine, v)), np.int32) for v in self.variables]
        self._keys = [
            distincts.keys[distincts.first_key[member] + values]
            for member, values in zip(members, self._values, strict=True)
        ]
        self._in_use = np.unique(np.concatenate([np.zeros(0, np.int32), *self._keys]))

    def beat_free_draws(self) -> bool:
        """Whether fewer tries are wasted this way than by drawing each member on its own."""
        keys, choices = len(self._in_use), [len(values) for values in self._values]
        idle = keys - len(choices)
        bound = _log_factors(choices + [keys] * idle).sum() - math.lgamma(idle + 1)
        return bool(keys <= _MOST_KEYS and bound < np.log(choices).sum())

    def draws(self, generator: np.random.Generator) -> Iterator[Ints]:
        """Values for `variables`, until a fixed amount of work is done."""
        keys, members = len(self._in_use), np.arange(len(self.variables))
        value = np.zeros((keys, keys), np.int32)  # by member and key
        value[members] = NONE
        for member in members:
            value[member, self._in_use.searchsorted(self._keys[member])] = self._values[member]
        tries = _FIRST_BATCH
        while 2 * tries * keys**2 <= _WORK:
            for key_of in _survivors(value != NONE, tries, generator):
                yield value[members, key_of[members]]
            tries *= 2


def _log_factors(choices: Sequence[int] | Longs) -> Floats:
    """Of members with so many keys to choose from."""
    count = np.maximum(choices, 1)
    return np.where(np.greater(choices, 0), np.log(count + np.log(count) / 2 + math.e - 1), 0.0) - 1


def _survivors(allowed: Flags, tries: int, generator: np.random.Generator) -> Ints:
    """Runs the tries side by side. Each row of the result has a key for each member."""
    key_of = np.full((tries, len(allowed)), NONE, np.int32)
    choices = allowed.sum(axis=1) - np.cumsum([np.zeros(len(allowed), np.int64), *allowed.T], axis=0)
    for key, (before, after) in enumerate(pairwise(_log_factors(choices))):
        waiting = key_of == NONE
        shares = np.exp(waiting @ (after - before))[:, None] * (waiting * (allowed[:, key] * np.exp(-after)))
        taker = (shares.cumsum(axis=1) <= generator.random((len(shares), 1))).sum(axis=1)
        key_of, taker = key_of[taker < len(allowed)], taker[taker < len(allowed)]
        key_of[np.arange(len(taker)), taker] = key
    return key_of
