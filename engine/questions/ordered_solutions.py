"""Solutions in order, and preferred ones where each value needs a proof."""

import time
from collections.abc import Callable, Sequence

from engine.errors import Unproved
from engine.restriction import Restriction
from engine.runs import Runs, contains, intersection
from engine.stepping.phases import close_phase, open_phase
from engine.stepping.state import Engine
from engine.stepping.views import removals_of, view_domain
from engine.stored.arrays import NONE
from engine.stored.model import Model


class OrderedSolutions:
    """Assigns the author's variables one by one, never into a dead end."""

    def __init__(self, model: Model, engine: Engine, solvable: Callable[[], bool], deadline: float) -> None:
        """`solvable` says whether the engine's domains hold a solution, once propagation has succeeded."""
        self._model, self._engine, self._solvable, self._deadline = model, engine, solvable, deadline
        self._marks: list[int] = []

    def prefer(self, wishes: Sequence[tuple[int, int]]) -> list[int]:
        steps = self._model.steps
        for view, value in wishes:
            if not self._keep(view, ((value, value),)) and value < steps[view]:
                self._assign_nearest(view, value, 0, steps[view] - 1)
        return [self._lowest(view) for view in range(len(self._model.view_table))]

    def solutions(self, after: Sequence[int] | None, limit: int) -> list[list[int]]:
        views, authored = len(self._model.view_table), self._model.authored
        found: list[list[int]] = []
        values: list[int] = []  # one for each mark
        floor = 0  # for the next variable
        if after is not None:
            while len(values) < authored and self._keep(len(values), ((after[len(values)],) * 2,)):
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

    def _lowest(self, view: int) -> int:
        """Most are decided by then, and need no phase."""
        domain = view_domain(self._model, self._engine, view)
        low = domain[0][0]
        if low == domain[-1][1] or self._keep(view, ((low, low),)):
            return low
        return self._lowest_from(view, low + 1)

    def _lowest_from(self, view: int, floor: int) -> int:
        return self._assign_nearest(view, floor, floor, 1 << 30)

    def _assign_nearest(self, view: int, wish: int, low: int, high: int) -> int:
        """Of the values from `low` to `high`, and the lower of two. NONE if no solution has any."""
        domain = intersection(view_domain(self._model, self._engine, view), ((low, high),))
        if not domain:
            return NONE
        near = min(max(first - wish, wish - last, 0) for first, last in domain)
        if (value := self._assign_at(view, domain, wish, near)) != NONE:  # as it mostly is
            return value
        far = beyond = max(wish - domain[0][0], domain[-1][1] - wish) + 1
        while far - near > 1:
            reach = (near + far) // 2
            if self._keep(view, intersection(domain, ((wish - reach, wish + reach),))):
                self.ascend(len(self._marks) - 1)
                far = reach
            else:
                near = reach
        return NONE if far == beyond else self._assign_at(view, domain, wish, far)

    def _assign_at(self, view: int, domain: Runs, wish: int, distance: int) -> int:
        values = (value for value in sorted({wish - distance, wish + distance}) if contains(domain, value))
        return next((value for value in values if self._keep(view, ((value, value),))), NONE)

    def _keep(self, view: int, values: Runs) -> bool:
        engine = self._engine
        if time.monotonic() > self._deadline:
            raise Unproved("the time limit passed before the configuration was completed")
        removed = engine.domains.top
        mark = open_phase(engine, removals_of(self._model, [Restriction(view, values)]))
        if mark == NONE:
            return False
        self._marks.append(mark)
        if engine.domains.top == removed or self._solvable():
            return True
        self.ascend(len(self._marks) - 1)
        return False
