"""Filled-in choices that give way, and the differences that count on it, against brute force."""

from app.configuration.choices import Assign, Budget, Completed, without
from app.configuration.completion import completion
from app.configuration.configuration import Configuration
from app.configuration.differences import differences
from app.configuration.giving_way import firm, kept_for
from tests.app.configuration.products import cases, every_shape, written


@every_shape
def test_only_what_is_in_the_way_gives_way(shape):
    for case in cases(shape):
        own = case.choices(2)
        filled, _ = completion(Configuration(case.product, own), "random", seed=1)
        wanted = case.any_choice()
        standing = without((*own, *filled), wanted.variable)
        kept = kept_for(Configuration(case.product), standing, wanted)

        def fits(*choices, case=case, wanted=wanted):
            return bool(case.oracle.remaining((*choices, wanted)))

        assert firm(kept) == firm(standing)
        assert fits(*kept) == fits(*firm(standing))
        if fits(*kept):
            gone = [each for each in standing if each not in kept and each.value != "n/a"]
            assert not any(fits(*kept, each) for each in gone)
        else:
            assert not any(isinstance(each, Completed) for each in kept)


BIKE = """
currency: EUR
variables:
  motor: {type: boolean, default: false, price: 800}
  battery: {when: motor, default: large, values: [small, {id: large, price: 300}]}
  dynamo: {when: not motor, default: hub, values: [none, {id: hub, price: 45}]}
"""


def test_a_difference_counts_the_defaults_that_come_and_go_with_a_value():
    product = written(BIKE)
    filled, _ = completion(Configuration(product), "defaults")
    for choices in ((), filled):
        found = differences(product, choices)["differences"]
        assert found["motor"] == {"true": "1055.00"}
        assert found["battery"] == {"small": "755.00", "large": "1055.00"}
        assert found["dynamo"] == {"none": "-45.00", "hub": "0.00"}


def test_a_value_that_only_the_budget_bars_says_by_how_much():
    found = differences(written(BIKE), (Budget("900.00"), Assign("motor", "true")))
    assert found["over_budget"] == {"battery": {"large": "200.00"}}
    assert "dynamo" not in found["differences"]
