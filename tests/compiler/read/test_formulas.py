"""Attributes, computed values, worked-out prices and patterns in the native format."""

import pytest

from tests.compiler.read.files import error, errors, load, products, totals

CLOTH = "cloth: [{id: a, price: 10, attributes: {rate: 2}}, {id: b, attributes: {rate: 3}}]"
HEAD = f"currency: EUR\nbase_price: 100\nvariables:\n  n: {{type: number, min: 0, max: 2}}\n  {CLOTH}\n"


def total(prices, product=("2", "a"), head=HEAD):
    return totals(load(f"{head}prices: {prices}"))[product]


@pytest.mark.parametrize(
    ("formula", "cents"),
    [
        ("n / 3", 67),
        ("12 / n / 3 * cloth.rate", 400),
        ("n / 400", 1),
        ("-n / 400", -1),
        ("round(-1.25 * n)", -300),
        ("round_up(-1.25 * n)", -200),
        ("round_down(7, cloth.rate)", 600),
        ("mod(-n, 3)", 100),
        ("MAX(1, n, 1.5)", 200),
    ],
)
def test_a_formula_is_one_rounded_line(formula, cents):
    assert total(f"[formula: '{formula}']") == 11000 + cents


@pytest.mark.parametrize(
    ("share", "cents"),
    [
        ("percent: 10", 1190),
        ("percent: 10%, of: base", 1000),
        ("percent: 10, of: [cloth, cut]", 140),
        ("percent: -10, of: [box, box]", -50),
        ("percent: 10, of: tax", 595),
        ("percent: 10, when: n == 0", 0),
    ],
)
def test_a_percentage_is_of_all_other_lines_or_of_those_named(share, cents):
    lines = "{id: cut, formula: n * cloth.rate}, {id: box, price: 5}, {id: tax, percent: 50}"
    assert total(f"[{{{share}}}, {lines}]") == 11900 + 5950 + cents


def test_the_attribute_of_a_set_adds_up_its_members():
    members = "[{id: a, attributes: {kg: 2}}, {id: b, attributes: {kg: 3}}]"
    text = f"variables: {{kit: {{type: set, values: {members}}}}}\nrules: [kit.kg <= 4, kit.b.kg < 9]"
    assert products(load(text)) == {("false", "false"), ("true", "false"), ("false", "true")}


def test_a_computed_condition_is_a_switch():
    text = f"{HEAD}computed: {{wide: n > 1}}\nrules: [wide <=> cloth == b, wide == true or n == 0]"
    assert products(load(text)) == {("0", "a"), ("2", "b")}


def test_a_computed_value_is_n_a_while_its_condition_is_false():
    head = f"{HEAD}computed: {{share: {{formula: 2 / n, when: n > 0}}}}\nrules: [cloth == a, "
    for rule, kept in {
        "share < 2": "2",
        "share != 2": "02",
        "share == n/a": "0",
        "share + 0 < 2": "02",
    }.items():
        assert products(load(f"{head}{rule}]")) == {(n, "a") for n in kept}


def test_old_names_win_over_new_meanings():
    variables = f"{CLOTH}, cloth.rate: [7, 8], min: [1, 2], kind: [area, other]"
    rules = "[cloth.rate == 8, cloth == a, 'min(min, 5) == 2', kind == area]"
    text = f"variables: {{{variables}}}\ncomputed: {{area: min}}\nrules: {rules}"
    assert products(load(text)) == {("a", "8", "2", "area")}


def test_a_long_chain_of_computed_values_is_read_in_any_order():
    chain = "".join(f"  c{at}: c{at + 1}\n" for at in range(2000))
    assert total("[formula: c0]", head=f"{HEAD}computed:\n{chain}  c2000: n\n") == 11200


@pytest.mark.parametrize("formula", ["c{0} + c{0}", "c{0} + 1"])
def test_computed_values_cannot_pile_up_without_bound(formula):
    chain = "".join(f"  c{at + 1}: {formula.format(at)}\n" for at in range(300))
    assert [each.code for each in errors(f"{HEAD}computed:\n  c0: n\n{chain}")] == ["limit"]


@pytest.mark.parametrize(
    ("text", "place", "words"),
    [
        ("computed: {a: b + 1, b: c, c: a, d: a}", "6:31", "'c' needs 'a' needs 'b' needs 'c'"),
        ("computed: {a: a}", "6:15", "'a' needs 'a'"),
        ("computed: {n: 1}", "6:12", "already names a variable"),
        ("computed: {a: {formula: n, decimals: 7}}", "6:38", "at most 6 decimals"),
        ("computed: {a: {formla: n}}\nrules: [a > 1]", "6:16", "Did you mean 'formula'?"),
        ("computed: {a: n / 0}", "6:19", "divides by zero"),
        ("computed:\n  a: round(n, 0)", "7:15", "not a number of digits"),
        ("computed: {a: ceil(n)}", "6:15", "Did you mean 'round_up'?"),
        ("computed: {a: abs()}", "6:15", "abs takes one number"),
        ("computed: {a: cloth.grams}", "6:15", "'cloth' has no attribute 'grams'. It has 'rate'."),
        ("computed: {a: n}\nrules: [a]", "7:9", "'a' is a number. Compare it"),
        ("computed: {a: n}\nrules: [all_different: [a, n]]", "7:25", "only a variable can stand here"),
        ("  m: [{id: a, attributes: {kg: 1}}, b]", "6:37", "It is missing from 'b'. Write 'kg: 0'"),
        ("  m: [{id: a, attributes: {kg: much}}]", "6:32", "'much' is not a number"),
        ("  t: text\nrules: [t == x]", "7:9", "'t' is a text, which no rule or formula can read"),
        ("  t: {type: text, max_length: 0}", "6:31", "from 1 to 2,000"),
        ("  t: {type: boolean, required: maybe}", "6:32", "'required' is true or false"),
        ("  t: {values: [a, b], default: [a, {when: n > 1, value: b}]}", "6:36", "each entry but the last"),
        ("  t: {values: [a, b], default: {formula: n}}", "6:42", "Only a number"),
        ("prices: [{price: 1, formula: n}]", "6:10", "exactly one of"),
        ("prices: [{price: 1, of: cloth}]", "6:10", "Only a 'percent'"),
        ("prices: [{percent: 1, of: clth}]", "6:27", "Did you mean 'cloth'?"),
        ("prices: [{id: a, percent: 1, of: a}]", "6:34", "share of itself"),
        ("prices: [{id: a, percent: 1, of: b}, {id: b, percent: 1, of: a}]", "6:10", "'a' of 'b' of 'a'"),
        ("sku: A-{clth}", "6:8", "Did you mean 'cloth'?"),
        ("sku: A-{n", "6:8", "has no partner"),
    ],
)
def test_an_error_has_a_place_and_says_what_to_write(text, place, words):
    message = error(HEAD + text)
    assert message.startswith(f"c.yaml:{place}: ") and words in message


@pytest.mark.parametrize(
    "key", ["unit_price", "price_per_m2", "price_each", "price_percent", "price%", "rate"]
)
@pytest.mark.parametrize("template", ["  m: [{{id: a, {}: 2}}]", "prices: [{{{}: 2}}]"])
def test_no_suggestion_turns_a_rate_into_a_fixed_price(template, key):
    message = error(HEAD + template.format(key))
    assert "mean 'price'" not in message and ("formula" in message or "'percent'" in message)


def test_a_slip_of_the_keys_is_still_corrected():
    assert "Did you mean 'price'?" in error(f"{HEAD}  m: [{{id: a, prcie: 2}}]")
