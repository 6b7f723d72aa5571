import itertools
from dataclasses import replace

from app.configuration.changes import compare
from app.configuration.choices import Assign, Budget, Completed, Remove
from app.configuration.upgrade import carry_over
from tests.app.configuration.products import cases, every_shape, written
from tests.reference.customer import Oracle

OLD = """
name: Bike
currency: EUR
base_price: 500
variables:
  frame: {values: [steel, {id: alu, price: 80}, carbon]}
  colour: {values: [red, black, green]}
  bell: {type: boolean}
  lights: {type: boolean}
  stem: {type: number, min: 80, max: 120, step: 1}
rules:
  - rule: colour != green
"""
NEW = """
name: Bike
currency: EUR
base_price: 500
variables:
  frame: {values: [steel, {id: alu, price: 90}, carbon, titanium]}
  colour: {values: [black, green]}
  lights: {type: boolean}
  rack: {type: boolean}
  stem: {type: number, min: 90, max: 130, step: 1}
rules:
  - rule: frame != carbon
  - rule: lights
"""


def test_changes_list_what_customers_will_notice():
    changes = compare(written(OLD), written(NEW))
    assert changes["variables"] == {"added": ["rack"], "removed": ["bell"]}
    assert {
        kind: [tuple(each.values()) for each in values] for kind, values in changes["values"].items()
    } == {
        "added": [("frame", "titanium"), ("stem", "121..130")],
        "removed": [("colour", "red"), ("stem", "80..89")],
        "impossible": [("frame", "carbon"), ("lights", "false")],
        "possible": [("colour", "green")],
        "forced": [("lights", "true")],
    }
    assert changes["count"] == {"before": str(3 * 2 * 4 * 41), "after": str(3 * 2 * 2 * 41)}
    assert (changes["price"]["before"]["max"], changes["price"]["after"]["max"]) == ("580.00", "590.00")
    assert changes["prices"] == [
        {"kind": "value", "variable": "frame", "value": "alu", "before": "80.00", "after": "90.00"}
    ]


def test_a_version_changes_nothing_against_itself():
    changes = compare(written(NEW), written(NEW))
    assert not any((*changes["variables"].values(), *changes["values"].values(), changes["prices"]))


def test_choices_that_name_nothing_or_no_longer_fit_are_lost():
    lost = Assign("bell", "true"), Assign("stem", "85"), Assign("lights", "false")
    choices = (*lost, Remove("colour", ("red", "green")), Completed("frame", "alu"), Budget("600.00"))
    kept = Remove("colour", ("green",)), Completed("frame", "alu"), Budget("600.00")
    assert carry_over(choices, written(OLD), written(NEW)) == (kept, lost)


def test_a_budget_does_not_cross_to_another_currency():
    budget = (Budget("600.00"),)
    assert carry_over(budget, written(OLD), written(NEW.replace("EUR", "USD"))) == ((), budget)


@every_shape
def test_as_many_choices_as_possible_are_kept(shape):
    for case in cases(shape):
        choices = Oracle(replace(case.oracle.catalogue, rules=())).some_choices(case.random, 9)
        kept, lost = carry_over(choices, case.product, case.product)
        assert case.oracle.remaining(kept) and len(kept) + len(lost) == len(choices)
        assert not any(map(case.oracle.remaining, itertools.combinations(choices, len(kept) + 1)))
