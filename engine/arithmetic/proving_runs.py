"""Proves a variable's domain run by run: each gets a witness that slides along it, or is refuted whole."""

from engine.arithmetic.box import Box
from engine.arithmetic.narrowing import narrow, restore_point, save_point, settle
from engine.arithmetic.scanning import first_with
from engine.arithmetic.sliding import slide_alone, slide_on
from engine.arithmetic.splitting import split_until_found
from engine.arithmetic.sweeping import sweep
from engine.jit.decorators import inline, routine
from engine.proving.search import FOUND, REFUTED, STALLED
from engine.stepping.backtrack import checkpoint
from engine.stepping.domains import keep, remove
from engine.stepping.state import Engine
from engine.stored.arrays import NONE


@routine
def prove_variable(engine: Engine, box: Box, variable: int) -> int:
    """Proves or removes its unproved values, from either end in turn. There must be a witness."""
    gate = box.gates.input_of[variable]
    gate = gate if gate != NONE and box.on[gate] else NONE
    if gate != NONE and _unproved_run(engine, box, variable, 1)[0] != NONE:
        slide_alone(engine, box, gate, 1)
        slide_alone(engine, box, gate, -1)
    turn = searches = 0
    while True:
        inwards = 1 if turn & 2 else -1  # twice from each end, to learn a direction
        outer, inner = _unproved_run(engine, box, variable, inwards)
        if outer == NONE:
            return FOUND
        if gate != NONE and searches == box.sweep_after:
            return sweep(engine, box, gate)
        low, high = min(outer, inner), max(outer, inner)
        outcome, searches = _seek(engine, box, variable, gate, outer, inner), searches + 1
        if outcome == STALLED:
            return STALLED
        if outcome == REFUTED:
            remove(engine, variable, low, high)
            settle(engine, box)  # which succeeds, as there is a witness
            box.top = 0
        elif gate != NONE:
            slide_on(engine, box, gate, inwards)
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
