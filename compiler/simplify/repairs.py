"""Finds solutions near a known one. A solver's yes costs the whole CNF, and a repair only what it changes.

A literal is `2 * variable + value`. A variable that a repair has not decided keeps its value in the
solution, so only the clauses of those that it has changed can fail.
"""

import numpy as np

from engine.jit.decorators import inline, kernel, routine
from engine.jit.struct import Flags, Ints, Struct
from engine.stored.arrays import NONE
from engine.stored.cnf import Cnf
from engine.stored.model import grouped
from engine.stored.plan import owners

NO_RULE = -2  # which owns no clause, not even those that always hold


class Repairs(Struct):
    first_literal: Ints  # by clause
    literals: Ints
    owner: Ints
    first_use: Ints  # by literal; splits `uses`
    uses: Ints  # clauses
    solution: Flags  # by literal
    decided: Flags  # by literal: on the trail, or else known to hold in every solution
    changed: Flags  # by variable: in any repair so far
    trail: Ints
    top: int
    ignored: int  # a rule


def new_repairs(cnf: Cnf, solution: Flags) -> Repairs:
    """The solution has the value of each SAT variable, at its number."""
    literals = 2 * np.abs(cnf.literals) + (cnf.literals > 0)
    first_use, places = grouped(literals, 2 * len(solution))
    return Repairs(
        first_literal=cnf.first_literal,
        literals=literals,
        owner=cnf.owner,
        first_use=first_use,
        uses=owners(cnf.first_literal)[places],
        solution=np.column_stack((~solution, solution)).ravel(),
        decided=np.zeros(2 * len(solution), np.bool_),
        changed=np.zeros(len(solution), np.bool_),
        trail=np.zeros(2 * len(solution), np.int32),
        top=0,
        ignored=NO_RULE,
    )


@kernel
def can_break(repairs: Repairs, clause: Ints, ignored: int) -> bool:
    """Whether its literals can all fail while every rule but one holds. False proves nothing."""
    repairs.ignored, possible = ignored, True
    for literal in clause:
        possible = possible and not repairs.decided[literal]
        if not repairs.decided[literal ^ 1]:
            _decide(repairs, literal ^ 1)
    possible = possible and _propagate(repairs, 0) and _mend(repairs)
    for position in range(repairs.top * possible):
        if not repairs.solution[repairs.trail[position]]:
            repairs.changed[repairs.trail[position] >> 1] = True
    _undo(repairs, 0)
    return possible


@routine
def _propagate(repairs: Repairs, position: int) -> bool:
    """The changes from this position of the trail on. False on a conflict."""
    while position < repairs.top:
        lost, position = repairs.trail[position] ^ 1, position + 1
        if repairs.solution[lost]:
            for use in range(repairs.first_use[lost], repairs.first_use[lost + 1]):
                clause = repairs.uses[use]
                if repairs.owner[clause] != repairs.ignored and not _revise(repairs, clause):
                    return False
    return True


@inline
def _revise(repairs: Repairs, clause: int) -> bool:
    """Decides the last literal that can hold. False if none is left."""
    last = NONE
    for place in range(repairs.first_literal[clause], repairs.first_literal[clause + 1]):
        literal = repairs.literals[place]
        if not repairs.decided[literal ^ 1]:
            if repairs.decided[literal] or last != NONE:
                return True
            last = literal
    if last != NONE:
        _decide(repairs, last)
    return last != NONE


@inline
def _mend(repairs: Repairs) -> bool:
    position = 0
    while position < repairs.top:
        lost, position = repairs.trail[position] ^ 1, position + 1
        if repairs.solution[lost]:
            for use in range(repairs.first_use[lost], repairs.first_use[lost + 1]):
                clause = repairs.uses[use]
                if repairs.owner[clause] != repairs.ignored and not _satisfy(repairs, clause):
                    return False
    return True


@inline
def _satisfy(repairs: Repairs, clause: int) -> bool:
    """If it fails, by the first change that propagation lets pass."""
    first, end, top = repairs.first_literal[clause], repairs.first_literal[clause + 1], repairs.top
    for place in range(first, end):
        literal = repairs.literals[place]
        if repairs.decided[literal] or (repairs.solution[literal] and not repairs.decided[literal ^ 1]):
            return True
    for place in range(first, end):
        if not repairs.decided[repairs.literals[place] ^ 1]:
            _decide(repairs, repairs.literals[place])
            if _propagate(repairs, top):
                return True
            _undo(repairs, top)
    return False


@inline
def _decide(repairs: Repairs, literal: int) -> None:
    repairs.decided[literal], repairs.trail[repairs.top] = True, literal
    repairs.top += 1


@inline
def _undo(repairs: Repairs, top: int) -> None:
    while repairs.top > top:
        repairs.top -= 1
        repairs.decided[repairs.trail[repairs.top]] = False
