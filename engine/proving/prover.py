"""Proves values where propagation cannot: over several diagrams, or beside AllDifferent."""

import time

import numpy as np

from engine.errors import Unproved
from engine.jit.struct import Ints
from engine.jit.worklist import worklist
from engine.proving.search import FOUND, REFUTED, Search, mend, start_afresh, start_from
from engine.proving.witnesses import Witnesses, admit, next_unproved, review, widen
from engine.restriction import Restriction
from engine.runs import complement
from engine.stepping.phases import close_phase, open_phase
from engine.stepping.state import Engine
from engine.stepping.views import removals_of, removals_on, runs_in, view_domain
from engine.stored.arrays import NONE
from engine.stored.model import Model

PATIENCE = 200  # conflicts before the diagram search first gives way to CDCL
_CDCL_PATIENCE = 2_000
_LONGEST_TURN = 16  # a turn does not look at the clock


class Prover:
    def __init__(self, model: Model, engine: Engine, capacity: int) -> None:
        self._model, self._engine = model, engine
        self.search = new_search(model)
        self.witnesses = new_witnesses(model, capacity)
        self.cdcl_calls = 0

    @property
    def nbytes(self) -> int:
        return self.search.nbytes + self.witnesses.nbytes

    def prove(self, deadline: float) -> bool:
        """Removes each value without a witness, within the open phase. False if there is no solution."""
        engine = self._engine
        if (solution := self.solve(deadline)) is None:
            return False
        review(engine, self.search, self.witnesses, solution)
        while (variable := next_unproved(engine, self.witnesses)) != NONE:
            unproved = runs_in(engine, self.witnesses.unproved, variable)  # one refutation may do for all
            proved = complement(unproved, self._model.plan.size.item(variable))
            if (witness := self.solve_without(removals_on(variable, proved), deadline)) is None:
                open_phase(engine, removals_on(variable, unproved))  # never closed, so it joins the caller's
            else:
                widen(engine, self.search, self.witnesses, witness)
                admit(engine, self.witnesses, witness)
        return True

    def solve_without(self, removals: Ints, deadline: float) -> Ints | None:
        if (mark := open_phase(self._engine, removals)) == NONE:
            return None
        try:
            return self.solve(deadline)
        finally:
            close_phase(self._engine, mark)

    def solve(self, deadline: float, near: Ints | None = None) -> Ints | None:
        """A solution within the domains. The diagram search and CDCL take ever longer turns."""
        if near is None and self.witnesses.count:
            near = self.witnesses.rows[: self.witnesses.width]
        turn = 1
        while time.monotonic() < deadline:
            if near is None:
                start_afresh(self._engine, self.search)
            else:
                start_from(self._engine, self.search, near)
            outcome = mend(self._engine, self.search, PATIENCE * turn**2)  # it starts anew; CDCL learns
            if outcome in (FOUND, REFUTED):
                return self.search.candidate.copy() if outcome == FOUND else None
            atoms = self._ask_cdcl(_CDCL_PATIENCE * turn)
            if isinstance(atoms, list):
                return self._within(atoms)
            if atoms is False:
                return None
            turn = min(2 * turn, _LONGEST_TURN)
        raise Unproved("the time limit passed before every offered value was proved")

    def _ask_cdcl(self, conflicts: int) -> list[Restriction] | bool | None:
        model, self.cdcl_calls = self._model, self.cdcl_calls + 1
        narrowed = (self._engine.domains.size < model.variables.size)[model.views.variable]
        views = np.flatnonzero(narrowed).tolist()
        return model.solver.solve(
            [Restriction(v, view_domain(model, self._engine, v)) for v in views], conflicts
        )

    def _within(self, atoms: list[Restriction]) -> Ints:
        """CDCL's solution in the engine's terms. The views determine the helper variables."""
        mark = open_phase(self._engine, removals_of(self._model, atoms[: len(self._model.view_table)]))
        assert mark != NONE, "the clauses allow what the diagrams do not"
        start_afresh(self._engine, self.search)
        outcome = mend(self._engine, self.search, 1 << 30)
        close_phase(self._engine, mark)
        assert outcome == FOUND, "the clauses allow what the diagrams do not"
        return self.search.candidate.copy()


def new_search(model: Model) -> Search:
    constraints = len(model.graph.first_node) + len(model.distincts.first_member) - 2
    depth = model.atoms  # each decision removes one
    return Search(
        candidate=np.zeros(len(model.variables.size), np.int32),
        suspects=worklist(constraints),
        conflicts=0,
        last_conflict=np.zeros(constraints, np.int64),
        before=np.zeros(depth, np.int64),
        constraint=np.zeros(depth, np.int32),
        subject=np.zeros(depth, np.int32),
        value=np.zeros(depth, np.int32),
        walk=np.zeros(len(model.graph.node_layer), np.int32),
    )


def new_witnesses(model: Model, capacity: int) -> Witnesses:
    """Begins with those of the plan."""
    width, known = len(model.variables.size), model.plan.witnesses
    rows = np.zeros(capacity * width, np.int32)
    rows[: len(known)] = known
    unproved = np.zeros(len(model.variables.word_variable), np.int64)
    return Witnesses(rows=rows, count=len(known) // width, unproved=unproved, width=width)
