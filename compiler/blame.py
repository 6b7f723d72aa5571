"""Finds a minimal set of the author's rules that clash with some choices."""

import threading
import time
from collections.abc import Iterable, Sequence
from typing import Any

import numpy as np
from pysat.solvers import Minisat22

from engine.formula import ALWAYS, Formula, Restriction, solve_within

_CONFLICTS = 500  # between looks at the clock
_SMALL = 30  # a clash is, if the whole formula is this many times its size


class Blame:
    """Thread-safe."""

    def __init__(self, formula: Formula) -> None:
        self._formula, self._whole = formula, _Switchable(formula.clauses(), formula.top)
        self._rules = [rule for rule in np.unique(formula.owner).tolist() if rule != ALWAYS]
        self._lock = threading.Lock()

    def rules(self, restrictions: Sequence[Restriction], seconds: float) -> tuple[list[int], bool]:
        """The rules' positions, and whether there was time to prove that each is needed.

        If there was no time even to find a clash, the list is empty. So it is if there is no clash.
        """
        deadline, choices = time.monotonic() + seconds, self._formula.assumptions(restrictions)
        if not self._lock.acquire(timeout=min(max(seconds, 0), threading.TIMEOUT_MAX)):
            return [], False
        try:
            clash = self._whole.clash(choices, self._rules, deadline)
            if isinstance(clash, bool):
                return [], clash
            clauses = np.flatnonzero(np.isin(self._formula.owner, [ALWAYS, *clash]))
            if _SMALL * len(clauses) > len(self._formula.owner):
                return self._whole.shrink(choices, clash, deadline)
        finally:
            self._lock.release()
        alone, choices = self._excerpt(clauses.tolist(), choices)
        return alone.shrink(choices, clash, deadline)

    def _excerpt(self, clauses: list[int], choices: list[int]) -> tuple["_Switchable", list[int]]:
        """A solver gives every variable a value before it says yes, so a small clash gets a small one."""
        formula, numbers = self._formula, dict[int, int]()

        def renumbered(literals: list[int]) -> list[int]:
            return [numbers.setdefault(abs(x), len(numbers) + 1) * (1 if x > 0 else -1) for x in literals]

        first = formula.first_literal
        owned = [
            (formula.owner.item(c), renumbered(formula.literals[first[c] : first[c + 1]].tolist()))
            for c in clauses
        ]
        choices = renumbered(choices)
        return _Switchable(owned, len(numbers)), choices


class _Switchable:
    """A solver in which a selector literal switches each rule's clauses on."""

    def __init__(self, clauses: Iterable[tuple[int, list[int]]], top: int) -> None:
        self._solver: Any = Minisat22()
        self._selector: dict[int, int] = {}
        for owner, clause in clauses:
            if owner != ALWAYS:
                clause.append(-self._selector.setdefault(owner, top + len(self._selector) + 1))
            self._solver.add_clause(clause)
        self._rule = {selector: rule for rule, selector in self._selector.items()}

    def clash(self, choices: list[int], rules: list[int], deadline: float) -> list[int] | bool:
        """Those of the rules that a refutation uses. True if there is a solution; False if time ran out."""
        assumptions = choices + list(map(self._selector.__getitem__, rules))
        while time.monotonic() < deadline:
            if (outcome := solve_within(self._solver, assumptions, _CONFLICTS)) is not None:
                return outcome or sorted(
                    self._rule[x] for x in self._solver.get_core() or () if x in self._rule
                )
        return False

    def shrink(self, choices: list[int], doubtful: list[int], deadline: float) -> tuple[list[int], bool]:
        """Deletion, where each refutation also drops the rules that it did not use."""
        needed: list[int] = []
        while doubtful and (clash := self.clash(choices, needed + doubtful[:-1], deadline)) is not False:
            if clash is True:
                needed.append(doubtful.pop())
            else:
                doubtful = sorted(set(clash).difference(needed))
        return sorted(needed + doubtful), not doubtful
