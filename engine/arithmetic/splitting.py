"""Branch and bound on boxes. Dives find the solutions; halving makes the search complete."""

from engine.arithmetic.agenda import put, reset
from engine.arithmetic.box import BEND, BENDS_FIRST, CASE, NEVER, NUMBER, PRICED, PRICES_FIRST, WIDEST, Box
from engine.arithmetic.diving import dive
from engine.arithmetic.intervals import is_open
from engine.arithmetic.lattices import find_strides
from engine.arithmetic.narrowing import at_least, at_most, narrow, restore_point, save_point, settle
from engine.arithmetic.relaxation import relax
from engine.arithmetic.scanning import offered
from engine.arithmetic.survey import find_groups, group_of, survey
from engine.jit.decorators import inline, routine
from engine.jit.struct import Longs
from engine.proving.search import FOUND, REFUTED, STALLED
from engine.stepping.backtrack import checkpoint
from engine.stepping.state import Engine
from engine.stored.arrays import NONE
from engine.stored.circuit import INPUT

FRAME = 5  # of the stack
_EAGER = 24  # boxes that all get a dive; of the later ones, every fourth does


@routine
def fill(engine: Engine, box: Box, active: Longs, demands: Longs) -> bool:
    """Makes the box that of the engine's domains under the demands. That may remove values from them."""
    gates = box.gates
    for position in range(box.size):
        box.on[box.active[position]] = False
    reset(box.agenda)
    box.size, box.demanded, box.top, box.seen, box.stale = len(active), len(demands), 0, engine.domains.top, 1
    box.goal = box.culprit = NONE
    box.epoch += 1
    for position in range(len(active) - 1, -1, -1):
        gate = box.active[position] = active[position]
        box.on[gate], box.low[gate], box.high[gate] = True, gates.least[gate], gates.most[gate]
        if gates.kind[gate] == INPUT:
            box.low[gate] = offered(engine, gates.constant[gate], 0, 1)
            box.high[gate] = offered(engine, gates.constant[gate], gates.most[gate], -1)
        put(box.agenda, gate)
    for position in range(len(demands)):
        box.demands[position] = demands[position]
    for position in range(0, len(demands), 3):
        if not narrow(engine, box, demands[position], demands[position + 1], demands[position + 2]):
            return False
    return settle(engine, box)


@routine
def split_until_found(engine: Engine, box: Box, optimal: bool) -> int:
    """Finds a witness, and if asked goes on to an optimal one. The caller restores the box."""
    depth, visits, found, alive = 0, 0, False, True
    while True:
        if must_stop(box, depth):
            return STALLED
        alive = alive and (not found or _improve(engine, box)) and settle(engine, box) and survey(engine, box)
        if alive:
            find_groups(box)
            alive = not visits or (find_strides(engine, box) and relax(engine, box) and settle(engine, box))
            box.patience -= 1
            visits += 1
        if alive:
            if optimal and visits <= 2 and not depth:
                box.bound = box.low[box.goal] if box.sign > 0 else -box.high[box.goal]
            gate = next_gate(box)
            if gate == NONE or not box.relevant[gate] or visits < _EAGER or visits % 4 == 0:
                if dive(engine, box):
                    found = True
                    if not optimal:
                        return FOUND
                    continue
                gate = next_gate(box)
            if visits == 1:  # that was a mere guess, so ask the relaxation before branching
                continue
            if gate != NONE:
                alive = branch(engine, box, gate, depth)
                depth += FRAME
                continue
        if not depth:
            return STALLED if box.patience < 0 else FOUND if found else REFUTED
        depth -= FRAME
        alive = take_other_half(engine, box, depth)


@inline
def must_stop(box: Box, depth: int) -> bool:
    return box.patience < 0 or box.top + 9 * box.size > len(box.trail) or depth + FRAME > len(box.stack)


@inline
def _improve(engine: Engine, box: Box) -> bool:
    if box.sign > 0:
        return at_most(engine, box, box.goal, box.best - 1)
    return at_least(engine, box, box.goal, box.best + 1)


@routine
def next_gate(box: Box) -> int:
    """In the culprit's group if it can be; then by rank; then by how far it has been narrowed."""
    gates, culprit, best, least = box.gates, box.culprit, NONE, 0.0
    if culprit != NONE and gates.rank[culprit] == PRICED and is_open(box, culprit):
        return culprit
    group = NONE if culprit == NONE else group_of(box, culprit)
    for position in range(box.size):
        gate = box.active[position]
        rank = _rank(box, gate)
        if is_open(box, gate) and rank != NEVER and (box.relevant[gate] or gates.kind[gate] == INPUT):
            width = (box.high[gate] - box.low[gate]) / (gates.most[gate] - gates.least[gate] + 1)
            score = 16 * (not box.relevant[gate]) + 8 * (group_of(box, gate) != group) + rank
            score += -width if box.branching in (WIDEST, BENDS_FIRST) else width
            if best == NONE or score < least:
                best, least = gate, score
    return best


@inline
def _rank(box: Box, gate: int) -> int:
    if box.branching == BENDS_FIRST and box.gates.is_bend[gate]:
        return BEND
    rank = box.gates.rank[gate]
    return CASE if box.branching == PRICES_FIRST and rank == PRICED else int(rank)


@routine
def branch(engine: Engine, box: Box, gate: int, depth: int) -> bool:
    """Takes the half with the hint, and keeps the other for later. A number is cut between atoms first."""
    gates, low, high = box.gates, box.low[gate], box.high[gate]
    cut = (low + high) >> 1
    if gates.rank[gate] == NUMBER:
        value = engine.variables.first_value[gates.constant[gate]] + cut
        if engine.variables.atom_high[value] < high:
            cut = engine.variables.atom_high[value]
        elif engine.variables.atom_low[value] > low:
            cut = engine.variables.atom_low[value] - 1
    lower = box.hint[gate] <= cut
    box.stack[depth], box.stack[depth + 1], box.stack[depth + 2] = checkpoint(engine), save_point(box), gate
    box.stack[depth + 3], box.stack[depth + 4] = (cut + 1, high) if lower else (low, cut)
    return narrow(engine, box, gate, low, cut) if lower else narrow(engine, box, gate, cut + 1, high)


@inline
def take_other_half(engine: Engine, box: Box, depth: int) -> bool:
    restore_point(engine, box, box.stack[depth], box.stack[depth + 1])
    return narrow(engine, box, box.stack[depth + 2], box.stack[depth + 3], box.stack[depth + 4])
