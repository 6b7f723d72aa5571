"""A SAT solver in which each rule can be switched off."""

from collections.abc import Callable, Iterable, Sequence
from typing import Any, NamedTuple

from pysat.solvers import Minisat22

from engine.blame.allowance import Allowance
from engine.stored.cnf import ALWAYS


class Core(NamedTuple):
    """What a refutation used."""

    rules: frozenset[int]
    assumptions: list[int]


Refuter = Callable[[Sequence[int]], frozenset[int] | None]
"""Of some rules, those that suffice for a clash; None if there is none. May raise `Unproved`."""


class Switchable:
    def __init__(self, clauses: Iterable[tuple[int, list[int]]], top: int) -> None:
        self._solver: Any = Minisat22()
        self._top = top
        self._selector: dict[int, int] = {}  # by rule: the literal that switches it on
        for owner, clause in clauses:
            if owner != ALWAYS:
                if owner not in self._selector:
                    self._selector[owner] = self.fresh()
                clause.append(-self._selector[owner])
            self._solver.add_clause(clause)
        self._switched: tuple[Sequence[int], list[int]] = (), []  # the last rules, and their selectors
        self._rule = {selector: rule for rule, selector in self._selector.items()}

    def fresh(self) -> int:
        self._top += 1
        return self._top

    def implied_by(self, *premises: Sequence[int]) -> int:
        """A new literal that holds whenever all the literals of some premise do."""
        conclusion = self.fresh()
        for premise in premises:
            self._solver.add_clause([conclusion, *(-literal for literal in premise)])
        return conclusion

    def require(self, literals: Sequence[int], rules: Iterable[int]) -> None:
        """Adds a clause that holds while all these rules are on."""
        self._solver.add_clause([*literals, *(-self._selector[rule] for rule in rules if rule != ALWAYS)])

    def solution(self) -> set[int]:
        """The true literals, after `refute` has found no refutation."""
        found = self._solver.get_model()
        return {*found, *range(-self._top, -len(found))}

    def refute(
        self, rules: Sequence[int], before: list[int], after: list[int], allowance: Allowance
    ) -> Core | None:
        """Under the rules and the assumptions around them. None if there is a solution."""
        if rules != self._switched[0]:
            self._switched = list(rules), [self._selector[rule] for rule in rules]
        if allowance.solve(self._solver, [*before, *self._switched[1], *after]):
            return None
        core = self._solver.get_core() or []
        used = frozenset(self._rule[literal] for literal in core if literal in self._rule)
        return Core(used, [literal for literal in core if literal not in self._rule])

    def refuter(self, choices: list[int], allowance: Allowance) -> Refuter:
        def refute(rules: Sequence[int]) -> frozenset[int] | None:
            core = self.refute(rules, choices, [], allowance)
            return None if core is None else core.rules

        return refute
