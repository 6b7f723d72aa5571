"""Whether all points on a line from the witness are solutions. That is how one witness proves a run."""

from engine.arithmetic.box import Box
from engine.arithmetic.intervals import image, operand, operand_range
from engine.jit.decorators import inline, routine
from engine.jit.struct import Longs
from engine.stepping.state import Engine
from engine.stored.circuit import CHOICE, CONSTANT, FLOOR, INPUT, LINEAR, LOOKUP, PRODUCT, WITHIN


@routine
def holds_along(engine: Engine, box: Box, point: Longs, steps: int) -> bool:
    """For `point` plus each multiple of `direction`, up to `steps`. It may say no wrongly, unless that is 0.

    Gates that are straight along the line are followed exactly, so that in an equation the moves of two
    numbers cancel. The others get intervals.
    """
    gates = box.gates
    for position in range(box.size):
        gate = box.active[position]
        kind = gates.kind[gate]
        if kind < LOOKUP:
            start = gates.least[gate] if kind == CONSTANT else point[gate]
            _straight(box, gate, start, start + steps * box.direction[gate] if kind == INPUT else start)
        elif kind == LINEAR:
            _follow_sum(box, gate)
        elif not steps or not _follow(box, gate, steps):
            _between(box, gate, *image(engine, gates, gate, box.line_low, box.line_high))
    for position in range(0, box.demanded, 3):
        gate = box.demands[position]
        if box.line_low[gate] < box.demands[position + 1] or box.demands[position + 2] < box.line_high[gate]:
            return False
    return True


@inline
def steps_within_tests(box: Box, steps: int) -> int:
    """After `holds_along`: how many of its steps keep the straight gates within the tests that must hold."""
    gates, most = box.gates, steps
    for position in range(box.size):
        test = box.active[position]
        if gates.kind[test] == WITHIN and box.low[test] and not box.line_low[test]:
            x = operand(gates, test, 0)
            slope = (box.end[x] - box.start[x]) // steps if box.straight[x] else 0
            if slope:
                end = gates.limit[test] if slope > 0 else gates.constant[test]
                most = min(most, max((end - box.start[x]) // slope, 0))
    return most


@inline
def _straight(box: Box, gate: int, start: int, end: int) -> None:
    box.straight[gate], box.start[gate], box.end[gate] = True, start, end
    box.line_low[gate], box.line_high[gate] = min(start, end), max(start, end)


@inline
def _between(box: Box, gate: int, low: int, high: int) -> None:
    _straight(box, gate, low, high)
    box.straight[gate] = low == high


@inline
def _follow_sum(box: Box, gate: int) -> None:
    gates, least, most = box.gates, 0, 0
    start = end = gates.constant[gate]
    for position in operand_range(gates, gate):
        x, factor = gates.operands[position], gates.factors[position]
        if box.straight[x]:
            start, end = start + factor * box.start[x], end + factor * box.end[x]
        else:
            least += min(factor * box.line_low[x], factor * box.line_high[x])
            most += max(factor * box.line_low[x], factor * box.line_high[x])
    if least == most:
        _straight(box, gate, start, end)
    else:
        low, high = min(start, end) + least, max(start, end) + most
        _between(box, gate, max(low, gates.least[gate]), min(high, gates.most[gate]))


@inline
def _is_still(box: Box, gate: int) -> bool:
    return bool(box.line_low[gate] == box.line_high[gate])


@inline
def _follow(box: Box, gate: int, steps: int) -> bool:
    """False unless the gate is straight."""
    gates, kind, x = box.gates, box.gates.kind[gate], operand(box.gates, gate, 0)
    if kind == CHOICE and _is_still(box, x):
        x = operand(gates, gate, 2 - box.start[x])
        _straight(box, gate, box.start[x], box.end[x])
        return bool(box.straight[x])
    if kind not in (PRODUCT, FLOOR):
        return False
    y = operand(gates, gate, 1)
    if not box.straight[x] or not box.straight[y]:
        return False
    if kind == PRODUCT:
        _straight(box, gate, box.start[x] * box.start[y], box.end[x] * box.end[y])
        return _is_still(box, x) or _is_still(box, y)
    _straight(box, gate, box.start[x] // box.start[y], box.end[x] // box.end[y])
    return _is_still(box, y) and bool((box.end[x] - box.start[x]) // steps % box.start[y] == 0)
