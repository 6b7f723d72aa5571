import csv
import io
from fractions import Fraction

import pytest

from app.configuration.choices import Assign
from app.configuration.configuration import Configuration
from app.configuration.state import start_state, state
from app.configuration.summary import Summary
from compiler.catalogue.worked_out import decimal_text
from compiler.diagnostics import CatalogueError
from tests.app.configuration.products import written

SHELF = """
name: Shelf
currency: EUR
base_price: 10
sku: "S{{{wood}}}-{width}-{bay}-{wood.rate}-{kit}"
variables:
  width: {type: number, min: 500, max: 2000, default: 1000}
  walls: {type: number, min: 0, max: 3, default: 2}
  wood: [{id: pine, attributes: {rate: 20.5}}, {id: oak, sku: OK, attributes: {rate: 45}}]
  kit: {type: set, values: [{id: feet, sku: F}, lamp], default: [feet, lamp]}
computed:
  bay: {formula: width / (walls + 1), label: Bay, unit: mm}
  pitch: {formula: width / walls, when: walls > 0, decimals: 1}
  metres: {formula: width / 1000, hidden: true}
rules: [bay <= 800]
prices:
  - {id: board, label: Board, sku: BRD, formula: metres * wood.rate}
  - {id: sale, percent: -5}
  - {id: unused, when: walls == 0, formula: 1}
"""


@pytest.fixture(scope="module")
def shelf():
    return written(SHELF)


def ends(shown):
    return {
        name: each and (each["min"], each["max"], each["exact"]) for name, each in shown["computed"].items()
    }


def test_the_state_has_the_ends_of_each_value_that_is_not_hidden(shelf):
    assert ends(start_state(shelf)) == {"bay": ("125", "800", True), "pitch": ("166.7", "1600.0", True)}
    assert ends(state(Configuration(shelf, (Assign("width", "2000"),))))["bay"] == ("500", "666.666667", True)
    assert ends(state(Configuration(shelf, (Assign("walls", "0"),))))["pitch"] is None
    assert [each["id"] for each in shelf.describe()["computed"]] == ["bay", "pitch"]


def test_the_summary_has_them_with_the_part_number_and_the_lines(shelf):
    summary = Summary(Configuration(shelf))
    shown = summary.as_json()
    assert shown["computed"] == {"bay": "333.333333", "pitch": "500.0"}
    assert shown["sku"] == "S{pine}-1000-333.333333-20.5-F+lamp"
    lines = [(each["id"], each["sku"], each["amount"]) for each in shown["lines"]]
    assert lines == [(None, None, "10.00"), ("board", "BRD", "20.50"), ("sale", None, "-1.53")]
    assert shown["total"] == "28.97"
    rows = {
        (row["kind"], row["id"]): row
        for row in csv.DictReader(io.StringIO(summary.as_csv().decode("utf-8-sig")))
    }
    assert rows["computed", "bay"]["value_label"] == "333.333333 mm"
    assert (rows["product", ""]["sku"], rows["total", ""]["amount"]) == (shown["sku"], "28.97")


def test_a_formula_that_can_divide_by_zero_is_refused_with_the_choices_that_lead_there():
    with pytest.raises(CatalogueError) as caught:
        written(SHELF.replace(" when: walls > 0,", ""))
    (found,) = caught.value.diagnostics
    assert (found.code, found.location.line) == ("division_by_zero", 13)
    assert "walls = 0" in found.message


def test_it_is_not_refused_if_the_rules_prevent_that():
    assert written(
        SHELF.replace(" when: walls > 0,", "").replace("bay <= 800", "bay <= 450")
    ).outline.computed


@pytest.mark.parametrize(
    ("number", "decimals", "text"),
    [
        ("-1/3000", 2, "0.00"),
        ("-2.5", 0, "-3"),
        ("100", None, "100"),
        ("0.005", 2, "0.01"),
        ("1.50", None, "1.5"),
    ],
)
def test_a_number_is_shown_rounded_with_halves_away_from_zero(number, decimals, text):
    assert decimal_text(Fraction(number), decimals) == text
