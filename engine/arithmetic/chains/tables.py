"""What each combination of a part's values costs at least, and what it weighs in the link."""

from collections.abc import Mapping, Sequence
from typing import Any

import numpy as np
from numpy.typing import NDArray

from engine.arithmetic.chains.parts import Part
from engine.arithmetic.chains.spans import between, exactly, spans, weighted
from engine.jit.struct import Floats, Longs
from engine.runs import Runs
from engine.stored.circuit import Gate

Cell = tuple[tuple[int, int], ...]  # a run of values for each of a part's variables


class Table:
    """Its axes run from the lowest to the highest value of each domain. What is ruled out costs infinity."""

    def __init__(
        self,
        gates: Sequence[Gate],
        part: Part,
        domains: Mapping[int, Runs],
        listed: Sequence[Floats],
        sign: int,
    ) -> None:
        """`listed` has the costs of each variable's values, which are already times the sign."""
        self._ends = [(domains[variable][0][0], domains[variable][-1][1]) for variable in part.variables]
        axes = np.ix_(*(np.arange(low, high + 1) for low, high in self._ends))
        inputs = {
            variable: between(domains[variable][0][0], domains[variable][-1][1]) for variable in part.shared
        }
        inputs |= zip(part.variables, map(exactly, axes), strict=True)
        known = spans(gates, [*part.prices, *part.weights, *part.rules], inputs.__getitem__, {})
        cost: Any = 0.0
        for variable, own, axis in zip(part.variables, listed, axes, strict=True):
            cost = cost + _within(own, domains[variable])[axis]
        cost = cost + weighted((known[gate], sign * k) for gate, k in part.prices.items()).low
        for rule in part.rules:
            cost = np.where(known[rule].high, cost, np.inf)
        weight = weighted((known[gate], k) for gate, k in part.weights.items()).low
        self._cost, self._weight = np.array(cost), np.array(weight, np.int64, ndmin=len(axes))
        self.work = sum(np.size(span.low) * (1 if span.is_exact else 4) for span in known.values())

    def items(self, cell: Cell) -> tuple[Longs, Floats]:
        """The weights within the cell in ascending order, each with its cost. A weight may come again."""
        weight, cost = self._cut(cell)
        if not cost.size:
            return np.zeros(0, np.int64), np.zeros(0)
        cost = cost.min(tuple(axis for axis, size in enumerate(weight.shape) if size == 1)).ravel()
        possible = np.flatnonzero(cost < np.inf)
        order = possible[np.argsort(weight.ravel()[possible], kind="stable")]
        return weight.ravel()[order], cost[order]

    def values(self, cell: Cell, weight: int, cost: float) -> list[int]:
        """Of the part's variables, for an item of the cell."""
        weights, costs = self._cut(cell)
        at = np.unravel_index(np.argmax((weights == weight) & (costs == cost)), costs.shape)
        return [
            max(run[0], ends[0]) + int(step) for run, ends, step in zip(cell, self._ends, at, strict=True)
        ]

    def _cut(self, cell: Cell) -> tuple[NDArray[Any], NDArray[Any]]:
        runs = zip(cell, self._ends, strict=True)
        cut: Any = [slice(max(low - first, 0), max(high + 1 - first, 0)) for (low, high), (first, _) in runs]
        varying = (each if n > 1 else slice(None) for each, n in zip(cut, self._weight.shape, strict=True))
        return self._weight[(*varying, ...)], self._cost[(*cut, ...)]


def _within(costs: Floats, domain: Runs) -> Floats:
    kept = np.full(len(costs), np.inf)
    for low, high in domain:
        kept[low : high + 1] = costs[low : high + 1]
    return kept
