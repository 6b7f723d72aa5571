"""What a formula or a rule as written comes to, once its variables have values."""

import math
from collections.abc import Mapping, Sequence
from fractions import Fraction

from compiler.catalogue import conditions as c
from compiler.catalogue.outline import Variable
from engine.runs import contains

_SIGNS = {"==": (0,), "!=": (-1, 1), "<": (-1,), "<=": (-1, 0), ">": (1,), ">=": (0, 1)}


class Evaluation:
    """Tables, `all_different` and listed prices are no part of any formula, and are not known here."""

    def __init__(self, variables: Sequence[Variable], values: Mapping[int, int]) -> None:
        self._variables, self._values = variables, values

    def number(self, term: c.Term) -> Fraction:
        match term:
            case c.Number(value):
                return value
            case c.Amount(variable):
                return self._variables[variable].amount(self._values[variable])
            case c.Attribute(variable, amounts):
                return amounts[self._values[variable]]
            case c.Sum(operands):
                return sum(map(self.number, operands), Fraction(0))
            case c.Product(operands):
                return math.prod(map(self.number, operands), start=Fraction(1))
            case c.Least(operands) | c.Greatest(operands):
                return (min if isinstance(term, c.Least) else max)(map(self.number, operands))
            case c.IfElse(condition, then, otherwise):
                return self.number(then if self.holds(condition) else otherwise)
            case c.Quotient(dividend, divisor) | c.Remainder(dividend, divisor):
                above, below = self.number(dividend), self.number(divisor)
                return below and (above / below if isinstance(term, c.Quotient) else above % below)
            case c.Rounded(operand, direction):
                return Fraction(_rounded(self.number(operand), direction))
        raise TypeError(term)

    def holds(self, condition: c.Condition) -> bool:
        match condition:
            case c.In(variable, values):
                return contains(values, self._values[variable])
            case c.Not(operand):
                return not self.holds(operand)
            case c.And(operands):
                return all(map(self.holds, operands))
            case c.Or(operands):
                return any(map(self.holds, operands))
            case c.Iff(left, right):
                return self.holds(left) == self.holds(right)
            case c.Between(least, most, operands):
                return least <= sum(map(self.holds, operands)) <= most
            case c.Compare(left, relation, right):
                difference = self.number(left) - self.number(right)
                return (difference > 0) - (difference < 0) in _SIGNS[relation]
        raise TypeError(condition)


def _rounded(number: Fraction, direction: str) -> int:
    if direction == "nearest":
        return math.floor(abs(number) + Fraction(1, 2)) * (1 if number > 0 else -1)
    return math.floor(number) if direction == "floor" else math.ceil(number)
