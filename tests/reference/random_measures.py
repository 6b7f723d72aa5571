"""Seeded catalogues of numbers, formulas and prices, each small enough to enumerate."""

import math
from dataclasses import replace
from decimal import Decimal
from fractions import Fraction
from random import Random

from compiler.catalogue import Catalogue, Citation, Rule
from compiler.catalogue import conditions as c
from compiler.catalogue.outline import (
    BOOLEAN,
    NOT_APPLICABLE,
    Charge,
    Computed,
    FormulaPrice,
    Outline,
    Steps,
    Value,
    Variable,
)
from tests.reference.brute_force import assignments, holds, value_of
from tests.reference.random_conditions import RandomConditions

MOST_ASSIGNMENTS = 900


class RandomFormulas(RandomConditions):
    def term(self, depth: int) -> c.Term:
        random = self.random
        if depth == 0 and random.random() < 0.2:
            at = random.choice([each for each in self.scope if self.variables[each].size < 65])
            amounts = (Fraction(random.randint(-3, 30), 4) for _ in range(self.variables[at].size))
            return c.Attribute(at, tuple(amounts))
        if depth == 0 or random.random() < 0.5:
            return super().term(depth)
        left, right = self.term(depth - 1), self.term(random.randrange(depth))
        return random.choice(
            (
                c.Quotient(left, right),
                c.Remainder(left, right),
                c.Rounded(c.Quotient(left, right), random.choice(("nearest", "floor", "ceiling"))),
                c.Rounded(c.Product((left, c.Number(Fraction(3, 8)))), "nearest"),
                c.Least((left, right)),
                c.Greatest((left, right)),
                c.Greatest((left, c.Product((c.Number(Fraction(-1)), left)))),
                c.IfElse(c.Compare(left, "<", right), right, self.term(0)),
            )
        )

    def line(self) -> c.Term:
        factors = (c.Number(Fraction(self.random.choice((1, 1, 1, -1, 2, 3, -5)))) for _ in self.scope)
        return c.Sum(tuple(c.Product((k, c.Amount(x))) for k, x in zip(factors, self.scope, strict=True)))


def random_measures(seed: int) -> Catalogue:
    """It always has a solution, and prices."""
    random = Random(seed)
    variables = _variables(random)
    maker = RandomFormulas(random, variables, range(len(variables)))
    cases = tuple((maker.comparison(), maker.membership()) for _ in range(random.random() < 0.3))
    charges = tuple(Charge("charge", (random.randint(-50, 400), 70)) for _ in cases)
    outline = Outline({}, variables, currency="EUR", base_price=random.randrange(900), charges=charges)
    catalogue = Catalogue(outline, charge_cases=cases)
    return _with_formulas(replace(catalogue, rules=_rules(catalogue, maker)), maker)


def _variables(random: Random) -> tuple[Variable, ...]:
    def number(count: int) -> Variable:
        steps = Steps(*map(Decimal, random.choice(("1 1", "0 1", "-3 1", "0.5 0.5", "2 3")).split()), count)
        absent = (Value(NOT_APPLICABLE),) * (random.random() < 0.2)
        return Variable(
            "", "number", absent, steps, unit_price=Decimal(random.choice(("0", "0", "8.5", "-3.33")))
        )

    def choice() -> Variable:
        values = [Value(each, price=random.choice((0, 90, -35, 400))) for each in ("1", "2.5", "-3", "10")]
        return Variable("", "choice", tuple(random.sample(values, random.randint(2, 4))))

    boolean = Variable("", "boolean", (BOOLEAN[0], replace(BOOLEAN[1], price=random.choice((0, 120)))))
    variables = [random.choice((boolean, choice()))]
    others = [number(random.choice((4, 7, 12, 20, 70, 130))) for _ in range(3)] + [
        boolean,
        choice(),
        number(5),
    ]
    for each in others:
        if each.size * math.prod(variable.size for variable in variables) <= MOST_ASSIGNMENTS:
            variables.append(each)
    random.shuffle(variables)
    return tuple(replace(each, id=f"v{at}") for at, each in enumerate(variables))


def _rules(catalogue: Catalogue, maker: RandomFormulas) -> tuple[Rule, ...]:
    """A bound is taken from a solution, so that it cuts through the others."""
    random, left, rules = maker.random, assignments(catalogue), []
    for number in range(random.randint(1, 4)):
        term = random.choice((maker.line, lambda: maker.term(1), lambda: maker.term(2)))()
        bound = c.Number(value_of(catalogue, term, random.choice(left)))
        cut = c.Compare(term, random.choice(("==", "!=", "<=", "<=", ">=", ">")), bound)
        condition = random.choice((cut, cut, c.implies(maker.membership(), cut), maker.rule()))
        if kept := [each for each in left if holds(catalogue, condition, each)]:
            left = kept
            rules.append(Rule(Citation(f"rule{number}"), condition))
    return tuple(rules)


def _with_formulas(catalogue: Catalogue, maker: RandomFormulas) -> Catalogue:
    """Its formulas are a computed value, a condition, and then the lines of its price."""
    random, nothing = maker.random, c.Number(Fraction(0))

    def line(amount: c.Term, factor: Fraction) -> c.Term:
        rounded = c.Rounded(c.Product((amount, c.Number(factor))), "nearest")
        return c.IfElse(maker.membership(), rounded, nothing) if random.random() < 0.4 else rounded

    lines = [line(maker.term(random.randint(0, 2)), Fraction(25, 2)) for _ in range(random.randrange(4))]
    subtotal = c.Sum((c.ListedPrices(), *lines))
    lines += [
        line(subtotal, Fraction(random.choice((15, -10, -33)), 100)) for _ in range(random.randrange(3))
    ]
    outline = replace(
        catalogue.outline,
        computed=(Computed("shown", 0, random.choice((None, 1)), decimals=2),),
        formula_prices=tuple(FormulaPrice(f"line{at}", 2 + at) for at in range(len(lines))),
    )
    return replace(catalogue, outline=outline, formulas=(maker.term(2), maker.condition(1), *lines))
