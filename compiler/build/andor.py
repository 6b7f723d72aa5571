"""AND/OR diagrams, by a search that splits into components below every decision."""

from collections.abc import Sequence

import numpy as np

from compiler.build.branching import DONE, FULL, Branching, advance, new_branching
from compiler.build.packing import Packed
from compiler.clock import is_past
from compiler.forest import AND, TRUE, Diagram, Forest
from compiler.options import Limit
from compiler.table import Built, Table
from engine.stored.model import starts_of
from engine.stored.plan import owners

_FIRST_NODES = 30_000  # large tables take long to clear, so only a search that needs them gets them
_EDGES_PER_NODE = 40
_SLICE = 20_000_000  # of work, between looks at the clock


class Search:
    """Can be run for a while, and taken up again.

    It branches in the given order or, `by_use`, on the variable that is in most open clauses.
    """

    def __init__(
        self,
        clauses: Packed,
        order: Sequence[int],
        sizes: Sequence[int],
        limit: Limit,
        by_use: bool = False,
    ) -> None:
        self._order, self._sizes, self._limit = tuple(order), [sizes[variable] for variable in order], limit
        self._clauses = clauses.in_order(order)
        self._cuts = [clauses.cuts.get(variable) or [0, sizes[variable]] for variable in order]
        self._by_use, self._nodes = by_use, min(limit.nodes, _FIRST_NODES)
        self._state = self._begun()
        self.given_up = is_past(limit.deadline)

    @property
    def edge_count(self) -> int:
        """So far."""
        return self._state.table.written // 3

    @property
    def work(self) -> int:
        return self._clauses.work

    def run(self, work: int) -> bool:
        """Whether it has finished within this much work in all."""
        while not self.given_up and self.work < work:
            outcome = advance(self._state, min(work, self.work + _SLICE))
            if outcome == DONE:
                return True
            is_cramped = outcome == FULL and self._nodes < self._limit.nodes
            self.given_up = (outcome == FULL and not is_cramped) or is_past(self._limit.deadline)
            if is_cramped:
                self._nodes = self._limit.nodes
                self._state = self._begun()
        return False

    def _begun(self) -> Branching:
        self._clauses.words[:], self._clauses.top = self._clauses.full, 0
        atoms = [len(each) - 1 for each in self._cuts]
        room = Limit(self._nodes, min(self._limit.edges, self._nodes * _EDGES_PER_NODE))
        return new_branching(self._clauses, atoms, room, self._by_use)

    def diagram(self) -> Built:
        table, root = self._state.table, self._state.node.item(0)
        if root <= TRUE:
            return Diagram(self._order, Forest(self._sizes, self._limit), root)
        reached, source = table.reached[TRUE : root + 1], owners(table.first_edge[TRUE : root + 2] // 3)
        number, kept = reached.cumsum() - 1, reached[source]
        levels = np.append(AND, table.level[TRUE + 1 : root + 1])
        low, high, child = table.edges[: 3 * len(source)].reshape(-1, 3)[kept].T
        level, cuts = levels[source[kept]], np.array([cut for each in self._cuts for cut in each])
        base = starts_of(np.array([len(each) for each in self._cuts]))[np.maximum(level, 0)]
        low, high = cuts[base + low], np.where(level == AND, 0, cuts[base + high + 1] - 1)
        edges = np.column_stack((number[source[kept]], low, high, number[child - TRUE]))
        return Table(self._order, self._sizes, levels[reached], edges)
