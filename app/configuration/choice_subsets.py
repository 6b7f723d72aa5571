"""Trying out subsets of a customer's choices, on an engine apart from the session's."""

from collections.abc import Iterable, Iterator, Sequence
from contextlib import contextmanager
from functools import reduce
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from app.configuration.choices import Choice
from app.configuration.product import Product
from engine.configurator import Restriction
from engine.runs import Runs, contains, intersection, runs_of

_VALUES_PROVED_ONE_BY_ONE = 64


class Demand(NamedTuple):
    """Choices that are kept or given up together, as the engine takes them."""

    restrictions: list[Restriction]
    budget: int | None


class ChoiceSubsets:
    """A stack of demands that some configuration meets.

    On one diagram, restrictions go into the engine, where they cost what they change. A budget, or
    anything on several diagrams, would make the engine prove every domain, so it is only asked about.
    """

    def __init__(self, product: Product) -> None:
        self._product = product
        self._engine = product.engine()
        self._incremental = product.model.exact
        self._asked = [Demand([], None)]  # for each level, all that is demanded but not in the engine

    def demand(self, choices: Iterable[Choice]) -> Demand:
        return Demand(*self._product.names.demands(choices))

    def push(self, demands: Iterable[Demand]) -> bool:
        """Adds one level, unless the demands clash with each other or with the stack."""
        restrictions, budget = list(self._asked[-1].restrictions), self._asked[-1].budget
        for demand in demands:
            restrictions += demand.restrictions
            budget = budget if demand.budget is None else demand.budget
        if (budget is not None or not self._incremental) and not self._engine.admits(restrictions, budget):
            return False
        if self._incremental and not self._engine.push(restrictions):
            return False
        self._asked.append(Demand([] if self._incremental else restrictions, budget))
        return True

    def pop(self) -> None:
        self._asked.pop()
        if self._incremental:
            self._engine.backtrack()

    @contextmanager
    def level(self, demands: Iterable[Demand]) -> Iterator[bool]:
        """Tells whether the demands fit. They, and whatever else is pushed inside, last for the block."""
        height = len(self._asked)
        try:
            yield self.push(demands)
        finally:
            while len(self._asked) > height:
                self.pop()

    def plainly_rules_out(self, demand: Demand) -> bool:
        """A test without search, which misses some clashes."""
        domain = self._engine.domain
        return any(not intersection(domain(variable), values) for variable, values in demand.restrictions)

    def can_weigh(self, demands: Iterable[Demand]) -> bool:
        on_paths = self._incremental and not self._product.model.circuit.rules
        return on_paths and all(each.budget is None for each in (self._asked[-1], *demands))

    def least_unmet(self, demands: Sequence[Demand], weights: Sequence[int]) -> list[int]:
        """The positions of the lightest demands to do without. Each must be on a single variable."""
        wishes = [reduce(_both, demand.restrictions) for demand in demands]
        solution = self._engine.closest(list(zip(wishes, weights, strict=True)))
        return [
            at for at, (variable, values) in enumerate(wishes) if not contains(values, solution[variable])
        ]

    def domains(self, variables: Sequence[int]) -> list[Runs]:
        restrictions, budget = self._asked[-1]
        if not restrictions and budget is None:
            return list(map(self._engine.domain, variables))
        sizes = [self._product.outline.variables[variable].size for variable in variables]
        if not self._incremental and sum(sizes) <= _VALUES_PROVED_ONE_BY_ONE:
            return list(map(self._proved_values, variables, sizes))
        self._engine.push(restrictions, budget)
        domains = list(map(self._engine.domain, variables))
        self._engine.backtrack()
        return domains

    def cheapest_with(self) -> NDArray[np.int64]:
        """As `Configurator.cheapest_with`, on one diagram only."""
        return self._engine.cheapest_with()

    def _proved_values(self, variable: int, size: int) -> Runs:
        restrictions, budget = self._asked[-1]
        return runs_of(
            value
            for value in range(size)
            if self._engine.admits([*restrictions, Restriction(variable, ((value, value),))], budget)
        )


def _both(left: Restriction, right: Restriction) -> Restriction:
    return Restriction(left.variable, intersection(left.values, right.values))


def minimal_clash(subsets: ChoiceSubsets, demands: Sequence[Demand], suspects: list[int]) -> list[int]:
    """Of suspects that together clash with the stack, a subset that does and has none to spare.

    This is Junker's QuickXplain. Where there are several such subsets, it favours early suspects.
    """
    if len(suspects) == 1:
        return suspects
    early, late = suspects[: len(suspects) // 2], suspects[len(suspects) // 2 :]
    with subsets.level(demands[at] for at in early) as fits:
        late = minimal_clash(subsets, demands, late) if fits else []
    if not late:
        return minimal_clash(subsets, demands, early)
    with subsets.level(demands[at] for at in late) as fits:
        return (minimal_clash(subsets, demands, early) if fits else []) + late
