"""Finds the ranges of numbers that are declared without one, from the comparisons that always hold."""

import math
from collections.abc import Container, Mapping, Sequence
from fractions import Fraction
from typing import NamedTuple

from compiler.catalogue import conditions as c
from compiler.catalogue.outline import Variable

End = Fraction | float  # a float is infinite
Range = tuple[End, End]

ANY: Range = (-math.inf, math.inf)

_ROUNDS = 30  # enough for a long chain of numbers that follow from one another


class Fact(NamedTuple):
    condition: c.Condition
    binds: Container[int] | None = None  # it holds whenever one of these variables applies; None for always


def ranges_of(
    facts: Sequence[Fact], variables: Sequence[Variable], wanted: Mapping[int, Range]
) -> dict[int, Range]:
    """Narrows the wanted ranges. Their variables' steps count, but not where these begin and end."""
    narrowing = _Narrowing(variables, dict(wanted))
    for _ in range(_ROUNDS):
        before = narrowing.ranges.copy()
        for condition, binds in facts:
            narrowing.binds = wanted if binds is None else binds
            narrowing.require(condition)
        if narrowing.ranges == before:
            break
    return narrowing.ranges


class _Narrowing:
    def __init__(self, variables: Sequence[Variable], ranges: dict[int, Range]) -> None:
        self._variables, self.ranges = variables, ranges
        self.binds: Container[int] = ()

    def require(self, condition: c.Condition) -> None:
        match condition:
            case c.And(operands):
                for operand in operands:
                    self.require(operand)
            case c.Or(operands) if operands and not any(isinstance(each, c.In | c.Not) for each in operands):
                before, ways = self.ranges, []
                for operand in operands:
                    self.ranges = before.copy()
                    self.require(operand)
                    ways.append(self.ranges)
                self.ranges = {
                    at: (min(w[at][0] for w in ways), max(w[at][1] for w in ways)) for at in before
                }
            case c.Compare():
                self._compare(condition)

    def _compare(self, comparison: c.Compare) -> None:
        left, relation, right = comparison.left, comparison.relation, comparison.right
        if relation in (">", ">=", "=="):
            self._keep(left, self._range(right)[0], 1, relation == ">")
            self._keep(right, self._range(left)[1], -1, relation == ">")
        if relation in ("<", "<=", "=="):
            self._keep(left, self._range(right)[1], -1, relation == "<")
            self._keep(right, self._range(left)[0], 1, relation == "<")

    def _keep(self, term: c.Term, end: End, side: int, strict: bool) -> None:
        """The term lies above the end if the side is 1, and below it if that is -1."""
        if isinstance(end, float):
            return
        match term:
            case c.Amount(variable) if variable in self.ranges and variable in self.binds:
                steps = self._variables[variable].steps
                (low, high), step = self.ranges[variable], Fraction(steps.step if steps else 1)
                reached = math.floor(side * end / step) + 1 if strict else math.ceil(side * end / step)
                end = side * reached * step
                self.ranges[variable] = (max(low, end), high) if side > 0 else (low, min(high, end))
            case c.Sum(operands):
                farthest = [self._range(each)[side > 0] for each in operands]
                finite = sum(each for each in farthest if not isinstance(each, float))
                endless = [at for at, each in enumerate(farthest) if isinstance(each, float)]
                for at, operand in enumerate(operands):
                    if endless in ([], [at]):
                        self._keep(operand, end - finite + (0 if endless else farthest[at]), side, strict)
            case c.Product((c.Number(factor), other)) | c.Product((other, c.Number(factor))) if factor:
                self._keep(other, end / factor, side if factor > 0 else -side, strict)

    def _range(self, term: c.Term) -> Range:
        match term:
            case c.Number(value):
                return value, value
            case c.Amount(position) if position in self.ranges:
                return _around(
                    [*self.ranges[position], *[Fraction(0)] * len(self._variables[position].values)]
                )
            case c.Amount(position):
                variable = self._variables[position]
                ends = {0, max(variable.step_count - 1, 0), *range(variable.step_count, variable.size)}
                return _around(list(map(variable.amount, ends)))
            case c.Attribute(_, amounts):
                return _around(amounts)
            case c.Sum(operands):
                parts = list(map(self._range, operands))
                return sum((each[0] for each in parts), Fraction(0)), sum(
                    (each[1] for each in parts), Fraction(0)
                )
            case c.Product(operands):
                product: Range = Fraction(1), Fraction(1)
                for operand in operands:
                    product = _around([a and b and a * b for a in product for b in self._range(operand)])
                return product
            case c.IfElse(_, then, otherwise):
                return _around([*self._range(then), *self._range(otherwise)])
            case c.Least(operands) | c.Greatest(operands):
                return _around([end for each in operands for end in self._range(each)])
            case c.Rounded(operand, _):
                low, high = self._range(operand)
                return (
                    low if isinstance(low, float) else Fraction(math.floor(low)),
                    high if isinstance(high, float) else Fraction(math.ceil(high)),
                )
            case c.Remainder(_, divisor):
                return _around([Fraction(0), *self._range(divisor)])
            case c.Quotient(dividend, divisor) if least := self._least_size(divisor):
                low, high = self._range(divisor)
                signs = [sign for sign, occurs in ((-1, low < 0), (1, high > 0)) if occurs]
                return _around(
                    [Fraction(0), *(end * sign / least for end in self._range(dividend) for sign in signs)]
                )
        return ANY

    def _least_size(self, divisor: c.Term) -> End:
        """How near it comes to zero without being zero; 0 if that is not known."""
        if isinstance(divisor, c.Attribute):
            return min((abs(each) for each in divisor.amounts if each), default=Fraction(0))
        low, high = self._range(divisor)
        return max(low, -high, Fraction(0))


def _around(ends: Sequence[End]) -> Range:
    return min(ends), max(ends)
