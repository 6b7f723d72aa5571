"""Finds the rules that the others already imply."""

import time
from collections.abc import Iterator, Sequence
from typing import Any

from pysat.solvers import Minisat22

from compiler.cnf import Encoder
from compiler.constraints import Constraint, Distinct, Piece, Problem
from engine.formula import solve_within

_BATCH = 400  # rules that can be switched off in one solver; all others are plain clauses there
_CONFLICTS = 2_000  # for one question, after which the rule is taken to matter
_LARGE = 50_000  # edges, from which a rule is taken to matter


def redundant_rules(
    problem: Problem, encoder: Encoder, candidates: Sequence[int], deadline: float
) -> Iterator[int]:
    """From the last rule to the first. All that are found can be deleted together."""
    parts: dict[int, list[Constraint]] = {rule: [] for rule in candidates}
    for constraint in problem.constraints:
        parts.get(constraint.rule, []).append(constraint)
    doubtful = [rule for rule in reversed(candidates) if all(map(_is_small, parts[rule]))]
    deleted: set[int] = set()
    for start in range(0, len(doubtful), _BATCH):
        selectors = {rule: encoder.fresh() for rule in doubtful[start : start + _BATCH]}
        clauses = (
            [*clause, -selectors[owner]] if owner in selectors else clause
            for owner, clause in encoder.formula.clauses()
            if owner not in deleted
        )
        with Minisat22(bootstrap_with=clauses) as solver:
            solver.append_formula(encoder.definitions)
            for rule in list(selectors):
                if time.monotonic() > deadline:
                    return
                selector = selectors.pop(rule)
                implied = all(
                    _is_implied(solver, encoder, part, [*selectors.values()]) for part in parts[rule]
                )
                solver.add_clause([-selector if implied else selector])
                if implied:
                    deleted.add(rule)
                    yield rule


def _is_small(constraint: Constraint) -> bool:
    return (
        constraint.diagram.edge_count < _LARGE
        if isinstance(constraint, Piece)
        else not isinstance(constraint, Distinct)
    )


def _is_implied(solver: Any, encoder: Encoder, constraint: Constraint, selectors: list[int]) -> bool:
    assert not isinstance(constraint, Distinct)
    broken, defined = encoder.fresh(), len(encoder.definitions)
    solver.append_formula([[*clause, -broken] for clause in encoder.violation(constraint)])
    solver.append_formula(encoder.definitions[defined:])
    outcome = solve_within(solver, [broken, *selectors], _CONFLICTS)
    solver.add_clause([-broken])
    return outcome is False
