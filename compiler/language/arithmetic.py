"""Builds terms, and keeps track of where they are n/a and where they divide by zero."""

import math
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass, replace
from fractions import Fraction
from typing import Literal

from compiler.catalogue import conditions as c
from compiler.catalogue.conditions import FALSE, TRUE, Condition, Term

Direction = Literal["nearest", "floor", "ceiling"]

ONE, ZERO, MINUS_ONE = (c.Number(Fraction(each)) for each in (1, 0, -1))


@dataclass(frozen=True, slots=True)
class Quantity:
    """A number as an author means it."""

    term: Term
    applies: Condition = TRUE  # elsewhere it is n/a, and the term is 0
    sound: Condition = TRUE  # elsewhere it divides by zero, and the term means nothing


def all_of(conditions: Iterable[Condition]) -> Condition:
    """Without those that always hold. One that is left alone is returned as it is."""
    needed = list({id(each): each for each in conditions if each != TRUE}.values())
    return needed[0] if len(needed) == 1 else c.And(tuple(needed))


def only_if(condition: Condition, term: Term) -> Term:
    """The term where the condition holds, and 0 elsewhere."""
    return term if condition == TRUE else c.IfElse(condition, term, ZERO)


def combined(build: Callable[[tuple[Term, ...]], Term], operands: Sequence[Quantity]) -> Quantity:
    """In arithmetic, n/a counts as 0. So the result always applies."""
    term = build(tuple(each.term for each in operands))
    return Quantity(term, sound=all_of(each.sound for each in operands))


def negated(operand: Quantity) -> Quantity:
    return combined(c.Product, [Quantity(MINUS_ONE), operand])


def absolute(operand: Quantity) -> Quantity:
    return combined(c.Greatest, [operand, negated(operand)])


def divided(dividend: Quantity, divisor: Quantity) -> Quantity:
    if by := constant(divisor.term):
        return combined(c.Product, [dividend, Quantity(c.Number(1 / by), sound=divisor.sound)])
    return Quantity(c.Quotient(dividend.term, divisor.term), sound=_divisible(dividend, divisor))


def remainder(dividend: Quantity, divisor: Quantity) -> Quantity:
    return Quantity(c.Remainder(dividend.term, divisor.term), sound=_divisible(dividend, divisor))


def rounded(direction: Direction, operand: Quantity, step: Quantity | None = None) -> Quantity:
    if step is None:
        return Quantity(c.Rounded(operand.term, direction), sound=operand.sound)
    return combined(c.Product, [rounded(direction, divided(operand, step)), step])


def either(test: Condition, then: Quantity, otherwise: Quantity) -> Quantity:
    """The branch that is not taken may divide by zero."""
    branches = (c.Not(test), then.sound), (test, otherwise.sound)
    sound = all_of(c.Or(each) for each in branches if each[1] != TRUE)
    return Quantity(c.IfElse(test, then.term, otherwise.term), sound=sound)


def applying(condition: Condition, quantity: Quantity) -> Quantity:
    """The quantity where the condition holds, and n/a elsewhere."""
    if condition == TRUE:
        return quantity
    truth = truth_of(quantity)
    limited = counted(all_of([condition, truth])) if truth else either(condition, quantity, Quantity(ZERO))
    return replace(limited, applies=all_of([condition, quantity.applies]))


def counted(condition: Condition) -> Quantity:
    return Quantity(c.IfElse(condition, ONE, ZERO))


def truth_of(quantity: Quantity) -> Condition | None:
    """The condition that was `counted`, if that is what the quantity is."""
    term = quantity.term
    is_truth = isinstance(term, c.IfElse) and term.then is ONE and term.otherwise is ZERO
    return term.condition if is_truth and isinstance(term, c.IfElse) else None


def constant(term: Term) -> Fraction | None:
    """The value of a term that is made of numerals, sums, products and remainders alone."""
    if isinstance(term, c.Number):
        return term.value
    if isinstance(term, c.Remainder):
        dividend, divisor = constant(term.dividend), constant(term.divisor)
        return dividend % divisor if dividend is not None and divisor else None
    if not isinstance(term, c.Sum | c.Product):
        return None
    values = []
    for operand in term.operands:
        if (value := constant(operand)) is None:
            return None
        values.append(value)
    return Fraction(sum(values) if isinstance(term, c.Sum) else math.prod(values))


def _divisible(dividend: Quantity, divisor: Quantity) -> Condition:
    return all_of([dividend.sound, divisor.sound, _nonzero(divisor.term)])


def _nonzero(term: Term) -> Condition:
    """Factor by factor, so that the guard ties as few variables together as it can."""
    if (value := constant(term)) is not None:
        return TRUE if value else FALSE
    if isinstance(term, c.Product):
        return all_of(map(_nonzero, term.operands))
    return c.Compare(term, "!=", ZERO)
