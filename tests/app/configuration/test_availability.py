"""To the brute force, an unavailable value is just one more removal."""

import pytest

from app.configuration.availability import require_available, taken_along
from app.configuration.choices import Assign, Remove, kept_beside, without
from app.configuration.configuration import Configuration, Conflict
from app.configuration.explanation import explain
from app.configuration.state import start_state
from app.configuration.stranded import may_join, stranded_state
from app.refusals import Impossible
from tests.app.configuration.products import as_json, cases, every_shape
from tests.reference.customer import money


def sold_out(shape, rounds=2):
    for case in cases(shape, rounds):
        picks = (case.oracle.any_choice(case.random) for _ in range(case.random.randint(1, 3)))
        values = {each.variable: getattr(each, "values", None) or (each.value,) for each in picks}
        unavailable = tuple(Remove(*each) for each in values.items())
        yield case, unavailable, case.product.without(unavailable)


def singly(listed):
    return [Remove(each["variable"], (value,)) for each in listed for value in each["values"]]


@every_shape
def test_a_state_offers_what_is_left_or_else_sets_the_fewest_choices_aside(shape):
    seen = set()
    for case, unavailable, product in sold_out(shape, rounds=3):
        oracle, choices = case.oracle, case.choices(4)
        state = stranded_state(product, choices, ["defaults"])
        kept = [each for each in choices if each not in state.get("set_aside", ())]
        remaining = oracle.remaining([*unavailable, *kept])
        assert state["choices"] == choices
        assert product.nothing_left == (not oracle.remaining(unavailable)) == (not remaining)
        assert (as_json(state["domains"]), as_json(state["ranges"])) == oracle.offer([*unavailable, *kept])
        if remaining:
            assert oracle.solution(state["defaults"]) in remaining
            cheapest = money(min(map(oracle.totals.get, remaining)))
            assert state["price"]["min"] == cheapest or not state["price"]["exact"]
        if oracle.remaining([*unavailable, *choices]):
            assert "unavailable" not in state and state["count"] in (None, str(len(remaining)))
            require_available(product, choices)
            seen.add("possible")
            continue
        assert state["count"] == "0" and not oracle.remaining([*singly(state["unavailable"]), *choices])
        for subject in {each.variable for each in state["set_aside"]} if remaining else ():
            own = [each for each in choices if each.variable == subject]
            assert not oracle.remaining([*unavailable, *kept, *own])
        with pytest.raises(Impossible):
            require_available(product, choices)
        seen.add("stranded" if remaining else "nothing")
    assert seen == {"possible", "stranded", "nothing"}


@every_shape
def test_an_explanation_names_what_is_unavailable_and_no_repair_lifts_it(shape):
    named = 0
    for case, unavailable, product in sold_out(shape):
        oracle, choices = case.oracle, case.choices(3)
        for wanted in (case.any_choice() for _ in range(3)):
            standing = kept_beside(choices, wanted)
            if oracle.remaining([*unavailable, *standing, wanted]):
                Configuration(product, (*standing, wanted))
                continue
            explanation = explain(Conflict(product, standing, (wanted,)))
            clash = [*explanation["choices"], *[wanted] * (not product.nothing_left)]
            blamed = singly(explanation["unavailable"])
            assert not oracle.possible_under([rule["id"] for rule in explanation["rules"]], clash + blamed)
            assert all(oracle.remaining(clash + [b for b in blamed if b != each]) for each in blamed)
            assert bool(explanation["repairs"]) == bool(oracle.remaining([*unavailable, wanted]))
            for repair in explanation["repairs"]:
                left = without(standing, *repair["retract"], *[None] * repair["budget"])
                assert oracle.remaining([*unavailable, *left, wanted])
            named += bool(blamed)
    assert named > 10


@every_shape
def test_what_a_stranded_state_offers_can_be_chosen_and_stays_chosen(shape):
    tried = 0
    for case, _, product in sold_out(shape):
        choices = case.choices(4)
        state = stranded_state(product, choices)
        for variable, values in state["domains"].items() if "set_aside" in state else ():
            for wanted in (Assign(variable, value) for value in values[:2]):
                standing = kept_beside(choices, wanted)
                assert may_join(product, standing, (wanted,))
                assert wanted not in stranded_state(product, (*standing, wanted)).get("set_aside", ())
                tried += 1
    assert tried > 10


@every_shape
def test_what_is_taken_along_is_what_no_remaining_product_has(shape):
    for case, unavailable, product in sold_out(shape):
        if product.nothing_left:
            continue
        oracle = case.oracle
        before, after = (
            {pair for each in oracle.remaining(removes) for pair in oracle.named(each).items()}
            for removes in ((), unavailable)
        )
        listed = {(each.variable, value) for each in unavailable for value in each.values}
        along = set()
        for each in taken_along(product):
            ids = oracle.ids[oracle.position[each["variable"]]]
            for ends in (run.split("..") for run in each["values"]):
                along |= {(each["variable"], id) for id in ids[ids.index(ends[0]) : ids.index(ends[-1]) + 1]}
        assert along == before - after - listed
        assert as_json(start_state(product)["domains"]) == oracle.offer(unavailable)[0]
