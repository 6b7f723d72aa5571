"""COOM's operators, functions and aggregates as terms."""

import math
from collections.abc import Iterator, Sequence
from fractions import Fraction

from compiler.catalogue import conditions as c
from compiler.language.aggregates import extreme_where
from compiler.language.arithmetic import all_of
from compiler.read.coom.operands import Quantity, digits_of, number, rounded
from compiler.read.coom.paths import Guards
from compiler.read.coom.tree import Operation
from compiler.read.report import Fault

_HIGHEST_POWER = 8
_MOST_DIGITS = 30


def applied(call: Operation, operands: Sequence[Quantity]) -> Quantity:
    terms = [each.term for each in operands]
    match call.operator, terms:
        case "+", _:
            return total(operands)
        case "*", _:
            return _product(operands, call)
        case "-", _:
            return _product([Quantity(number(-1), 0), *operands], call)
        case "/", [_, c.Number(divisor)] if divisor:
            return _product([operands[0], Quantity(number(1 / divisor), digits_of([1 / divisor]))], call)
        case "/", [dividend, divisor]:
            return Quantity(c.Quotient(dividend, divisor), None)
        case "mod", [dividend, divisor]:
            return Quantity(c.Remainder(dividend, divisor), _finest(operands))
        case "pow", [_, c.Number(power)] if power in range(_HIGHEST_POWER + 1):
            return _product([operands[0]] * int(power), call)
        case "pow", _:
            message = f"Only whole powers from 0 to {_HIGHEST_POWER} are supported."
            raise Fault("unsupported", message, call.location)
        case "floor" | "ceil", [term]:
            return Quantity(c.Rounded(term, "floor" if call.operator == "floor" else "ceiling"), 0)
        case "abs", [term]:
            return Quantity(c.Greatest((term, c.Product((number(-1), term)))), operands[0].digits)
        case "round", [_]:
            return _rounded_to(operands[0], 0)
        case "round", [_, c.Number(digits)] if abs(digits) in range(_MOST_DIGITS):
            return _rounded_to(operands[0], int(digits))
        case "round", [_, c.Amount()]:
            return _rounded_to(operands[0], operands[1].digits or 0)
    raise Fault("syntax", f"'{call.operator}' cannot take these {len(terms)} operands.", call.location)


def total(operands: Sequence[Quantity]) -> Quantity:
    terms = [each.term for each in operands]
    if all(isinstance(each, c.Number) for each in terms):
        terms = [number(sum(each.value for each in terms if isinstance(each, c.Number)))]
    return Quantity(terms[0] if len(terms) == 1 else c.Sum(tuple(terms)), _finest(operands))


def where(guards: Guards, term: c.Term, otherwise: c.Term | None = None) -> c.Term:
    if not guards:
        return term
    return c.IfElse(guards[0] if len(guards) == 1 else c.And(guards), term, otherwise or number(0))


def aggregated(function: str, members: Sequence[tuple[Guards, Quantity]]) -> tuple[Guards, Quantity]:
    """Over those members that are there. Only a sum has a value where none is."""
    added = total([Quantity(_or_zero(guards, each.term), each.digits) for guards, each in members])
    if function == "sum":
        return (), added
    some: Guards = (c.Or(tuple(c.And(guards) for guards, _ in members)),)
    some = some if all(guards for guards, _ in members) else ()
    if function == "avg":
        count = total([Quantity(where(guards, number(1)), 0) for guards, _ in members])
        return some, Quantity(c.Quotient(added.term, count.term), None)
    _, term = extreme_where(
        function, [all_of(guards) for guards, _ in members], [each.term for _, each in members]
    )
    return some, Quantity(term, added.digits)


def divisors(term: c.Term) -> Iterator[c.Term]:
    match term:
        case c.Quotient(dividend, divisor) | c.Remainder(dividend, divisor):
            yield from (*divisors(dividend), *divisors(divisor), divisor)
        case c.Sum(operands) | c.Product(operands) | c.Least(operands) | c.Greatest(operands):
            yield from (each for operand in operands for each in divisors(operand))
        case c.Rounded(operand, _):
            yield from divisors(operand)
        case c.IfElse(condition, then, _):
            yield from (c.IfElse(condition, each, number(1)) for each in divisors(then))


def _or_zero(guards: Guards, term: c.Term) -> c.Term:
    """A variable that does not apply counts as 0 as it is."""
    match guards, term:
        case (c.In(tested, _),), c.Amount(variable) | c.Attribute(variable, _) if tested == variable:
            return term
    return where(guards, term)


def _finest(operands: Sequence[Quantity]) -> int | None:
    known = [each.digits for each in operands if each.digits is not None]
    return max(known, default=0) if len(known) == len(operands) else None


def _product(operands: Sequence[Quantity], call: Operation) -> Quantity:
    terms = [each.term for each in operands]
    factor = math.prod((each.value for each in terms if isinstance(each, c.Number)), start=Fraction(1))
    if max(abs(factor.numerator), factor.denominator) > 10 ** (2 * _MOST_DIGITS):
        raise Fault("limit", "This number is too large.", call.location)
    if all(isinstance(each, c.Number) for each in terms):
        return Quantity(c.Number(factor), digits_of([factor]))
    digits = None if _finest(operands) is None else sum(each.digits or 0 for each in operands)
    return Quantity(c.Product(tuple(terms)), digits)


def _rounded_to(operand: Quantity, digits: int) -> Quantity:
    return Quantity(rounded(operand, digits).term, digits, sets_precision=True)
