"""Finds the equations that rule out most sizes only because a number's steps cannot hold their result."""

import math
from collections.abc import Iterator
from decimal import Decimal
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
        for result, other in _equations(rule.condition):
            variable, steps = variables[result], variables[result].steps
            amounts = (each.variable for each in parts_of(other) if isinstance(each, c.Amount))
            if not steps or not any(variables[each].steps for each in amounts):
                continue
            grain = _grain(maker, other)
            if grain is None or (grain and (grain / Fraction(steps.step)).denominator > 2):
                finer = "fall anywhere" if grain is None else f"move in steps of {_decimal(grain)}"
                message = (
                    f"Rule {rule.citation.id} rules out most values of its other numbers, only because "
                    f"{variable.id} moves in steps of {steps.step:f} and its other side can {finer}. "
                    f"If nobody chooses {variable.id}, declare it under 'computed', with that side as its "
                    f"formula. Otherwise write round(…, {steps.step:f}) around that side."
                )
                yield Diagnostic("warning", "off_grid", message, rule.citation.location)


def _equations(condition: c.Condition) -> Iterator[tuple[int, c.Term]]:
    """A variable that stands alone on one side, and the other side."""
    for each in parts_of(condition):
        if isinstance(each, c.Compare) and each.relation == "==":
            sides = ((each.left, each.right), (each.right, each.left))
            yield from ((one.variable, other) for one, other in sides if isinstance(one, c.Amount))


def _grain(maker: GateMaker, term: c.Term) -> Fraction | None:
    """The distance between its values, or a divisor of that. None if it divides by a variable."""
    numerator, denominator = maker.term(term)
    factors = numerator.factors.values()
    grain = Fraction(math.gcd(*(k.numerator for k in factors)), math.lcm(*(k.denominator for k in factors)))
    return None if denominator.factors else grain


def _decimal(number: Fraction) -> str:
    return f"{(Decimal(number.numerator) / number.denominator).normalize():.6g}"
