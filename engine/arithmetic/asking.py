"""What Python asks of a box."""

from engine.arithmetic.box import Box
from engine.arithmetic.narrowing import restore_point, save_point
from engine.arithmetic.proving_runs import prove_variable
from engine.arithmetic.splitting import fill, split_until_found
from engine.arithmetic.survey import survey
from engine.arithmetic.trading import find_readers
from engine.jit.decorators import kernel
from engine.jit.struct import Longs, Struct
from engine.proving.search import FOUND, REFUTED
from engine.stepping.backtrack import checkpoint
from engine.stepping.state import Engine
from engine.stored.arrays import NONE

# What `ask` can do:
SOLVE = 0  # find a witness; with a goal, the best
PROVE = 1  # remove the values that no solution has, within the engine's open phase
PROVE_ON = 2  # the same, after it has stalled


class Question(Struct):
    """As in the box."""

    active: Longs
    demands: Longs
    goal: int
    sign: int


class Manner(Struct):
    """Of one turn of search."""

    effort: int  # gates looked at, which is repeatable where time is not
    branching: int
    sweep_after: int


@kernel
def ask(engine: Engine, box: Box, task: int, question: Question, manner: Manner) -> int:
    """FOUND, REFUTED, or STALLED when its effort ends. One kernel, so that it is compiled once."""
    mark, outcome, active = checkpoint(engine), REFUTED, question.active
    box.proving, box.branching, box.sweep_after = task != SOLVE, manner.branching, manner.sweep_after
    box.patience = manner.effort // (len(active) + 1) + 2
    if task == PROVE:
        for word in range(len(box.unproved)):
            box.unproved[word] = engine.domains.words[word]
        for gate in active:
            box.hint[gate] = 0
    if fill(engine, box, active, question.demands):
        root, top = checkpoint(engine), save_point(box)
        box.goal, box.sign = question.goal, question.sign
        outcome = split_until_found(engine, box, box.goal != NONE)
        restore_point(engine, box, root, top)
    if box.proving and outcome == FOUND:
        find_readers(box)
        variable = 0
        while variable < len(engine.variables.size) and outcome == FOUND:
            outcome = prove_variable(engine, box, variable)
            variable += 1
    else:
        restore_point(engine, box, mark, 0)
    return outcome


@kernel
def always_met(engine: Engine, box: Box, question: Question) -> bool:
    """Whether interval arithmetic shows that all combinations of values in the domains meet the demands."""
    demands = question.demands
    fill(engine, box, question.active, demands[:0])
    for position in range(len(demands)):
        box.demands[position] = demands[position]
    box.demanded = len(demands)
    met = survey(engine, box)
    for position in range(0, len(demands), 3):
        met = met and not box.relevant[demands[position]]
    return met
