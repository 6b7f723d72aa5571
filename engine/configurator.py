"""One customer's engine, in the author's variables: the only class that the service needs from here."""

import random
import time
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from engine.errors import Inexact, Misuse
from engine.initial_state import start_of
from engine.jit.decorators import compiled
from engine.jit.struct import Floats, Longs
from engine.proving.prover import Prover
from engine.questions import sampling
from engine.questions.budget import highest_within, remove_dearer
from engine.questions.cheapest import cheapest
from engine.questions.domain_masks import grant, least_by_view
from engine.questions.entailment import is_entailed
from engine.questions.live_diagram import live_diagram
from engine.questions.one_solution import draw
from engine.questions.ordered_solutions import OrderedSolutions
from engine.questions.prices import cheapest_with, cost_range
from engine.questions.shortest_paths import lowest_costs
from engine.restriction import Restriction
from engine.runs import Runs
from engine.stepping.allocation import copy_engine, owned_bytes
from engine.stepping.phases import close_phase, open_phase, open_phase_within
from engine.stepping.views import cost_of, penalties_of, removals_of, seen_by_views
from engine.stored.arrays import NONE
from engine.stored.circuit import Values
from engine.stored.model import Model

__all__ = ["Configurator", "Restriction"]


class Sample(NamedTuple):
    solution: list[int]
    uniform: bool  # every solution was as likely as this one


