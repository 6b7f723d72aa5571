"""Proves the domains in runs: a witness slides along a number until a rule stops it.

In an equation no number can move alone. But two witnesses for neighbouring values differ by a direction
in which it still holds, and the second slides along that.
"""

from engine.arithmetic.box import Box
from engine.arithmetic.lines import holds_along
from engine.arithmetic.narrowing import narrow, restore_point, save_point, settle
from engine.arithmetic.scanning import clear_run, first_with
from engine.arithmetic.splitting import split_until_found
from engine.jit.decorators import inline, routine
from engine.proving.search import FOUND, REFUTED, STALLED
from engine.stepping.backtrack import checkpoint
from engine.stepping.domains import keep, remove
from engine.stepping.state import Engine
from engine.stored.arrays import NONE
from engine.stored.circuit import INPUT


@routine
def prove_variable(engine: Engine, box: Box, variable: int) -> int:
    """Proves or removes its unproved values, from either end in turn. There must be a witness."""
    gate = box.gates.input_of[variable]
    gate = gate if gate != NONE and box.on[gate] else NONE
    if gate != NONE and _unproved_run(engine, box, variable, 1)[0] != NONE:
        _slide_alone(engine, box, gate, 1)
        _slide_alone(engine, box, gate, -1)
    turn = 0
    while True:
        inwards = 1 if turn & 2 else -1  # twice from each end, to learn a direction
        outer, inner = _unproved_run(engine, box, variable, inwards)
        if outer == NONE:
            return FOUND
        low, high = min(outer, inner), max(outer, inner)
        outcome = _seek(engine, box, variable, gate, outer, inner)
        if outcome == STALLED:
            return STALLED
        if outcome == REFUTED:
            remove(engine, variable, low, high)
            settle(engine, box)  # which succeeds, as there is a witness
            box.top = 0
        elif gate != NONE:
            _slide_on(engine, box, gate, inwards)
            turn += 1


@inline
def _unproved_run(engine: Engine, box: Box, variable: int, step: int) -> tuple[int, int]:
    """The ends of the first, coming from below or from above."""
    variables, size = engine.variables, engine.variables.size[variable]
    for word in range(variables.first_word[variable], variables.first_word[variable + 1]):
        box.unproved[word] &= engine.domains.words[word]
    outer = first_with(engine, box.unproved, variable, 0 if step > 0 else size - 1, step, True)
    if not 0 <= outer < size:
        return NONE, NONE
    return outer, first_with(engine, box.unproved, variable, outer, step, False) - step


@inline
def _seek(engine: Engine, box: Box, variable: int, gate: int, outer: int, inner: int) -> int:
    """A witness in the run, at its outer end if that is easy."""
    mark, top, outcome = checkpoint(engine), save_point(box), REFUTED
    low, high = min(outer, inner), max(outer, inner)
    box.goal = box.culprit = gate
    if gate == NONE:
        keep(engine, variable, low, high)
    else:
        box.hint[gate], box.sign = outer, 1 if outer < inner else -1
    if gate == NONE or narrow(engine, box, gate, low, high):
        outcome = split_until_found(engine, box, False)
    restore_point(engine, box, mark, top)
    return outcome


@routine
def _slide_on(engine: Engine, box: Box, gate: int, inwards: int) -> None:
    """With a new witness: along the way that it came, and alone. The next search starts where that ends."""
    gates = box.gates
    for position in range(box.size):
        each = box.active[position]
        box.direction[each] = box.witness[each] - box.earlier[each] if gates.kind[each] == INPUT else 0
    _note_end(box, _slide(engine, box) if box.direction[gate] * inwards > 0 else 0)
    _slide_alone(engine, box, gate, -inwards)
    steps = _slide_alone(engine, box, gate, inwards)
    if steps > abs(box.earlier[gate] - box.witness[gate]):
        _note_end(box, steps)


@routine
def _slide_alone(engine: Engine, box: Box, gate: int, step: int) -> int:
    for position in range(box.size):
        box.direction[box.active[position]] = 0
    box.direction[gate] = step
    return _slide(engine, box)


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
        steps, beyond = (1, steps) if holds_along(engine, box, box.witness, 1) else (0, 1)
        while beyond - steps > 1:
            middle = (steps + beyond) >> 1
            steps, beyond = (
                (middle, beyond) if holds_along(engine, box, box.witness, middle) else (steps, middle)
            )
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
def _room(engine: Engine, box: Box) -> int:
    """The steps that the diagrams allow: each number stays in its atom, and no listed price changes."""
    gates, variables, room = box.gates, engine.variables, 1 << 31
    for position in range(box.size):
        gate = box.active[position]
        variable, start, step = gates.constant[gate], box.witness[gate], box.direction[gate]
        if step:
            if gates.priced[variable] and gates.listed != NONE and box.on[gates.listed]:
                return 0
            way, value = (1 if step > 0 else -1), variables.first_value[variable] + start
            gap = first_with(engine, engine.domains.words, variable, start, way, False)
            end = variables.atom_high[value] if step > 0 else variables.atom_low[value]
            room = min(room, min(abs(gap - start) - 1, abs(end - start)) // abs(step))
    return room
