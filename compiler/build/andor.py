"""AND/OR diagrams, by a search that splits into components below every decision."""

from collections.abc import Sequence
from itertools import pairwise

import numpy as np

from compiler.build.branching import DONE, FULL, advance, new_branching
from compiler.build.packing import packed
from compiler.clock import is_past
from compiler.constraints import Clause
from compiler.forest import AND, TRUE, Diagram, Forest
from compiler.options import Limit
from engine.stored.model import starts_of

_SLICE = 20_000_000  # of work, between looks at the clock


class Search:
    """Can be run for a while, and taken up again.

    It branches in the given order or, `by_use`, on the variable that is in most open clauses.
    """

    def __init__(
        self,
        clauses: Sequence[Clause],
        order: Sequence[int],
        sizes: Sequence[int],
        limit: Limit,
        by_use: bool = False,
    ) -> None:
        self._order, self._sizes, self._limit = tuple(order), [sizes[variable] for variable in order], limit
        store, self._cuts = packed(clauses, order, sizes)
        atoms = [len(each) - 1 for each in self._cuts]
        self._state = new_branching(store, atoms, limit, by_use)
        self.given_up = False

    @property
    def edge_count(self) -> int:
        """So far."""
        return self._state.table.written // 3

    @property
    def work(self) -> int:
        return self._state.clauses.work

    def run(self, work: int) -> bool:
        """Whether it has finished within this much work in all."""
        while not self.given_up and self.work < work:
            outcome = advance(self._state, min(work, self.work + _SLICE))
            if outcome == DONE:
                return True
            self.given_up = outcome == FULL or is_past(self._limit.deadline)
        return False

    def diagram(self) -> Diagram:
        table = self._state.table
        levels, first_edge = (
            table.level[TRUE + 1 : table.count],
            table.first_edge[TRUE + 1 : table.count + 1] // 3,
        )
        low, high, child = table.edges[: table.written].reshape(-1, 3).T
        level, cuts = (
            np.repeat(levels, np.diff(first_edge)),
            np.array([c for each in self._cuts for c in each]),
        )
        base = starts_of(np.array([len(each) for each in self._cuts]))[np.maximum(level, 0)]
        low, high = cuts[base + low], np.where(level == AND, 0, cuts[base + high + 1] - 1)
        edges = tuple(zip(low.tolist(), high.tolist(), child.tolist(), strict=True))
        forest = Forest(self._sizes, self._limit)
        forest.adopt(levels.tolist(), [edges[begin:end] for begin, end in pairwise(first_edge.tolist())])
        return Diagram(self._order, forest, self._state.node.item(0))
