"""From the way an author names values of one variable to their numbers."""

import math
import operator
from collections.abc import Callable
from fractions import Fraction
from functools import cached_property

from compiler.catalogue.conditions import In, Relation
from compiler.catalogue.outline import NOT_APPLICABLE, Variable, is_numeral
from compiler.language.numerals import number_in, with_point
from compiler.language.spelling import suggestion
from compiler.language.wording import listed, quoted
from engine.runs import Runs, complement, intersection, runs_of

_NO = ("false", "no", "n", "0", "-", "–", "—", "nein", "falsch", "non", "faux", "✗", "☐")
_YES = ("true", "yes", "y", "1", "x", "ja", "wahr", "oui", "vrai", "×", "✓", "✔", "●", "•")
TRUTHS = dict.fromkeys(_NO, False) | dict.fromkeys(_YES, True)
TESTS: dict[Relation, Callable[[Fraction, Fraction], bool]] = {
    "==": operator.eq,
    "!=": operator.ne,
    "<": operator.lt,
    "<=": operator.le,
    ">": operator.gt,
    ">=": operator.ge,
}


def integers_where(relation: Relation, bound: Fraction, last: int) -> Runs:
    """Those from 0 to `last` that stand in a relation, other than `!=`, to the bound. They form one run."""
    below, above = math.floor(bound), math.ceil(bound)
    low, high = {
        "==": (above, below),
        "<": (0, above - 1),
        "<=": (0, below),
        ">": (below + 1, last),
        ">=": (above, last),
    }[relation]
    return intersection(((low, high),), ((0, last),)) if low <= high else ()


class Domain:
    """All the values of the variable at a position of the outline."""

    def __init__(self, position: int, variable: Variable) -> None:
        self.position, self.variable = position, variable
        self.everything: Runs = ((0, variable.size - 1),)

    @cached_property
    def ids(self) -> dict[str, int]:
        """Every value but the steps of a number."""
        return {value.id: at for at, value in enumerate(self.variable.values, self.variable.step_count)}

    @cached_property
    def applicable(self) -> Runs:
        absent = self.ids.get(NOT_APPLICABLE)
        return self.everything if absent is None else complement(((absent, absent),), self.variable.size)

    @cached_property
    def non_numerals(self) -> list[str]:
        """The values that keep this variable out of arithmetic."""
        if self.variable.kind == "boolean":
            return []
        return [each for each in self.ids if each != NOT_APPLICABLE and not is_numeral(each)]

    @cached_property
    def _amounts(self) -> dict[int, Fraction]:
        return {at: self.variable.amount(at) for each, at in self.ids.items() if each != NOT_APPLICABLE}

    def value(self, text: str) -> int | None:
        """An id matches as typed. Only the steps of a number match by amount."""
        if text in self.ids:
            return self.ids[text]
        if text.lower() == NOT_APPLICABLE:
            return self.ids.get(NOT_APPLICABLE)
        if self.variable.kind == "boolean":
            return int(TRUTHS[text.lower()]) if text.lower() in TRUTHS else None
        if self.variable.steps is None:
            return self.ids.get(with_point(text) or text)
        number = number_in(text)
        found = () if number is None else self.where("==", Fraction(number))
        return found[0][0] if found else None

    def has(self, value: int) -> In:
        return In(self.position, ((value, value),))

    def where(self, relation: Relation, bound: Fraction) -> Runs:
        """The values that stand in a relation to a number. `n/a` is no number, so it is only ever unequal."""
        if relation == "!=":
            return complement(self.where("==", bound), self.variable.size)
        steps = self.variable.steps
        if steps is None:
            return runs_of(at for at, amount in self._amounts.items() if TESTS[relation](amount, bound))
        place = (bound - Fraction(steps.first)) / Fraction(steps.step)
        return integers_where(relation, place, steps.count - 1)

    def between(self, low: Fraction | None, high: Fraction | None) -> Runs:
        above = self.applicable if low is None else self.where(">=", low)
        return above if high is None else intersection(above, self.where("<=", high))

    def lacks(self, text: str) -> str:
        """Says that there is no such value, and what there is instead."""
        variable = self.variable
        opening = f"{quoted(variable.id)} has no value {quoted(text)}."
        if variable.steps:
            first, last = variable.value_id(0), variable.value_id(variable.steps.count - 1)
            return f"{opening} It runs from {first} to {last} in steps of {variable.steps.step:f}."
        return f"{opening}{suggestion(text, self.ids)} Its values are {listed(self.ids)}."

    def not_numeric(self) -> str:
        name, example = quoted(self.variable.id), quoted(self.non_numerals[0])
        return (
            f"{name} cannot be used as a number, because its value {example} is not one. To calculate "
            f"with it, give each value a number as an attribute, such as 'size', and add '.size' to {name}."
        )
