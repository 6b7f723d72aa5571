"""Shows cheaply that a rule matters: changes a solution, locally, until it breaks that rule and no other."""

from collections.abc import Container, Iterator, Sequence

from pysat.solvers import Minisat22

from compiler.clock import is_past
from compiler.simplify.repairs import can_break, new_repairs
from engine.jit.decorators import compiled
from engine.jit.struct import Flags
from engine.stored.cnf import Cnf, solve_within, values_in
from engine.stored.model import grouped

_CONFLICTS = 2_000


def not_plainly_needed(
    cnf: Cnf, solution: Flags | None, rules: Sequence[int], clausal: Container[int], deadline: float
) -> Iterator[int]:
    """Only the `clausal` ones are broken as soon as one of their clauses is."""
    if not clausal or (solution := _solution(cnf) if solution is None else solution) is None:
        yield from rules
        return
    repairs, breaks, first = new_repairs(cnf, solution), compiled(can_break), cnf.first_literal.tolist()
    first_owned, owned = (each.tolist() for each in grouped(cnf.owner, max(rules) + 1))
    for rule in rules:
        if is_past(deadline):
            return
        clauses = owned[first_owned[rule] : first_owned[rule + 1]] if rule in clausal else ()
        if not any(breaks(repairs, repairs.literals[first[at] : first[at + 1]], rule) for at in clauses):
            yield rule


def _solution(cnf: Cnf) -> Flags | None:
    with Minisat22(bootstrap_with=(clause for _, clause in cnf.clauses())) as solver:
        return values_in(solver, cnf) if solve_within(solver, [], _CONFLICTS) else None
