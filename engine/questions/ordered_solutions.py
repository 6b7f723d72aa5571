"""Solutions in order, and preferred ones where a budget or several diagrams make each value need a proof."""

import time
from collections.abc import Sequence

from engine.errors import Unproved
from engine.jit.struct import Ints
from engine.proving.prover import Prover
from engine.questions.shortest_paths import lowest_costs
from engine.restriction import Restriction
from engine.runs import intersection, values_of
from engine.stepping.phases import close_phase, open_phase
from engine.stepping.state import Engine
from engine.stepping.views import removals_of, view_domain
from engine.stored.arrays import NONE
from engine.stored.model import Model


class OrderedSolutions:
    """Assigns the author's variables one by one, never into a dead end."""

    def __init__(
        self, model: Model, engine: Engine, prover: Prover | None, budget: int | None, deadline: float
    ) -> None:
        self._model, self._engine, self._prover = model, engine, prover
        self._budget, self._deadline = budget, deadline
        self._marks: list[int] = []
        self._witness: Ints | None = None

    def prefer(self, wishes: Sequence[tuple[int, int]]) -> list[int]:
        for view, value in wishes:
            self._assign(view, value)
        return [self._lowest_from(view, 0) for view in range(len(self._model.view_table))]

    def solutions(self, after: Sequence[int] | None, limit: int) -> list[list[int]]:
        views, authored = len(self._model.view_table), self._model.authored
        found: list[list[int]] = []
        values: list[int] = []  # one for each mark
        floor = 0  # for the next variable
        if after is not None:
            while len(values) < authored and self._assign(len(values), after[len(values)]):
                values.append(after[len(values)])
            floor = after[len(values)] if len(values) < authored else self._back(values)
        while len(found) < limit and floor != NONE:
            if len(values) == views:
                found.append(values.copy())
                floor = self._back(values)
            elif (value := self._lowest_from(len(values), floor)) == NONE:
                floor = self._back(values)
            else:
                values.append(value)
                floor = 0
        return found

    def ascend(self, depth: int) -> None:
        if depth < len(self._marks):
            close_phase(self._engine, self._marks[depth])
            del self._marks[depth:]

    def _back(self, values: list[int]) -> int:
        """Takes back the last value, and returns the floor for that variable."""
        if not values:
            return NONE
        self.ascend(len(values) - 1)
        return values.pop() + 1

    def _lowest_from(self, view: int, floor: int) -> int:
        for value in values_of(
            intersection(view_domain(self._model, self._engine, view), ((floor, 1 << 30),))
        ):
            if self._assign(view, value):
                return value
        return NONE

    def _assign(self, view: int, value: int) -> bool:
        engine = self._engine
        if time.monotonic() > self._deadline:
            raise Unproved("the time limit passed before the configuration was completed")
        removed = engine.domains.top
        mark = open_phase(engine, removals_of(self._model, [Restriction(view, ((value, value),))]))
        if mark == NONE:
            return False
        self._marks.append(mark)
        if engine.domains.top == removed or self._has_solution():
            return True
        self.ascend(len(self._marks) - 1)
        return False

    def _has_solution(self) -> bool:
        if self._prover:
            if (witness := self._prover.solve(self._deadline, self._witness)) is None:
                return False
            self._witness = witness
        cost = self._model.variables.cost
        return self._budget is None or lowest_costs(self._engine, cost, False)[0] <= self._budget
