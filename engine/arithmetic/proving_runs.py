"""Proves a variable's domain run by run: each gets a witness that slides along it, or is refuted whole."""

from engine.arithmetic.box import Box
from engine.arithmetic.narrowing import narrow, restore_point, save_point, settle
from engine.arithmetic.scanning import first_with
from engine.arithmetic.sliding import slide_on, slide_to_unproved
from engine.arithmetic.splitting import split_until_found
from engine.arithmetic.sweeping import sweep
from engine.arithmetic.trading import trade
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
    _forget_removed(engine, box, variable)
    if _is_proved(engine, box, variable):
        return FOUND
    if gate != NONE and not trade(engine, box, gate):
        slide_to_unproved(engine, box, gate, 1)
        slide_to_unproved(engine, box, gate, -1)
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
            _forget_removed(engine, box, variable)
        elif gate != NONE:
            if not trade(engine, box, gate) or not _is_proved(engine, box, variable):
                slide_on(engine, box, gate, inwards)
            turn += 1


@inline
def _forget_removed(engine: Engine, box: Box, variable: int) -> None:
    for word in range(engine.variables.first_word[variable], engine.variables.first_word[variable + 1]):
        box.unproved[word] &= engine.domains.words[word]


@inline
def _is_proved(engine: Engine, box: Box, variable: int) -> bool:
    return bool(first_with(engine, box.unproved, variable, 0, 1, True) == engine.variables.size[variable])


@inline
def _unproved_run(engine: Engine, box: Box, variable: int, step: int) -> tuple[int, int]:
    """The ends of the first, coming from below or from above."""
    size = engine.variables.size[variable]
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
