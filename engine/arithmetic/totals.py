"""The lowest and highest totals, where formulas or the circuit's rules have a say in them."""

from collections.abc import Iterator

import numpy as np

from engine.arithmetic.chains.chain import shape_of
from engine.arithmetic.chains.search import ChainSearch
from engine.arithmetic.solver import EFFORT, Demand, Demands, Solver
from engine.jit.struct import Flags, Longs
from engine.questions.domain_masks import least_by_view
from engine.questions.listed_totals import Extreme
from engine.questions.prices import cheapest_with as cheapest_listed
from engine.questions.valid_domains import ValidDomains
from engine.runs import contains, intersection, values_of
from engine.stepping.phases import close_phase, open_phase_within
from engine.stepping.views import view_domain
from engine.stored.arrays import NONE
from engine.stored.circuit import INPUT, LARGEST
from engine.stored.model import Model

_MANY = 24  # values, from which a pass over the diagrams is cheaper than a search for each
_GLANCE = 100  # times less effort for the first try
_FIRST_CHAIN, _SECOND_LOOK = 20, 5  # likewise for the next two
_GIVING_UP = 30  # times less effort for each value, where even the lowest total is only a bound


class SearchedTotals:
    """Answers what `ListedTotals` does."""

    def __init__(self, solver: Solver, valid: ValidDomains) -> None:
        self._solver, self._valid = solver, valid
        self.exact_by_value = True  # was the last `cheapest_with`

    def lowest(self, effort: int = EFFORT) -> Extreme:
        """If it is exact, the solver's witness has it."""
        return _Optimiser(self._solver, 1).extreme((), effort)

    def highest(self, budget: int | None = None) -> Extreme:
        return _Optimiser(self._solver, -1).extreme(self._solver.within(budget), EFFORT)

    def cheapest_with(self) -> Longs:
        """By view and value, for the offered values that are not steps of a number."""
        solver, model, engine = self._solver, self._solver.model, self._solver.engine
        optimiser = _Optimiser(solver, 1)
        lowest = optimiser.extreme((), EFFORT)
        totals = np.full(model.first_value[-1], lowest.value, np.int64)
        self.exact_by_value, pending = lowest.exact, list(_open_values(model, self._valid))
        if lowest.exact and model.exact:
            with solver.at_witness():
                left = {view: view_domain(model, engine, view) for view in dict(pending)}
            pending = [(view, value) for view, value in pending if not contains(left[view], value)]
        surplus = _surplus(solver) if len(pending) > _MANY and model.exact else None
        adds, by_surplus = model.circuit.total == model.circuit.subtotal, dict[int, int]()
        effort = EFFORT // (len(pending) // 4 + 1) // (1 if lowest.exact else _GIVING_UP)
        for view, value in pending:
            at = model.first_value.item(view) + value
            extra = NONE if surplus is None else surplus.item(at)
            if extra != NONE and (adds or extra in by_surplus):
                totals[at] = lowest.value + extra if adds else by_surplus[extra]
                continue
            mark = open_phase_within(engine, view, value, value)
            found = optimiser.extreme((), effort)
            totals[at] = by_surplus[extra] = max(found.value, lowest.value)
            self.exact_by_value &= found.exact
            close_phase(engine, mark)
        return totals


class _Optimiser:
    """Finds the lowest total, or for the sign -1 the highest, by the first of three ways that proves it."""

    def __init__(self, solver: Solver, sign: int) -> None:
        circuit = solver.model.circuit
        assert circuit.total is not None and circuit.subtotal is not None
        self._solver, self._sign, self._total = solver, sign, circuit.total
        self._parts = [*solver.rewired.parts, *[circuit.subtotal] * (circuit.subtotal != circuit.total)]
        self._chain: ChainSearch | None = None
        solver.forget_hints()

    def extreme(self, demands: Demands, effort: int) -> Extreme:
        found = self._solver.extreme(self._total, self._sign, demands, effort // _GLANCE)
        if found and not found.exact and not demands and (shape := shape_of(self._solver)):
            self._chain = self._chain or ChainSearch(self._solver, shape, self._sign)
            found = self._in_turns(self._chain, effort)
            demands = (self._at_least(self._total, found),) if found else ()
        if found and not found.exact:
            found = self._part_by_part(demands, effort)
        return found or Extreme(self._sign * LARGEST, False)  # without a solution, any bound is true

    def _in_turns(self, chain: ChainSearch, effort: int) -> Extreme | None:
        """Many a product has the shape of a chain by chance, and search is then far quicker."""
        if (first := chain.extreme(effort // _FIRST_CHAIN)).exact:
            return first
        demands = (self._at_least(self._total, first),)
        found = self._solver.extreme(self._total, self._sign, demands, effort // _SECOND_LOOK)
        return chain.extreme(effort) if found and not found.exact else found

    def _part_by_part(self, demands: Demands, effort: int) -> Extreme | None:
        """Search would try the boxes of independent parts in all combinations, so each is bounded first.

        So is the subtotal, as the relaxation of a percentage does not know that it is whole.
        """
        for gate in self._parts:
            if part := self._solver.extreme(gate, self._sign, demands, effort // (1 + len(self._parts) // 4)):
                demands += (self._at_least(gate, part),)
        return self._solver.extreme(self._total, self._sign, demands, effort)

    def _at_least(self, gate: int, bound: Extreme) -> Demand:
        return (gate, bound.value, LARGEST) if self._sign > 0 else (gate, -LARGEST, bound.value)


def _open_values(model: Model, valid: ValidDomains) -> Iterator[tuple[int, int]]:
    for view, (steps, size) in enumerate(zip(model.steps, np.diff(model.first_value).tolist(), strict=False)):
        if steps < size and (domain := valid.domain(view))[0][0] != domain[-1][1]:
            yield from ((view, value) for value in values_of(intersection(domain, ((steps, size),))))


def _surplus(solver: Solver) -> Longs:
    """By view and value: what it adds to any product's listed prices. NONE if the circuit has a say in it."""
    model, totals = solver.model, least_by_view(solver.engine, cheapest_listed(solver.engine))
    apart = np.repeat(_apart(solver)[model.views.variable], np.diff(model.first_value)) & np.isfinite(totals)
    return np.where(apart, totals - totals.min(), NONE).astype(np.int64)


def _apart(solver: Solver) -> Flags:
    """By variable: neither it nor another that its diagram ties it to is read by a gate."""
    gates, graph, variables = solver.gates, solver.model.graph, solver.model.variables
    read = np.zeros(len(variables.size), np.bool_)
    read[gates.constant[(gates.kind == INPUT) & (np.diff(gates.first_user) > 0)]] = True
    diagram, tied = graph.layer_diagram[variables.home], np.diff(graph.first_label)[variables.home] > 0
    apart: Flags = ~read & ~(tied & np.isin(diagram, diagram[read & tied]))
    return apart
