"""Formulas in workbooks."""

import pytest

from tests.compiler.read.files import error, load, ods, products, totals, xlsx

BOOK = {
    "Catalogue": [["Currency", "EUR"], ["Base price", 200]],
    "Variables": [["Variable", "Values"], ["cloth", "a"]],
}


def with_percent(cell):
    return BOOK | {"Prices": [["Id", "Percent"], ["rush", cell]]}


@pytest.mark.parametrize(
    ("cell", "shown"),
    [(15, "General"), (0.15, "0%"), (0.15, "0.0 %"), (15, '0"%"'), ("15%", "General"), ("15", "0%")],
)
def test_a_percentage_is_read_as_it_is_shown(cell, shown):
    content = xlsx(with_percent(cell), lambda book: setattr(book["Prices"]["B2"], "number_format", shown))
    assert totals(load(content, "c.xlsx")) == {("a",): 23000}


def test_so_it_is_in_an_opendocument_file():
    cell = b'<table:table-cell office:value-type="percentage" office:value="0.15"/>'
    assert totals(load(ods(with_percent(cell)), "c.ods")) == {("a",): 23000}


@pytest.mark.parametrize("heading", ["Attribute (rate)", "attribute: rate", "Attribute rate"])
def test_an_attribute_has_a_column(heading):
    sheets = BOOK | {
        "Values": [["Variable", "Value", heading], ["cloth", "a", "2,5"]],
        "Computed": [["Name", "Formula"], ["twice", "2 * cloth.rate"]],
        "Prices": [["Formula"], ["twice"]],
    }
    assert totals(load(xlsx(sheets), "c.xlsx")) == {("a",): 20500}


@pytest.mark.parametrize("heading", ["Unit price", "Price per m²", "Rate", "Attributes"])
def test_a_column_of_rates_is_not_sent_to_the_prices(heading):
    message = error(xlsx(BOOK | {"Values": [["Variable", "Value", heading], ["cloth", "a", 2]]}), "c.xlsx")
    assert message.startswith("c.xlsx:Values:C1") and "'Attribute (rate)'" in message
    assert "mean 'price'" not in message


@pytest.mark.parametrize("name", ["Computed", "Defaults"])
def test_a_table_may_still_have_the_name_of_one_of_these_sheets(name):
    sheets = {name: [["size", "cloth"], ["s", "a"], ["m", "b"]], "Others": [["size"], ["s"]]}
    assert products(load(xlsx(sheets), "c.xlsx")) == {("s", "a")}
