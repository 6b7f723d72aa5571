"""Finds the rules that the others already imply."""

from collections.abc import Iterator, Sequence
from itertools import islice
from typing import Any

from pysat.solvers import Minisat22

from compiler.clock import is_past, now
from compiler.constraints import Clause, Constraint, Distinct, Piece, Problem
from compiler.encode.cnf import CnfWriter
from compiler.review.effort import Effort
from compiler.review.needed_rules import not_plainly_needed
from engine.blame.allowance import Allowance
from engine.errors import Unproved
from engine.jit.struct import Flags

_BATCH = 250  # rules that can be switched off in one solver; all others are plain clauses there
_LARGE = 50_000  # edges, from which a rule is taken to matter


def redundant_rules(
    problem: Problem, writer: CnfWriter, solution: Flags | None, candidates: Sequence[int], deadline: float
) -> Iterator[int]:
    """From the last rule to the first. All that are found can be deleted together."""
    parts: dict[int, list[Constraint]] = {rule: [] for rule in candidates}
    for constraint in problem.constraints:
        parts.get(constraint.rule, []).append(constraint)
    large = {each.rule for each in problem.rowless if not _is_small(each)}
    small = [rule for rule in reversed(candidates) if rule not in large]
    others = (each for each in problem.constraints if not (isinstance(each, Clause) and each.literals))
    clausal = set(small).difference(each.rule for each in others)
    doubtful, deleted = not_plainly_needed(writer.cnf, solution, small, clausal, deadline), set[int]()
    effort = Effort(writer.cnf)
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
                with effort.question(deadline - now()) as allowance:
                    rest = [*selectors.values()]
                    implied = all(_is_implied(solver, writer, part, rest, allowance) for part in parts[rule])
                solver.add_clause([-selector if implied else selector])
                if implied:
                    deleted.add(rule)
                    yield rule


def _is_small(constraint: Piece | Distinct) -> bool:
    return isinstance(constraint, Piece) and constraint.diagram.edge_count < _LARGE


def _is_implied(
    solver: Any, writer: CnfWriter, constraint: Constraint, selectors: list[int], allowance: Allowance
) -> bool:
    """What cannot be settled within the allowance is taken to matter."""
    assert not isinstance(constraint, Distinct)
    broken, defined = writer.fresh(), len(writer.definitions)
    solver.append_formula([[*clause, -broken] for clause in writer.violation(constraint)])
    solver.append_formula(writer.definitions[defined:])
    try:
        return not allowance.solve(solver, [broken, *selectors])
    except Unproved:
        return False
    finally:
        solver.add_clause([-broken])
