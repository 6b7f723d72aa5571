import itertools

import pytest

from app.configuration.choice_subsets import ChoiceSubsets
from app.configuration.choices import Assign, Budget, kept_beside
from app.configuration.configuration import Conflict
from app.configuration.explanation import explain, first_repair, why_not
from app.configuration.repairs import repairs, shortest_paths
from tests.app.configuration.products import cases, every_shape, one_diagram, written
from tests.reference.customer import money


def conflicts(shape):
    for case in cases(shape, rounds=6):
        choices = case.choices(12)
        for _ in range(4):
            wanted = case.any_choice()
            standing = kept_beside(choices, wanted)
            if not case.oracle.remaining((*standing, wanted)):
                yield case.oracle, Conflict(case.product, standing, (wanted,))
                break


def each_one_less(items):
    return [items[:at] + items[at + 1 :] for at in range(len(items))]


def assert_rules_are_minimal(oracle, explanation, choices):
    rules = [rule["id"] for rule in explanation["rules"]]
    assert explanation["rules_minimal"]
    assert not oracle.possible_under(rules, choices)
    assert all(oracle.possible_under(fewer, choices) for fewer in each_one_less(rules))


@every_shape
def test_an_explanation_has_no_choice_and_no_rule_to_spare(shape):
    for oracle, conflict in conflicts(shape):
        explanation = explain(conflict)
        choices, wanted = explanation["choices"], list(conflict.wanted)
        in_order = iter(conflict.standing)
        assert all(choice in in_order for choice in choices)
        assert not oracle.remaining(choices + wanted)
        assert all(oracle.remaining(fewer + wanted) for fewer in each_one_less(choices))
        assert_rules_are_minimal(oracle, explanation, choices + wanted)


@one_diagram
def test_a_budget_that_is_too_low_is_explained_by_the_rules_that_make_the_product_dear(shape):
    blamed = []
    for case in cases(shape, rounds=3):
        oracle, choices = case.oracle, case.oracle.some_choices(case.random, 2)
        cheapest = min(map(oracle.totals.get, oracle.remaining(choices)))
        budget = Budget(money(cheapest - case.random.choice((1, 1, 50))))
        explanation = explain(Conflict(case.product, choices, (budget,)))
        assert_rules_are_minimal(oracle, explanation, [*explanation["choices"], budget])
        blamed.append(len(explanation["rules"]))
    assert {0, 1, 2} <= set(blamed)


def all_repairs(oracle, conflict):
    """Those with nothing to spare: fewest first, and on a tie the one that keeps the newer."""
    newest_first = list(dict.fromkeys(choice.variable for choice in reversed(conflict.standing)))
    found = []
    for size in range(len(newest_first) + 1):
        for subjects in map(set, reversed(list(itertools.combinations(newest_first, size)))):
            kept = [choice for choice in conflict.standing if choice.variable not in subjects]
            if not any(each <= subjects for each in found) and oracle.remaining([*kept, *conflict.wanted]):
                found.append(subjects)
    return found


@every_shape
@pytest.mark.parametrize("ties_at_once", [1, 30])
def test_repairs_are_the_smallest_and_keep_the_newer_on_a_tie(shape, ties_at_once, monkeypatch):
    monkeypatch.setattr(shortest_paths, "_TIES_AT_ONCE", ties_at_once)
    options = []
    for oracle, conflict in conflicts(shape):
        expected, explanation = all_repairs(oracle, conflict), explain(conflict)
        listed = [{*each["retract"], *[None] * each["budget"]} for each in explanation["repairs"]]
        assert listed[:2] == expected[:2] and explanation["repairs_minimal"]
        assert listed == [each for each in expected if each in listed]
        first = first_repair(conflict)
        assert first is None if not expected else set(first) == expected[0]
        options.append(len(listed))
    assert {0, 1, 2} <= set(options)


@every_shape
def test_out_of_time_a_repair_still_works_and_has_nothing_to_spare(shape):
    for oracle, conflict in conflicts(shape):
        subsets = ChoiceSubsets(conflict.product)
        if subsets.push([subsets.demand(conflict.wanted)]):
            found = repairs(
                subsets, [subsets.demand([each]) for each in conflict.standing], most=4, seconds=-1
            )
            kept = [each for at, each in enumerate(conflict.standing) if at not in found.options[0]]
            assert oracle.remaining([*kept, *conflict.wanted])
            assert conflict.product.model.exact or not found.smallest
            for at in found.options[0]:
                assert not oracle.remaining([*kept, conflict.standing[at], *conflict.wanted])


PAIRS = """
name: Pairs
variables:
  a: {values: [A1, A2, A3]}
  b: {values: [B1, B2]}
rules:
  - id: pairs
    message: {en: Only matching pairs., de: Nur passende Paare.}
    table: {columns: [a, b], allow: [[A1, B1], [A2, B2]]}
"""


def test_a_rule_is_cited_with_its_message_and_its_place():
    (rule,) = why_not(written(PAIRS), (Assign("a", "A1"),), Assign("b", "B2"))["rules"]
    assert (rule["id"], rule["message"], rule["location"].file) == (
        "pairs",
        "Only matching pairs.",
        "catalogue.yaml",
    )
    assert rule["messages"]["de"] == "Nur passende Paare."


def test_a_value_barred_only_by_its_own_variable_blames_no_rule():
    explanation = why_not(written(PAIRS), (Assign("a", "A1"),), Assign("a", "A2"))
    assert (explanation["choices"], explanation["rules"]) == ([Assign("a", "A1")], [])
    assert explanation["repairs"] == [{"retract": ["a"], "budget": False}]


def test_an_offered_value_has_nothing_against_it():
    explanation = why_not(written(PAIRS), (Assign("a", "A1"),), Assign("b", "B1"))
    assert explanation["choices"] == explanation["rules"] == explanation["repairs"] == []


def test_a_value_that_is_never_possible_has_rules_and_no_repair():
    explanation = why_not(written(PAIRS), (Assign("b", "B1"),), Assign("a", "A3"))
    assert explanation["choices"] == explanation["repairs"] == []
    assert [rule["id"] for rule in explanation["rules"]] == ["pairs"]
