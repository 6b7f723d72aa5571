"""Unit propagation over clauses whose literals are sets of values."""

import numpy as np

from engine.jit.decorators import inline, routine
from engine.jit.struct import Ints, Longs, Struct
from engine.jit.worklist import Worklist, add, clear, pop, worklist
from engine.stored.arrays import NONE
from engine.stored.model import starts_of
from engine.stored.plan import owners

FAILS, OPEN, HOLDS = 0, 1, 2


class Clauses(Struct):
    first_word: Ints  # by variable
    full: Longs  # the domains at the start
    first_literal: Ints  # by clause
    variable: Ints  # by literal
    clause: Ints
    first_mask: Ints  # its values are laid out in `masks` like its variable's domain
    masks: Longs
    first_use: Ints  # by variable; splits `uses`
    uses: Ints  # literals
    words: Longs  # the domains now
    trail_word: Ints
    trail_bits: Longs  # as they were
    top: int
    narrowed: Worklist
    work: int  # literals looked at, and what takes about as long


def new_clauses(full: Longs, widths: Ints, first_literal: Ints, variable: Ints, masks: Longs) -> Clauses:
    """`widths` has the number of words of each variable."""
    values = int(np.bitwise_count(full.view(np.uint64)).sum())
    return Clauses(
        first_word=starts_of(widths),
        full=full,
        first_literal=first_literal,
        variable=variable,
        clause=owners(first_literal),
        first_mask=starts_of(widths[variable]),
        masks=masks,
        first_use=starts_of(np.bincount(variable, minlength=len(widths))),
        uses=np.argsort(variable, kind="stable").astype(np.int32),
        words=full.copy(),
        trail_word=np.zeros(values, np.int32),
        trail_bits=np.zeros(values, np.int64),
        top=0,
        narrowed=worklist(len(widths)),
        work=0,
    )


@inline
def status(clauses: Clauses, literal: int) -> int:
    variable, inside, outside = clauses.variable[literal], 0, 0
    offset = clauses.first_mask[literal] - clauses.first_word[variable]
    for word in range(clauses.first_word[variable], clauses.first_word[variable + 1]):
        inside |= clauses.words[word] & clauses.masks[word + offset]
        outside |= clauses.words[word] & ~clauses.masks[word + offset]
    clauses.work += 1
    return FAILS if inside == 0 else OPEN if outside else HOLDS


@inline
def narrow(clauses: Clauses, variable: int, masks: Longs, first_mask: int) -> None:
    offset = first_mask - clauses.first_word[variable]
    for word in range(clauses.first_word[variable], clauses.first_word[variable + 1]):
        if clauses.words[word] & ~masks[word + offset]:
            clauses.trail_word[clauses.top], clauses.trail_bits[clauses.top] = word, clauses.words[word]
            clauses.top += 1
            clauses.words[word] &= masks[word + offset]
            add(clauses.narrowed, variable)


@routine
def revise(clauses: Clauses, clause: int) -> bool:
    """Makes the last open literal hold. False if none is left."""
    last = NONE
    for literal in range(clauses.first_literal[clause], clauses.first_literal[clause + 1]):
        found = status(clauses, literal)
        if found == HOLDS or (found == OPEN and last != NONE):
            return True
        if found == OPEN:
            last = literal
    if last != NONE:
        narrow(clauses, clauses.variable[last], clauses.masks, clauses.first_mask[last])
    return last != NONE


@routine
def propagate(clauses: Clauses) -> bool:
    while clauses.narrowed.size:
        variable = pop(clauses.narrowed)
        for literal in clauses.uses[clauses.first_use[variable] : clauses.first_use[variable + 1]]:
            if status(clauses, literal) == FAILS and not revise(clauses, clauses.clause[literal]):
                clear(clauses.narrowed)
                return False
    return True


@inline
def undo(clauses: Clauses, top: int) -> None:
    while clauses.top > top:
        clauses.top -= 1
        clauses.words[clauses.trail_word[clauses.top]] = clauses.trail_bits[clauses.top]
