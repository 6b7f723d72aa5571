"""The lattice of each gate in a box: its output is `anchor` plus a multiple of `stride`."""

import math

from engine.arithmetic.box import Box
from engine.arithmetic.intervals import is_open, operand, operand_range
from engine.arithmetic.survey import taken
from engine.jit.decorators import inline, routine
from engine.stepping.domains import has_value
from engine.stepping.state import Engine
from engine.stored.arrays import NONE
from engine.stored.circuit import CHOICE, GREATER, LINEAR, LOOKUP, PRODUCT

_LONGEST_STRIDE = 10_000  # whose anchor is found by trial


@routine
def find_strides(engine: Engine, box: Box) -> bool:
    """False if the bounds of some gate lie between two of the values that it can have."""
    gates = box.gates
    for position in range(box.size):
        gate = box.active[position]
        kind, stride, anchor = gates.kind[gate], 1, box.low[gate]
        if box.relevant[gate] and kind >= LOOKUP:
            if kind == LINEAR:
                stride, anchor, slack = _sum_lattice(box, gate)
                if stride and anchor + (box.high[gate] - anchor) // stride * stride + slack < box.low[gate]:
                    return False
                stride = 1 if slack else stride
            else:
                stride, anchor = _lattice(engine, box, gate)
                if stride > 1 and box.high[gate] - (box.high[gate] - anchor) % stride < box.low[gate]:
                    return False
        fixed = not is_open(box, gate)
        box.stride[gate], box.anchor[gate] = (0, box.low[gate]) if fixed else (stride, anchor)
    return True


@inline
def _sum_lattice(box: Box, gate: int) -> tuple[int, int, int]:
    """The sum is on a lattice, but for the terms that move in steps of 1. Those add up to a slack."""
    gates, stride, anchor, slack = box.gates, 0, box.gates.constant[gate], 0
    for position in operand_range(gates, gate):
        x, factor = gates.operands[position], gates.factors[position]
        if abs(factor * box.stride[x]) == 1:
            anchor += min(factor * box.low[x], factor * box.high[x])
            slack += box.high[x] - box.low[x]
        else:
            anchor += factor * box.anchor[x]
            stride = math.gcd(stride, factor * box.stride[x])
    return stride, anchor, slack


@inline
def _lattice(engine: Engine, box: Box, gate: int) -> tuple[int, int]:
    gates, kind, x = box.gates, box.gates.kind[gate], operand(box.gates, gate, 0)
    if kind == LOOKUP:
        stride, anchor = 0, gates.table[gates.constant[gate] + box.low[x]]
        for value in range(box.low[x] + 1, box.high[x] + 1):
            if stride != 1 and has_value(engine, gates.constant[x], value):
                stride = math.gcd(stride, gates.table[gates.constant[gate] + value] - anchor)
        return stride, anchor
    if kind == PRODUCT:
        y = operand(gates, gate, 1)
        if not box.stride[x] or not box.stride[y]:
            stride = box.stride[x] * box.anchor[y] + box.stride[y] * box.anchor[x]
            return abs(stride), box.anchor[x] * box.anchor[y]
    if kind in (CHOICE, GREATER) and taken(box, gate) != NONE:
        return box.stride[taken(box, gate)], box.anchor[taken(box, gate)]
    return 1, box.low[gate]


@routine
def pass_strides_back(box: Box) -> None:
    """After `find_strides`: a sum on a lattice, such as an equation, puts its one dense term on another."""
    gates = box.gates
    for position in range(box.size - 1, -1, -1):
        gate = box.active[position]
        if box.relevant[gate] and box.stride[gate] != 1:
            if gates.kind[gate] == LINEAR:
                for term in operand_range(gates, gate):
                    if box.stride[gates.operands[term]] == 1:
                        _solve_for(box, gate, term)
            elif gates.kind[gate] in (CHOICE, GREATER):
                x = taken(box, gate)
                if x != NONE and box.stride[x] == 1:
                    box.stride[x], box.anchor[x] = box.stride[gate], box.anchor[gate]


@inline
def _solve_for(box: Box, gate: int, term: int) -> None:
    gates, x, factor = box.gates, box.gates.operands[term], box.gates.factors[term]
    modulus, rest = box.stride[gate], gates.constant[gate] - box.anchor[gate]
    for position in operand_range(gates, gate):
        if position != term:
            modulus = math.gcd(modulus, gates.factors[position] * box.stride[gates.operands[position]])
            rest += gates.factors[position] * box.anchor[gates.operands[position]]
    stride = modulus // math.gcd(modulus, factor)
    if 1 < stride <= min(box.high[x] - box.low[x], _LONGEST_STRIDE):
        for value in range(box.low[x], box.low[x] + stride):
            if (factor * value + rest) % modulus == 0:
                box.stride[x], box.anchor[x] = stride, value
                return
