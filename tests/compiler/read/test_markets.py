from dataclasses import replace
from decimal import Decimal

import pytest

from compiler.catalogue.markets import in_market
from compiler.catalogue.outline import Discount, Tax
from compiler.diagnostics import CatalogueError
from compiler.export import to_workbook, to_yaml
from compiler.read import read
from tests.reference.brute_force import solutions, total

BLIND = """
name: Blind
currency: EUR
base_price: 100.01
tax: 20
markets:
  de: {tax: 19, label: {en: Germany, de: Deutschland}}
  ch: {currency: CHF, factor: 0.95, tax: 8.1, tax_included: true}
  jp: {currency: JPY, factor: 161.5, base_price: 15000}
  at:
discounts: [{from: 50, percent: 12}, {from: 10, percent: 5}]
variables:
  frame: [steel, {id: carbon, price: 900, prices: {ch: 890}}]
  motor: {type: boolean, price: 33.33, prices: {jp: 5000}}
  width: {type: number, min: 1, max: 3, unit_price: 0.333, prices: {jp: 50.5}}
rules:
  - market == ch => frame != steel
prices:
  - {id: fitting, when: motor, price: 10.1, prices: {de: 7}}
  - {id: cloth, formula: width * 1.005}
  - {id: care, percent: 10, of: [base, frame, width, fitting]}
"""


def blind(text=BLIND):
    return read("blind.yaml", text.encode())


def totals(catalogue):
    """Of carbon with a motor and a width of 3, in each market."""
    outline = catalogue.outline
    return [
        total(replace(catalogue, outline=in_market(outline, market)), (at, 1, 1, 2))
        for at, market in enumerate(outline.markets)
    ]


def test_each_line_is_converted_before_it_is_rounded_unless_the_market_has_its_own_price():
    assert totals(blind()) == [
        sum((10001, 90000, 3333, 100, 700, 302, 10080)),
        sum((9501, 89000, 3166, 95, 960, 286, 9956)),
        sum((15000, 145350, 5000, 152, 1631, 487, 16213)),
        sum((10001, 90000, 3333, 100, 1010, 302, 10111)),
    ]


def test_rules_read_the_market():
    assert {each[1] for each in solutions(blind()) if each[0] == 1} == {1}
    assert {each[1] for each in solutions(blind()) if each[0] == 0} == {0, 1}


def test_a_market_has_the_catalogues_tax_and_currency_unless_it_names_its_own():
    outline = blind().outline
    assert [(each.currency, each.tax) for each in outline.markets] == [
        ("EUR", Tax(Decimal(19))),
        ("CHF", Tax(Decimal("8.1"), included=True)),
        ("JPY", Tax(Decimal(20))),
        ("EUR", Tax(Decimal(20))),
    ]
    assert outline.discounts == (Discount(10, Decimal(5)), Discount(50, Decimal(12)))


@pytest.mark.parametrize(("filename", "write"), [("b.yaml", to_yaml), ("b.xlsx", to_workbook)])
def test_an_export_keeps_markets_prices_and_discounts(filename, write):
    before, after = blind(), read(filename, write(blind()))
    assert totals(after) == totals(before)
    assert (after.outline.markets, after.outline.discounts) == (
        before.outline.markets,
        before.outline.discounts,
    )
    assert solutions(after) == solutions(before)


@pytest.mark.parametrize(
    ("right", "wrong", "code", "line"),
    [
        ("{ch: 890}", "{cj: 890}", "unknown_market", 13),
        ("{ch: 890}", "{ch: EUR 890}", "currency", 13),
        ("{jp: 5000}", "{jp: 50.5}", "price", 14),
        ("factor: 0.95", "factor: 0", "range", 8),
        ("tax: 19", "tax: 119", "range", 7),
        ("tax: 20", "tax: much", "number", 5),
        ("from: 50", "from: 10", "duplicate", 11),
        ("from: 50", "from: 0", "range", 11),
        ("percent: 12", "percent: -1", "range", 11),
        ("  motor:", "  market: [a, b]\n  motor:", "duplicate", 14),
        ("formula: width * 1.005", "formula: width, prices: {ch: 1}", "shape", 20),
        ("market == ch", "market == fr", "unknown_value", 17),
    ],
)
def test_a_mistake_is_one_error_at_its_line(right, wrong, code, line):
    with pytest.raises(CatalogueError) as refusal:
        blind(BLIND.replace(right, wrong))
    errors = [each for each in refusal.value.diagnostics if each.severity == "error"]
    assert [(each.code, each.location.line) for each in errors] == [(code, line)]


def test_another_currency_without_a_factor_gets_a_warning():
    assert not blind().warnings
    (warning,) = blind(BLIND.replace("factor: 0.95, ", "")).warnings
    assert "1 EUR becomes 1 CHF" in warning.message
