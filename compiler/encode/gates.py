"""Terms and conditions as gates on integers.

A term is held as a sum of gates with fractions for factors, and gets a gate of its own only where one is
needed. So fractions cost nothing until something is rounded, and equal sums in different rules are one gate.
"""

import math
from collections.abc import Iterable, Sequence
from fractions import Fraction
from functools import reduce
from typing import NamedTuple

from compiler.catalogue import conditions as c
from compiler.catalogue.outline import Outline
from compiler.encode.distinct import keys_of, pairwise_apart
from engine.stored.wiring import Wiring

_DEAREST = 2**42  # minor units that listed prices are taken to reach at least, as other markets' may


class Form(NamedTuple):
    """`offset` plus each gate times its factor."""

    factors: dict[int, Fraction]
    offset: Fraction = Fraction(0)

    def times(self, factor: Fraction | int) -> "Form":
        return Form({x: k * factor for x, k in self.factors.items() if factor}, self.offset * factor)


class Ratio(NamedTuple):
    numerator: Form
    denominator: Form  # always positive, and mostly 1


def number(value: Fraction | int) -> Form:
    return Form({}, Fraction(value))


def added(*forms: Form) -> Form:
    factors: dict[int, Fraction] = {}
    for form in forms:
        for gate, factor in form.factors.items():
            factors[gate] = factors.get(gate, 0) + factor
    return Form({x: k for x, k in factors.items() if k}, sum((form.offset for form in forms), Fraction(0)))


_ONE = number(1)


