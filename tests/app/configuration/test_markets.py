"""Each market against the brute force on that market's prices."""

from dataclasses import replace
from random import Random

import pytest

from app.configuration.choices import Assign, Remove
from app.configuration.configuration import Configuration, Conflict
from app.configuration.explanation import explain
from app.configuration.state import state
from app.configuration.summary import Summary
from compiler.catalogue.markets import in_market
from compiler.diagnostics import CatalogueError
from tests.app.configuration.products import as_json, written
from tests.compiler.read.test_markets import BLIND, blind
from tests.reference.customer import Oracle, made

EVERYTHING = BLIND.replace("max: 3,", "max: 40,") + "  - {id: rush, percent: 2.5, when: width > 20}\n"


@pytest.mark.parametrize("at", [0, 1, 3])
def test_offers_prices_and_budgets_are_those_of_the_market(at):
    catalogue, random = blind(EVERYTHING), Random(at)
    market = catalogue.outline.markets[at]
    oracle = Oracle(replace(catalogue, outline=in_market(catalogue.outline, market)))
    beneath = [Assign("market", market.id), Remove("width", ("1", "40"))]
    product = written(EVERYTHING).in_market(market.id).without(beneath[1:])
    choices = ()
    for wanted in (oracle.any_choice(random, budgets=True) for _ in range(40)):
        if wanted.variable == "market":
            continue
        remaining = oracle.remaining([*beneath, *made(choices, wanted)])
        configuration = Configuration(product)
        assert configuration.try_move(made(choices, wanted)) == bool(remaining)
        if not remaining:
            explanation = explain(Conflict(product, made(choices, wanted)[:-1], (wanted,)))
            assert not oracle.remaining([*beneath, *explanation["choices"], wanted])
            choices = ()
            continue
        choices, shown = made(choices, wanted), as_json(state(configuration, ["defaults"]))
        domains, ranges = oracle.offer([*beneath, *choices])
        assert (shown["domains"] | {"market": [market.id]}, shown["ranges"]) == (domains, ranges)
        assert int(shown["price"]["min"].replace(".", "")) == min(map(oracle.totals.get, remaining))
        proposed = oracle.solution(shown["defaults"] | {"market": market.id})
        assert int(Summary(configuration).total.replace(".", "")) == oracle.totals[proposed]


def test_a_market_without_any_product_is_an_error():
    with pytest.raises(CatalogueError) as refusal:
        written(BLIND.replace("rules:", "rules:\n  - market == ch => frame == steel"))
    assert "empty_market" in [each.code for each in refusal.value.diagnostics]
