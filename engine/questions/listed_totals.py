"""Totals where the diagrams alone tell them. None has the base price."""

from typing import NamedTuple

import numpy as np

from engine.jit.struct import Longs
from engine.questions.budget import highest_within
from engine.questions.domain_masks import least_by_view
from engine.questions.prices import cheapest_with, highest_cost, lowest_cost
from engine.stepping.state import Engine


class Extreme(NamedTuple):
    value: int
    exact: bool  # else it is a bound


class ListedTotals:
    def __init__(self, engine: Engine) -> None:
        self._engine, self.exact_by_value = engine, not engine.shared

    def lowest(self) -> Extreme:
        return Extreme(int(lowest_cost(self._engine)), not self._engine.shared)

    def highest(self, budget: int | None = None) -> Extreme:
        if budget is None:
            return Extreme(int(highest_cost(self._engine)), not self._engine.shared)
        within = highest_within(self._engine, budget)
        return Extreme(budget, False) if within is None else Extreme(within, True)

    def cheapest_with(self) -> Longs:
        """By view and value."""
        return np.minimum(least_by_view(self._engine, cheapest_with(self._engine)), 2.0**62).astype(np.int64)
