"""One customer's engine, in the author's variables: the only class that the service needs from here."""

import random
import time
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from functools import cached_property, partial
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from engine.arithmetic.conditions import count_where, deciding
from engine.arithmetic.path_sums import PathTotals, path_sum
from engine.arithmetic.solver import EFFORT, Solver
from engine.arithmetic.totals import SearchedTotals
from engine.errors import Inexact, Misuse
from engine.initial_state import start_of
from engine.jit.decorators import compiled
from engine.jit.struct import Floats, Longs
from engine.proving.prover import Prover
from engine.questions import sampling
from engine.questions.budget import remove_dearer
from engine.questions.cheapest import cheapest
from engine.questions.domain_masks import grant
from engine.questions.entailment import is_entailed
from engine.questions.listed_totals import Extreme, ListedTotals
from engine.questions.live_diagram import live_diagram
from engine.questions.one_solution import draw
from engine.questions.ordered_solutions import OrderedSolutions
from engine.questions.shortest_paths import lowest_costs
from engine.questions.tally_paths import keep_tallied, tally_count
from engine.restriction import Restriction
from engine.runs import Runs
from engine.stepping.allocation import copy_engine, owned_bytes
from engine.stepping.phases import close_phase, open_phase, open_phase_within
from engine.stepping.views import cost_of, penalties_of, removals_of, seen_by_views
from engine.stored.arrays import NONE
from engine.stored.circuit import Values
from engine.stored.model import Model

__all__ = ["Configurator", "Restriction"]

