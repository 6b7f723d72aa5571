"""A guess at a solution: each input in turn takes the value nearest its hint, with no going back."""

from engine.arithmetic.box import CASE, Box
from engine.arithmetic.intervals import is_open, operand_range
from engine.arithmetic.lines import holds_along
from engine.arithmetic.listed_prices import hint_best_path
from engine.arithmetic.narrowing import narrow, restore_point, save_point, settle, spread
from engine.arithmetic.scanning import clear_run, offered
from engine.arithmetic.survey import group_of
from engine.jit.decorators import inline, routine
from engine.proving.search import FOUND, STALLED, mend, start_afresh, start_from
from engine.stepping.backtrack import checkpoint
from engine.stepping.domains import has_value
from engine.stepping.state import Engine
from engine.stored.arrays import NONE
from engine.stored.circuit import INPUT, LOOKUP

_CONFLICTS = 20_000  # in mending several diagrams


@routine
def dive(engine: Engine, box: Box) -> bool:
    """Leaves the box as it was. A solution becomes the witness; a failure names its culprit."""
    mark, top = checkpoint(engine), save_point(box)
    found = _fix_prices(engine, box) and _fix_inputs(engine, box) and _is_solution(engine, box)
    if found:
        for position in range(box.size):
            gate = box.active[position]
            if box.gates.kind[gate] < LOOKUP:
                box.witness[gate] = box.hint[gate] = box.low[gate]
        if box.goal != NONE:
            box.best = box.line_low[box.goal]
        box.solutions += 1
        if box.proving:
            _credit_others(engine, box)
    restore_point(engine, box, mark, top)
    return found


@routine
def _fix(engine: Engine, box: Box, gate: int) -> bool:
    if not is_open(box, gate):
        return True
    variable, value = box.gates.constant[gate], min(max(box.hint[gate], box.low[gate]), box.high[gate])
    if not has_value(engine, variable, value):
        below, above = offered(engine, variable, value, -1), offered(engine, variable, value, 1)
        value = below if value - below <= above - value else above
    if narrow(engine, box, gate, value, value) and spread(engine, box):
        return True
    box.culprit = gate
    return False


@inline
def _fix_prices(engine: Engine, box: Box) -> bool:
    """Along the cheapest path, or along the dearest if the relaxation wants that."""
    gates, listed = box.gates, box.gates.listed
    if listed == NONE or not box.on[listed]:
        return True
    hint_best_path(engine, box, -1 if 2 * box.hint[listed] > box.low[listed] + box.high[listed] else 1)
    for position in operand_range(gates, listed):
        if not _fix(engine, box, gates.operands[position]):
            return False
    if settle(engine, box):
        return True
    box.culprit = listed
    return False


@inline
def _fix_inputs(engine: Engine, box: Box) -> bool:
    """The culprit's group comes first, so that a dive which will fail does so soon. In it, cases lead."""
    gates, culprit = box.gates, box.culprit
    group = NONE if culprit == NONE else group_of(box, culprit)
    if culprit != NONE and gates.kind[culprit] == INPUT and not _fix(engine, box, culprit):
        return False
    for turn in range(4):
        for position in range(box.size):
            gate = box.active[position]
            if gates.kind[gate] == INPUT and is_open(box, gate):
                due = 2 * (group_of(box, gate) != group) + (gates.rank[gate] != CASE)
                if due <= turn and not _fix(engine, box, gate):
                    return False
    return True


@inline
def _is_solution(engine: Engine, box: Box) -> bool:
    """Propagation may have stopped early, so the point is worked out in full."""
    goal = box.goal
    if not holds_along(engine, box, box.low, 0):
        return False
    if goal != NONE and not box.low[goal] <= box.line_low[goal] <= box.high[goal]:
        return False
    return not engine.shared or _fits_the_diagrams(engine, box)


@routine
def _fits_the_diagrams(engine: Engine, box: Box) -> bool:
    if box.has_near:
        start_from(engine, box.search, box.near)
    else:
        start_afresh(engine, box.search)
    outcome = mend(engine, box.search, _CONFLICTS)
    if outcome == FOUND:
        box.has_near = 1
        for variable in range(len(box.near)):
            box.near[variable] = box.search.candidate[variable]
    elif outcome == STALLED:
        box.patience = -1
    return outcome == FOUND


@inline
def _credit_others(engine: Engine, box: Box) -> None:
    """On one diagram, whatever is left to a variable outside the circuit goes with this witness."""
    variables = engine.variables
    for variable in range(len(variables.size)):
        gate = box.gates.input_of[variable]
        if gate != NONE and box.on[gate]:
            clear_run(engine, box.unproved, variable, box.low[gate], box.low[gate])
        elif engine.shared:
            value, base = box.near[variable], variables.first_value[variable]
            low, high = variables.atom_low[base + value], variables.atom_high[base + value]
            clear_run(engine, box.unproved, variable, low, high)
        else:
            for word in range(variables.first_word[variable], variables.first_word[variable + 1]):
                box.unproved[word] &= ~engine.domains.words[word]
