"""Lays a model's circuit out for the kernels, with the engine's variables as its inputs."""

import math
from typing import Any

import numpy as np

from engine.arithmetic.box import (
    CASE,
    COLUMNS,
    NEVER,
    NUMBER,
    PRICED,
    ROWS,
    TEST,
    Box,
    Gates,
    Paths,
    Relaxation,
)
from engine.arithmetic.splitting import FRAME
from engine.jit.struct import DTYPES, Floats, Longs
from engine.jit.worklist import worklist
from engine.proving.prover import new_search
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
    Gate,
)
from engine.stored.model import Model, grouped, starts_of
from engine.stored.plan import owners
from engine.stored.wiring import Wiring

_DEEPEST = 4_000  # branchings on a path
_LONGEST_TRAIL = 1 << 21


class Rewired:
    """`place` leads from the stored gates to these."""

    def __init__(self, model: Model) -> None:
        self._model, self.wiring = model, Wiring()
        self._cost: Floats = model.variables.cost.copy()
        self._listed = NONE
        self.place: list[int] = []
        for gate in model.circuit.gates:
            self.place.append(self._copy(gate))
        self.gates = self._arrays()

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
            factors = dict.fromkeys(x, 0)
            for operand, factor in zip(x, k, strict=False):
                factors[operand] += factor
            made = wiring.linear(factors, k[-1])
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

    def _view(self, view: int) -> int:
        variable, size, low, high, inside = self._model.view_table[view]
        source = self.wiring.input(variable, size)
        if low == NONE:
            return source
        return self.wiring.lookup(source, [inside ^ (not low <= value <= high) for value in range(size)])

    def _listed_prices(self) -> int:
        """A wide number's price by the unit becomes gates, so that the relaxation sees its slope."""
        model, wiring = self._model, self.wiring
        lines, inputs, least, most = dict[int, int](), list[int](), 0, 0
        for variable in model.priced:
            own = slice(*model.variables.first_value[variable : variable + 2])
            source, costs = wiring.input(variable, own.stop - own.start), model.plan.cost[own]
            if len(costs) > WIDE and (line := _rounded_line(costs[:-1])):
                sloped = wiring.floor(wiring.linear({source: line[0]}, line[1]), wiring.constant(line[2]))
                if (line[0] * (len(costs) - 1) + line[1]) // line[2] != costs[-1]:  # it is n/a
                    applies = wiring.within(source, 0, len(costs) - 2)
                    sloped = wiring.choice(applies, sloped, wiring.constant(int(costs[-1])))
                lines[sloped], self._cost[own] = 1, 0
            else:
                inputs.append(source)
                least, most = least + int(costs.min()), most + int(costs.max())
        listed = wiring.listed(least, most)
        if wiring.gates[listed].kind == LISTED:
            self._listed, wiring.gates[listed] = listed, wiring.gates[listed]._replace(operands=tuple(inputs))
        return wiring.linear(lines | {listed: 1})

    def _arrays(self) -> Gates:
        gates, model = self.wiring.gates, self._model
        kind = np.array([gate.kind for gate in gates], np.int32)
        first_operand = starts_of(np.array([len(gate.operands) for gate in gates]))
        operands = np.array([x for gate in gates for x in gate.operands], np.int32)
        user = owners(first_operand)
        first_user, uses = grouped(np.where(kind[user] == LISTED, NONE, operands), len(gates))
        tables = [gate.constants if gate.kind == LOOKUP else () for gate in gates]
        constant = _clipped([g.constants[-1 if g.kind == LINEAR else 0] if g.constants else 0 for g in gates])
        constant[kind == LOOKUP] = starts_of(np.array(list(map(len, tables))))[:-1][kind == LOOKUP]
        most, inputs = _clipped([gate.most for gate in gates]), np.flatnonzero(kind == INPUT)

        rank = np.where(kind == WITHIN, TEST, NEVER)
        rank[inputs] = np.where(np.diff(first_user)[inputs] > 0, NUMBER, PRICED)
        rank[operands[kind[user] == LOOKUP]] = CASE
        input_of = np.full(len(model.plan.size), NONE)
        input_of[constant[inputs]] = inputs
        priced = np.zeros(len(model.plan.size), np.bool_)
        priced[constant[operands[kind[user] == LISTED]]] = True
        coarse = np.zeros(len(gates), np.bool_)
        coarse[inputs] = (rank[inputs] == NUMBER) & ~priced[constant[inputs]]
        return Gates(
            kind=kind,
            first_operand=first_operand,
            operands=operands,
            factors=_clipped(
                [k for g in gates for k in (g.constants[:-1] if g.kind == LINEAR else g.operands)]
            ),
            constant=constant,
            limit=_clipped([gate.constants[1] if gate.kind == WITHIN else 0 for gate in gates]),
            table=_clipped([entry for table in tables for entry in table]),
            least=_clipped([gate.least for gate in gates]),
            most=most,
            first_user=first_user,
            users=user[uses],
            rank=rank,
            coarse=coarse,
            input_of=input_of,
            listed=self._listed,
            cost=self._cost,
            priced=priced,
        )


def _clipped(numbers: list[int]) -> Longs:
    """Gates beyond that range are only ever worked out, in Python."""
    return np.array([max(-LARGEST, min(number, LARGEST)) for number in numbers], np.int64)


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


def new_box(model: Model, gates: Gates) -> Box:
    """Most of the trail and the forms is never touched, and so takes no memory."""
    size, graph, width = len(gates.kind), model.graph, COLUMNS + ROWS
    relaxation = Relaxation(
        columns=0,
        rows=0,
        column_gate=np.zeros(COLUMNS, np.int32),
        place=np.zeros(size, np.int32),
        forms=np.empty(2 * size * (COLUMNS + 1)),
        cost=np.zeros(COLUMNS),
        matrix=np.empty(ROWS * COLUMNS),
        limit=np.zeros(ROWS),
        tableau=np.empty(ROWS * width),
        basis=np.zeros(ROWS, np.int32),
        basic=np.zeros(width, np.bool_),
        value=np.zeros(width),
        reduced=np.zeros(width),
        weight=np.zeros(ROWS),
    )
    paths = Paths(
        label=np.zeros(len(graph.label_low)),
        layer=np.zeros(len(graph.layer_variable) + 1),
        node=np.zeros(len(graph.node_layer)),
        walk=np.zeros(len(graph.node_layer), np.int32),
    )
    given = dict[str, Any](
        gates=gates,
        demands=np.zeros(3 * (len(model.circuit.rules) + len(model.circuit.subtotals) + 4), np.int64),
        queue=worklist(size),
        trail=np.empty(max(min(3 * size * _DEEPEST, _LONGEST_TRAIL), 300 * size), np.int64),
        stack=np.empty(FRAME * _DEEPEST, np.int64),
        unproved=np.zeros(len(model.variables.word_variable), np.int64),
        relaxation=relaxation,
        paths=paths,
        search=new_search(model),
        near=np.zeros(len(model.plan.size), np.int32),
    )
    others = ((name, kind) for name, kind in Box.__annotations__.items() if name not in given)  # by gate
    given |= {name: 0 if kind is int else np.zeros(size, DTYPES[kind]) for name, kind in others}
    return Box(**given)
