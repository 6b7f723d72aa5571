"""Finds the rules that the others already imply."""

from collections.abc import Iterator, Sequence
from itertools import islice
from typing import Any

import numpy as np
from pysat.solvers import Minisat22

from compiler.build.unit_propagation import new_clauses
from compiler.clock import is_past
from compiler.constraints import Clause, Constraint, Distinct, Piece, Problem
from compiler.encode.cnf import CnfWriter
from compiler.review.needed_rules import can_break
from engine.jit.struct import Longs
from engine.stored.cnf import Cnf, solve_within
from engine.stored.model import grouped

_BATCH = 250  # rules that can be switched off in one solver; all others are plain clauses there
_CONFLICTS = 2_000  # for one question, after which the rule is taken to matter
_LARGE = 50_000  # edges, from which a rule is taken to matter


def redundant_rules(
    problem: Problem, writer: CnfWriter, candidates: Sequence[int], deadline: float
) -> Iterator[int]:
    """From the last rule to the first. All that are found can be deleted together."""
    parts: dict[int, list[Constraint]] = {rule: [] for rule in candidates}
    for constraint in problem.constraints:
        parts.get(constraint.rule, []).append(constraint)
    small = [rule for rule in reversed(candidates) if all(map(_is_small, parts[rule]))]
    clausal = {
        rule for rule in small if all(isinstance(part, Clause) and part.literals for part in parts[rule])
    }
    doubtful, deleted = _not_plainly_needed(writer.cnf, small, clausal, deadline), set[int]()
    while selectors := {rule: writer.fresh() for rule in islice(doubtful, _BATCH)}:
        clauses = (
            [*clause, -selectors[owner]] if owner in selectors else clause
            for owner, clause in writer.cnf.clauses()
            if owner not in deleted
        )
        with Minisat22(bootstrap_with=clauses) as solver:
            solver.append_formula(writer.definitions)
            for rule in list(selectors):
                if is_past(deadline):
                    return
                selector = selectors.pop(rule)
                implied = all(
                    _is_implied(solver, writer, part, [*selectors.values()]) for part in parts[rule]
                )
                solver.add_clause([-selector if implied else selector])
                if implied:
                    deleted.add(rule)
                    yield rule


def _not_plainly_needed(cnf: Cnf, rules: Sequence[int], clausal: set[int], deadline: float) -> Iterator[int]:
    """A solver's yes costs the whole CNF, for each rule. Most `clausal` ones are spared that."""
    if not clausal or (solution := _solution(cnf)) is None:
        yield from rules
        return
    clauses = new_clauses(
        full=np.full(len(solution), 3),
        widths=np.ones(len(solution), np.int32),
        first_literal=cnf.first_literal,
        variable=np.abs(cnf.literals) - 1,
        masks=1 + (cnf.literals > 0),
    )
    first, owned = grouped(cnf.owner, max(rules) + 1)
    for rule in rules:
        if is_past(deadline):
            return
        if rule not in clausal or not can_break(clauses, solution, owned[first[rule] : first[rule + 1]]):
            yield rule


def _solution(cnf: Cnf) -> Longs | None:
    """As the domains of Boolean variables."""
    with Minisat22(bootstrap_with=(clause for _, clause in cnf.clauses())) as solver:
        if not solve_within(solver, [], _CONFLICTS):
            return None
        return 1 + (np.array(solver.get_model(), np.int64) > 0)


def _is_small(constraint: Constraint) -> bool:
    if isinstance(constraint, Piece):
        return constraint.diagram.edge_count < _LARGE
    return not isinstance(constraint, Distinct)


def _is_implied(solver: Any, writer: CnfWriter, constraint: Constraint, selectors: list[int]) -> bool:
    assert not isinstance(constraint, Distinct)
    broken, defined = writer.fresh(), len(writer.definitions)
    solver.append_formula([[*clause, -broken] for clause in writer.violation(constraint)])
    solver.append_formula(writer.definitions[defined:])
    outcome = solve_within(solver, [broken, *selectors], _CONFLICTS)
    solver.add_clause([-broken])
    return outcome is False
