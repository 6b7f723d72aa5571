import pytest

from app.configuration.choices import Assign, Budget, Remove
from app.refusals import Invalid
from tests.app.configuration.products import written

SHELF = """
name: Shelf
currency: EUR
base_price: 40
variables:
  colour: {values: [black, white]}
  depth: {values: [28, 1.10, 010, 2.0, 2.00]}
  light: {type: boolean}
  width: {type: number, min: 80, max: 140, step: 0.5, when: light}
"""


@pytest.fixture
def names():
    return written(SHELF).names


@pytest.mark.parametrize(
    ("variable", "given", "value"),
    [
        ("light", True, "true"),
        ("light", "false", "false"),
        ("depth", 28, "28"),
        ("depth", 28.0, "28"),
        ("depth", 1.1, "1.10"),
        ("depth", "010", "010"),
        ("width", 100, "100"),
        ("width", 100.5, "100.5"),
        ("width", "100.50", "100.5"),
        ("width", "n/a", "n/a"),
    ],
)
def test_a_value_may_be_text_a_number_or_a_boolean(names, variable, given, value):
    assert names.assign(variable, given) == Assign(variable, value)


@pytest.mark.parametrize(
    ("variable", "given"), [("depth", "1.1"), ("depth", 2), ("light", 1), ("width", True), ("width", "1e2")]
)
def test_an_id_is_never_guessed(names, variable, given):
    with pytest.raises(Invalid) as refusal:
        names.assign(variable, given)
    assert refusal.value.code == "unknown_value"


@pytest.mark.parametrize(
    ("variable", "value", "nearest"), [("color", "black", "colour"), ("colour", "blak", "black")]
)
def test_a_typo_gets_the_nearest_id(names, variable, value, nearest):
    with pytest.raises(Invalid, match=f'Did you mean "{nearest}"') as refusal:
        names.assign(variable, value)
    assert refusal.value.facts == {"nearest": nearest}


@pytest.mark.parametrize(
    ("given", "neighbours"), [("100.3", ["100", "100.5"]), (79.5, ["80"]), (140.5, ["140"]), (1e300, ["140"])]
)
def test_a_number_off_its_steps_gets_its_neighbours(names, given, neighbours):
    with pytest.raises(Invalid) as refusal:
        names.assign("width", given)
    assert (refusal.value.code, refusal.value.facts) == ("off_steps", {"neighbours": neighbours})


def test_a_removal_names_each_value_once(names):
    assert names.remove("width", ["90.0", 90, "n/a"]) == Remove("width", ("90", "n/a"))


@pytest.mark.parametrize(
    ("given", "kept"), [(900, "900.00"), (0.29, "0.29"), ("9.999", "9.99"), ("-0.001", "-0.01")]
)
def test_a_budget_is_rounded_down_to_the_minor_unit(names, given, kept):
    assert names.budget(given) == Budget(kept)
