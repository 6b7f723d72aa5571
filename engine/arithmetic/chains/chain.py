"""The least subtotal that the parts and the diagrams allow, while shared variables count as intervals."""

import math
from collections.abc import Mapping
from itertools import groupby
from typing import NamedTuple

import numpy as np

from engine.arithmetic.chains.knapsack import Knapsack
from engine.arithmetic.chains.parts import Split, split
from engine.arithmetic.chains.passes import Items, tolls
from engine.arithmetic.chains.spans import Span, between, exactly, spans
from engine.arithmetic.chains.tables import Cell, Table
from engine.arithmetic.chains.trellis import Trellis, unrolled
from engine.arithmetic.solver import Solver
from engine.jit.struct import Floats, Longs
from engine.questions.shortest_paths import lowest_costs
from engine.runs import Runs
from engine.stepping.views import engine_domain
from engine.stored.arrays import NONE
from engine.stored.circuit import LARGEST
from engine.stored.model import starts_of

# Work is counted in steps of the labels' inner loop.
_FOR_A_TABLE = 100_000
_FOR_A_PASS = 200_000
_MOST_REMEMBERED = 30_000_000  # work in the tables that are kept


class Shape(NamedTuple):
    """What all sessions of a model have in common."""

    split: Split
    trellis: Trellis
    cells: list[tuple[int, Cell]]


class _Stock(NamedTuple):
    table: Table
    items: list[tuple[Longs, Floats]]  # by cell


def shape_of(solver: Solver) -> Shape | None:
    """None if the model has none."""
    model = solver.model
    if "chain" not in model.derived:
        parted = split(model, solver.rewired) if model.exact else None
        trellis = parted and unrolled(model, parted.parts)
        model.derived["chain"] = parted and trellis and Shape(parted, *trellis)
    shape: Shape | None = model.derived["chain"]
    return shape


class Chain:
    """Remembers its tables, so it should not outlive a question. All costs are times the sign."""

    def __init__(self, solver: Solver, shape: Shape, sign: int) -> None:
        self._engine, self._gates, self._sign = solver.engine, solver.rewired.wiring.gates, sign
        self.split, self._trellis, self._cells = shape
        self._cells_of = {
            part: [cell for _, cell in own] for part, own in groupby(shape.cells, lambda c: c[0])
        }
        listed, first = sign * self.split.listed * solver.rewired.cost, solver.model.variables.first_value
        self._listed = [
            [listed[first[v] : first[v + 1]].copy() for v in p.variables] for p in self.split.parts
        ]
        for variable in (variable for part in self.split.parts for variable in part.variables):
            listed[first[variable] : first[variable + 1]] = 0
        self._in_diagrams = listed
        self._stocks: dict[tuple[int, tuple[Runs, ...]], _Stock] = {}
        self.patience = 0

    def span(self, variable: int) -> Span:
        domain = engine_domain(self._engine, variable)
        return between(domain[0][0], domain[-1][1])

    def cheapest(self, below: float) -> tuple[float, dict[int, int]]:
        """A bound, and the values of the parts' variables that have it: none if that is not `below`."""
        stocks = [self._stock(part) for part in range(len(self.split.parts))]
        weights, costs = zip(([0], [0.0]), *(cell for stock in stocks for cell in stock.items), strict=True)
        base, lowest = lowest_costs(self._engine, self._in_diagrams, False)
        base += self._sign * self.split.offset
        items = Items(
            trellis=self._trellis,
            toll=tolls(self._engine, lowest, self._trellis),
            first_item=starts_of(np.array(list(map(len, costs)))),
            weight=np.concatenate(weights),
            cost=np.concatenate(costs),
        )
        knapsack = Knapsack(items, *self._link(), self.patience)
        bound, chosen = knapsack.cheapest(below - base) if base < math.inf else (math.inf, [])
        self.patience = knapsack.labels.patience - _FOR_A_PASS - 10 * (len(items.cost) + len(items.toll))
        values: dict[int, int] = {}
        for item in filter(None, chosen):
            part, cell = self._cells[np.searchsorted(items.first_item, item, side="right") - 2]
            found = stocks[part].table.values(cell, items.weight[item], items.cost[item])
            values |= zip(self.split.parts[part].variables, found, strict=True)
        return base + bound, values

    def _link(self) -> tuple[int, int]:
        """Its bounds, if its rule cannot do without it."""
        gate, rule, low, high = self.split.link
        if gate == NONE or spans(self._gates, [rule], self.span, {gate: exactly(0)})[rule].high:
            return -LARGEST, LARGEST
        return low, high

    def _stock(self, at: int) -> _Stock:
        part = self.split.parts[at]
        domains: Mapping[int, Runs] = {
            v: engine_domain(self._engine, v) for v in part.variables + part.shared
        }
        if (key := (at, tuple(domains.values()))) not in self._stocks:
            if sum(stock.table.work for stock in self._stocks.values()) > _MOST_REMEMBERED:
                self._stocks.clear()
            table = Table(self._gates, part, domains, self._listed[at], self._sign)
            self._stocks[key] = _Stock(table, [table.items(cell) for cell in self._cells_of[at]])
            self.patience -= _FOR_A_TABLE + table.work
        return self._stocks[key]
