"""Finds the equations that rule out most sizes only because a number's steps cannot hold their result."""

import math
from collections.abc import Iterator
from decimal import Context, Decimal
from fractions import Fraction

from compiler.catalogue import Catalogue
from compiler.catalogue import conditions as c
from compiler.diagnostics import Diagnostic
from compiler.encode.gates import GateMaker
from compiler.encode.wide_rules import parts_of


def off_grid(catalogue: Catalogue) -> Iterator[Diagnostic]:
    variables, maker = catalogue.outline.variables, GateMaker(catalogue.outline)
    if sum(variable.step_count > 1 for variable in variables) < 2:
        return
    for rule in (rule for rule in catalogue.rules if not rule.citation.implicit):
        for result, scale, other in _equations(rule.condition):
            variable, steps = variables[result], variables[result].steps
            amounts = (each.variable for each in parts_of(other) if isinstance(each, c.Amount))
            if not steps or not any(variables[each].steps for each in amounts):
                continue
            if scale != 1 and steps.step % 1 == 0 and not _multiplies(other):
                continue  # `width == 600 * modules` asks for multiples
            grain, stride = _grain(maker, other), scale * Fraction(steps.step)
            if grain is None or (grain and (grain / stride).denominator > 2):
                finer = "fall anywhere" if grain is None else f"move in steps of {_decimal(grain)}"
                side, formula, step = variable.id, "that side", _decimal(stride)
                if scale != 1:
                    side, formula = f"{side} * {_decimal(scale)}", f"{formula}, divided by {_decimal(scale)},"
                message = (
                    f"Rule {rule.citation.id} rules out most values of its other numbers, only because "
                    f"{side} moves in steps of {step} and its other side can {finer}. "
                    f"If nobody chooses {variable.id}, declare it under 'computed', with {formula} as its "
                    f"formula. Otherwise write round(…, {step}) around that side."
                )
                yield Diagnostic("warning", "off_grid", message, rule.citation.location)


def _equations(condition: c.Condition) -> Iterator[tuple[int, Fraction, c.Term]]:
    """A variable that has one side to itself, the constant that scales it there, and the other side."""
    for each in parts_of(condition):
        if isinstance(each, c.Compare) and each.relation == "==":
            for one, other in (each.left, each.right), (each.right, each.left):
                if (scaled := _scaled(one)) and scaled[1] > 0:
                    yield *scaled, other


def _scaled(term: c.Term) -> tuple[int, Fraction] | None:
    match term:
        case c.Amount(variable):
            return variable, Fraction(1)
        case c.Product((c.Number(factor), inner)) | c.Product((inner, c.Number(factor))):
            scaled = _scaled(inner)
            return scaled and (scaled[0], scaled[1] * factor)
        case c.Quotient(inner, c.Number(divisor)) if divisor:
            return _scaled(c.Product((inner, c.Number(1 / divisor))))
    return None


def _multiplies(term: c.Term) -> bool:
    """Whether it has a product of two numbers that both vary."""
    products = (each for each in parts_of(term) if isinstance(each, c.Product))
    return any(sum(not isinstance(factor, c.Number) for factor in each.operands) > 1 for each in products)


def _grain(maker: GateMaker, term: c.Term) -> Fraction | None:
    """The distance between its values, or a divisor of that. None if it divides by a variable."""
    numerator, denominator = maker.term(term)
    factors = numerator.factors.values()
    grain = Fraction(math.gcd(*(k.numerator for k in factors)), math.lcm(*(k.denominator for k in factors)))
    return None if denominator.factors else grain


def _decimal(number: Fraction) -> str:
    return f"{(Decimal(number.numerator) / number.denominator).normalize(Context(12)):f}"
