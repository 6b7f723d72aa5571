"""Real catalogues, against answers that other solvers worked out."""

import csv
import hashlib
import json
import os
from random import Random

import pytest

from app.configuration.changes import compare
from app.configuration.choices import Assign, Budget
from app.configuration.completion import completion
from app.configuration.configuration import Configuration
from app.configuration.state import start_state, state
from app.configuration.upgrade import carry_over
from tests.app.configuration.products import as_json, corpus_file, from_corpus

SOLD_CARS = int(os.environ.get("VIABLE_TEST_SOLD_CARS", "100"))


def pairs(domains):
    return {(variable, value) for variable, values in domains.items() for value in values}


def test_every_recorded_price_of_the_pc_matches():
    product = from_corpus("pc-richmond-priced.xml")
    for recorded in json.loads(corpus_file("pc-richmond-prices.json").read_bytes()):
        choices = tuple(Assign(feature, "true") for feature in recorded["selected"])
        shown = as_json(state(Configuration(product, choices), ["prices"]))
        assert (shown["price"]["min"], shown["price"]["max"]) == (recorded["min"], recorded["max"])
        undecided = {name: prices["true"] for name, prices in shown["prices"].items() if len(prices) == 2}
        assert undecided == recorded["cheapest_with"]

        budget = recorded["budget"]
        offered = pairs(state(Configuration(product, (*choices, Budget(budget["max_price"]))))["domains"])
        digest = hashlib.sha256("\n".join(sorted(map("\t".join, offered))).encode()).hexdigest()[:16]
        assert (len(offered), digest) == (budget["valid_values"], budget["digest"])


@pytest.mark.parametrize("car", ["renault-medium", "renault-big"])
def test_sold_cars_can_be_entered_in_any_order(car):
    product, random = from_corpus(f"{car}.xml"), Random(car)
    sales = list(csv.DictReader(corpus_file(f"{car}-sales.csv").read_text().splitlines()))
    configuration = Configuration(product)
    for sale in random.sample(sales, SOLD_CARS):
        configuration.move(())
        for variable, value in random.sample(list(sale.items()), len(sale)):
            assert value in state(configuration)["domains"][variable]
            assert configuration.try_move((*configuration.choices, product.names.assign(variable, value)))


def test_a_month_of_changes_to_a_financial_product():
    april, may = from_corpus("financial-2018-04.uvl"), from_corpus("financial-2018-05.uvl")
    before, after = start_state(april)["domains"], start_state(may)["domains"]
    changes = compare(april, may)
    assert set(changes["variables"]["added"]) == after.keys() - before.keys()
    assert set(changes["variables"]["removed"]) == before.keys() - after.keys() != set()
    impossible = {(each["variable"], each["value"]) for each in changes["values"]["impossible"]}
    assert {pair for pair in impossible if pair[0] in before} == {
        pair for pair in pairs(before) - pairs(after) if pair[0] in after
    }

    for seed in range(3):
        choices = completion(Configuration(april), "random", seed).choices
        kept, lost = carry_over(choices, april, may)
        configuration = Configuration(may, kept)
        assert lost and len(kept) + len(lost) == len(choices)
        assert not any(configuration.try_move((*kept, each)) for each in lost if each.variable in after)
