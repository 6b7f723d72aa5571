"""Finds a minimal set of the author's rules that clash with some choices."""

import threading
import time
from collections.abc import Sequence

from pysat.solvers import Minisat22

from engine.formula import ALWAYS, Formula, Restriction, solve_within

_CONFLICTS = 500  # between looks at the clock


class Blame:
    """Each rule has a selector literal that switches its clauses on. Thread-safe."""

    def __init__(self, formula: Formula) -> None:
        self._formula, self._first = formula, formula.top + 1
        self._selectors = sorted({self._first + owner for owner in formula.owner.tolist() if owner != ALWAYS})
        self._solver = Minisat22(
            bootstrap_with=(
                clause if owner == ALWAYS else [*clause, -self._first - owner]
                for owner, clause in formula.clauses()
            )
        )
        self._lock = threading.Lock()

    def rules(self, restrictions: Sequence[Restriction], seconds: float) -> tuple[list[int], bool]:
        """The rules' positions, and whether there was time to prove that each is needed.

        If there was no time even to find a clash, the list is empty. So it is if there is no clash.
        """
        deadline = time.monotonic() + seconds
        if not self._lock.acquire(timeout=min(max(seconds, 0), threading.TIMEOUT_MAX)):
            return [], False
        try:
            return self._shrink(self._formula.assumptions(restrictions), deadline)
        finally:
            self._lock.release()

    def _shrink(self, choices: list[int], deadline: float) -> tuple[list[int], bool]:
        """Deletion, where each refutation also drops the rules that it did not use."""
        needed: list[int] = []
        outcome = self._solve(choices + self._selectors, deadline)
        doubtful = self._core(self._selectors) if outcome is False else []
        while doubtful and outcome is not None:
            outcome = self._solve(choices + needed + doubtful[:-1], deadline)
            if outcome is False:
                doubtful = self._core(doubtful[:-1])
            elif outcome:
                needed.append(doubtful.pop())
        return sorted(selector - self._first for selector in needed + doubtful), outcome is not None

    def _core(self, selectors: list[int]) -> list[int]:
        return sorted(set(self._solver.get_core() or ()).intersection(selectors))

    def _solve(self, assumptions: list[int], deadline: float) -> bool | None:
        while time.monotonic() < deadline:
            if (outcome := solve_within(self._solver, assumptions, _CONFLICTS)) is not None:
                return outcome
        return None
