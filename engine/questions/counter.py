"""The solutions of a session's diagrams, counted again only where domains have changed."""

import copy
from typing import NamedTuple, Self

import numpy as np

from engine.jit.decorators import compiled
from engine.jit.struct import Floats, Longs
from engine.questions.node_counts import count_changed
from engine.stepping.state import Engine
from engine.stored.arrays import NONE


class _Tally(NamedTuple):
    """What `count_changed` keeps from call to call."""

    rough: Floats
    counted: Longs


class Counter:
    def __init__(self, engine: Engine) -> None:
        self._engine = engine
        graph = engine.graph
        self._entries = len(graph.node_layer) + len(graph.interval_first) + len(graph.label_low)
        # Only the children of AND nodes have scopes narrow enough to make a tally worth its memory.
        branches = np.diff(graph.first_edge)[graph.node_layer == NONE].max()
        self._tally = self._blank() if branches > 1 else None
        self._counts = [1] * (len(graph.first_node) - 1)  # by diagram
        self._product = 1

    def copy_for(self, engine: Engine) -> Self:
        twin = copy.copy(self)
        twin._engine, twin._counts = engine, self._counts.copy()
        twin._tally = self._tally and _Tally(self._tally.rough.copy(), self._tally.counted.copy())
        return twin

    @property
    def nbytes(self) -> int:
        return 8 * len(self._counts) + sum(array.nbytes for array in self._tally or ())

    def counts(self) -> list[int]:
        """The solutions of each diagram on its own."""
        self.product()
        return self._counts

    def product(self) -> int:
        if self._engine.uncounted.size:
            rough, counted = self._tally or self._blank()
            ends, limbs = compiled(count_changed)(self._engine, rough, counted, self._tally is not None)
            digits, start, before, after = limbs.astype("<u4").tobytes(), 0, 1, 1
            for diagram, end in ends.reshape(-1, 2).tolist():
                before *= self._counts[diagram]
                self._counts[diagram] = int.from_bytes(digits[4 * start : 4 * end], "little")
                after, start = after * self._counts[diagram], end
            self._product = self._product // before * after
        return self._product

    def _blank(self) -> _Tally:
        return _Tally(np.empty(self._entries), np.zeros(len(self._engine.domains.words), np.int64))
