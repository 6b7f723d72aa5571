"""Decides what each variable becomes: itself, or a Boolean that tests another variable for a run."""

from collections.abc import Iterable, Sequence
from typing import NamedTuple

import networkx
import numpy as np

from compiler.constraints import AtMostOne, Clause, Distinct, Literal, Problem, Spine
from compiler.simplify.groups import find_groups
from engine.runs import Runs, complement
from engine.stored.arrays import NONE

_ROUNDS = 4  # of looking for equivalences; each may turn longer clauses into new implications
_TRIMS = 3  # of implications that lead nowhere, as nearly all those of a pairwise group do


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


def booleans_of(problem: Problem) -> set[int]:
    """The two-valued variables that may be merged into others."""
    kept = {v for each in problem.constraints if isinstance(each, Distinct | Spine) for v in each.variables}
    return {variable for variable, size in enumerate(problem.sizes) if size == 2} - kept


def choose_views(problem: Problem, fixed: dict[int, int]) -> tuple[list[View], list[int]]:
    """Also returns the new sizes. A new variable has the number of one that it replaces."""
    booleans, sizes = booleans_of(problem), problem.sizes.copy()
    clauses, exclusive = list[list[int]](), list[list[int]]()
    for each in problem.constraints:
        free = _free(each.literals, booleans, fixed) if isinstance(each, Clause | AtMostOne) else None
        if free is not None:
            (clauses if isinstance(each, Clause) else exclusive).append(free)

    leader = list(range(2 * len(sizes)))  # by literal: the one that stands for it
    for _ in range(_ROUNDS):
        if not (equal := _equivalences(clauses)):
            break
        leader = [equal.get(literal, literal) for literal in leader]
        renamed = (list(dict.fromkeys(equal.get(each, each) for each in clause)) for clause in clauses)
        clauses = [clause for clause in renamed if _on_distinct_variables(clause)]
    exclusive = [
        led for each in exclusive if _on_distinct_variables(led := [leader[literal] for literal in each])
    ]

    placed: dict[int, View] = {}
    for group in find_groups(clauses, exclusive):
        variable = min(group.runs) >> 1
        sizes[variable] = group.size
        placed |= {literal >> 1: View(variable, *run, literal & 1) for literal, run in group.runs.items()}
    if fixed:
        constant = min(fixed)
        sizes[constant] = 1
        placed |= {variable: View(constant, 0, 0, value) for variable, value in fixed.items()}
    return [_view(variable, leader[2 * variable + 1], placed) for variable in range(len(sizes))], sizes


def _view(variable: int, true: int, placed: dict[int, View]) -> View:
    if true >> 1 == variable:
        return placed.get(variable, View(variable))
    view = placed.get(true >> 1, View(true >> 1, 1, 1, 1))
    return view._replace(inside=int(view.inside == true & 1))


def _free(literals: Iterable[Literal], booleans: set[int], fixed: dict[int, int]) -> list[int] | None:
    """Those that are not false, as numbers. None if one is true, or on a variable that is no Boolean."""
    free = []
    for variable, ((value, _), *_) in literals:
        if variable not in booleans or fixed.get(variable) == value:
            return None
        if variable not in fixed:
            free.append(2 * variable + value)
    return free


def _on_distinct_variables(literals: Sequence[int]) -> bool:
    return len({literal >> 1 for literal in literals}) == len(literals)


def _equivalences(clauses: Iterable[Sequence[int]]) -> dict[int, int]:
    """Literals on a cycle of implications, each mapped to the lowest of them."""
    pairs = np.array([clause for clause in clauses if len(clause) == 2], np.int64).reshape(-1, 2)
    arcs = np.concatenate((pairs, pairs[:, ::-1])) ^ [1, 0]
    for _ in range(_TRIMS):
        arcs = arcs[np.isin(arcs[:, 0], arcs[:, 1]) & np.isin(arcs[:, 1], arcs[:, 0])]
    implications: networkx.DiGraph[int] = networkx.DiGraph()
    implications.add_edges_from(map(tuple, arcs.tolist()))
    equal: dict[int, int] = {}
    for cycle in networkx.strongly_connected_components(implications):
        lowest = min(cycle)
        if len(cycle) > 1 and lowest ^ 1 not in cycle:  # else the building will find no solution
            equal |= dict.fromkeys(cycle, lowest)
    return equal
