"""The cheapest total with each offered value."""

from itertools import repeat

import numpy as np

from app.configuration.domains import MASK_BITS
from app.configuration.money import money_text
from compiler.catalogue.outline import Outline
from engine.configurator import Configurator
from engine.stored.model import Model


class PriceList:
    """One row for each named value, so that picking out the offered ones is left to NumPy."""

    def __init__(self, outline: Outline, model: Model) -> None:
        variables = () if outline.currency is None else outline.variables
        listed = {at: each for at, each in enumerate(variables) if each.values and each.listed}
        rows = [(at, value) for at, each in listed.items() for value in range(each.step_count, each.size)]
        self._owner, self._value = np.array(rows, np.int64).reshape(-1, 2).T
        self._bit = np.uint64(1) << (self._value % MASK_BITS).astype(np.uint64)
        self._total_at = model.first_value[self._owner] + self._value
        self._ids = [(each.id, value.id) for each in listed.values() for value in each.values]
        self._listed = [each.id for each in listed.values()]
        self._wide = [at for at, each in listed.items() if each.size > MASK_BITS]
        self._decimals = outline.decimals

    def of(self, engine: Configurator) -> dict[str, dict[str, str]]:
        prices: dict[str, dict[str, str]] = {variable: {} for variable in self._listed}
        if not prices:
            return prices
        offered = engine.masks()[self._owner] & self._bit != 0
        for at in self._wide:
            own = slice(*self._owner.searchsorted((at, at + 1)))
            edges = np.ravel(np.array(engine.domain(at)) + np.array((0, 1)))
            offered[own] = edges.searchsorted(self._value[own], side="right") % 2
        rows = np.flatnonzero(offered)
        totals = map(
            money_text, engine.cheapest_with()[self._total_at[rows]].tolist(), repeat(self._decimals)
        )
        for (variable, value), total in zip(map(self._ids.__getitem__, rows.tolist()), totals, strict=True):
            prices[variable][value] = total
        return prices
