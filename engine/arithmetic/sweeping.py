"""Proves a number whose values lie scattered, as do the lengths that equal panels can fill.

A search for each hole would try the same few cases over and over. Here one search goes through them once, and
leaves a box when no unproved value lies on its lattice. What is unproved at the end has no solution.
"""

from engine.arithmetic.box import NEVER, Box
from engine.arithmetic.diving import dive
from engine.arithmetic.lattices import find_strides, pass_strides_back
from engine.arithmetic.narrowing import at_least, restore_point, save_point, settle
from engine.arithmetic.scanning import first_with
from engine.arithmetic.sliding import slide_through
from engine.arithmetic.splitting import FRAME, branch, must_stop, next_gate, take_other_half
from engine.arithmetic.survey import find_groups, group_of, survey
from engine.jit.decorators import inline, routine
from engine.proving.search import FOUND, STALLED
from engine.stepping.backtrack import checkpoint
from engine.stepping.domains import remove
from engine.stepping.state import Engine
from engine.stored.arrays import NONE
from engine.stored.circuit import LARGEST


@routine
def sweep(engine: Engine, box: Box, gate: int) -> int:
    """Proves or removes each unproved value of an input. There must be a witness."""
    mark, top, variable = checkpoint(engine), save_point(box), box.gates.constant[gate]
    whole = _visit_boxes(engine, box, gate)
    restore_point(engine, box, mark, top)
    if not whole:
        return STALLED
    start = first_with(engine, box.unproved, variable, 0, 1, True)
    while start < engine.variables.size[variable]:
        end = first_with(engine, box.unproved, variable, start, 1, False)
        remove(engine, variable, start, end - 1)
        start = first_with(engine, box.unproved, variable, end, 1, True)
    settle(engine, box)  # which succeeds, as there is a witness
    box.top = 0
    return FOUND


@inline
def _visit_boxes(engine: Engine, box: Box, gate: int) -> bool:
    """False if it had to stop."""
    depth, alive, box.goal = 0, True, gate
    while not must_stop(box, depth):
        box.patience -= 1
        if alive and _start_at_unproved(engine, box, gate):
            box.hint[gate], box.culprit = box.low[gate], gate
            if dive(engine, box):
                slide_through(engine, box)
                if box.witness[gate] == box.low[gate]:  # or else a listed price has led the dive elsewhere
                    continue
            case = _fewest_values(box, gate)
            if case != NONE:
                alive = branch(engine, box, case, depth)
                depth += FRAME
                continue
        if not depth:
            return box.patience >= 0
        depth -= FRAME
        alive = take_other_half(engine, box, depth)
    return False


@inline
def _start_at_unproved(engine: Engine, box: Box, gate: int) -> bool:
    """Raises the input's low bound to an unproved value on its lattice. False if there is none."""
    if not (settle(engine, box) and survey(engine, box) and find_strides(engine, box)):
        return False
    find_groups(box)
    pass_strides_back(box)
    variable, stride = box.gates.constant[gate], max(box.stride[gate], 1)
    value = first_with(engine, box.unproved, variable, box.low[gate], 1, True)
    while value <= box.high[gate]:
        off = (box.anchor[gate] - value) % stride
        if not off:
            return at_least(engine, box, gate, value) and settle(engine, box)
        value = first_with(engine, box.unproved, variable, value + off, 1, True)
    return False


@inline
def _fewest_values(box: Box, swept: int) -> int:
    """Of the gates that it depends on. Once those are fixed, its lattice shows."""
    best, least, group = NONE, LARGEST, group_of(box, swept)
    if group_of(box, box.culprit) == group:
        for position in range(box.size):
            gate = box.active[position]
            width = box.high[gate] - box.low[gate]
            if 0 < width < least and box.gates.rank[gate] != NEVER and group_of(box, gate) == group:
                best, least = gate, width
    return next_gate(box) if best == NONE else best
