"""What the sides of a COOM comparison stand for, and the plainest condition for comparing two."""

import operator
from collections.abc import Callable, Sequence
from fractions import Fraction
from typing import Any, NamedTuple

from compiler.catalogue import conditions as c
from compiler.catalogue.outline import Variable
from compiler.language.comparisons import MIRRORED
from compiler.language.domain import Domain
from engine.runs import merged, runs_of

Constant = Fraction | str

TESTS: dict[c.Relation, Callable[[Any, Any], bool]] = {
    "==": operator.eq,
    "!=": operator.ne,
    "<": operator.lt,
    "<=": operator.le,
    ">": operator.gt,
    ">=": operator.ge,
}


class Listed(NamedTuple):
    """An option or one of its attributes: a constant for each value of a variable."""

    variable: int
    constants: tuple[Constant, ...]
    ordered: bool = False  # they are the options themselves, of which later ones are greater


class Quantity(NamedTuple):
    term: c.Term
    digits: int | None  # it never has more decimals; None if nothing is known
    sets_precision: bool = False  # what it is compared with is rounded to its digits


def number(value: Fraction | int) -> c.Number:
    return c.Number(Fraction(value))


def digits_of(amounts: Sequence[Fraction]) -> int | None:
    return next((each for each in range(31) if all(10**each % a.denominator == 0 for a in amounts)), None)


def rounded(quantity: Quantity, digits: int) -> Quantity:
    if quantity.digits is not None and quantity.digits <= digits:
        return quantity
    scale = Fraction(10) ** digits
    if isinstance(quantity.term, c.Number):
        whole = int(abs(quantity.term.value) * scale + Fraction(1, 2))
        return Quantity(number((whole if quantity.term.value > 0 else -whole) / scale), digits)
    nearest = c.Rounded(c.Product((quantity.term, number(scale))), "nearest")
    return Quantity(c.Product((nearest, number(1 / scale))), digits)


def listed_where(listed: Listed, test: Callable[[Constant], bool]) -> c.In:
    return c.In(listed.variable, runs_of(at for at, each in enumerate(listed.constants) if test(each)))


def listed_against_listed(left: Listed, test: Callable[[Any, Any], bool], right: Listed) -> c.Condition:
    """A clause for each constant on the left."""

    def clause(constant: Constant) -> c.Condition:
        fitting = listed_where(right, lambda each: test(constant, each))
        return c.implies(listed_where(left, lambda each: each == constant), fitting)

    return c.And(tuple(map(clause, dict.fromkeys(left.constants))))


def compare_quantities(
    left: Quantity, relation: c.Relation, right: Quantity, variables: Sequence[Variable] | None
) -> c.Condition:
    """At the precision of the coarser feature. With `variables`, one that meets a number becomes a test."""
    if coarse := [each.digits for each in (left, right) if each.sets_precision and each.digits is not None]:
        left, right = rounded(left, min(coarse)), rounded(right, min(coarse))
    match left.term, right.term:
        case c.Number(one), c.Number(other):
            return c.TRUE if TESTS[relation](one, other) else c.FALSE
        case c.Number(), c.Amount():
            return compare_quantities(right, MIRRORED[relation], left, variables)
        case c.Amount(position), c.Number(bound) if variables:
            variable = variables[position]
            values = Domain(position, variable).where(relation, bound)
            if relation != "!=" and variable.values and TESTS[relation](0, bound):
                values += ((variable.step_count,) * 2,)  # a count that does not apply is 0
            if relation != "!=" or bound or not variable.values:
                return c.In(position, merged(values))
    return c.Compare(left.term, relation, right.term)
