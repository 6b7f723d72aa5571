"""Finds a minimal set of the author's rules that clash with some choices, or with choices and a budget."""

import threading
from collections.abc import Callable, Iterator, Sequence
from functools import cached_property
from typing import NamedTuple

import numpy as np

from engine.blame.allowance import Allowance
from engine.blame.over_budget import Offers, Spending
from engine.blame.switchable_solver import Refuter, Switchable
from engine.blame.with_circuit import CircuitRefuter
from engine.errors import Unproved
from engine.jit.struct import Longs
from engine.restriction import Restriction, kept_by
from engine.runs import intersection
from engine.stored.circuit import Circuit
from engine.stored.cnf import ALWAYS, Cnf
from engine.stored.model import Model
from engine.stored.unconstrained import unconstrained

_SMALL = 30  # a clash is, if the whole CNF is this many times its size


class Verdict(NamedTuple):
    """Without rules if there is no clash, or if the allowance ran out before one was found."""

    rules: list[int]  # their positions
    minimal: bool  # each is proved to be needed


class _Numbers(dict[int, int]):
    """Renumbers literals, with their variables in the order in which they are asked for."""

    def __missing__(self, literal: int) -> int:
        fresh = len(self) // 2 + 1
        self[abs(literal)], self[-abs(literal)] = fresh, -fresh
        return self[literal]


class Blame:
    """Thread-safe."""

    def __init__(
        self, cnf: Cnf, prices: Callable[[], list[list[int]]], base_price: int, circuit: Circuit
    ) -> None:
        """`prices` gives those of each variable and charge by value. Only a budget asks for them."""
        self._cnf, self._prices_by_value, self._base_price = cnf, prices, base_price
        self._whole = Switchable(cnf.clauses(), cnf.top)
        self._rules = [rule for rule in np.unique(cnf.owner).tolist() if rule != ALWAYS]
        self._circuit, self._lock = circuit, threading.Lock()

    def rules(self, restrictions: Sequence[Restriction], budget: int | None, allowance: Allowance) -> Verdict:
        choices = self._cnf.assumptions(restrictions)
        try:
            if self._circuit.rules or (budget is not None and self._circuit.searched_total):
                spare = None if budget is None else budget - self._base_price
                refute = CircuitRefuter(self._cnf, self._unconstrained, restrictions, spare, allowance).refute
                wide = {rule for rule, _ in self._circuit.rules} - {ALWAYS}
                return _shrunk(refute, refute(sorted(wide.union(self._rules))))
            if budget is None:
                return self._against_choices(choices, allowance)
            solver = Switchable(self._cnf.clauses(), self._cnf.top)  # its own, as it adds clauses
            offers, spare = self._offers(restrictions), budget - self._base_price
            refute = Spending(solver, choices, offers, spare, allowance).refute
            return _shrunk(refute, refute(self._rules))
        except Unproved:
            return Verdict([], minimal=False)

    def _against_choices(self, choices: list[int], allowance: Allowance) -> Verdict:
        if not self._lock.acquire(timeout=min(allowance.seconds, threading.TIMEOUT_MAX)):
            return Verdict([], minimal=False)
        try:
            refute = self._whole.refuter(choices, allowance)
            if not (clash := refute(self._rules)):
                return Verdict([], minimal=True)
            is_used = np.zeros(self._rules[-1] + 2, np.bool_)  # by rule, and last for ALWAYS
            is_used[[ALWAYS, *clash]] = True
            clauses = np.flatnonzero(is_used.take(self._cnf.owner))
            if _SMALL * len(clauses) > len(self._cnf.owner):
                return _shrunk(refute, clash)
        finally:
            self._lock.release()
        return _shrunk(self._excerpt(clauses.tolist(), choices, allowance), clash)

    def _excerpt(self, clauses: list[int], choices: list[int], allowance: Allowance) -> Refuter:
        """A solver gives every variable a value before it says yes, so a small clash gets a small one."""
        cnf, numbers = self._cnf, _Numbers()
        first, literals = cnf.first_literal.data, cnf.literals.data
        owned = [
            (cnf.owner.item(c), [numbers[x] for x in literals[first[c] : first[c + 1]]]) for c in clauses
        ]
        choices = [numbers[x] for x in choices]
        return Switchable(owned, len(numbers) // 2).refuter(choices, allowance)

    @cached_property
    def _unconstrained(self) -> Model:
        return unconstrained(self._prices_by_value(), self._circuit)

    @cached_property
    def _prices(self) -> dict[int, Longs]:
        """By value, of the variables and charges that have any."""
        return {variable: np.array(row) for variable, row in enumerate(self._prices_by_value()) if any(row)}

    def _offers(self, restrictions: Sequence[Restriction]) -> Iterator[Offers]:
        kept = kept_by(restrictions)
        for variable, prices in self._prices.items():
            allowed = kept.get(variable, ((0, len(prices) - 1),))
            yield [
                (literal, min(int(prices[first : last + 1].min()) for first, last in runs))
                for low, high, literal in self._cnf.atoms(variable)
                if (runs := intersection(allowed, ((low, high),)))
            ]


def _shrunk(refute: Refuter, clash: frozenset[int] | None) -> Verdict:
    """Deletion, where each refutation also drops the rules that it did not use."""
    needed, doubtful = list[int](), sorted(clash or ())
    try:
        while doubtful:
            if (smaller := refute(needed + doubtful[:-1])) is None:
                needed.append(doubtful.pop())
            else:
                doubtful = sorted(smaller.difference(needed))
    except Unproved:
        return Verdict(sorted(needed + doubtful), minimal=False)
    return Verdict(sorted(needed), minimal=True)
