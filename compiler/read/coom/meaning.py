"""What a COOM expression means in one object: a reading for each way to pick the instances that it names."""

import math
from collections.abc import Iterator, Sequence
from fractions import Fraction
from itertools import product
from typing import Generic, NamedTuple, TypeVar, cast

from compiler.catalogue import conditions as c
from compiler.catalogue.outline import is_numeral
from compiler.language.comparisons import MIRRORED
from compiler.language.spelling import suggestion
from compiler.language.wording import listed, quoted
from compiler.read import limits
from compiler.read.coom import arithmetic
from compiler.read.coom.formulas import AGGREGATES, RELATIONS
from compiler.read.coom.objects import Object, Product
from compiler.read.coom.operands import (
    TESTS,
    Listed,
    Quantity,
    compare_quantities,
    digits_of,
    listed_against_listed,
    listed_where,
    number,
)
from compiler.read.coom.paths import Found, Guards, follow, truth_spelled
from compiler.read.coom.tree import Expression, Numeral, Operation, Path
from compiler.read.report import Fault, Report, check_limit

T = TypeVar("T")
Operand = Listed | Quantity | Object | str


class Reading(NamedTuple, Generic[T]):
    guards: Guards  # everything that it names is there
    meant: T


class Meaning:
    def __init__(self, unrolled: Product, report: Report) -> None:
        self._product, self._report, self._readings = unrolled, report, 0
        self.origin = unrolled.root

    def together(
        self, parts: Sequence[list[Reading[T]]], whole: Expression
    ) -> Iterator[Reading[tuple[T, ...]]]:
        """Every way to take one reading of each part."""
        self._readings += math.prod(map(len, parts))
        check_limit(self._readings, limits.RULES, "rules, once unrolled", whole.location)
        for picked in product(*parts):
            guards = tuple(guard for each in picked for guard in each.guards)
            yield Reading(guards, tuple(each.meant for each in picked))

    def conditions(self, node: Expression) -> list[Reading[c.Condition]]:
        if isinstance(node, Path):
            return self._switches(node)
        if isinstance(node, Operation) and node.operator in ("!", "&&", "||"):
            ways = self.together([self.conditions(each) for each in node.operands], node)
            if node.operator == "!":
                return [Reading(guards, c.Not(parts[0])) for guards, parts in ways]
            return [
                Reading(guards, (c.And if node.operator == "&&" else c.Or)(parts)) for guards, parts in ways
            ]
        if isinstance(node, Operation) and node.operator in RELATIONS:
            sides = self.together([self.operands(each) for each in node.operands], node)
            return [Reading(guards, self.compare(a, node.operator, b, node)) for guards, (a, b) in sides]
        raise Fault("type", "A number is not a condition. Compare it, as in 'a + b <= 10'.", node.location)

    def _switches(self, path: Path) -> list[Reading[c.Condition]]:
        """A path alone asks whether a Boolean is true, and of anything else whether it is there."""
        if (found := follow(path, self.origin, self._product, self._report)) is None:
            if truth_spelled(str(path)) not in ("true", "false"):
                raise self._unknown(path)
            return [Reading((), c.TRUE if truth_spelled(str(path)) == "true" else c.FALSE)]
        holding = []
        for each in found:
            operand = self._operand(each)
            is_truth = isinstance(operand, Listed) and {"true", "false"} >= set(operand.constants)
            true = [listed_where(cast(Listed, operand), lambda value: value == "true")] if is_truth else []
            holding.append(c.And((*each.guards, *true)))
        return [Reading((), c.Or(tuple(holding)))]

    def operands(self, node: Expression) -> list[Reading[Operand]]:
        if isinstance(node, Numeral):
            return [Reading((), Quantity(c.Number(node.value), digits_of([node.value])))]
        if isinstance(node, Path):
            if (found := follow(node, self.origin, self._product, self._report)) is None:
                return [Reading((), truth_spelled(str(node)))]
            return [Reading(each.guards, self._operand(each)) for each in found]
        if node.operator in (*RELATIONS, "!", "&&", "||"):
            raise Fault("type", "A condition cannot be compared or counted with.", node.location)
        if node.operator in AGGREGATES:
            return [self._aggregate(node)]
        ways = self.together([self.operands(each) for each in node.operands], node)
        return [
            Reading(guards, arithmetic.applied(node, list(map(self.quantity, parts, node.operands))))
            for guards, parts in ways
        ]

    def _aggregate(self, call: Operation) -> Reading[Operand]:
        if call.operator == "count":
            return Reading(
                (), arithmetic.total([each for path in call.operands for each in self._counts(path)])
            )
        members = [
            (guards, self.quantity(operand, argument))
            for argument in call.operands
            for guards, operand in self.operands(argument)
        ]
        return Reading(*arithmetic.aggregated(call.operator, members))

    def _counts(self, path: Expression) -> Iterator[Quantity]:
        """Where a variable counts instances, that spares a look at each."""
        if not isinstance(path, Path):
            raise Fault("type", "'count' takes a path, as in count(carrier.bags).", path.location)
        if (found := follow(path, self.origin, self._product, self._report)) is None:
            raise self._unknown(path)
        for counter in dict.fromkeys(each.counter for each in found if each.counter is not None):
            yield Quantity(c.Amount(counter), 0)
        for each in found:
            if each.counter is None:
                yield Quantity(arithmetic.where(each.guards, number(1)), 0)

    def _operand(self, found: Found) -> Operand:
        position, enumeration = found.one.variable, found.one.enumeration
        if position is None:
            return found.one
        if steps := self._product.variables[position].steps:
            return Quantity(c.Amount(position), digits_of([Fraction(steps.step)]), sets_precision=True)
        if enumeration is None:
            return Listed(position, ("false", "true"), ordered=True)
        if found.attribute is None:
            return Listed(position, tuple(map(truth_spelled, enumeration.options)), ordered=True)
        constants = (each[found.attribute] for each in enumeration.options.values())
        return Listed(
            position, tuple(truth_spelled(each) if isinstance(each, str) else each for each in constants)
        )

    def quantity(self, operand: Operand, node: Expression) -> Quantity:
        if isinstance(operand, Quantity):
            return operand
        if isinstance(operand, Listed) and (amounts := _amounts(operand)):
            absent = [Fraction(0)] * (self._product.variables[operand.variable].size - len(amounts))
            return Quantity(c.Attribute(operand.variable, (*amounts, *absent)), digits_of(amounts))
        if isinstance(operand, str) and isinstance(node, Path):
            raise self._unknown(node)
        raise Fault(
            "type",
            f"{quoted(str(node)) if isinstance(node, Path) else 'This'} is not a number.",
            node.location,
        )

    def compare(self, left: Operand, sign: str, right: Operand, node: Operation) -> c.Condition:
        """`node` holds the two sides as they are written."""
        relation, (first, second) = cast(c.Relation, "==" if sign == "=" else sign), node.operands
        if isinstance(right, Listed) and not isinstance(left, Listed):
            left, relation, right, first, second = right, MIRRORED[relation], left, second, first
        if isinstance(left, Listed) and (test := self._test(left, relation, right, first, second)):
            return test
        if isinstance(left, str) and isinstance(right, str) and {left, right} <= {"true", "false"}:
            return c.TRUE if TESTS[relation](left, right) else c.FALSE
        sides = self.quantity(left, first), self.quantity(right, second)
        known = None if self._product.unbounded else self._product.variables
        comparison = compare_quantities(sides[0], relation, sides[1], known)
        sound = [
            c.Compare(each, "!=", number(0)) for side in sides for each in arithmetic.divisors(side.term)
        ]
        return c.And((*sound, comparison)) if sound else comparison

    def _test(
        self, left: Listed, relation: c.Relation, right: Operand, first: Expression, second: Expression
    ) -> c.Condition | None:
        """None where it takes arithmetic."""
        test, is_equation = TESTS[relation], relation in ("==", "!=")
        if isinstance(right, Quantity):
            if not isinstance(term := right.term, c.Number) or not (amounts := _amounts(left)):
                return None
            return listed_where(Listed(left.variable, tuple(amounts)), lambda each: test(each, term.value))
        if isinstance(right, Listed) and is_equation:
            return listed_against_listed(left, test, right)
        if isinstance(right, Listed) and left.ordered and left.constants == right.constants:
            places = left.constants.index
            return listed_against_listed(left, lambda one, other: test(places(one), places(other)), right)
        if not isinstance(right, str) or (_amounts(left) and not left.ordered):
            return None
        if right not in left.constants:
            options = [each for each in dict.fromkeys(left.constants) if isinstance(each, str)]
            message = f"{quoted(str(first))} has no value {quoted(right)}, so it never equals it."
            hint = suggestion(right, options) or f" Its values are {listed(options)}."
            if not is_equation:
                raise Fault("unknown_value", message + hint, second.location)
            self._report.warn("unknown_value", message + hint, second.location)
        if is_equation:
            return listed_where(left, lambda each: test(each, right))
        place = left.constants.index(right)
        return (
            listed_where(left, lambda each: test(left.constants.index(each), place)) if left.ordered else None
        )

    def _unknown(self, path: Path) -> Fault:
        hint = suggestion(str(path), self.origin.slots)
        return Fault(
            "unknown_variable", f"There is no feature {quoted(str(path))} here.{hint}", path.location
        )


def _amounts(operand: Listed) -> list[Fraction]:
    """Empty unless all its constants are numbers."""
    amounts = [Fraction(each) for each in operand.constants if isinstance(each, Fraction) or is_numeral(each)]
    return amounts if len(amounts) == len(operand.constants) else []
