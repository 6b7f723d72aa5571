import itertools
import random
from fractions import Fraction

import pytest

from compiler.catalogue.conditions import Between, In
from compiler.language.spelling import nearest
from tests.compiler.read.files import error, errors, load, products

VARIABLES = """\
variables:
  frame: [steel, alu, light-blue]
  wheel: [26, 28, -1]
  stem: {type: number, min: 0.1, max: 0.4, step: 0.1}
  on: boolean
  bag: {type: set, values: [rack, big bell]}
rules:
  - rule: |-
      %s
"""
TENTH = Fraction(1, 10)
EVERY = list(
    itertools.product(
        ["steel", "alu", "light-blue"],
        ["26", "28", "-1"],
        ["0.1", "0.2", "0.3", "0.4"],
        *[["false", "true"]] * 3,
    )
)


class Product:
    def __init__(self, values):
        self.frame, self.wheel, self.stem = values[0], int(values[1]), Fraction(values[2])
        self.on, self.rack, self.bell = (each == "true" for each in values[3:])


def assert_means(rule, predicate):
    assert products(load(VARIABLES % rule)) == {each for each in EVERY if predicate(Product(each))}, rule


@pytest.mark.parametrize(
    ("rule", "predicate"),
    [
        ("frame == alu => not bag.rack", lambda p: p.frame != "alu" or not p.rack),
        ("alu = frame OR NOT on And bag.rack", lambda p: p.frame == "alu" or (not p.on and p.rack)),
        ("on => bag.rack => wheel == 26", lambda p: not p.on or not p.rack or p.wheel == 26),
        ("on <=> bag.rack or wheel == -1", lambda p: p.on == (p.rack or p.wheel == -1)),
        ("not frame == steel", lambda p: p.frame != "steel"),
        ('frame != "light-blue"', lambda p: p.frame != "light-blue"),
        ("frame not in [steel, “light-blue”]", lambda p: p.frame == "alu"),
        ("wheel in [-1, 27..30]", lambda p: p.wheel != 26),
        ("stem in 0.15..0.3", lambda p: 2 * TENTH <= p.stem <= 3 * TENTH),
        ("0.1 < stem ≤ 0.35", lambda p: 2 * TENTH <= p.stem <= 3 * TENTH),
        ("stem + 0.2 == 0.3", lambda p: p.stem == TENTH),
        ("stem * 10 + wheel in [29, 31..40]", lambda p: p.stem * 10 + p.wheel in (29, 31, 32)),
        ("wheel - 2 * 3 - -1 == 21", lambda p: p.wheel == 26),
        ("wheel > stem", lambda p: p.wheel > 0),
        ("count(bag) == 1", lambda p: p.rack != p.bell),
        ("2 > COUNT(on, bag.'big bell', wheel > 26)", lambda p: p.on + p.bell + (p.wheel > 26) < 2),
        ("count(bag) + on >= stem * 10", lambda p: p.rack + p.bell + p.on >= p.stem * 10),
        ("rack in bag", lambda p: p.rack),
        ('"bag.big bell" == on', lambda p: p.bell == p.on),
        ("on == FALSE", lambda p: not p.on),
        ("(wheel > 26) != on", lambda p: (p.wheel > 26) != p.on),
        ("if on then wheel == 26 else wheel == 28", lambda p: p.wheel == (26 if p.on else 28)),
        ("if on then bag.rack", lambda p: not p.on or p.rack),
        ("stem <= if on then 0.2 else 0.3", lambda p: p.stem <= (2 if p.on else 3) * TENTH),
        ("frame == (if on then alu else steel)", lambda p: p.frame == ("alu" if p.on else "steel")),
    ],
)
def test_a_rule_means_what_it_says(rule, predicate):
    assert_means(rule, predicate)


def random_term(chance, depth):
    """The same term in the rule language and in Python."""
    kind = chance.randrange(7 if depth else 3)
    if kind < 3:
        number = chance.choice(["0.2", "27", "-3", "0"])
        return [("wheel", "p.wheel"), ("stem", "p.stem"), (number, f"Fraction('{number}')")][kind]
    (a, x), (b, y) = random_term(chance, depth - 1), random_term(chance, depth - 1)
    if kind < 6:
        return f"({a} {'+-*'[kind - 3]} {b})", f"({x} {'+-*'[kind - 3]} {y})"
    test, python = random_condition(chance, depth - 1)
    return f"(if {test} then {a} else {b})", f"({x} if {python} else {y})"


def random_condition(chance, depth):
    kind, relation = chance.randrange(6 if depth else 1), chance.choice(["<", "<=", ">", ">=", "==", "!="])
    if kind == 0:
        return chance.choice(
            [("on", "p.on"), ("bag.rack", "p.rack"), ("(frame != alu)", "(p.frame != 'alu')")]
        )
    if kind < 3:
        (a, x), (b, y) = random_term(chance, depth - 1), random_term(chance, depth - 1)
        # A bare number that is no value of the variable would count as a typo.
        padding = " * 1" if relation in ("==", "!=") else ""
        return f"({a}{padding} {relation} {b}{padding})", f"({x} {relation} {y})"
    (a, x), (b, y) = random_condition(chance, depth - 1), random_condition(chance, depth - 1)
    if kind == 3:
        bound = chance.choice(["-1", "0", "1", "1.5", "2", "3"])
        return f"(count({a}, {b}) {relation} {bound})", f"({x} + {y} {relation} {bound})"
    word, sign = chance.choice([("and", "&"), ("or", "|"), ("=>", "<="), ("<=>", "=="), ("and not", ">")])
    return f"({a} {word} {b})", f"({x} {sign} {y})"