class Configurator:
    """A stack of phases. Between calls, a value is in its domain exactly when some solution has it.

    A solution is a value for each variable, followed by the case of each charge. Not thread-safe.
    """

    def __init__(self, model: Model, dynamic_reduction: bool = False, seconds: float = 10.0) -> None:
        start, valid = start_of(model, dynamic_reduction)
        self.model, self.engine, self._seconds = model, copy_engine(start), seconds
        self._valid = valid.copy_for(self.engine)
        rows = len(model.plan.witnesses) // len(model.plan.size)
        self.prover = None if model.exact else Prover(model, self.engine, rows + rows // 2 + 32)
        self._open_within = compiled(open_phase_within)
        self._budget: int | None = None  # the tightest so far, less the base price
        self._phases: list[tuple[int, int | None]] = []  # the checkpoint and the budget before each
        self._prices: tuple[int, int, bool] | None = None

    @property
    def depth(self) -> int:
        return len(self._phases)

    @property
    def nbytes(self) -> int:
        return owned_bytes(self.engine) + self._valid.nbytes + (self.prover.nbytes if self.prover else 0)

    def push(self, restrictions: Sequence[Restriction], budget: int | None = None) -> bool:
        """Opens one phase for all of these. On a conflict, returns False and changes nothing."""
        if (mark := self._open(restrictions)) == NONE:
            return False
        self._phases.append((mark, self._budget))
        self._prices = None
        if budget is not None:
            self._budget = self._tightest(budget)
        if self.prover is None and self._budget is None:
            return True
        settled = False
        try:
            settled = self._settle(self._budget)
        finally:
            if not settled:
                self.backtrack()
        return settled

    def backtrack(self) -> None:
        if not self.depth:
            raise Misuse("there is no phase to backtrack")
        mark, self._budget = self._phases.pop()
        close_phase(self.engine, mark)
        self._prices = None

    def admits(self, restrictions: Sequence[Restriction], budget: int | None = None) -> bool:
        """Whether `push` would succeed. It finds one solution, where `push` proves every value."""
        if (mark := self._open(restrictions)) == NONE:
            return False
        try:
            budget = self._tightest(budget)
            solvable = self.prover is None or self.prover.solve(self._deadline()) is not None
            return solvable and (budget is None or self._affordable(budget))
        finally:
            close_phase(self.engine, mark)

    def domain(self, variable: int) -> Runs:
        return self._valid.domain(variable)

    def masks(self) -> NDArray[np.uint64]:
        """For each variable and charge, its first 64 values as bits. Valid until the next step."""
        return self._valid.masks()

    def changes(self) -> list[int]:
        """The variables whose domains differ from those at the previous call, or at the start."""
        return self._valid.changes()

    def count(self) -> int | None:
        """None over several diagrams, and under a budget that rules out combinations of offered values."""
        return self._valid.counter.product() if self.model.exact and self._binding() is None else None

    def complete(self) -> bool:
        return self._valid.open_variables() == 0

    def entailed(self) -> bool:
        """Whether every combination of offered values is proved to be a solution."""
        undecided = self._valid.open_variables()
        if self.prover:
            return not undecided or is_entailed(self.model, self.engine, self._valid)
        count = self.count()
        return count is not None and undecided < count.bit_length() and count == self._valid.combinations()

    def price_range(self) -> tuple[int, int]:
        low, high, _ = self._price_range()
        return low + self.model.base_price, high + self.model.base_price

    @property
    def exact_prices(self) -> bool:
        """False where `price_range` and `cheapest_with` are only bounds."""
        return self._price_range()[2]

    def cheapest_with(self) -> Longs:
        """At `model.first_value[variable] + value`, the lowest total with that value if it is offered."""
        totals = least_by_view(self.engine, cheapest_with(self.engine))
        return np.minimum(totals, 2.0**62).astype(np.int64) + self.model.base_price

    def cheapest(self) -> list[int]:
        if self.prover:
            return seen_by_views(self.model, cheapest(self.engine, self.prover, self._deadline()))
        return self._least(self.model.variables.cost)

    def closest(self, wishes: Sequence[tuple[Restriction, int]]) -> list[int]:
        """The solution whose unmet wishes weigh least, whatever the budget. On one diagram only."""
        if self.prover or sum(weight for _, weight in wishes) >= 2**52:
            raise Misuse("the closest solution needs one diagram, and weights that add up exactly")
        return self._least(penalties_of(self.model, wishes))

    def sample(self, chance: random.Random) -> Sample:
        """Where several diagrams reject every uniform draw, it makes random choices in random order."""
        if self._binding() is None:
            solution = sampling.draw_any(self.engine, chance)
        else:
            solution = sampling.draw_within(self.engine, self._price_range()[1], chance, self._deadline())
        if solution is not None:
            return Sample(seen_by_views(self.model, solution), uniform=True)
        wishes = sampling.random_wishes(self.model, self._valid, chance)
        return Sample(self.prefer(wishes), uniform=False)

    def prefer(self, wishes: Sequence[tuple[int, int]]) -> list[int]:
        """The solution that grants each wish (variable, value) if the earlier ones allow, then the lowest."""
        if self.prover is None and self._binding() is None:
            solution: list[int] = grant(self.engine, np.array(wishes, np.int32).ravel()).tolist()
            return solution
        with self._ordered() as ordered:
            return ordered.prefer(wishes)

    def solutions(self, after: Sequence[int] | None, limit: int) -> list[list[int]]:
        """In lexicographic order, from behind `after`."""
        with self._ordered() as ordered:
            return ordered.solutions(after, limit)

    def values(self, solution: Sequence[int]) -> Values:
        """The catalogue's formulas for any solution."""
        return Values(self.model.circuit, solution, lambda: cost_of(self.model, solution))

    def picture(self, limit: int = 300) -> dict[str, Any]:
        return live_diagram(self.model, self.engine, limit)

    def _open(self, restrictions: Sequence[Restriction]) -> int:
        match restrictions:
            case [(variable, [(low, high)])]:
                return self._open_within(self.engine, variable, low, high)
        return open_phase(self.engine, removals_of(self.model, restrictions))

    def _deadline(self) -> float:
        return time.monotonic() + self._seconds

    def _least(self, cost: Floats) -> list[int]:
        solution = np.zeros_like(self.model.plan.size)
        draw(self.engine, lowest_costs(self.engine, cost, False)[1], NONE, solution)
        return seen_by_views(self.model, solution)

    def _settle(self, budget: int | None) -> bool:
        """Removes the values that propagation has left, but that no solution within the budget has."""
        if self.prover:
            return self.prover.prove(self._deadline()) and (budget is None or self._affordable(budget))
        return budget is None or (self._affordable(budget) and remove_dearer(self.engine, budget))

    def _tightest(self, budget: int | None) -> int | None:
        if budget is None:
            return self._budget
        budget = max(-(2**60), min(budget - self.model.base_price, 2**60))
        return budget if self._budget is None else min(budget, self._budget)

    def _affordable(self, budget: int) -> bool:
        low, high = cost_range(self.engine)
        if self.prover and low <= budget < high:
            raise Inexact("this catalogue is in several diagrams, where a budget cannot filter exactly")
        return low <= budget

    def _binding(self) -> int | None:
        """The budget, if some solution of the domains is beyond it."""
        budget = self._budget
        return budget if budget is not None and cost_range(self.engine)[1] > budget else None

    def _price_range(self) -> tuple[int, int, bool]:
        if self._prices is None:
            low, high = map(int, cost_range(self.engine))
            budget, exact = self._budget, self.model.exact or low == high
            if budget is not None and budget < high:
                within = highest_within(self.engine, budget)
                high, exact = (budget, False) if within is None else (within, True)
            self._prices = low, high, exact
        return self._prices

    @contextmanager
    def _ordered(self) -> Iterator[OrderedSolutions]:
        ordered = OrderedSolutions(self.model, self.engine, self.prover, self._binding(), self._deadline())
        try:
            yield ordered
        finally:
            ordered.ascend(0)
