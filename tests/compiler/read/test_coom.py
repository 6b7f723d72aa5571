"""COOM models, against counts worked out by hand."""

import pytest

from compiler.pipeline import compile_catalogue
from engine.configurator import Configurator
from tests.compiler.read.files import error, load
from tests.reference import brute_force

CART = """
// A cart has 2 * 4 * 13 = 104 forms before any rule.
product {
    Bool lit
    0..1 Size lamp
    0..2 Crate crates
}
structure Crate { Size size }
enumeration Size {
    attribute num /kg load
    S = (1); M = (2); L = (4)
}
behavior {
    %s
}
"""


def cart(behavior):
    return load(CART % behavior, "cart.coom")


@pytest.mark.parametrize(
    ("behavior", "count"),
    [
        ("", 104),
        ("require lamp = S", 2 * 2 * 13),  # and where there is none
        ("require lamp = S && lit", (2 + 1) * 13),
        ("require lamp", 2 * 3 * 13),
        ("require lamp > S", 2 * 3 * 13),
        ("require crates.size != L", 8 * (1 + 2 + 4)),
        ("require crates.size = crates.size", 8 * (1 + 3 + 3)),
        ("require crates[0].size = S", 8 * (1 + 1 + 3)),
        ("require crates[last].size.load >= 2", 8 * (1 + 2 + 6)),
        ("require count(crates) + count(lamp) = 2", 2 * (9 + 3 * 3)),
        ("require sum(crates.size.load) = 4", 8 * 2),
        ("require min(crates.size.load) = 2", 8 * (1 + 1 + 3)),
        ("require 1 < 2 * count(crates) - 0 <= 2", 8 * 3),
        ("require lamp = XL", 2 * 13),
        ("condition lit = True; imply lamp = L", (4 + 2) * 13),
        ("condition lit\n combinations (lamp) allow (S) allow (M)", (4 + 3) * 13),
        ("combinations (lit lamp.load) forbid (true (>1, 0)) forbid (false -*-)", (2 + 1) * 13),
        ("define n = count(crates)\n condition lit { require n = 0; require !lamp }", 52 + 1),
        ("require (lamp) condition (lit)\n (S) (true)\n (M) (false)", 4 * 13),
        ("} behavior Crate { require size = root.lamp", 2 * (13 + 3 * 3)),
        ("default lamp = M\n hide lit\n minimize count(crates)", 104),
    ],
)
def test_products_are_counted(behavior, count):
    catalogue = cart(behavior)
    assert len(brute_force.solutions(catalogue)) == count
    assert Configurator(compile_catalogue(catalogue).model).count() == count


def test_a_number_without_a_range_gets_that_of_its_formula():
    text = "product { num .# half; num 1-3 n }\nbehavior { imply half = n / 2 }"
    half, _ = (catalogue := load(text, "m.coom")).outline.variables
    assert [half.value_id(each[0]) for each in brute_force.solutions(catalogue)] == ["0.5", "1", "1.5"]


def test_a_default_is_a_proposal_and_an_explanation_names_its_instance():
    catalogue = cart('default lamp = M } behavior Crate { explanation "Too heavy." require size != L')
    assert catalogue.outline.variables[1].default == 1
    assert catalogue.rules[-1].citation.message == {"": "Crate 2: Too heavy."}


def test_a_default_with_a_condition_comes_before_one_without():
    lamp = cart("default lamp = M; condition lit; default lamp = L").outline.variables[1]
    assert (lamp.default, [each.value for each in lamp.defaults]) == (1, [2])


def test_a_number_without_bounds_that_no_rule_names_is_left_out():
    catalogue = load(CART.replace("Bool lit", "num weight") % "", "cart.coom")
    assert [each.code for each in catalogue.warnings] == ["skipped"]
    assert len(brute_force.solutions(catalogue)) == 52


def test_a_constant_or_a_step_that_is_not_there_gets_a_warning():
    warnings = cart("require lamp != XL; require crates.colour = S").warnings
    assert [each.code for each in warnings] == ["unknown_value", "unknown_path"]


@pytest.mark.parametrize(
    ("text", "lesson"),
    [
        (CART.replace("0..2", "0..*") % "", "5:5: The open cardinality 0..* is not supported."),
        (CART % "require sin(lamp.load) > 0", "Trigonometry is not supported: 'sin'."),
        (CART.replace("Size size", "Crate inner") % "", "7:25: The part 'Crate' contains itself"),
        (CART.replace("0..2", "0..99999999") % "", "The limit is 50,000."),
        (
            CART % "require crate.size = S",
            "There is no 'crate' in the path 'crate.size'. Did you mean 'crates'?",
        ),
        (CART % "require lmap = S", "There is no feature 'lmap' here."),
        (CART % "require lamp + 1 = 2", "'lamp' is not a number."),
        (CART % "combinations (lit lamp) allow (true)", "this row has 1 cells"),
        (CART.replace("Bool lit", "num lit") % "require lit > 0", "'lit' has no bounds"),
        (CART % ("require " + "(" * 5000), "Too many levels"),
    ],
    ids=lambda value: value[-30:],
)
def test_an_error_names_its_cause_and_place(text, lesson):
    assert lesson in error(text, "cart.coom")