class GateMaker:
    def __init__(self, outline: Outline) -> None:
        self.wiring, self._outline, self._sizes = Wiring(), outline, outline.sizes()
        self._terms: dict[int, tuple[c.Term, Ratio]] = {}  # by identity, which an entry keeps
        self._conditions: dict[int, tuple[c.Condition, int]] = {}
        self.listed: Form | None = None  # another form of the listed prices, to use in their place

    def condition(self, condition: c.Condition) -> int:
        if id(condition) not in self._conditions:
            self._conditions[id(condition)] = condition, self._condition(condition)
        return self._conditions[id(condition)][1]

    def term(self, term: c.Term) -> Ratio:
        if id(term) not in self._terms:
            self._terms[id(term)] = term, self._term(term)
        return self._terms[id(term)][1]

    def fraction(self, formula: c.Term | c.Condition) -> tuple[int, int]:
        """The gates of a numerator and a denominator."""
        if isinstance(formula, c.Condition):
            return self.condition(formula), self.wiring.constant(1)
        (numerator, denominator), _ = self._whole(*self.term(formula))
        return numerator, denominator

    def whole(self, term: c.Term) -> int:
        """Of a term whose values are whole numbers."""
        return self.wiring.floor(*self.fraction(term))

    def difference(self, comparison: c.Compare) -> Form:
        """It has the sign of the left side less the right."""
        (a, b), (x, y) = self.term(comparison.left), self.term(comparison.right)
        return added(self._product(a, y), self._product(x, b).times(-1))

    def form(self, gate: int, factor: Fraction | int = 1) -> Form:
        value = self.wiring.fixed(gate)
        return Form({gate: Fraction(factor)}) if value is None else number(value * factor)

    def _condition(self, condition: c.Condition) -> int:
        wiring = self.wiring
        match condition:
            case c.In(variable, values):
                return wiring.among(self._input(variable), values)
            case c.Not(operand):
                return self._negation(self.condition(operand))
            case c.And(operands):
                return self._between(len(operands), len(operands), map(self.condition, operands))
            case c.Or(operands):
                return self._between(1, len(operands), map(self.condition, operands))
            case c.Between(least, most, operands):
                return self._between(least, most, map(self.condition, operands))
            case c.Iff(left, right):
                return self._between(1, 1, (self.condition(left), self._negation(self.condition(right))))
            case c.Compare():
                return self._sign_test(self.difference(condition), condition.relation)
            case c.Table(columns, cells, rows, allow):
                tests = [
                    [wiring.among(self._input(column), cell) for cell in own]
                    for column, own in zip(columns, cells, strict=True)
                ]
                matches = [
                    self._between(len(row), len(row), map(list.__getitem__, tests, row))
                    for row in rows.tolist()
                ]
                return self._between(1, len(matches), matches) if allow else self._between(0, 0, matches)
            case c.AllDifferent():
                return self.condition(pairwise_apart(condition, keys_of(condition, self._outline.variables)))

    def _negation(self, gate: int) -> int:
        return self.wiring.linear({gate: -1}, 1)

    def _between(self, least: int, most: int, gates: Iterable[int]) -> int:
        held = added(*map(self.form, gates))
        return self.wiring.within(self._gate(held), least, most)

    def _sign_test(self, form: Form, relation: c.Relation) -> int:
        if relation == "!=":
            return self._negation(self._sign_test(form, "=="))
        gate, scale = self._primitive(Form(form.factors))
        root, (low, high) = -form.offset / scale, self.wiring.bounds(gate)
        above, strict = (relation[0] == ">") == (scale > 0), "=" not in relation
        if above or relation == "==":
            low = math.floor(root) + 1 if strict else math.ceil(root)
        if not above or relation == "==":
            high = math.ceil(root) - 1 if strict else math.floor(root)
        return self.wiring.within(gate, low, high)

    def _term(self, term: c.Term) -> Ratio:
        match term:
            case c.Number(value):
                return Ratio(number(value), _ONE)
            case c.Amount(variable):
                return Ratio(self._amount(variable), _ONE)
            case c.Attribute(variable, amounts):
                return Ratio(self._looked_up(variable, amounts), _ONE)
            case c.ListedPrices() if self.listed:
                return Ratio(self.listed, _ONE)
            case c.ListedPrices():
                dearest = max(_DEAREST, sum(max(map(abs, row)) for row in self._outline.prices()))
                return Ratio(self.form(self.wiring.listed(-dearest, dearest)), _ONE)
            case c.Sum(operands):
                return self._sum(list(map(self.term, operands)))
            case c.Product(operands):
                return reduce(self._times, map(self.term, operands), Ratio(_ONE, _ONE))
            case c.Quotient(dividend, divisor):
                return self._times(self.term(dividend), self._reciprocal(self.term(divisor)))
            case c.Remainder(dividend, divisor):
                return self._remainder(self.term(dividend), self.term(divisor))
            case c.Rounded(operand, direction):
                return Ratio(self._rounded(self.term(operand), direction), _ONE)
            case c.Greatest(operands):
                return reduce(self._greater, map(self.term, operands))
            case c.Least(operands):
                return _negative(reduce(self._greater, map(_negative, map(self.term, operands))))
            case c.IfElse(condition, then, otherwise):
                test, (a, b), (x, y) = self.condition(condition), self.term(then), self.term(otherwise)
                return Ratio(self._choice(test, a, x), self._choice(test, b, y))

    def _input(self, variable: int) -> int:
        return self.wiring.input(variable, self._sizes[variable])

    def _amount(self, position: int) -> Form:
        variable, source = self._outline.variables[position], self._input(position)
        if not (steps := variable.steps):
            return self._looked_up(position, list(map(variable.amount, range(variable.size))))
        line = added(self.form(source, Fraction(steps.step)), number(Fraction(steps.first)))
        return self._choice(self.wiring.within(source, 0, steps.count - 1), line, number(0))

    def _looked_up(self, variable: int, amounts: Sequence[Fraction]) -> Form:
        unit = _unit(amounts)
        return self.form(self.wiring.lookup(self._input(variable), [int(x / unit) for x in amounts]), unit)

    def _sum(self, parts: list[Ratio]) -> Ratio:
        total = Ratio(added(*(a for a, b in parts if b == _ONE)), _ONE)
        for a, b in (part for part in parts if part.denominator != _ONE):
            x, y, shared = self._over_one_denominator(total, Ratio(a, b))
            total = Ratio(added(x, y), shared)
        return total

    def _over_one_denominator(self, left: Ratio, right: Ratio) -> tuple[Form, Form, Form]:
        (a, b), (x, y) = left, right
        return (a, x, b) if b == y else (self._product(a, y), self._product(x, b), self._product(b, y))

    def _times(self, left: Ratio, right: Ratio) -> Ratio:
        numerator, denominator = map(self._product, left, right)
        if denominator.factors:
            return Ratio(numerator, denominator)
        return Ratio(numerator.times(1 / denominator.offset), _ONE)

    def _product(self, left: Form, right: Form) -> Form:
        if not left.factors or not right.factors:
            return right.times(left.offset) if not left.factors else left.times(right.offset)
        (x, x_scale), (y, y_scale) = self._primitive(left), self._primitive(right)
        return self.form(self.wiring.product(x, y), x_scale * y_scale)

    def _reciprocal(self, ratio: Ratio) -> Ratio:
        """Of 0 it is 0."""
        gate, scale = self._primitive(ratio.numerator)
        sign, size = self._sign_and_size(gate)
        return Ratio(self._product(ratio.denominator, sign).times(1 / scale), self.form(size))

    def _sign_and_size(self, gate: int) -> tuple[Form, int]:
        """The size is at least 1."""
        wiring, form = self.wiring, self.form(gate)
        below = self._choice(self._sign_test(form, "<"), number(-1), number(0))
        size = wiring.greater(wiring.greater(gate, wiring.linear({gate: -1})), wiring.constant(1))
        return self._choice(self._sign_test(form, ">"), _ONE, below), size

    def _remainder(self, dividend: Ratio, divisor: Ratio) -> Ratio:
        a, b, denominator = self._over_one_denominator(dividend, divisor)
        (x, y), unit = self._whole(a, b)
        sign, size = self._sign_and_size(y)
        signed = self._gate(self._product(self.form(x), sign))
        multiple = self._product(self.form(self.wiring.floor(signed, size)), self.form(size))
        rest = self._gate(added(self.form(signed), multiple.times(-1)))
        rest = self.wiring.clipped(rest, 0, self.wiring.bounds(size)[1] - 1)
        return Ratio(self._product(self.form(rest, unit), sign), denominator)

    def _rounded(self, ratio: Ratio, direction: str) -> Form:
        if direction == "floor":
            return self._floor(ratio)
        if direction == "ceiling":
            return self._floor(_negative(ratio)).times(-1)
        half = Ratio(number(Fraction(1, 2)), _ONE)
        up, down = (self._floor(self._sum([each, half])) for each in (ratio, _negative(ratio)))
        if self._bounds(ratio.numerator)[1] <= 0:
            return down.times(-1)
        return self._choice(self._sign_test(ratio.numerator, ">="), up, down.times(-1))

    def _floor(self, ratio: Ratio) -> Form:
        form, denominator = ratio
        if denominator != _ONE:
            return self.form(self.wiring.floor(*self._whole(form, denominator)[0]))
        divisor = math.lcm(*(factor.denominator for factor in form.factors.values()))
        dividend = Form(form.times(divisor).factors, Fraction(math.floor(form.offset * divisor)))
        if divisor == 1:
            return dividend
        return self.form(self.wiring.floor(self._gate(dividend), self.wiring.constant(divisor)))

    def _greater(self, left: Ratio, right: Ratio) -> Ratio:
        a, b, denominator = self._over_one_denominator(left, right)
        gates, unit = self._whole(a, b)
        greater = self.wiring.greater(*gates)
        if a == b.times(-1):
            self.wiring.clipped(greater, 0, self.wiring.bounds(greater)[1])
        return Ratio(self.form(greater, unit), denominator)

    def _choice(self, test: int, then: Form, otherwise: Form) -> Form:
        if then == otherwise or self.wiring.fixed(test) is not None:
            return then if self.wiring.fixed(test) else otherwise
        if not then.factors and not otherwise.factors:
            return added(otherwise, self.form(test, then.offset - otherwise.offset))
        gates, unit = self._whole(then, otherwise)
        return self.form(self.wiring.choice(test, *gates), unit)

    def _bounds(self, form: Form) -> list[Fraction]:
        gate, scale = self._primitive(form)
        return sorted(scale * end for end in self.wiring.bounds(gate))

    def _whole(self, *forms: Form) -> tuple[list[int], Fraction]:
        """A gate for each, in one unit."""
        unit = _unit([x for form in forms for x in (*form.factors.values(), form.offset)])
        return [self._gate(form.times(1 / unit)) for form in forms], unit

    def _primitive(self, form: Form) -> tuple[int, Fraction]:
        """A gate and its scale. All multiples of a form have the same gate."""
        sign = -1 if form.factors and form.factors[min(form.factors)] < 0 else 1
        (gate,), unit = self._whole(form.times(sign))
        return gate, sign * unit

    def _gate(self, form: Form) -> int:
        return self.wiring.linear({gate: int(k) for gate, k in form.factors.items()}, int(form.offset))


def _negative(ratio: Ratio) -> Ratio:
    return Ratio(ratio.numerator.times(-1), ratio.denominator)


def _unit(numbers: Sequence[Fraction]) -> Fraction:
    """The largest of which all are whole multiples."""
    return Fraction(
        math.gcd(*(x.numerator for x in numbers)) or 1, math.lcm(*(x.denominator for x in numbers))
    )
