"""Shows cheaply that a rule matters: changes a solution, locally, until it breaks that rule and no other."""

import numpy as np

from compiler.build.unit_propagation import FAILS, HOLDS, OPEN, Clauses, narrow, propagate, status, undo
from engine.jit.decorators import inline, kernel, routine
from engine.jit.struct import Ints, Longs
from engine.jit.worklist import clear


@kernel
def can_break(clauses: Clauses, solution: Longs, rule: Ints) -> bool:
    """Variables are Boolean, and the solution is like their domains. False proves nothing."""
    firsts = clauses.first_literal[rule]
    signs, opposite = clauses.masks[firsts], np.empty(1, np.int64)
    for clause in rule:
        for literal in range(clauses.first_literal[clause], clauses.first_literal[clause + 1]):
            opposite[0] = clauses.masks[literal] ^ 3
            narrow(clauses, clauses.variable[literal], opposite, 0)
        for literal in firsts:
            clauses.masks[literal] = 3  # always holds, which switches the clause off
        mended = _is_consistent(clauses) and propagate(clauses) and _mend(clauses, solution)
        for position, literal in enumerate(firsts):
            clauses.masks[literal] = signs[position]
        clear(clauses.narrowed)
        undo(clauses, 0)
        if mended:
            return True
    return False


@inline
def _is_consistent(clauses: Clauses) -> bool:
    emptied = 0
    for variable in clauses.trail_word[: clauses.top]:
        emptied += clauses.words[variable] == 0
    return emptied == 0


@routine
def _mend(clauses: Clauses, solution: Longs) -> bool:
    """Variables that are still open keep their values, so only the clauses of the others can fail."""
    position = 0
    while position < clauses.top:
        variable, position = clauses.trail_word[position], position + 1
        if clauses.words[variable] != solution[variable]:
            for literal in clauses.uses[clauses.first_use[variable] : clauses.first_use[variable + 1]]:
                clause = clauses.clause[literal]
                if status(clauses, literal) == FAILS and not _satisfy(clauses, solution, clause):
                    return False
    return True


@routine
def _satisfy(clauses: Clauses, solution: Longs, clause: int) -> bool:
    first, end = clauses.first_literal[clause], clauses.first_literal[clause + 1]
    for literal in range(first, end):
        found = status(clauses, literal)
        if found == HOLDS or (found == OPEN and clauses.masks[literal] & solution[clauses.variable[literal]]):
            return True
    for literal in range(first, end):
        if status(clauses, literal) == OPEN:
            top = clauses.top
            narrow(clauses, clauses.variable[literal], clauses.masks, literal)
            if propagate(clauses):
                return True
            undo(clauses, top)
    return False
