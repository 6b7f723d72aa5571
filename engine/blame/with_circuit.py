"""Refutes rules of which some are in the circuit, where the SAT solver cannot see them.

The solver proposes an atom for each variable. If the circuit has no solution within those, the solver
learns a clause that rules them out, and with them all other atoms that are as hopeless.
"""

from collections.abc import Callable, Sequence
from itertools import chain

from engine.arithmetic.solver import Solver
from engine.blame.allowance import Allowance
from engine.blame.switchable_solver import Switchable
from engine.restriction import Restriction, kept_by
from engine.runs import Runs, intersection, merged
from engine.stepping.allocation import fresh_engine
from engine.stepping.phases import close_phase, open_phase
from engine.stepping.views import removals_of
from engine.stored.arrays import NONE
from engine.stored.circuit import INPUT, LISTED, cone
from engine.stored.cnf import ALWAYS, Cnf
from engine.stored.model import Model

_MOST_ATOMS = 40  # of a variable, for each to be tried in widening a clause


class CircuitRefuter:
    """`model` is unconstrained, and `budget` lacks the base price."""

    def __init__(
        self, cnf: Cnf, model: Model, choices: Sequence[Restriction], budget: int | None, allowance: Allowance
    ) -> None:
        self._cnf, self._model, self._budget, self._allowance = cnf, model, budget, allowance
        self._choices, self._kept = cnf.assumptions(choices), kept_by(choices)
        switches = ((rule, [1]) for rule, _ in model.circuit.rules)  # SAT variable 1 is true
        self._sat, self._engine = Switchable(chain(cnf.clauses(), switches), cnf.top), fresh_engine(model)

    def refute(self, rules: Sequence[int]) -> frozenset[int] | None:
        circuit, on = self._model.circuit, {ALWAYS, *rules}
        gates = [gate for rule, gate in circuit.rules if rule in on]
        solver = Solver(self._model, self._engine, gates)
        demands = solver.within(self._budget)
        views = self._read_by([*gates, *(gate for gate, _, _ in demands)])

        def solvable(box: dict[int, Runs]) -> bool:
            restrictions = map(Restriction._make, chain(self._kept.items(), box.items()))
            if (mark := open_phase(self._engine, removals_of(self._model, restrictions))) == NONE:
                return False
            try:
                return solver.solvable(demands, self._allowance.deadline)
            finally:
                close_phase(self._engine, mark)

        while (core := self._sat.refute(rules, self._choices, [], self._allowance)) is None:
            true = self._sat.solution()
            box = {view: self._atoms(view, true) for view in views}
            if solvable(box):
                return None
            self._sat.require(
                self._ways_out(box, solvable), {rule for rule, _ in circuit.rules if rule in on}
            )
        return core.rules

    def _read_by(self, outputs: list[int]) -> list[int]:
        gates = [self._model.circuit.gates[gate] for gate in cone(self._model.circuit.gates, outputs)]
        priced = self._model.priced if any(gate.kind == LISTED for gate in gates) else []
        return sorted({*priced, *(gate.constants[0] for gate in gates if gate.kind == INPUT)})

    def _atoms(self, view: int, true: set[int]) -> Runs:
        return tuple((low, high) for low, high, literal in self._cnf.atoms(view) if literal in true)

    def _ways_out(self, box: dict[int, Runs], solvable: Callable[[dict[int, Runs]], bool]) -> list[int]:
        """Widens the box for as long as it has no solution. Returns the literals of the atoms outside."""
        ways: list[int] = []
        for view in list(box):
            own, atoms = box.pop(view), self._cnf.atoms(view)
            if len(atoms) > 1 and solvable(box):
                for low, high, literal in atoms:
                    if intersection(own, ((low, high),)):
                        continue
                    if len(atoms) > _MOST_ATOMS or solvable(box | {view: ((low, high),)}):
                        ways.append(literal)
                    else:
                        own = merged((*own, (low, high)))
                box[view] = own
        return ways
