import csv
import io
from decimal import Decimal

from app.configuration.choices import Assign, Completed
from app.configuration.configuration import Configuration
from app.configuration.summary import Summary
from tests.app.configuration.products import cases, every_shape, written
from tests.reference.customer import money

DESK = """
name: Desk
currency: EUR
base_price: 100
variables:
  top:
    label: {en: Top, de: Platte}
    values: [{id: oak, sku: T-1, price: 50, label: {en: Oak, de: Eiche}}, pine]
  legs: {values: [steel, {id: wood, price: -5}]}
  lamp: {type: boolean}
  note:
    default: "=1+1"
    values: [none, {id: "=1+1", label: "@SUM(A1)", sku: "-A1"}]
rules:
  - rule: top == oak => legs == wood
"""
CHOICES = Assign("top", "oak"), Completed("lamp", "true")


def rows_of(summary, language=None):
    return list(csv.DictReader(io.StringIO(summary.as_csv(language).decode("utf-8-sig"))))


@every_shape
def test_the_lines_add_up_to_the_total_of_a_remaining_configuration(shape):
    for case in cases(shape, rounds=2):
        choices = case.choices(4)
        summary = Summary(Configuration(case.product, choices))
        shown, (*rows, last) = summary.as_json(), rows_of(summary)
        solution = case.oracle.solution({each["variable"]: each["value"] for each in shown["values"]})
        assert solution in case.oracle.remaining(choices)
        assert shown["total"] == last["amount"] == money(case.oracle.totals[solution])
        for lines in (shown["lines"], rows):
            assert sum(Decimal(line["amount"]) for line in lines) == Decimal(shown["total"])


def test_each_value_has_its_origin_and_its_sku():
    shown = Summary(Configuration(written(DESK), CHOICES)).as_json()
    assert [tuple(each.values()) for each in shown["values"]] == [
        ("top", "oak", "chosen", "T-1"),
        ("legs", "wood", "forced", None),
        ("lamp", "true", "completed", None),
        ("note", "=1+1", "default", "-A1"),
    ]
    assert [line["amount"] for line in shown["lines"]] == ["100.00", "50.00", "-5.00"]
    assert not shown["complete"]


def test_text_never_becomes_a_formula_and_an_amount_stays_a_number():
    _, _, legs, _, note, _ = rows_of(Summary(Configuration(written(DESK), CHOICES)))
    assert (note["value"], note["value_label"], note["sku"]) == ("'=1+1", "'@SUM(A1)", "'-A1")
    assert legs["amount"] == "-5.00"


def test_labels_come_in_the_language_asked_for_or_else_as_first_written():
    summary = Summary(Configuration(written(DESK), CHOICES))
    assert [rows_of(summary, each)[1]["value_label"] for each in ("de-CH", "fr", None)] == [
        "Eiche",
        "Oak",
        "Oak",
    ]


def test_without_prices_there_are_no_lines_and_no_total():
    summary = Summary(Configuration(written("name: One\nvariables: {a: {values: [x]}}")))
    assert (summary.as_json()["lines"], summary.as_json()["total"]) == ([], None)
    assert [row["kind"] for row in rows_of(summary)] == ["value"]
