"""Drops the clauses and the literals that unit propagation shows to be needless.

Rules that a tool has multiplied out say the same thing many times over. Each copy ties variables
together, and makes equal components look different.
"""

import numpy as np

from compiler.build.packing import Packed
from compiler.build.unit_propagation import Clauses, narrow, propagate, undo
from engine.jit.decorators import kernel, routine
from engine.jit.struct import Flags, Longs
from engine.stored.arrays import NONE

_ROUNDS = 4
_BATCH = 1_000  # clauses, at the least


def vivified(clauses: Packed, work: int) -> Packed:
    """Short clauses first, in batches: most long ones then fall to the few that were kept."""
    clauses, kept = _by_length(clauses), 0
    waiting = len(clauses.lengths) if len(clauses.lengths) > 2 * _BATCH else 0
    while waiting and work > 0:
        batch = min(waiting, max(_BATCH, kept // 2))
        clauses, spent = _thinned(clauses, kept, kept + batch, work)
        waiting, work = waiting - batch, work - spent
        kept = len(clauses.lengths) - waiting
    first = 0
    for _ in range(_ROUNDS):  # a shorter clause may make a long one needless
        before = len(clauses.variable)
        clauses, spent = _thinned(clauses, first, len(clauses.lengths), work)
        if (work := work - spent) <= 0 or len(clauses.variable) == before:
            break
        clauses = _by_length(clauses)
        first = int(np.count_nonzero(clauses.lengths <= 2))
    return clauses


def _by_length(clauses: Packed) -> Packed:
    return clauses.taken(np.argsort(clauses.lengths, kind="stable"))


def _thinned(clauses: Packed, first: int, end: int, work: int) -> tuple[Packed, int]:
    """Those from the first to before the end, by all before the end. Also returns the work spent."""
    store = clauses.taken(np.arange(end)).in_order(sorted(clauses.cuts))
    needed = np.ones(len(clauses.variable), np.bool_)
    thin(store, ~store.masks, needed, first, work)
    clauses = clauses.having(needed)
    return clauses.taken(np.flatnonzero(clauses.lengths)), store.work


@kernel
def thin(clauses: Clauses, opposites: Longs, needed: Flags, first: int, work: int) -> None:
    """From the last clause to the `first`. A clause that goes has none of its literals `needed`."""
    for clause in range(len(clauses.first_literal) - 2, first - 1, -1):
        if clauses.work > work:
            return
        begin, end = clauses.first_literal[clause], clauses.first_literal[clause + 1]
        _fill(clauses, begin, -1)  # always holds, which switches the clause off
        if _clashes(clauses, opposites, needed, clause, NONE):
            for literal in range(begin, end):
                needed[literal] = False
            continue
        for word in range(clauses.first_mask[begin], clauses.first_mask[begin + 1]):
            clauses.masks[word] = ~opposites[word]
        left = end - begin
        for literal in range(begin, end):
            if left > 1 and _clashes(clauses, opposites, needed, clause, literal):
                needed[literal], left = False, left - 1
                _fill(clauses, literal, 0)


@routine
def _fill(clauses: Clauses, literal: int, bits: int) -> None:
    for word in range(clauses.first_mask[literal], clauses.first_mask[literal + 1]):
        clauses.masks[word] = bits


@routine
def _clashes(clauses: Clauses, opposites: Longs, needed: Flags, clause: int, holding: int) -> bool:
    """Whether propagation refutes that all the clause's literals fail, but for the one that is `holding`."""
    for literal in range(clauses.first_literal[clause], clauses.first_literal[clause + 1]):
        if literal == holding:
            narrow(clauses, clauses.variable[literal], clauses.masks, clauses.first_mask[literal])
        elif needed[literal]:
            narrow(clauses, clauses.variable[literal], opposites, clauses.first_mask[literal])
    consistent = propagate(clauses)
    undo(clauses, 0)
    return not consistent
