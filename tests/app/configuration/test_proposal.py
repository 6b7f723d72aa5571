from app.configuration.configuration import Configuration
from app.configuration.state import state
from tests.app.configuration.products import cases, every_shape
from tests.reference.customer import money


@every_shape
def test_the_proposal_costs_what_the_defaults_cost(shape):
    for case in cases(shape, rounds=1):
        shown = state(Configuration(case.product, case.choices(2)), ["defaults", "proposal"])
        total = case.oracle.totals[case.oracle.solution(shown["defaults"])]
        assert shown["proposal"] == {"total": money(total)}
