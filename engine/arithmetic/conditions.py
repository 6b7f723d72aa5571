"""Questions about the solutions in which a condition holds."""

from collections.abc import Callable, Sequence

from engine.arithmetic.solver import Solver
from engine.restriction import Restriction
from engine.runs import size_of
from engine.stepping.phases import close_phase, open_phase, open_phase_within
from engine.stepping.views import removals_of, view_domain
from engine.stored.arrays import NONE
from engine.stored.circuit import views_in

_MOST_CASES = 400


def deciding(solver: Solver, gate: int, solution: Sequence[int], deadline: float) -> list[int]:
    """Views whose values in the solution make the gate 1 in all solutions, with none to spare."""
    model, needed = solver.model, views_in(solver.model.circuit, gate)
    for view in needed[::-1]:
        others = [Restriction(each, ((solution[each],) * 2,)) for each in needed if each != view]
        mark = open_phase(solver.engine, removals_of(model, others))
        try:
            if not solver.solvable(((gate, 0, 0),), deadline):
                needed.remove(view)
        finally:
            close_phase(solver.engine, mark)
    return needed


def count_where(solver: Solver, gate: int, count: Callable[[], int | None], deadline: float) -> int | None:
    """Halves the condition's variables until it is decided. None if that takes too many cases."""
    model, engine, views, cases = solver.model, solver.engine, views_in(solver.model.circuit, gate), 0

    def visit() -> int | None:
        nonlocal cases
        if not solver.solvable(((gate, 1, 1),), deadline):
            return 0
        if not solver.solvable(((gate, 0, 0),), deadline):
            return count()
        if (cases := cases + 1) > _MOST_CASES:
            return None
        domains = {view: view_domain(model, engine, view) for view in views}
        view = min((each for each in views if size_of(domains[each]) > 1), key=lambda v: size_of(domains[v]))
        low, high, total = domains[view][0][0], domains[view][-1][1], 0
        for half in ((low, (low + high) // 2), ((low + high) // 2 + 1, high)):
            if (mark := open_phase_within(engine, view, *half)) != NONE:
                try:
                    if (part := visit()) is None:
                        return None
                finally:
                    close_phase(engine, mark)
                total += part
        return total

    return visit()
