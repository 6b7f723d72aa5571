import itertools
from random import Random

import pytest

from app.configuration.choices import Assign
from app.configuration.completion import proposal
from app.configuration.configuration import Configuration
from tests.app.configuration.products import written


def proposed(variables, rules="[]", **choices):
    product = written("variables:\n" + "".join(f"  {each}\n" for each in variables) + f"rules: {rules}")
    configuration = Configuration(product, tuple(itertools.starmap(Assign, choices.items())))
    return product.names.of_solution(proposal(configuration))


CHAIR = ["arms: boolean", "pads: {values: [hard, soft], default: soft, when: arms}"]
COVER = "cover: {values: [cloth, hide], default: hide, when: pads == hard}"


@pytest.mark.parametrize("variables", list(itertools.permutations([*CHAIR, COVER])))
def test_a_default_waits_for_its_condition_in_any_order_of_declaration(variables):
    assert proposed(variables) == {"arms": "false", "pads": "n/a", "cover": "n/a"}
    assert proposed(variables, arms="true") == {"arms": "true", "pads": "soft", "cover": "n/a"}
    assert proposed(variables, pads="hard") == {"arms": "true", "pads": "hard", "cover": "hide"}


def test_a_default_may_meet_the_condition_of_another():
    variables = [CHAIR[1], "arms: {type: boolean, default: true}"]
    assert proposed(variables) == {"arms": "true", "pads": "soft"}


def test_a_default_does_not_switch_its_condition_off_either():
    variables = ["legs: [steel, oak]", "finish: {values: [raw, black], default: black, when: legs == steel}"]
    assert proposed(variables[::-1]) == {"legs": "steel", "finish": "black"}


def test_a_listed_value_n_a_is_no_condition():
    assert proposed(["lamp: {values: [led, halogen, n/a], default: n/a}"]) == {"lamp": "n/a"}


def test_the_members_of_a_conditional_set_wait_too():
    variables = ["bag: boolean", "kit: {type: set, values: [a, b], default: [b], when: bag}"]
    assert proposed(variables)["bag"] == "false"
    assert proposed(variables, bag="true") == {"bag": "true", "kit.a": "false", "kit.b": "true"}


@pytest.mark.parametrize(("width", "drive"), [("10", "chain"), ("20", "crank"), ("30", "motor")])
def test_the_first_entry_whose_condition_holds_applies(width, drive):
    entries = "[{when: width > 24, value: motor}, {when: width > 14, value: crank}, chain]"
    variables = [f"drive: {{values: [motor, crank, chain], default: {entries}}}", "width: [10, 20, 30]"]
    assert proposed(variables, width=width)["drive"] == drive


def test_an_entry_sees_the_defaults_of_later_variables():
    variables = [
        "remote: {type: boolean, default: [{when: drive == chain, value: true}]}",
        "drive: {values: [chain, motor], default: [{when: width > 10, value: motor}]}",
        "width: {values: [10, 20], default: 20}",
    ]
    assert proposed(variables) == {"remote": "false", "drive": "motor", "width": "20"}
    assert proposed(variables, width="10") == {"remote": "true", "drive": "chain", "width": "10"}


def test_a_number_may_follow_a_formula():
    variables = [
        "width: {type: number, min: 10, max: 90}",
        "left: {type: number, min: 6, max: 40, step: 2, default: {formula: width / 2}}",
    ]
    assert [proposed(variables, width=each)["left"] for each in ("10", "43", "90")] == ["6", "22", "40"]


def test_defaults_that_chase_each_other_still_give_a_valid_product():
    variables = [
        "a: {type: boolean, default: [{when: b, value: true}, false]}",
        "b: {type: boolean, default: [{when: a, value: false}, true]}",
    ]
    assert "true" in proposed(variables, rules="[a or b]").values()


@pytest.mark.parametrize("seed", range(260, 290))
def test_without_rules_the_proposal_is_what_the_conditions_give_one_after_the_other(seed):
    chance, variables, expected = Random(seed), [], {}

    def condition():
        tests = [(chance.choice(list(expected)), chance.choice("abc")) for _ in range(chance.randint(1, 2))]
        return " or ".join(map(" == ".join, tests)), any(expected[name] == value for name, value in tests)

    for name in "uvwxyz":
        value = chance.choice("abc")
        default, when, applies = value, "", True
        if expected and chance.random() < 0.5:
            (test, holds), other = condition(), chance.choice("abc")
            default, value = f"[{{when: {test}, value: {other}}}, {value}]", other if holds else value
        if expected and chance.random() < 0.7:
            test, applies = condition()
            when = f", when: {test}"
        variables.append(f"{name}: {{values: [a, b, c], default: {default}{when}}}")
        expected[name] = value if applies else "n/a"
    assert proposed(chance.sample(variables, len(variables))) == expected
