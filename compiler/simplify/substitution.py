"""Decides what each variable becomes: itself, or a Boolean that tests another variable for a run."""

from itertools import pairwise
from typing import NamedTuple

import networkx
import numpy as np

from compiler.constraints import Distinct, Problem, Spine
from compiler.simplify.groups import find_groups
from engine.jit.struct import Flags, Longs
from engine.runs import Runs, complement
from engine.stored.arrays import NONE

_ROUNDS = 4  # of looking for equivalences; each may turn longer clauses into new implications
_TRIMS = 20  # of implications that lead nowhere, as nearly all those of a pairwise group do


class View(NamedTuple):
    """As in `engine.stored.arrays.Views`."""

    variable: int
    low: int = NONE
    high: int = NONE
    inside: int = 0

    def runs(self, values: Runs, size: int) -> Runs:
        """The values of `variable`, of that size, at which the view has one of these."""
        if self.low == NONE:
            return values
        if len(values) != 1 or values[0][0] != values[0][1]:
            return ((0, size - 1),) if values else ()
        run = ((self.low, self.high),)
        return run if values[0][0] == self.inside else complement(run, size)


class _Lists(NamedTuple):
    """Of literals `2 * variable + value`, one after another."""

    owner: Longs  # ascending
    literal: Longs

    def where(self, kept: Flags | Longs) -> "_Lists":
        return _Lists(self.owner[kept], self.literal[kept])

    def renamed(self, names: Longs) -> "_Lists":
        return _Lists(self.owner, names[self.literal])

    def without_repeats(self) -> "_Lists":
        return self.where(~_repeats(self.owner, self.literal))

    def on_distinct_variables(self) -> "_Lists":
        return self.where(~np.isin(self.owner, self.owner[_repeats(self.owner, self.literal >> 1)]))

    def pairs(self) -> Longs:
        return self.where(np.bincount(self.owner)[self.owner] == 2).literal.reshape(-1, 2)

    def longer_than(self, length: int) -> list[list[int]]:
        owner, literal = self.where(np.bincount(self.owner)[self.owner] > length)
        literals, starts = literal.tolist(), np.flatnonzero(np.diff(owner, prepend=-1)).tolist()
        return [literals[start:end] for start, end in pairwise((*starts, len(literals)))]


def booleans_of(problem: Problem) -> Flags:
    """By variable: whether it has two values, and may be merged into others."""
    is_boolean: Flags = np.array(problem.sizes) == 2
    for each in problem.rowless:
        if isinstance(each, Distinct | Spine):
            is_boolean[list(each.variables)] = False
    return is_boolean


def choose_views(problem: Problem, fixed: dict[int, int]) -> tuple[Longs, list[int]]:
    """A `View` in each row, and the new sizes. A new variable has the number of one that it replaces."""
    sizes, free = problem.sizes.copy(), _free(problem, fixed)
    clauses, exclusive = free.where(problem.is_clause[free.owner]), free.where(~problem.is_clause[free.owner])

    leader = np.arange(2 * len(sizes))  # by literal: the one that stands for it
    for _ in range(_ROUNDS):
        if (equal := _equivalences(clauses.pairs(), len(leader))) is None:
            break
        leader, clauses = equal[leader], clauses.renamed(equal).without_repeats().on_distinct_variables()
    exclusive = exclusive.renamed(leader).on_distinct_variables()

    placed: dict[int, tuple[int, int, int, int]] = {}
    for group in find_groups(clauses.pairs().tolist(), clauses.longer_than(2), exclusive.longer_than(1)):
        variable = min(group.runs) >> 1
        sizes[variable] = group.size
        placed |= {literal >> 1: (variable, *run, literal & 1) for literal, run in group.runs.items()}
    if fixed:
        constant = min(fixed)
        sizes[constant] = 1
        placed |= {variable: (constant, 0, 0, value) for variable, value in fixed.items()}
    return _views(placed, leader[1::2]), sizes


def _views(placed: dict[int, tuple[int, int, int, int]], true: Longs) -> Longs:
    """`true` has the literal that stands for each variable's value 1."""
    views = np.tile(View(0), (len(true), 1))
    views[:, 0] = np.arange(len(true))
    views[list(placed)] = np.array(list(placed.values()), np.int64).reshape(-1, 4)
    follows = true >> 1 != np.arange(len(true))
    leaders = views[true[follows] >> 1]
    leaders[leaders[:, 1] == NONE, 1:] = 1
    leaders[:, 3] = leaders[:, 3] == true[follows] & 1
    views[follows] = leaders
    return views


def _free(problem: Problem, fixed: dict[int, int]) -> _Lists:
    """The literals that are not false, of the constraints on Booleans alone that have no true one."""
    rows, values = problem.rows, np.full(len(problem.sizes), NONE)
    values[list(fixed)] = list(fixed.values())
    left_out = problem.having(~booleans_of(problem)[rows.variable] | (values[rows.variable] == rows.low))
    is_free = ~left_out[rows.constraint] & (values[rows.variable] == NONE)
    return _Lists(rows.constraint, 2 * rows.variable + rows.low).where(is_free)


def _repeats(owner: Longs, item: Longs) -> Flags:
    """Where an owner has had the same item before."""
    keys, repeats = owner << 32 | item, np.zeros(len(owner), np.bool_)
    order = np.argsort(keys, kind="stable")
    repeats[order[1:]] = np.diff(keys[order]) == 0
    return repeats


def _equivalences(pairs: Longs, literals: int) -> Longs | None:
    """For each literal, the lowest that is on a cycle of implications with it. None if there is no cycle."""
    premise, conclusion = (np.concatenate((pairs, pairs[:, ::-1])) ^ [1, 0]).T
    for _ in range(_TRIMS):
        leads, follows = np.bincount(premise, minlength=literals), np.bincount(conclusion, minlength=literals)
        if (kept := (follows[premise] > 0) & (leads[conclusion] > 0)).all():
            break
        premise, conclusion = premise[kept], conclusion[kept]
    implications: networkx.DiGraph[int] = networkx.DiGraph()
    implications.add_edges_from(zip(premise.tolist(), conclusion.tolist(), strict=True))
    equal: dict[int, int] = {}
    for cycle in networkx.strongly_connected_components(implications):
        lowest = min(cycle)
        if len(cycle) > 1 and lowest ^ 1 not in cycle:  # else the building will find no solution
            equal |= dict.fromkeys(cycle, lowest)
    leader = np.arange(literals)
    leader[list(equal)] = list(equal.values())
    return leader if equal else None
