"""Makes a model's circuit anew, with the engine's variables as its inputs and their costs in their place."""

import math
from collections import Counter
from typing import NamedTuple

import numpy as np
from networkx.utils import UnionFind

from engine.jit.struct import Floats, Longs
from engine.stored.arrays import NONE
from engine.stored.circuit import (
    CHOICE,
    CONSTANT,
    FLOOR,
    GREATER,
    INPUT,
    LARGEST,
    LINEAR,
    LISTED,
    LOOKUP,
    PRODUCT,
    WIDE,
    WITHIN,
    Circuit,
    Gate,
    cone,
    views_in,
)
from engine.stored.model import Model
from engine.stored.wiring import Wiring


class _Part(NamedTuple):
    lines: list[int]
    variables: list[int]  # that no other part reads


class Rewired:
    def __init__(self, model: Model) -> None:
        self._model, self.wiring = model, Wiring()
        self.cost: Floats = model.variables.cost.copy()  # what is left to the LISTED gate
        self.listed = self._rest = NONE
        self._parts = _independent_parts(model)
        self._bounded = _bounded_sums(model.circuit)
        self._cost_gates: dict[int, int] = {}  # by variable
        self.place: list[int] = []  # by stored gate, and then by part
        parts: list[int] = []
        for at, gate in enumerate(model.circuit.gates):
            regrouped = at == model.circuit.subtotal and self._parts
            self.place.append(self._in_parts(gate, parts) if regrouped else self._copy(gate))
        self.parts = range(len(self.place), len(self.place) + len(parts))
        self.place += parts

    def _copy(self, gate: Gate) -> int:
        wiring, kind, k = self.wiring, gate.kind, gate.constants
        x = [self.place[operand] for operand in gate.operands]
        if kind == INPUT:
            return self._view(k[0])
        if kind == LISTED:
            return self._listed_prices()
        if kind == LOOKUP and wiring.gates[x[0]].kind != INPUT:  # of a Boolean
            return wiring.linear({x[0]: k[1] - k[0]}, k[0])
        if kind == LINEAR:
            made = self._sum(gate)
        else:
            makers = {
                PRODUCT: wiring.product,
                FLOOR: wiring.floor,
                GREATER: wiring.greater,
                CHOICE: wiring.choice,
            }
            makers |= {CONSTANT: wiring.constant, WITHIN: wiring.within}
            made = wiring.lookup(x[0], k) if kind == LOOKUP else makers[kind](*x, *k)  # type: ignore[operator]
        return wiring.clipped(made, gate.least, gate.most)

    def _sum(self, gate: Gate) -> int:
        """A multiple of a sum that is bounded, such as a computed value, reads it and has its bounds."""
        bounded = self._bounded.get(_direction(gate), gate)
        scale, rest = divmod(gate.constants[0], bounded.constants[0])
        if bounded is not gate and not rest:
            offset = gate.constants[-1] - scale * bounded.constants[-1]
            return self.wiring.linear({self._sum(bounded): scale}, offset)
        factors = Counter[int]()
        for operand, factor in zip(gate.operands, gate.constants, strict=False):
            factors[self.place[operand]] += factor
        return self.wiring.linear(factors, gate.constants[-1])

    def _view(self, view: int) -> int:
        variable, size, low, high, inside = self._model.view_table[view]
        source = self.wiring.input(variable, size)
        if low == NONE:
            return source
        return self.wiring.lookup(source, [inside ^ (not low <= value <= high) for value in range(size)])

    def _listed_prices(self) -> int:
        """Some costs become gates: a part's, so that it bears them, and a wide number's, for its slope."""
        model, wiring, inputs, least, most = self._model, self.wiring, list[int](), 0, 0
        in_parts = {variable for part in self._parts for variable in part.variables}
        for variable in model.priced:
            own = slice(*model.variables.first_value[variable : variable + 2])
            source, costs = wiring.input(variable, int(own.stop - own.start)), model.plan.cost[own]
            if len(costs) > WIDE and (line := _rounded_line(costs[:-1])):
                self._cost_gates[variable], self.cost[own] = self._sloped(source, line, int(costs[-1])), 0
            elif variable in in_parts:
                self._cost_gates[variable], self.cost[own] = wiring.lookup(source, costs.tolist()), 0
            else:
                inputs.append(source)
                least, most = least + int(costs.min()), most + int(costs.max())
        self._rest = wiring.listed(least, most)
        if wiring.gates[self._rest].kind == LISTED:
            self.listed = self._rest
            wiring.gates[self.listed] = wiring.gates[self.listed]._replace(operands=tuple(inputs))
        return wiring.linear(Counter([self._rest, *self._cost_gates.values()]))

    def _sloped(self, source: int, line: tuple[int, int, int], last: int) -> int:
        """The last value may be n/a, which is off the line."""
        wiring, (slope, offset, divisor), end = self.wiring, line, self.wiring.bounds(source)[1]
        sloped = wiring.floor(wiring.linear({source: slope}, offset), wiring.constant(divisor))
        if (slope * end + offset) // divisor == last:
            return sloped
        return wiring.choice(wiring.within(source, 0, end - 1), sloped, wiring.constant(last))

    def _in_parts(self, subtotal: Gate, parts: list[int]) -> int:
        """The same sum, with a gate for each part."""
        factors, costs = (
            dict(zip(subtotal.operands, subtotal.constants, strict=False)),
            dict(self._cost_gates),
        )
        for part in self._parts:
            terms = Counter(costs.pop(variable) for variable in part.variables if variable in costs)
            for line in part.lines:
                terms[self.place[line]] += factors.pop(line)
            parts.append(self.wiring.linear(terms))
        terms = Counter([*parts, self._rest, *costs.values()])
        for line, factor in factors.items():
            terms[self.place[line]] += factor * (self._model.circuit.gates[line].kind != LISTED)
        return self.wiring.linear(terms, subtotal.constants[-1])


