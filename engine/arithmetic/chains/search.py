"""Branch and bound over the shared variables, with the chain for its bound."""

import heapq
import math
from collections.abc import Iterator
from contextlib import contextmanager
from itertools import count

import numpy as np

from engine.arithmetic.chains.chain import Chain, Shape
from engine.arithmetic.chains.spans import exactly, spans
from engine.arithmetic.solver import Solver
from engine.questions.listed_totals import Extreme
from engine.runs import size_of, values_of
from engine.stepping.phases import close_phase, open_phase
from engine.stepping.views import engine_domain
from engine.stored.arrays import NONE
from engine.stored.circuit import FLOOR, LARGEST, WIDE, cone

Kept = tuple[tuple[int, int, int], ...]  # (variable, low, high)

_WORK_FOR_AN_EFFORT = 80
_COMPLETING = 20_000  # effort
_FOR_A_BRANCH = 100_000  # work
_WINDOW = 1024  # subtotals, over which a percentage outgrows its rounding


class ChainSearch:
    """For the lowest total, or with the sign -1 the highest. All its totals are times the sign."""

    def __init__(self, solver: Solver, shape: Shape, sign: int) -> None:
        circuit = solver.model.circuit
        assert circuit.total is not None and circuit.subtotal is not None
        self._solver, self._sign, self._chain = solver, sign, Chain(solver, shape, sign)
        self._total, self._subtotal = circuit.total, circuit.subtotal

    def extreme(self, effort: int) -> Extreme:
        """If it is exact, the solver's witness has it. Effort that it does not need is left to the next."""
        chain, age = self._chain, count(0, -1)
        chain.patience = max(chain.patience, 0) + effort * _WORK_FOR_AN_EFFORT
        best = unsettled = math.inf
        witness: Kept = ()
        pending: list[tuple[float, int, Kept]] = [(-math.inf, next(age), ())]
        while pending and pending[0][0] < min(best, unsettled) and chain.patience > 0:
            bound, _, kept = heapq.heappop(pending)
            chain.patience -= _FOR_A_BRANCH
            with self._keeping(kept) as possible:
                if not possible:
                    continue
                left = [variable for variable in chain.split.shared if not chain.span(variable).is_exact]
                if not (first := [variable for variable in left if variable in chain.split.decisive]):
                    subtotal, values = chain.cheapest(best if self._total == self._subtotal else math.inf)
                    bound = max(bound, self._with_percentages(subtotal))
                    fixed = tuple((variable, value, value) for variable, value in values.items())
                    if values and bound < best and (total := self._completed(fixed)) < best:
                        best, witness = total, kept + fixed
                if not left:
                    unsettled = min(unsettled, bound)
                for run in self._runs((first or left)[0]) if left and bound < best else ():
                    heapq.heappush(pending, (bound, next(age), (*kept, run)))
        bound = min(best, unsettled, pending[0][0] if pending else math.inf)
        exact = bound == best < math.inf and self._completed(witness) == best
        return Extreme(self._sign * int(max(-LARGEST, min(bound, LARGEST))), exact)

    def _runs(self, variable: int) -> list[tuple[int, int, int]]:
        """The last is tried first. A price mostly rises with a size, so the ends are tried alone."""
        domain = engine_domain(self._solver.engine, variable)
        if size_of(domain) <= 8 or self._solver.model.plan.size[variable] <= WIDE:
            runs = [(value, value) for value in values_of(domain)]
        else:
            low, high = domain[0][0], domain[-1][1]
            runs = [(low, low), (low + 1, (low + high) // 2), ((low + high) // 2 + 1, high - 1), (high, high)]
        return [(variable, *run) for run in runs[:: -self._sign]]

    def _completed(self, kept: Kept) -> float:
        """The best total of a product with these values, or infinity if none is found."""
        with self._keeping(kept) as possible:
            found = self._solver.extreme(self._total, self._sign, (), _COMPLETING) if possible else None
        return self._sign * found.value if found and found.exact else math.inf

    def _with_percentages(self, subtotal: float) -> float:
        """A bound on the total from one on the subtotal. The total is linear in that, but for roundings."""
        if self._total == self._subtotal or math.isinf(subtotal):
            return subtotal
        rewired = self._solver.rewired
        gates, total, source = rewired.wiring.gates, rewired.place[self._total], rewired.place[self._subtotal]
        given = {source: exactly(self._sign * (int(subtotal) + np.arange(_WINDOW)))}
        totals = np.resize(self._sign * spans(gates, [total], self._chain.span, given)[total].low, _WINDOW)
        roundings = sum(gates[gate].kind == FLOOR for gate in cone(gates, [total], given) if gate != source)
        return float(totals.min()) if totals[-1] - totals[0] > 8 * roundings else -math.inf

    @contextmanager
    def _keeping(self, kept: Kept) -> Iterator[bool]:
        engine, sizes = self._solver.engine, self._solver.model.plan.size
        removals = [(v, 0, low - 1, v, high + 1, sizes[v] - 1) for v, low, high in kept]
        mark = open_phase(engine, np.array(removals, np.int32).ravel())
        try:
            yield mark != NONE
        finally:
            if mark != NONE:
                close_phase(engine, mark)
