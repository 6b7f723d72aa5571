import math
from decimal import Decimal

from app.configuration.choices import Assign, Remove, in_turn
from app.configuration.configuration import Configuration
from app.configuration.state import start_state, state
from tests.app.configuration.products import as_json, cases, every_shape, one_diagram, written
from tests.reference.customer import made, money


@every_shape
def test_an_engine_moved_between_lists_of_choices_always_offers_the_valid_values(shape):
    for case in cases(shape):
        configuration, choices = Configuration(case.product), ()
        assert as_json(start_state(case.product)) == as_json(state(configuration))
        for _ in range(12):
            kept = [choice for choice in choices if case.random.random() < 0.85]
            wanted = made(kept, case.any_choice())
            remaining = case.oracle.remaining(wanted)
            assert configuration.try_move(wanted) == bool(remaining)
            if remaining:
                choices, shown = wanted, as_json(state(configuration))
                assert (shown["domains"], shown["ranges"]) == case.oracle.offer(choices)
                assert shown["complete"] == (len(remaining) == 1)
                combinations = math.prod(len(set(column)) for column in zip(*remaining, strict=True))
                if shown["count"] is None:
                    assert not case.product.model.exact or any(each.op == "budget" for each in choices)
                    assert not shown["entailed"] or combinations == len(remaining)
                else:
                    assert shown["count"] == str(len(remaining))
                    assert shown["entailed"] == (combinations == len(remaining))


@one_diagram
def test_prices_are_the_exact_reachable_totals(shape):
    for case in cases(shape, rounds=4):
        choices, oracle = case.choices(case.random.randint(0, 4)), case.oracle
        shown, remaining = state(Configuration(case.product, choices), ["prices"]), oracle.remaining(choices)
        totals = [oracle.totals[solution] for solution in remaining]
        assert shown["price"] == {
            "currency": "EUR",
            "min": money(min(totals)),
            "max": money(max(totals)),
            "exact": True,
        }
        assert as_json(shown["prices"]) == {
            variable: {value: cheapest(oracle, (*choices, Assign(variable, value))) for value in values}
            for variable, values in oracle.offer(choices)[0].items()
        }


def test_on_several_diagrams_a_price_is_exact_or_a_bound_marked_as_such():
    for case in cases("several", rounds=3):
        choices = case.choices(case.random.randint(0, 8))
        shown = state(Configuration(case.product, choices), ["prices"])
        totals = [case.oracle.totals[solution] for solution in case.oracle.remaining(choices)]
        low, high = (Decimal(shown["price"][end]) * 100 for end in ("min", "max"))
        assert low <= min(totals) and max(totals) <= high
        assert not shown["price"]["exact"] or (low, high) == (min(totals), max(totals))
        assert shown["price"]["exact"] or not shown["complete"]


@every_shape
def test_alternatives_are_the_domains_without_the_variables_own_choices(shape):
    for case in cases(shape, rounds=3):
        choices = case.choices(8)
        domains, ranges = {}, {}
        for variable in (choice.variable for choice in choices if isinstance(choice, Assign)):
            offer = case.oracle.offer([choice for choice in choices if choice.variable != variable])
            for expected, part in zip((domains, ranges), offer, strict=True):
                expected |= {variable: part[variable]} if variable in part else {}
        shown = as_json(state(Configuration(case.product, choices), ["alternatives"]))
        assert (shown["alternatives"], shown["alternative_ranges"]) == (domains, ranges)


@every_shape
def test_defaults_give_way_to_choices_and_to_earlier_defaults_only(shape):
    for case in cases(shape, rounds=3):
        choices = case.choices(3)
        left = case.oracle.remaining(choices)
        for at, variable in enumerate(case.oracle.variables):
            left = [solution for solution in left if solution[at] == variable.default] or left
        proposed = as_json(state(Configuration(case.product, choices), ["defaults"]))["defaults"]
        assert case.oracle.solution(proposed) in left


def test_a_list_of_choices_is_made_in_turn():
    for case in cases("bdd"):
        listed, expected = [case.any_choice() for _ in range(10)], ()
        for choice in listed:
            expected = made(expected, choice)
        assert in_turn(listed) == expected


def test_a_count_may_have_more_digits_than_python_prints():
    variables = "".join(f"  v{at}: {{values: [a, b, c, d, e, f, g, h, i, j]}}\n" for at in range(4400))
    assert start_state(written(f"name: Vast\nvariables:\n{variables}"))["count"] == "1" + "0" * 4400


@one_diagram
def test_an_alternative_costs_the_cheapest_total_after_the_change(shape):
    for case in cases(shape, rounds=2):
        choices, oracle = case.choices(6), case.oracle
        shown = as_json(state(Configuration(case.product, choices), ["alternatives", "prices"]))
        assert shown["alternative_prices"] == {
            variable: {value: cheapest(oracle, made(choices, Assign(variable, value))) for value in values}
            for variable, values in shown["alternatives"].items()
        }


@every_shape
def test_a_switch_withdraws_the_selections_in_and_below_its_group(shape):
    seen = 0
    for case in cases(shape, rounds=8):
        choices, oracle, expected = case.choices(8), case.oracle, {}
        groups, domains = oracle.catalogue.outline.groups, oracle.offer(choices)[0]
        for group in (group for group in groups if group.kind == "alternative"):
            below = set(group.members)
            for later in groups:
                below |= set(later.members) if later.parent in below else set()
            kept = [each for each in choices if each not in {Assign(f"v{at}", "true") for at in below}]
            unselected = [f"v{at}" for at in group.members if domains[f"v{at}"] != ["true"]]
            if len(kept) < len(choices) and len(unselected) < len(group.members):
                expected |= {name: cheapest(oracle, [*kept, Assign(name, "true")]) for name in unselected}
        expected = {
            name: total if case.product.model.exact else None for name, total in expected.items() if total
        }
        assert state(Configuration(case.product, choices), ["switches"])["switches"] == expected
        seen += len(expected)
    assert seen


def cheapest(oracle, choices):
    totals = [oracle.totals[solution] for solution in oracle.remaining(choices)]
    return money(min(totals)) if totals else None


def test_a_variable_may_have_more_values_than_a_mask_has_bits():
    values = ", ".join(f"{{id: c{at}, price: {at}}}" for at in range(200))
    product = written(f"name: Wide\ncurrency: EUR\nvariables: {{colour: {{values: [{values}]}}}}")
    kept = [0, 63, 64, 65, 128, 199]
    removal = Remove("colour", tuple(f"c{at}" for at in range(200) if at not in kept))
    shown = as_json(state(Configuration(product, (removal,)), ["prices"]))
    assert shown["domains"] == {"colour": [f"c{at}" for at in kept]}
    assert shown["prices"] == {"colour": {f"c{at}": f"{at}.00" for at in kept}}
