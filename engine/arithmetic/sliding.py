"""One witness proves many values: it slides along a number until a rule stops it.

In an equation no number can move alone. But two witnesses differ by a direction in which it still holds,
and the second slides along that.
"""

import math

from engine.arithmetic.box import Box
from engine.arithmetic.lines import holds_along, steps_within_tests
from engine.arithmetic.scanning import clear_run, first_with
from engine.jit.decorators import inline, routine
from engine.stepping.domains import has_value
from engine.stepping.state import Engine
from engine.stored.arrays import NONE
from engine.stored.circuit import INPUT


@routine
def slide_on(engine: Engine, box: Box, gate: int, inwards: int) -> None:
    """With a new witness: along the way that it came, and alone. The next search starts where that ends."""
    _aim(box)
    _note_end(box, _slide(engine, box) if box.direction[gate] * inwards > 0 else 0)
    slide_to_unproved(engine, box, gate, -inwards)
    steps = _slide_alone(engine, box, gate, inwards)
    if steps > abs(box.earlier[gate] - box.witness[gate]):
        _note_end(box, steps)


@routine
def slide_through(engine: Engine, box: Box) -> None:
    """With a new witness: both ways along the line that it shares with the one before, in the least steps."""
    common = _aim(box)
    for way in range(2 if common else 0):
        for position in range(box.size):
            box.direction[box.active[position]] //= -1 if way else common
        _slide(engine, box)
    _note_end(box, 0)


@routine
def slide_to_unproved(engine: Engine, box: Box, gate: int, step: int) -> None:
    """Alone, if any lie that way."""
    variable = box.gates.constant[gate]
    value = first_with(engine, box.unproved, variable, box.witness[gate], step, True)
    if box.low[gate] <= value <= box.high[gate]:
        _slide_alone(engine, box, gate, step)


@routine
def _slide_alone(engine: Engine, box: Box, gate: int, step: int) -> int:
    for position in range(box.size):
        box.direction[box.active[position]] = 0
    box.direction[gate] = step
    return _slide(engine, box)


@inline
def _aim(box: Box) -> int:
    """Points `direction` the way that the witness came. Returns the common divisor of its parts."""
    common = 0
    for position in range(box.size):
        gate = box.active[position]
        box.direction[gate] = box.witness[gate] - box.earlier[gate] if box.gates.kind[gate] == INPUT else 0
        common = math.gcd(common, box.direction[gate])
    return common


@inline
def _note_end(box: Box, steps: int) -> None:
    for position in range(box.size):
        gate = box.active[position]
        box.earlier[gate] = box.hint[gate] = box.witness[gate] + steps * box.direction[gate]


@routine
def _slide(engine: Engine, box: Box) -> int:
    """Credits the values that the witness passes along `direction`. Returns how many steps it took."""
    steps = _room(engine, box)
    if steps and not holds_along(engine, box, box.witness, steps):
        steps = _longest(engine, box, steps)
    for position in range(box.size):
        gate = box.active[position]
        variable, start, step = box.gates.constant[gate], box.witness[gate], box.direction[gate]
        if abs(step) == 1:
            end = start + steps * step
            clear_run(engine, box.unproved, variable, min(start, end), max(start, end))
        elif step:
            for value in range(start + step, start + (steps + 1) * step, step):
                clear_run(engine, box.unproved, variable, value, value)
    return steps


@inline
def _longest(engine: Engine, box: Box, beyond: int) -> int:
    """After a slide has failed. Mostly a test of a straight gate has stopped it, and tells where."""
    most = steps_within_tests(box, beyond)
    if most < beyond and (not most or holds_along(engine, box, box.witness, most)):
        return most
    steps, beyond = (1, most) if holds_along(engine, box, box.witness, 1) else (0, 1)
    while beyond - steps > 1:
        middle = (steps + beyond) >> 1
        steps, beyond = (middle, beyond) if holds_along(engine, box, box.witness, middle) else (steps, middle)
    return steps


@inline
def _room(engine: Engine, box: Box) -> int:
    """The steps that the diagrams allow: each number stays in its atom, and no listed price changes."""
    gates, variables, room = box.gates, engine.variables, 1 << 31
    for position in range(box.size):
        gate = box.active[position]
        variable, start, step = gates.constant[gate], box.witness[gate], box.direction[gate]
        if step:
            if gates.priced[variable] and gates.listed != NONE and box.on[gates.listed]:
                return 0
            value = variables.first_value[variable] + start
            end = variables.atom_high[value] if step > 0 else variables.atom_low[value]
            room = _steps_in_domain(engine, variable, start, step, min(room, (end - start) // step))
    return room


@inline
def _steps_in_domain(engine: Engine, variable: int, start: int, step: int, most: int) -> int:
    """A long step may pass over holes."""
    gap = first_with(engine, engine.domains.words, variable, start, 1 if step > 0 else -1, False)
    steps = min((abs(gap - start) - 1) // abs(step), most)
    while steps < most and has_value(engine, variable, start + (steps + 1) * step):
        steps += 1
    return steps