@pytest.mark.parametrize("seed", range(60))
def test_random_rules_agree_with_python(seed):
    rule, python = random_condition(random.Random(seed), 3)
    assert_means(rule, eval(f"lambda p: {python}"))


def test_plain_comparisons_become_plain_conditions():
    assert load(VARIABLES % "stem >= 0.25").rules[0].condition == In(2, ((2, 3),))
    assert isinstance(load(VARIABLES % "count(on, bag.rack) <= 1").rules[0].condition, Between)


@pytest.mark.parametrize(
    ("rule", "values"),
    [
        ("size == n/a", {"n/a"}),
        ("size != 1", {"2", "n/a"}),
        ("size < 2", {"1"}),
        ("size < 1 + 1", {"1"}),
        ("size != 1 + 1", {"1", "n/a"}),
        ("not size > 1", {"1", "n/a"}),
        ("size in 0..5", {"1", "2"}),
        ("size + 1 <= 2", {"1", "n/a"}),
    ],
)
@pytest.mark.parametrize("kind", ["values: [1, 2]", "type: number, min: 1, max: 2"])
def test_not_applicable_is_no_number_and_adds_nothing_to_a_sum(kind, rule, values):
    catalogue = load(f"variables: {{on: boolean, size: {{{kind}, when: on}}}}\nrules: ['{rule}']")
    assert {size for _, size in products(catalogue)} == values


def test_two_choices_are_compared_by_id():
    catalogue = load("variables: {a: [1.1, 1.10, x], b: [1.10, x]}\nrules: [a == b]")
    assert products(catalogue) == {("1.10", "1.10"), ("x", "x")}


def test_a_choice_of_true_and_false_is_a_condition():
    assert products(load("variables: {a: [true, false]}\nrules: [a]")) == {("true",)}


def test_a_keyword_can_be_a_value():
    assert products(load("variables: {state: [OR, IN, WA]}\nrules: [state != OR and state != IN]")) == {
        ("WA",)
    }


@pytest.mark.parametrize(
    ("rule", "column", "lesson"),
    [
        ("frame == stel", 16, "'frame' has no value 'stel'. Did you mean 'steel'?"),
        ("on and fram == alu", 14, "There is no variable 'fram'. Did you mean 'frame'?"),
        ("wheel == 27", 16, "Its values are '26', '28', '-1'."),
        ("stem == 0.25", 15, "It runs from 0.1 to 0.4 in steps of 0.1."),
        ("alu => on", 7, "Write: frame == alu"),
        ("on => rack", 13, "Write: bag.rack"),
        ("bag => on", 7, "'bag' is a set."),
        ("frame => on", 7, "Compare it, as in: frame == steel"),
        ("frame == light-blue", 16, 'needs quotes: write "light-blue".'),
        ("frame > 2", 7, "its value 'steel' is not one"),
        ("frame == wheel", 16, "have no value in common"),
        ("frame * 2 < 3", 7, "give each value a number as an attribute"),
        ("=stem < 1", 7, "needs no '=' at its start"),
        ("stem < 0,3", 15, "Decimals take a point"),
        ("stem % 2 < 1", 12, "write mod(a, b)"),
        ("on && bag.rack", 10, "Write 'and'."),
        ("on -> bag.rack", 11, "An implication is written '=>'."),
        ("(on or bag.rack", 21, "A '(' is never closed."),
        ("on and", 12, "ends too early"),
        ("wheel in (26, 28)", 16, "square brackets"),
        ("wheel in 30..20", 16, "Put the lower number first."),
        ("stem + 1", 7, "A number is not a condition."),
        ("cuont(on) > 0", 7, "Did you mean 'count'?"),
        ("on => all_different(wheel, stem)", 13, "a rule of its own"),
        ("__import__('os')", 7, "There is no function"),
    ],
)
def test_a_mistake_is_placed_and_explained(rule, column, lesson):
    found = error(VARIABLES % rule)
    assert found.startswith(f"c.yaml:9:{column}: In the rule 'rule-1': ")
    assert lesson in found


def test_every_mistake_of_a_folded_rule_is_found_on_its_own_line():
    found = errors(VARIABLES % "frame == stel\n      or wheel in [26, 30]\n      or of")
    assert [(each.location.line, each.location.column) for each in found] == [(9, 16), (10, 24), (11, 10)]


def test_the_nearest_name_is_found_among_many_like_it():
    names = [f"OPTION_{number:05}_ENABLED" for number in range(50_000)]
    assert nearest("OPTOIN_31415_ENABLED", names) == "OPTION_31415_ENABLED"
    assert nearest("option_00007_enabled", names) == "OPTION_00007_ENABLED"
    assert nearest("wheel", names) is None
