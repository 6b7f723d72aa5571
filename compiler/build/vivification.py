"""Drops the clauses and the literals that unit propagation shows to be needless.

Rules that a tool has multiplied out say the same thing many times over. Each copy ties variables
together, and makes equal components look different.
"""

from collections.abc import Sequence
from itertools import compress, pairwise

import numpy as np

from compiler.build.packing import packed
from compiler.build.unit_propagation import Clauses, narrow, propagate, undo
from compiler.constraints import Clause
from engine.jit.decorators import kernel, routine
from engine.jit.struct import Flags, Longs
from engine.stored.arrays import NONE

_ROUNDS = 4
_BATCH = 1_000  # clauses, at the least


def vivified(clauses: Sequence[Clause], sizes: Sequence[int], work: int) -> list[Clause]:
    """Short clauses first, in batches: most long ones then fall to the few that were kept."""
    waiting, kept = sorted(clauses, key=lambda clause: len(clause.literals)), list[Clause]()
    while waiting and work > 0:
        batch = max(_BATCH, len(kept) // 2)
        kept, spent = _thinned(kept + waiting[:batch], len(kept), sizes, work)
        waiting, work = waiting[batch:], work - spent
    for _ in range(_ROUNDS):  # a shorter clause may make others needless
        before = kept
        kept, spent = _thinned(kept, 0, sizes, work)
        if (work := work - spent) <= 0 or kept == before:
            break
    return kept + waiting


def _thinned(clauses: list[Clause], first: int, sizes: Sequence[int], work: int) -> tuple[list[Clause], int]:
    store, _ = packed(clauses, sorted({v for clause in clauses for v, _ in clause.literals}), sizes)
    needed = np.ones(len(store.variable), np.bool_)
    thin(store, ~store.masks, needed, first, work)
    flags, kept = needed.tolist(), clauses[:first]
    for clause, (begin, end) in zip(
        clauses[first:], pairwise(store.first_literal[first:].tolist()), strict=True
    ):
        if literals := tuple(compress(clause.literals, flags[begin:end])):
            kept.append(Clause(clause.rule, literals))
    return kept, store.work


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