_THOROUGH = 30 * EFFORT  # for an optimum that no bound can stand in for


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
        self._wide_rules, self._searched_total = bool(model.circuit.rules), model.circuit.searched_total
        self._open_within = compiled(open_phase_within)
        self._budget: int | None = None  # the tightest so far, less the base price
        self._phases: list[tuple[int, int | None]] = []  # the checkpoint and the budget before each
        self._prices: tuple[Extreme, Extreme] | None = None
        self._dearest: Extreme | None = None  # whatever the budget
        self._counted: int | None = None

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
        self._prices = self._dearest = self._counted = None
        if budget is not None:
            self._budget = self._tightest(budget)
        if self.prover is None and self._budget is None and not self._wide_rules:
            return True
        settled = False
        try:
            settled = self._settle()
        finally:
            if not settled:
                self.backtrack()
        return settled

    def backtrack(self) -> None:
        if not self.depth:
            raise Misuse("there is no phase to backtrack")
        mark, self._budget = self._phases.pop()
        close_phase(self.engine, mark)
        self._prices = self._dearest = self._counted = None

    def admits(self, restrictions: Sequence[Restriction], budget: int | None = None) -> bool:
        """Whether `push` would succeed. It finds one solution, where `push` proves every value."""
        if (mark := self._open(restrictions)) == NONE:
            return False
        try:
            return self._solvable(self._tightest(budget))()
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
        """None where it is out of reach, and under a budget that rules out combinations of offered values."""
        if self._counted is None and self._binding() is None:
            self._counted = self._count()
        return self._counted

    def complete(self) -> bool:
        return self._valid.open_variables() == 0

    def entailed(self) -> bool:
        """Whether every combination of offered values is proved to be a solution."""
        undecided = self._valid.open_variables()
        if self.prover:
            return not undecided or (
                self._binding() is None
                and (not self._wide_rules or self._solver.entails())
                and is_entailed(self.model, self.engine, self._valid)
            )
        count = self.count()
        return count is not None and undecided < count.bit_length() and count == self._valid.combinations()

    def price_range(self) -> tuple[int, int]:
        low, high = self._price_range()
        return low.value + self.model.base_price, high.value + self.model.base_price

    @property
    def exact_prices(self) -> bool:
        """False where `price_range` is only bounds."""
        low, high = self._price_range()
        return (low.exact and high.exact) or low.value == high.value

    def cheapest_with(self) -> Longs:
        """At `model.first_value[variable] + value`, the lowest total with that value if it is offered."""
        return self._totals.cheapest_with() + self.model.base_price

    @property
    def exact_cheapest_with(self) -> bool:
        """False if the last `cheapest_with` had lower bounds among its totals."""
        return self._totals.exact_by_value

    def cheapest(self) -> list[int]:
        if isinstance(self._totals, PathTotals):
            return self._least(self._totals.cost)
        if isinstance(self._totals, SearchedTotals):
            if not self._totals.lowest(_THOROUGH).exact:
                raise Inexact("no solution was proved cheapest in time")
            return self._around_witness()
        if self.prover:
            return seen_by_views(self.model, cheapest(self.engine, self.prover, self._deadline()))
        return self._least(self.model.variables.cost)

    def closest(self, wishes: Sequence[tuple[Restriction, int]]) -> list[int]:
        """The solution whose unmet wishes weigh least, whatever the budget. On one diagram only."""
        if self.prover or self._wide_rules or sum(weight for _, weight in wishes) >= 2**52:
            raise Misuse("the closest solution needs one diagram, and weights that add up exactly")
        return self._least(penalties_of(self.model, wishes))

    def sample(self, chance: random.Random) -> Sample:
        """Where every uniform draw is rejected, it makes random choices in random order."""
        if self._asks_circuit(budget := self._binding()):
            count = self._count if budget is None and self.model.exact and self._has_tally() else None
            solution = sampling.draw_searched(self.model, self.engine, chance, count, self._solvable(budget))
        elif budget is None:
            solution = sampling.draw_any(self.engine, chance)
        else:
            solution = sampling.draw_within(
                self.engine, self._price_range()[1].value, chance, self._deadline()
            )
        if solution is not None:
            return Sample(seen_by_views(self.model, solution), uniform=True)
        wishes = sampling.random_wishes(self.model, self._valid, chance)
        return Sample(self.prefer(wishes), uniform=False)

    def prefer(self, wishes: Sequence[tuple[int, int]]) -> list[int]:
        """The solution that grants each wish (variable, value) if the earlier ones allow, then the lowest.

        A number that cannot have its wish gets the nearest step that it can.
        """
        if self.prover is None and not self._wide_rules and self._binding() is None:
            solution: list[int] = grant(self.engine, np.array(wishes, np.int32).ravel()).tolist()
            if not any(solution[view] != value < self.model.steps[view] for view, value in wishes):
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

    def computed(self, position: int) -> tuple[int, int, bool] | None:
        """The lowest and highest of a computed value that is not hidden, and whether they are exact.

        They are in units of its last decimal. None if it applies in no solution.
        """
        if (gates := self.model.circuit.computed[position]) is None:
            raise Misuse("a hidden value has no bounds")
        if self._binding() is None and (summed := path_sum(self._solver, *gates)):
            return (ends := summed.extremes(self.engine)) and (*ends, True)
        demands = (*self._solver.within(self._binding()), (gates[1], 1, 1))
        self._solver.forget_hints()
        low, high = (self._solver.extreme(gates[0], sign, demands) for sign in (1, -1))
        return (low.value, high.value, low.exact and high.exact) if low and high else None

    def example(self, formula: int) -> list[int] | None:
        """A solution in which a condition holds."""
        demands = (*self._solver.within(self._binding()), (self.model.circuit.formulas[formula][0], 1, 1))
        self._solver.forget_hints()
        return self._around_witness() if self._solver.solvable(demands, self._deadline()) else None

    def deciding(self, formula: int, solution: Sequence[int]) -> list[int]:
        """Variables whose values in the solution suffice for a condition that it meets; none is spare."""
        return deciding(self._solver, self.model.circuit.formulas[formula][0], solution, self._deadline())

    def count_where(self, formula: int) -> int | None:
        """The solutions in which a condition holds. None where that is out of reach."""
        gate = self.model.circuit.formulas[formula][0]
        return (
            None if self.count() is None else count_where(self._solver, gate, self._count, self._deadline())
        )

    def picture(self, limit: int = 300) -> dict[str, Any]:
        return live_diagram(self.model, self.engine, limit)

    @cached_property
    def _solver(self) -> Solver:
        return Solver(self.model, self.engine)

    @cached_property
    def _totals(self) -> ListedTotals | SearchedTotals:
        if not self._searched_total or (total := self.model.circuit.total) is None:
            return ListedTotals(self.engine)
        if (summed := path_sum(self._solver, total)) and not summed.outer:
            return PathTotals(self._solver, self._valid, summed)
        return SearchedTotals(self._solver, self._valid)

    def _asks_circuit(self, budget: int | None) -> bool:
        """Whether the circuit has a say in what is a solution."""
        return self._wide_rules or (self._searched_total and budget is not None)

    def _has_tally(self) -> bool:
        """One that knows all. It does not see what a budget has removed from a charge."""
        tally = self.model.tally
        return len(tally.node_level) > 0 and (
            self._budget is None or len(tally.covered) == len(tally.level_view)
        )

    def _ask_tally(self, budget: int | None) -> bool | None:
        """Whether there is a solution, if it can tell."""
        if self._has_tally() and not tally_count(self.model, self.engine, self._valid):
            return False
        return True if self._has_tally() and budget is None else None

    def _keep_tallied(self) -> bool | None:
        return keep_tallied(self.model, self.engine, self._valid) if self._has_tally() else None

    def _count(self) -> int | None:
        if self.model.exact and self._wide_rules and self._has_tally():
            return tally_count(self.model, self.engine, self._valid)
        counted = self.model.exact and (not self._wide_rules or self._solver.entails())
        return self._valid.counter.product() if counted else None

    def _around_witness(self) -> list[int]:
        """The solver's last solution, with values for all that it left open."""
        with self._solver.at_witness():
            if self.prover and (found := self.prover.solve(self._deadline())) is not None:
                return seen_by_views(self.model, found)
            solution: list[int] = grant(self.engine, np.zeros(0, np.int32)).tolist()
            return solution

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

    def _settle(self) -> bool:
        """Removes the values that propagation has left, but that no solution within the budget has."""
        deadline = self._deadline()
        if self.prover and not self.prover.prove(deadline):
            return False
        if (budget := self._binding()) is not None:
            self._dearest = None  # the domains are about to shrink
        elif self._wide_rules:
            return self._solver.prove((), deadline, self._keep_tallied)
        if self._asks_circuit(budget):
            return self._solver.prove(self._solver.within(budget), deadline)
        return budget is None or (not self._refuses(budget) and remove_dearer(self.engine, budget))

    def _tightest(self, budget: int | None) -> int | None:
        if budget is None:
            return self._budget
        budget = max(-(2**60), min(budget - self.model.base_price, 2**60))
        return budget if self._budget is None else min(budget, self._budget)

    def _refuses(self, budget: int | None) -> bool:
        """Whether the listed prices of all solutions are beyond the budget."""
        if budget is None or self._searched_total:
            return False
        affordable = self._totals.lowest().value <= budget
        if self.prover and affordable and budget < self._totals.highest().value:
            raise Inexact("this catalogue is in several diagrams, where a budget cannot filter exactly")
        return not affordable

    def _binding(self) -> int | None:
        """The budget, unless all solutions of the domains are known to be within it."""
        return self._budget if self._budget is not None and self._highest().value > self._budget else None

    def _highest(self) -> Extreme:
        self._dearest = self._dearest or self._totals.highest()
        return self._dearest

    def _price_range(self) -> tuple[Extreme, Extreme]:
        if self._prices is None:
            highest = self._highest() if self._binding() is None else self._totals.highest(self._budget)
            self._prices = self._totals.lowest(), highest
        return self._prices

    def _solvable(self, budget: int | None) -> Callable[[], bool]:
        """A test for a solution within the budget, of whatever domains the engine has when it is called."""
        deadline, witness = self._deadline(), None

        def solvable() -> bool:
            nonlocal witness
            if self.prover:
                if (found := self.prover.solve(deadline, witness)) is None:
                    return False
                witness = found
            if self._asks_circuit(budget):
                by_tally = partial(self._ask_tally, budget)
                return self._solver.solvable(self._solver.within(budget), deadline, by_tally)
            return not self._refuses(budget)

        return solvable

    @contextmanager
    def _ordered(self) -> Iterator[OrderedSolutions]:
        ordered = OrderedSolutions(self.model, self.engine, self._solvable(self._binding()), self._deadline())
        try:
            yield ordered
        finally:
            ordered.ascend(0)
