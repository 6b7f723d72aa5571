"""Lays a circuit out as arrays, and allocates a box for it."""

from collections.abc import Sequence
from typing import Any

import numpy as np

from engine.arithmetic.agenda import agenda
from engine.arithmetic.box import (
    CASE,
    COLUMNS,
    NEVER,
    NUMBER,
    PRICED,
    ROWS,
    RUNS,
    TEST,
    Box,
    Changes,
    Gates,
    Paths,
    Relaxation,
)
from engine.arithmetic.rewiring import Rewired
from engine.arithmetic.splitting import FRAME
from engine.jit.struct import DTYPES, Flags, Longs
from engine.proving.prover import new_search
from engine.stored.arrays import NONE
from engine.stored.circuit import (
    FLOOR,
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

_DEEPEST = 4_000  # branchings on a path
_LONGEST_TRAIL = 1 << 21
_FEW_STEPS = 200  # of a rounding, each of which then matters more than a cent


def laid_out(model: Model, rewired: Rewired) -> Gates:
    gates = rewired.wiring.gates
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
        factors=_clipped([k for g in gates for k in (g.constants[:-1] if g.kind == LINEAR else g.operands)]),
        constant=constant,
        limit=_clipped([gate.constants[1] if gate.kind == WITHIN else 0 for gate in gates]),
        table=_clipped([entry for table in tables for entry in table]),
        least=_clipped([gate.least for gate in gates]),
        most=most,
        first_user=first_user,
        users=user[uses],
        rank=rank,
        coarse=coarse,
        is_bend=_bends(gates),
        input_of=input_of,
        listed=rewired.listed,
        cost=rewired.cost,
        priced=priced,
    )


def _bends(gates: Sequence[Gate]) -> Flags:
    """A factor that is a product of wide ones itself is left to those."""
    is_wide, is_curved, is_bend = (np.zeros(len(gates), np.bool_) for _ in range(3))
    for at, (kind, operands, _, least, most) in enumerate(gates):
        x = list(operands)
        is_wide[at] = most - least > WIDE and (kind == INPUT or (kind >= LINEAR and is_wide[x].any()))
        is_curved[at] = is_curved[x].any()
        if kind in (PRODUCT, FLOOR) and is_wide[x].all():
            is_curved[at] = True
            is_bend[x] |= ~is_curved[x]
        is_bend[at] = kind == FLOOR and is_wide[x[0]] and most - least < _FEW_STEPS
    return is_bend


def _clipped(numbers: list[int]) -> Longs:
    """Gates beyond that range are only ever worked out, in Python."""
    return np.array([max(-LARGEST, min(number, LARGEST)) for number in numbers], np.int64)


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
    runs = np.zeros((3, 2 * RUNS), np.int64)
    given = dict[str, Any](
        gates=gates,
        demands=np.zeros(3 * (len(model.circuit.rules) + size + 4), np.int64),
        agenda=agenda(size),
        trail=np.empty(max(min(3 * size * _DEEPEST, _LONGEST_TRAIL), 300 * size), np.int64),
        stack=np.empty(FRAME * _DEEPEST, np.int64),
        unproved=np.zeros(len(model.variables.word_variable), np.int64),
        changes=Changes(runs=runs[0], size=0, growing=runs[1], grown=0, merged=runs[2]),
        relaxation=relaxation,
        paths=paths,
        search=new_search(model),
        near=np.zeros(len(model.plan.size), np.int32),
    )
    others = ((name, kind) for name, kind in Box.__annotations__.items() if name not in given)  # by gate
    given |= {name: 0 if kind is int else np.zeros(size, DTYPES[kind]) for name, kind in others}
    return Box(**given)
