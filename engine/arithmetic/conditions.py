"""Questions about the solutions in which a condition holds."""

from collections.abc import Callable, Iterator, Mapping, Sequence

from engine.arithmetic.solver import Solver
from engine.restriction import Restriction
from engine.runs import Runs, complement, intersection, runs_of, size_of
from engine.stepping.phases import close_phase, open_phase
from engine.stepping.views import removals_of, view_domain
from engine.stored.arrays import NONE
from engine.stored.circuit import LOOKUP, Circuit, cone, views_in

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
    """Divides the condition's variables until it is decided. None if that takes too many cases."""
    model, engine, views, cases = solver.model, solver.engine, views_in(solver.model.circuit, gate), 0
    tests = list(_tests(model.circuit, gate))

    def visit() -> int | None:
        nonlocal cases
        if not solver.solvable(((gate, 1, 1),), deadline):
            return 0
        if not solver.solvable(((gate, 0, 0),), deadline):
            return count()
        if (cases := cases + 1) > _MOST_CASES:
            return None
        total = 0
        for half in _halves({view: view_domain(model, engine, view) for view in views}, tests):
            if (mark := open_phase(engine, removals_of(model, [half]))) != NONE:
                try:
                    if (part := visit()) is None:
                        return None
                finally:
                    close_phase(engine, mark)
                total += part
        return total

    return visit()


def _tests(circuit: Circuit, gate: int) -> Iterator[Restriction]:
    """The sets of one view's values that the gate asks for."""
    for kind, operands, constants, least, most in (circuit.gates[x] for x in cone(circuit.gates, [gate])):
        if kind == LOOKUP and (least, most) == (0, 1):
            view = circuit.gates[operands[0]].constants[0]
            yield Restriction(view, runs_of(value for value, holds in enumerate(constants) if holds))


def _halves(domains: Mapping[int, Runs], tests: Sequence[Restriction]) -> list[Restriction]:
    """Along a test if one is open, so that a test in each of many instances takes only one case each."""
    open_tests = (
        t for t in tests if intersection(t.values, domains[t.variable]) not in ((), domains[t.variable])
    )
    if not (test := min(open_tests, key=lambda each: size_of(domains[each.variable]), default=None)):
        view = min(
            (each for each in domains if size_of(domains[each]) > 1), key=lambda v: size_of(domains[v])
        )
        test = Restriction(view, ((0, (domains[view][0][0] + domains[view][-1][1]) // 2),))
    domain = domains[test.variable]
    inside = intersection(domain, test.values)
    return [Restriction(test.variable, each) for each in (inside, complement(inside, domain[-1][1] + 1))]
