"""The cheapest solution over several diagrams, by branch and bound."""

import math

import numpy as np

from engine.errors import Inexact, Unproved
from engine.jit.struct import Floats, Ints
from engine.proving.prover import Prover
from engine.questions.prices import cheapest_with, removals_above
from engine.runs import complement
from engine.stepping.phases import close_phase, open_phase
from engine.stepping.state import Engine
from engine.stepping.views import removals_on
from engine.stored.arrays import NONE

_NOTHING = np.zeros(0, np.int32)
_TOO_LATE = "this catalogue is in several diagrams, and no solution was proved cheapest in time"


def cheapest(engine: Engine, prover: Prover, deadline: float) -> Ints:
    variables = engine.variables
    best, least = _NOTHING, math.inf
    start = open_phase(engine, _NOTHING)
    pending = [(start, _NOTHING)]  # a checkpoint, and what to remove there
    try:
        while pending:
            mark, removals = pending.pop()
            close_phase(engine, mark)
            if open_phase(engine, removals) == NONE:
                continue
            bounds = cheapest_with(engine)
            floor = np.minimum.reduceat(bounds, variables.first_value[:-1]).max()
            if floor >= least:
                continue
            solution = prover.solve_without(removals_above(engine, bounds, floor), deadline)
            if solution is None and (solution := prover.solve(deadline)) is None:
                continue
            if (total := variables.cost[variables.first_value[:-1] + solution].sum()) < least:
                best, least = solution, total
            if least > floor and open_phase(engine, removals_above(engine, bounds, least - 1)) != NONE:
                mark = open_phase(engine, _NOTHING)
                pending += [(mark, removals) for removals in _branches(engine, cheapest_with(engine))]
    except Unproved as error:
        raise Inexact(_TOO_LATE) from error
    finally:
        close_phase(engine, start)
    return best


def _branches(engine: Engine, bounds: Floats) -> tuple[Ints, Ints]:
    """The variable whose values differ most in cost loses its most promising value, or takes it."""
    variables, first_value = engine.variables, engine.variables.first_value
    offered = np.where(np.isfinite(bounds), variables.cost, np.nan)
    spread = np.fmax.reduceat(offered, first_value[:-1]) - np.fmin.reduceat(offered, first_value[:-1])
    variable = int(spread.argmax())
    value = int(bounds[first_value[variable] : first_value[variable + 1]].argmin())
    run = ((value, value),)
    return removals_on(variable, run), removals_on(variable, complement(run, variables.size.item(variable)))
