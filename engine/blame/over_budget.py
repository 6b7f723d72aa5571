"""Proves that some rules make every product dearer than a budget, and finds the rules that do.

This is MaxSAT by cores (Narodytska and Bacchus, 2014). The total is a floor plus the weights of some
literals. When the rules force one of several such literals, their least weight moves into the floor.
"""

from collections import defaultdict
from collections.abc import Iterable, Sequence
from itertools import pairwise
from typing import NamedTuple

from engine.blame.allowance import Allowance
from engine.blame.switchable_solver import Switchable

Offers = list[tuple[int, int]]
"""Of one variable: the literal of each atom that the choices allow, and its lowest price."""


class _Lesson(NamedTuple):
    """Under these rules one of the dear literals holds, and each further one sets one of the extras."""

    rules: frozenset[int]
    dear: list[int]
    extras: list[int]


class Spending:
    def __init__(
        self,
        solver: Switchable,
        choices: list[int],
        offers: Iterable[Offers],
        budget: int,
        allowance: Allowance,
    ) -> None:
        self._solver, self._choices, self._allowance = solver, choices, allowance
        self._slack = budget  # less the floor
        self._weights: dict[int, int] = {}
        self._lessons: list[_Lesson] = []
        for each in offers:
            self._weigh(each)

    def refute(self, rules: Sequence[int]) -> frozenset[int] | None:
        """A `Refuter`. It goes over the lessons of earlier calls before it asks the solver."""
        slack, weights, used = self._slack, self._weights.copy(), frozenset[int]()
        switched_on = set(rules)
        known = (
            lesson
            for lesson in self._lessons.copy()
            if lesson.rules <= switched_on and all(literal in weights for literal in lesson.dear)
        )
        while slack >= 0:
            if (lesson := next(known, None) or self._learn(rules, weights)) is None:
                return None
            if not lesson.dear:
                return lesson.rules
            least = min(map(weights.__getitem__, lesson.dear))
            for literal in lesson.dear:
                weights[literal] -= least
                if not weights[literal]:
                    del weights[literal]
            for literal in lesson.extras:
                weights[literal] = weights.get(literal, 0) + least
            slack -= least
            used |= lesson.rules
        return used

    def _weigh(self, offers: Offers) -> None:
        """A literal for each price above the lowest: the variable costs that much or more."""
        atoms: dict[int, list[list[int]]] = defaultdict(list)
        for literal, price in offers:
            atoms[price].append([literal])
        self._slack -= min(atoms, default=0)
        dearer: list[list[int]] = []
        for price, below in pairwise(sorted(atoms, reverse=True)):
            reached = self._solver.implied_by(*atoms[price], *dearer)
            self._weights[reached], dearer = price - below, [[reached]]

    def _learn(self, rules: Sequence[int], weights: dict[int, int]) -> _Lesson | None:
        frugal = [-literal for literal in sorted(weights, key=weights.__getitem__, reverse=True)]
        if (core := self._solver.refute(rules, self._choices, frugal, self._allowance)) is None:
            return None
        dear = [-literal for literal in core.assumptions if -literal in weights]
        extras, so_far = [], dear[:1]
        for literal in dear[1:]:
            extras.append(self._solver.implied_by([*so_far, literal]))
            so_far = [self._solver.implied_by(so_far, [literal])]
        self._lessons.append(_Lesson(core.rules, dear, extras))
        return self._lessons[-1]
