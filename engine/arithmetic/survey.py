"""What is still at stake in a box: the gates that matter, and their groups."""

from engine.arithmetic.box import BENDS_FIRST, Box
from engine.arithmetic.intervals import image, is_open, operand, operand_range
from engine.jit.decorators import inline, routine
from engine.stepping.state import Engine
from engine.stored.arrays import NONE
from engine.stored.circuit import CHOICE, FLOOR, WITHIN


@routine
def survey(engine: Engine, box: Box) -> bool:
    """Marks the relevant gates. False if the inputs' bounds already break a demand."""
    gates = box.gates
    for position in range(box.size):
        gate = box.active[position]
        box.reach_low[gate], box.reach_high[gate] = box.low[gate], box.high[gate]
        box.reach_low[gate], box.reach_high[gate] = image(engine, gates, gate, box.reach_low, box.reach_high)
        box.relevant[gate] = box.bounded[gate] = False
    for position in range(0, box.demanded, 3):
        gate, low, high = box.demands[position], box.demands[position + 1], box.demands[position + 2]
        if box.reach_high[gate] < low or high < box.reach_low[gate]:
            return False
        if box.reach_low[gate] < low or high < box.reach_high[gate]:
            box.relevant[gate] = box.bounded[gate] = True
    if box.goal != NONE:
        _mark(box, box.goal)
    for position in range(box.size - 1, -1, -1):
        if box.relevant[box.active[position]]:
            _mark_operands(box, box.active[position])
    return True


@inline
def _mark(box: Box, gate: int) -> None:
    box.relevant[gate] |= box.reach_low[gate] < box.reach_high[gate]


@inline
def taken(box: Box, gate: int) -> int:
    """The operand that a CHOICE or a GREATER passes on in all solutions, or NONE."""
    gates = box.gates
    x, y = operand(gates, gate, 0), operand(gates, gate, 1)
    if gates.kind[gate] == CHOICE:
        return NONE if is_open(box, x) else operand(gates, gate, 2 - box.low[x])
    return x if box.high[y] <= box.low[x] else y if box.high[x] <= box.low[y] else NONE


@inline
def _mark_operands(box: Box, gate: int) -> None:
    gates = box.gates
    if gates.kind[gate] == CHOICE and taken(box, gate) != NONE:
        _mark(box, operand(gates, gate, 0))
        _mark(box, taken(box, gate))
        return
    for position in operand_range(gates, gate):
        _mark(box, gates.operands[position])
    if gates.kind[gate] == WITHIN and not is_open(box, gate):
        box.bounded[operand(gates, gate, 0)] = True
    if box.branching == BENDS_FIRST and gates.is_bend[gate]:
        box.bounded[operand(gates, gate, 0) if gates.kind[gate] == FLOOR else gate] = True


@inline
def group_of(box: Box, gate: int) -> int:
    while box.group[gate] != gate:
        box.group[gate] = box.group[box.group[gate]]
        gate = box.group[gate]
    return gate


@routine
def find_groups(box: Box) -> None:
    for position in range(box.size):
        gate = box.active[position]
        box.group[gate] = gate
        if box.relevant[gate]:
            for at in operand_range(box.gates, gate):
                if box.relevant[box.gates.operands[at]]:
                    box.group[group_of(box, box.gates.operands[at])] = gate
