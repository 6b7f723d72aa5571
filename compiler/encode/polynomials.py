"""Terms multiplied out, exactly."""

from collections.abc import Callable
from fractions import Fraction

from compiler.catalogue import conditions as c
from compiler.options import TooLarge
from engine.runs import Runs, runs_of

AMOUNT: Runs = ()
Factor = tuple[int, Runs]  # a variable's AMOUNT; or 1 while it has one of these values, and else 0
Monomial = tuple[Factor, ...]
Polynomial = dict[Monomial, Fraction]

_MOST_PRODUCTS = 100_000
_MINUS_ONE = c.Number(Fraction(-1))


def difference(left: c.Term, right: c.Term, literal: Callable[[c.Condition], c.In]) -> Polynomial:
    """`left - right`. `literal` gives a test of one variable that holds exactly when a condition does."""

    def expand(term: c.Term) -> Polynomial:
        match term:
            case c.Number(value):
                return {(): value}
            case c.Amount(variable):
                return {((variable, AMOUNT),): Fraction(1)}
            case c.Attribute(variable, amounts):
                holders: dict[Fraction, list[int]] = {}
                for at, amount in enumerate(amounts):
                    holders.setdefault(amount, []).append(at)
                return {((variable, runs_of(values)),): each for each, values in holders.items() if each}
            case c.Sum(operands):
                return _sum([expand(operand) for operand in operands])
            case c.Product(operands):
                product: Polynomial = {(): Fraction(1)}
                for operand in operands:
                    product = _product(product, expand(operand))
                return product
            case c.IfElse(condition, then, otherwise):
                test, base = literal(condition), expand(otherwise)
                indicator: Polynomial = {((test.variable, test.values),): Fraction(1)} if test.values else {}
                gain = _sum([expand(then), _product(base, expand(_MINUS_ONE))])
                return _sum([base, _product(indicator, gain)])
            case c.Quotient(dividend, c.Number(divisor)):
                return _product(expand(dividend), {(): divisor and 1 / divisor})
            case c.Least((first, *others)) | c.Greatest((first, *others)):
                if not others:
                    return expand(first)
                rest = type(term)(tuple(others))
                wins = c.Compare(first, "<=" if isinstance(term, c.Least) else ">=", rest)
                return expand(c.IfElse(wins, first, rest))
        raise TooLarge  # it is no polynomial

    return expand(c.Sum((left, c.Product((_MINUS_ONE, right)))))


def _sum(parts: list[Polynomial]) -> Polynomial:
    total: Polynomial = {}
    for part in parts:
        for monomial, coefficient in part.items():
            total[monomial] = total.get(monomial, 0) + coefficient
    return {monomial: coefficient for monomial, coefficient in total.items() if coefficient}


def _product(left: Polynomial, right: Polynomial) -> Polynomial:
    if len(left) * len(right) > _MOST_PRODUCTS:
        raise TooLarge
    return _sum([{tuple(sorted(a + b)): x * y} for a, x in left.items() for b, y in right.items()])
