"""Gathers what must be worked out for a product, and what compiling must prove of it."""

from typing import Literal

from compiler.catalogue import Check
from compiler.catalogue.conditions import TRUE, Condition, Term
from compiler.catalogue.outline import Formula
from compiler.diagnostics import Diagnostic


class Formulas:
    """Becomes the `formulas` and the `checks` of a catalogue."""

    def __init__(self) -> None:
        self.written: list[Term | Condition] = []
        self.checks: list[Check] = []
        self._positions: dict[int, Formula] = {}  # by identity, which `written` keeps alive

    def add(self, formula: Term | Condition) -> Formula:
        if id(formula) not in self._positions:
            self._positions[id(formula)] = len(self.written)
            self.written.append(formula)
        return self._positions[id(formula)]

    def unless_true(self, condition: Condition) -> Formula | None:
        """For the fields of the outline in which None means "always"."""
        return None if condition == TRUE else self.add(condition)

    def check(self, products: Literal["no", "some"], condition: Condition, diagnostic: Diagnostic) -> None:
        self.checks.append(Check(self.add(condition), products, diagnostic))