def _direction(gate: Gate) -> tuple[int, ...]:
    """The same for all multiples of a sum, whatever is added to them."""
    factors = gate.constants[:-1]
    common = math.gcd(*factors) * (1 if factors[0] > 0 else -1)
    return *gate.operands, *(factor // common for factor in factors)


def _bounded_sums(circuit: Circuit) -> dict[tuple[int, ...], Gate]:
    """By their direction: those that the rules compare with a constant, or that search halves as factors."""
    gates = circuit.gates
    tests = (gates[gate] for gate in cone(gates, (gate for _, gate in circuit.rules)))
    compared = (gates[test.operands[0]] for test in tests if test.kind == WITHIN)
    factors = (gates[x] for gate in gates if gate.kind == PRODUCT for x in gate.operands)
    sums = (*(gate for gate in factors if len(gate.operands) > 1), *compared)
    return {_direction(gate): gate for gate in sums if gate.kind == LINEAR}


def _independent_parts(model: Model) -> list[_Part]:
    """The terms of the subtotal, grouped by the wide numbers that tie them. None unless there are several."""
    circuit = model.circuit
    lines = () if circuit.subtotal is None else circuit.gates[circuit.subtotal].operands
    read = {
        gate: {model.view_table[view][0] for view in views_in(circuit, gate)}
        for gate in (*lines, *(gate for _, gate in circuit.rules))
    }
    tied: UnionFind[int] = UnionFind()
    for gate, variables in read.items():
        tied.union(~gate, *(variable for variable in variables if model.plan.size[variable] > WIDE))
    groups: dict[int, list[int]] = {}
    for line in (line for line in lines if (model.plan.size[list(read[line])] > WIDE).any()):
        groups.setdefault(tied[~line], []).append(line)
    reads = {leader: set[int]() for leader in groups}
    for gate, variables in read.items():
        reads.get(tied[~gate], set()).update(variables)
    readers = Counter(variable for variables in reads.values() for variable in variables)
    own = (
        [variable for variable in sorted(variables) if readers[variable] == 1] for variables in reads.values()
    )
    return list(map(_Part, groups.values(), own)) if len(groups) > 1 else []


def _rounded_line(costs: Longs) -> tuple[int, int, int] | None:
    """The a, b and q for which the cost of each value v is (a v + b) // q, if there are any."""
    values, rises = np.arange(len(costs)), costs - costs[0]
    for q in (10**digits for digits in range(10) if 10**digits * int(np.abs(costs).max() + 1) < LARGEST >> 2):
        low, high = ((int(rises[-1]) + error) * q // (len(costs) - 1) for error in (-1, 2))
        while low < high:  # the spread of the errors is convex in the slope
            a = (low + high) // 2
            falls = np.ptp(rises * q - (a + 1) * values) < np.ptp(rises * q - a * values)
            low, high = (a + 1, high) if falls else (low, a)
        if np.ptp(errors := costs * q - low * values) < q:
            common = math.gcd(low, q)
            return low // common, int(errors.max()) // common, q // common
    return None
