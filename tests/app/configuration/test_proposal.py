from app.configuration.choices import Budget
from app.configuration.configuration import Configuration
from app.configuration.state import state
from tests.app.configuration.products import cases, every_shape, written
from tests.reference.customer import money


@every_shape
def test_the_proposal_costs_what_the_defaults_cost(shape):
    for case in cases(shape, rounds=1):
        shown = state(Configuration(case.product, case.choices(2)), ["defaults", "proposal"])
        total = case.oracle.totals[case.oracle.solution(shown["defaults"])]
        assert shown["proposal"] == {"total": money(total)}


def test_a_number_that_must_give_way_takes_the_valid_value_nearest_its_default():
    product = written("""
        currency: EUR
        variables: {height: {type: number, min: 401, max: 3400, default: 1400, unit_price: 0.2}}
        computed: {half: {formula: height / 2}}
    """)
    shown = state(Configuration(product, (Budget("200.00"),)), ["defaults", "proposal"])
    assert shown["defaults"] == {"height": "1000"}
    assert shown["proposal"] == {"total": "200.00", "computed": {"half": "500"}}
