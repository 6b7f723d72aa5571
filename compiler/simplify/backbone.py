"""The two-valued variables that have the same value in every solution."""

from typing import Any, NamedTuple

import numpy as np
from pysat.solvers import Minisat22

from compiler.clock import is_past
from compiler.simplify.repairs import NO_RULE, can_break, new_repairs
from engine.jit.decorators import compiled
from engine.jit.struct import Flags
from engine.stored.cnf import Cnf, solve_within, values_in

_CONFLICTS = 20_000  # in all; what is not proved by then stays a variable
_EFFORT = 2_000_000  # each solution costs about the length of the cnf


class Backbone(NamedTuple):
    values: dict[int, int]  # by variable
    solution: Flags | None = None  # of the cnf, if one was come across


def backbone(cnf: Cnf, is_boolean: Flags, deadline: float) -> Backbone | None:
    """None if the cnf turns out to have no solution."""
    tested = np.flatnonzero(is_boolean & (np.diff(cnf.first_atom) == 2))
    if not len(tested):
        return Backbone({})
    true = cnf.atom_literal[cnf.first_atom[tested] + 1].tolist()  # always positive
    with Minisat22(bootstrap_with=(clause for _, clause in cnf.clauses())) as solver:
        if not (outcome := solve_within(solver, [], _CONFLICTS)):
            return None if outcome is False else Backbone({})
        solution = values_in(solver, cnf)
        fixed = _fixed(solver, cnf, solution, true, deadline)
    values = {v: int(solution[x]) for v, x in zip(tested.tolist(), true, strict=True) if x in fixed}
    return Backbone(values, solution)


def _fixed(solver: Any, cnf: Cnf, solution: Flags, candidates: list[int], deadline: float) -> set[int]:
    """Of these SAT variables. The solver is asked only about those that no repair can change."""
    repairs, fixed = new_repairs(cnf, solution), set[int]()
    held = np.arange(0, 2 * len(solution), 2, dtype=np.int32) + solution
    signed = np.where(solution, 1, -1) * np.arange(len(solution))
    solutions = _EFFORT // len(cnf.literals)  # after so many, unit propagation must do
    for variable in candidates:
        if is_past(deadline):
            break
        if repairs.changed[variable] or compiled(can_break)(repairs, held[variable : variable + 1], NO_RULE):
            continue
        if (conflicts := _CONFLICTS - solver.accum_stats()["conflicts"]) <= 0:
            break
        literal = signed.item(variable)
        if solutions:
            outcome = solve_within(solver, [-literal], conflicts)
        else:
            outcome = None if solver.propagate([-literal])[0] else False
        if outcome:
            solutions -= 1
            repairs.changed |= values_in(solver, cnf) != solution
            doubtful = signed[candidates][~repairs.changed[candidates]]
            solver.set_phases((-doubtful).tolist())  # so that the next solution differs most
        elif outcome is False:
            solver.add_clause([literal])
            repairs.decided[held[variable]] = True
            fixed.add(variable)
    return fixed
