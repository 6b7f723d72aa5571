"""Rewrites the constraints onto the variables that remain."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass, replace
from functools import cache
from itertools import combinations, compress

import numpy as np

from compiler.constraints import AtMostOne, Buildable, Clause, Distinct, Literal, Piece, Problem, disjunction
from compiler.forest import FALSE, TRUE, Diagram, Forest
from compiler.simplify.substitution import View, choose_views
from engine.jit.struct import Flags, Longs
from engine.runs import complement, merged
from engine.stored.arrays import NONE
from engine.stored.cnf import ALWAYS

_Literals = tuple[Literal, ...]


@dataclass(frozen=True)
class Simplified:
    """Its solutions and the problem's correspond one to one, through the views."""

    sizes: list[int]  # the variables that no view names are gone
    views: Longs  # a `View` in each row
    constraints: list[Buildable]
    distincts: list[Distinct]


def simplify(problem: Problem, fixed: dict[int, int]) -> Simplified:
    table, sizes = choose_views(problem, fixed)
    views = list(map(View._make, table.tolist()))

    @cache
    def seen(literal: Literal) -> Literal:
        view = views[literal[0]]
        return view.variable, view.runs(literal[1], sizes[view.variable])

    clauses, pieces, distincts = list[Iterable[Literal]](), list[Buildable](), list[Distinct]()
    for constraint in compress(problem.constraints, (~_settled(problem, table, sizes)).tolist()):
        match constraint:
            case Clause(_, literals):
                clauses.append(map(seen, literals))
            case AtMostOne(_, literals):
                clauses += _at_most_one(map(seen, literals), sizes)
            case Piece(_, diagram):
                diagram = _through(diagram, views, sizes)
                if diagram.root > TRUE:
                    pieces.append(replace(constraint, diagram=diagram))
                elif diagram.root == FALSE:
                    clauses.append(())
            case Distinct():
                distincts.append(constraint)
    kept = [clause for literals in clauses if (clause := disjunction(literals, sizes)) is not None]
    joined = _joined(_joined(kept, 0, sizes), 1, sizes)
    return Simplified(sizes, table, [*(Clause(ALWAYS, literals) for literals in joined), *pieces], distincts)


def _settled(problem: Problem, views: Longs, sizes: list[int]) -> Flags:
    """By constraint: whether the views alone plainly make it hold, as they do most of a feature tree.

    The values at which a row fails form one arc, if those of its variable are laid out in a circle.
    """
    rows = problem.rows
    variable, low, high, inside = views[rows.variable].T
    size, is_itself = np.array(sizes)[variable], low == NONE
    low, high = np.where(is_itself, rows.low, low), np.where(is_itself, rows.high, high)
    holds_within = is_itself | (rows.low == inside)
    start = np.where(holds_within, high + 1, low)
    length = np.where(holds_within, size - (high + 1 - low), high + 1 - low)
    before = np.roll(np.arange(len(size)), 1)
    gap, is_paired = (
        start[before] - start,
        (rows.constraint[before] == rows.constraint) & (variable[before] == variable),
    )
    never_fail_together = is_paired & (gap % size >= length) & (-gap % size >= length[before])
    return problem.is_clause & problem.having((length == 0) | never_fail_together)


def _at_most_one(literals: Iterable[Literal], sizes: list[int]) -> Iterator[_Literals]:
    """Usually nothing is left to say, as the literals have become different values of one variable."""
    by_variable: dict[int, list[tuple[int, int]]] = {}
    for variable, values in literals:
        by_variable.setdefault(variable, []).extend(values)
    none_of = []
    for variable, runs in by_variable.items():
        reached, twice = -1, []
        for low, high in sorted(runs):
            if low <= reached:
                twice.append((low, min(high, reached)))
            reached = max(reached, high)
        if twice:
            yield ((variable, complement(merged(twice), sizes[variable])),)
        if len(by_variable) > 1:
            none_of.append((variable, complement(merged(runs), sizes[variable])))
    yield from combinations(none_of, 2)


def _through(diagram: Diagram, views: list[View], sizes: list[int]) -> Diagram:
    seen, old = [views[variable] for variable in diagram.variables], diagram.forest
    if all(view.low == NONE for view in seen):
        return diagram
    forest, copies = Forest([sizes[view.variable] for view in seen]), {TRUE: TRUE}
    for node in diagram.nodes:
        level = old.level[node]
        edges = [
            (*run, copies[child])
            for low, high, child in old.edges[node]
            for run in seen[level].runs(((low, high),), forest.sizes[level])
        ]
        copies[node] = forest.node(level, sorted(edges))
    return Diagram(tuple(view.variable for view in seen), forest, copies[diagram.root])


def _joined(clauses: Iterable[_Literals], side: int, sizes: list[int]) -> list[_Literals]:
    """Without repeats. Two-literal clauses that differ only in the values on one side become one."""
    others: dict[_Literals, None] = {}
    pairs: dict[tuple[int, Literal], list[_Literals]] = {}
    for clause in clauses:
        if len(clause) == 2:
            pairs.setdefault((clause[side][0], clause[1 - side]), []).append(clause)
        else:
            others[clause] = None
    joined = (each[0] if len(each) == 1 else _common(each, side, sizes) for each in pairs.values())
    return [*others, *(clause for clause in joined if clause is not None)]


def _common(pairs: list[_Literals], side: int, sizes: list[int]) -> _Literals | None:
    variable = pairs[0][side][0]
    gaps = merged([gap for pair in pairs for gap in complement(pair[side][1], sizes[variable])])
    return disjunction([(variable, complement(gaps, sizes[variable])), pairs[0][1 - side]], sizes)
