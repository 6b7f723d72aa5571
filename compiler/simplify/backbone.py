"""The two-valued variables that have the same value in every solution."""

from collections.abc import Iterable

import numpy as np
from pysat.solvers import Minisat22

from compiler.clock import is_past
from engine.stored.cnf import Cnf, solve_within

_CONFLICTS = 20_000  # in all; what is not proved by then stays a variable
_EFFORT = 2_000_000  # each solution costs about the length of the cnf


def backbone(cnf: Cnf, booleans: Iterable[int], deadline: float) -> dict[int, int] | None:
    """Their values; None if the cnf turns out to have no solution."""
    tested = [v for v in booleans if cnf.first_atom[v + 1] - cnf.first_atom[v] == 2]
    if not tested:
        return {}
    true = cnf.atom_literal[cnf.first_atom[tested] + 1]  # always positive
    with Minisat22(bootstrap_with=(clause for _, clause in cnf.clauses())) as solver:
        solver.add_clause([cnf.top, -cnf.top])  # so that solutions name every variable
        if not (outcome := solve_within(solver, [], _CONFLICTS)):
            return None if outcome is False else {}
        held = np.array(solver.get_model())[true - 1]
        doubtful, fixed = np.ones(len(held), np.bool_), {}
        solutions = _EFFORT // len(cnf.literals)  # after so many, unit propagation must do
        for position, literal in enumerate(held.tolist()):
            if not doubtful[position]:
                continue
            conflicts = _CONFLICTS - solver.accum_stats()["conflicts"]
            if conflicts <= 0 or is_past(deadline):
                break
            if solutions:
                outcome = solve_within(solver, [-literal], conflicts)
            else:
                outcome = None if solver.propagate([-literal])[0] else False
            if outcome:
                solutions -= 1
                doubtful &= np.array(solver.get_model())[true - 1] == held
                solver.set_phases((-held[doubtful]).tolist())  # so that the next solution differs most
            elif outcome is False:
                solver.add_clause([literal])
                fixed[tested[position]], doubtful[position] = int(literal > 0), False
    return fixed
