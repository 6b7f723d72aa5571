"""Random formulas and rules mean what plain arithmetic on their own trees gives."""

import json
import math
import operator
from fractions import Fraction
from random import Random

import pytest

from tests.compiler.read.files import ids, load
from tests.reference import brute_force

RATES = {"a": "-1.5", "b": "0", "c": "2.25"}
VARIABLES = {
    "on": "boolean",
    "x": {"type": "number", "min": "-1", "max": "1.5", "step": "0.5"},
    "y": {"type": "number", "min": "0", "max": "2", "when": "on"},
    "cloth": {"when": "x != 1", "values": [{"id": k, "attributes": {"rate": v}} for k, v in RATES.items()]},
}
OPERATORS = {"+": operator.add, "-": operator.sub, "*": operator.mul, "/": operator.truediv}


def nearest(number):
    return math.floor(number + Fraction(1, 2)) if number > 0 else math.ceil(number - Fraction(1, 2))


ROUNDINGS = {"round": nearest, "round_up": math.ceil, "round_down": math.floor}
FUNCTIONS = {"min": min, "max": max, "mod": lambda a, b: a - b * math.floor(a / b)}


def number(chance, depth, names):
    """A text, and its value for a product: None for n/a. It raises where it divides by zero."""
    if not depth or chance.random() < 0.15:
        word = chance.choice([*names, *names, "2", "0.3", "7"])
        return word, lambda product: product[word]() if word in names else Fraction(word)
    (a, first), (b, second) = (counting(number(chance, depth - 1, names)) for _ in range(2))
    sign = chance.choice([*OPERATORS, *OPERATORS, *FUNCTIONS, *ROUNDINGS, "abs", "if", "negative"])
    if sign in OPERATORS:
        return f"({a} {sign} {b})", lambda p: OPERATORS[sign](first(p), second(p))
    if sign in FUNCTIONS:
        return f"{sign}({a}, {b})", lambda p: FUNCTIONS[sign](first(p), second(p))
    if sign in ROUNDINGS:
        step = chance.choice(["", "0.25", "3"])
        by = Fraction(step or 1)
        return f"{sign}({a}{step and ', '}{step})", lambda p: ROUNDINGS[sign](first(p) / by) * by
    if sign == "if":
        test, holds = comparison(chance, depth - 1, names)
        return f"(if {test} then {a} else {b})", lambda p: first(p) if holds(p) else second(p)
    if sign == "abs":
        return f"abs({a})", lambda p: abs(first(p))
    return f"(0 + -{a})", lambda p: -first(p)


def counting(written):
    text, value = written
    return text, lambda product: value(product) or Fraction(0)


def comparison(chance, depth, names):
    (a, first), (b, second) = (number(chance, depth, names) for _ in range(2))
    relation = chance.choice(list(brute_force.RELATIONS))

    def holds(product):
        try:
            left, right = first(product), second(product)
        except ZeroDivisionError:
            return False
        return relation == "!=" if None in (left, right) else brute_force.RELATIONS[relation](left, right)

    # Beside a variable, a word after `==` is one of its values, and so are the branches of an `if`.
    if {a, b} & {"x", "y"} and (relation in ("==", "!=") or a.startswith("(if") or b.startswith("(if")):
        return comparison(chance, depth, names)
    return f"{a} {relation} {b}", holds


def products(catalogue):
    """Those that the declarations allow, each as a solution and as functions that give its numbers."""
    for solution in brute_force.assignments(catalogue):
        on, x, y, cloth = ids(catalogue, solution)
        if (on == "true") == (y != "n/a") and (x != "1") == (cloth != "n/a"):
            texts = {"x": x, "y": y, "cloth.rate": RATES.get(cloth, "n/a")}
            yield solution, {k: lambda v=v: None if v == "n/a" else Fraction(v) for k, v in texts.items()}


@pytest.mark.parametrize("seed", range(60))
def test_computed_values_rules_and_prices(seed):
    chance, names = Random(seed), ["x", "y", "cloth.rate"]
    inner, inner_value = number(chance, seed % 3, names)
    rule, holds = comparison(chance, 2, [*names, "inner"])
    price, amount = counting(number(chance, 3, [*names, "inner"]))
    document = {"currency": "EUR", "base_price": "1.01", "variables": VARIABLES, "computed": {"inner": inner}}
    prices = [{"percent": "-12.5"}, {"formula": price, "when": "x < 1.5"}]
    catalogue = load(json.dumps(document | {"rules": [rule], "prices": prices}), "c.json")
    (computed,) = catalogue.outline.computed

    for solution, product in products(catalogue):
        product["inner"] = lambda product=product: inner_value(product)
        assert brute_force.holds(catalogue, catalogue.rules[-1].condition, solution) == holds(product)
        flagged = any(brute_force.formula(catalogue, each.condition, solution) for each in catalogue.checks)
        try:
            value = inner_value(product)
            before = 101 + (nearest(100 * amount(product)) if product["x"]() < 1.5 else 0)
        except ZeroDivisionError:
            assert flagged
            continue
        assert not flagged
        assert brute_force.total(catalogue, solution) == before + nearest(Fraction(-before, 8))
        applies = computed.applies is None or brute_force.formula(catalogue, computed.applies, solution)
        assert (brute_force.formula(catalogue, computed.value, solution) if applies else None) == value
