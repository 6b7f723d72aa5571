"""The solutions of a session's diagrams, counted again only where domains have changed."""

import copy
from typing import Self

import numpy as np

from engine.jit.decorators import compiled
from engine.questions.limbs import integer_of
from engine.questions.node_counts import Layout, count_changed
from engine.stepping.state import Engine
from engine.stored.arrays import NONE
from engine.stored.model import starts_of

_WIDE = 12  # children of an AND node, from which it is quicker to amend their product than to make it anew


class Counter:
    def __init__(self, engine: Engine) -> None:
        self._engine, self._count_changed = engine, compiled(count_changed)
        graph = engine.graph
        self._numbers = len(graph.interval_first) + len(graph.node_layer) + len(graph.label_low)
        branches = np.diff(graph.first_edge) * (graph.node_layer == NONE)
        bits = np.append(0, np.log2(engine.variables.size[graph.layer_variable]).cumsum())
        self._layout = Layout(
            width=int(np.diff(bits[graph.first_layer]).max()) // 64 + 6,
            first_memo=self._numbers + starts_of((2 * branches + 2) * (branches >= _WIDE)),
        )
        # Only the children of AND nodes have scopes narrow enough to make their counts worth the memory.
        self._kept = np.ones(self._layout.first_memo[-1] if branches.max() > 1 else 0, np.int64)
        self._counted = np.zeros_like(engine.domains.words)
        self._counts = [1] * (len(graph.first_node) - 1)  # by diagram
        self._product = 1

    def copy_for(self, engine: Engine) -> Self:
        twin = copy.copy(self)
        twin._engine, twin._counts = engine, self._counts.copy()
        twin._kept, twin._counted = self._kept.copy(), self._counted.copy()
        return twin

    @property
    def nbytes(self) -> int:
        return 8 * len(self._counts) + self._kept.nbytes + self._counted.nbytes

    def counts(self) -> list[int]:
        """The solutions of each diagram on its own."""
        self.product()
        return self._counts

    def product(self) -> int:
        if self._engine.uncounted.size:
            is_kept, before, after = len(self._kept) > 0, 1, 1
            counts = self._kept if is_kept else np.empty(self._numbers, np.int64)
            results, limbs = self._count_changed(self._engine, self._layout, counts, self._counted, is_kept)
            for diagram, count in results.reshape(-1, 2).tolist():
                before *= self._counts[diagram]
                self._counts[diagram] = integer_of(limbs, count)
                after *= self._counts[diagram]
            self._product = after if before == self._product else self._product // before * after
        return self._product
