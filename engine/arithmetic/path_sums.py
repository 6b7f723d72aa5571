"""Gates that add up one term for each variable. On one diagram, their extremes are shortest paths.

Search would have to try the terms in all combinations, since it does not see the rules inside the diagram.
"""

from functools import lru_cache
from typing import Any, NamedTuple

import numpy as np

from engine.arithmetic.rewiring import Rewired
from engine.arithmetic.solver import EFFORT, Solver
from engine.arithmetic.totals import SearchedTotals
from engine.jit.struct import Floats, Longs
from engine.questions.domain_masks import least_by_view
from engine.questions.listed_totals import Extreme
from engine.questions.shortest_paths import lowest_costs, top_down
from engine.questions.valid_domains import ValidDomains
from engine.stepping.state import Engine
from engine.stored.circuit import (
    CHOICE,
    CONSTANT,
    FLOOR,
    GREATER,
    INPUT,
    LINEAR,
    LISTED,
    LOOKUP,
    PRODUCT,
    WITHIN,
    Gate,
    cone,
)
from engine.stored.model import Model

Terms = dict[int | None, Any]  # by variable: what each of its values adds; by None: a constant

_EXACT = 2**52  # up to there, in floating point


class PathSum(NamedTuple):
    cost: Floats  # by value of the engine
    offset: int
    barred: Floats  # infinite for the values with which it does not apply, and else 0
    outer: list[tuple[int, int, int]]  # (a, b, q): each in turn makes (a x + b) // q of the sum x

    def extremes(self, engine: Engine) -> tuple[int, int] | None:
        """None if it applies in no solution."""
        ends = [sign * lowest_costs(engine, sign * self.cost + self.barred, False)[0] for sign in (1, -1)]
        if not np.isfinite(ends[0]):
            return None
        low, high = (int(end) + self.offset for end in ends)
        for a, b, q in self.outer:
            low, high = sorted(((a * low + b) // q, (a * high + b) // q))
        return low, high


def path_sum(solver: Solver, gate: int, applies: int | None = None) -> PathSum | None:
    """Of gates of the stored circuit. None unless the diagram knows all rules, and the gate is such a sum."""
    model = solver.model
    if not model.exact or model.circuit.rules:
        return None
    if "path sums" not in model.derived:
        model.derived["path sums"] = lru_cache(maxsize=None)(_Separation(model, solver.rewired).path_sum)
    found: PathSum | None = model.derived["path sums"](gate, applies)
    return found


class PathTotals(SearchedTotals):
    """Only the highest total within a budget still takes a search."""

    def __init__(self, solver: Solver, valid: ValidDomains, total: PathSum) -> None:
        super().__init__(solver, valid)
        self.cost, self._offset = total.cost, total.offset

    def lowest(self, effort: int = EFFORT) -> Extreme:
        return Extreme(self._offset + int(lowest_costs(self._solver.engine, self.cost, False)[0]), True)

    def highest(self, budget: int | None = None) -> Extreme:
        if budget is not None:
            return super().highest(budget)
        return Extreme(self._offset - int(lowest_costs(self._solver.engine, -self.cost, False)[0]), True)

    def cheapest_with(self) -> Longs:
        engine = self._solver.engine
        totals = least_by_view(engine, top_down(engine, *lowest_costs(engine, self.cost, False)))
        return np.minimum(totals + self._offset, 2.0**62).astype(np.int64)


class _Separation:
    def __init__(self, model: Model, rewired: Rewired) -> None:
        self._first, self._rewired, self._gates = model.variables.first_value, rewired, rewired.wiring.gates

    def path_sum(self, stored: int, applies: int | None) -> PathSum | None:
        test = None if applies is None else self._rewired.place[applies]
        gate, outer = self._rewired.place[stored], list[tuple[int, int, int]]()
        terms = self._terms([gate] if test is None else [gate, test])
        while terms[gate] is None:
            kind, x, k, _, _ = self._gates[gate]
            if kind == CHOICE and x[0] == test:
                gate = x[1]
            elif kind == LINEAR and len(x) == 1:
                gate, outer = x[0], [(k[0], k[1], 1), *outer]
            elif kind == FLOOR and self._gates[x[1]].kind == CONSTANT:
                gate, outer = x[0], [(1, 0, self._gates[x[1]].least), *outer]
            else:
                return None
        own, barred = terms[gate], self._barred({None: 1} if test is None else terms[test])
        if own is None or barred is None or sum(int(np.abs(each).max()) for each in own.values()) >= _EXACT:
            return None
        return PathSum(self._by_value(own), int(own.get(None, 0)), barred, outer)

    def _barred(self, test: Terms | None) -> Floats | None:
        """None unless the test is on one variable, or always holds."""
        if test is None or len(variables := _variables(test)) > 1 or not (variables or test[None]):
            return None
        return self._by_value({variable: np.where(_whole(test), 0, np.inf) for variable in variables})

    def _terms(self, outputs: list[int]) -> dict[int, Terms | None]:
        """For all gates that these depend on. None for those that are no such sums."""
        terms: dict[int, Terms | None] = {}
        for gate in cone(self._gates, outputs):
            operands = [known for x in self._gates[gate].operands if (known := terms[x]) is not None]
            are_sums = len(operands) == len(self._gates[gate].operands)
            terms[gate] = self._of(self._gates[gate], operands) if are_sums else None
        return terms

    def _of(self, gate: Gate, operands: list[Terms]) -> Terms | None:
        k, variables = gate.constants, {variable for each in operands for variable in _variables(each)}
        if gate.kind == CONSTANT:
            return {None: k[0]}
        if gate.kind == INPUT:
            return {k[0]: np.arange(gate.most + 1)}
        if gate.kind == LISTED:
            return {at: self._rewired.cost[self._values(at)].astype(np.int64) for at in variables}
        if gate.kind == LINEAR:
            total: Terms = {None: k[-1]}
            for factor, terms in zip(k, operands, strict=False):
                total |= {key: total.get(key, 0) + factor * each for key, each in terms.items()}
            return total
        if len(variables) != 1:
            return None
        return {variables.pop(): _outputs(gate, list(map(_whole, operands)))}

    def _by_value(self, terms: Terms) -> Floats:
        by_value = np.zeros(self._first[-1])
        for variable in _variables(terms):
            by_value[self._values(variable)] = terms[variable]
        return by_value

    def _values(self, variable: int) -> slice:
        return slice(*self._first[variable : variable + 2])


def _outputs(gate: Gate, x: list[Any]) -> Any:
    """For each value of the one variable that it depends on."""
    if gate.kind == LOOKUP:
        return np.array(gate.constants)[x[0]]
    if gate.kind == WITHIN:
        return ((gate.constants[0] <= x[0]) & (x[0] <= gate.constants[1])).astype(np.int64)
    operations: dict[int, Any] = {PRODUCT: np.multiply, FLOOR: np.floor_divide, GREATER: np.maximum}
    return operations.get(gate.kind, np.where)(*x)


def _variables(terms: Terms) -> list[int]:
    return [key for key in terms if key is not None]


def _whole(terms: Terms) -> Any:
    """Of the terms of one variable: their sum for each of its values."""
    return sum(terms.values())
