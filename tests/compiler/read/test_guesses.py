"""What an author is told about a sheet that is unclear, and how that is settled."""

import io
import json
import zipfile

import pytest

from compiler.read.corrections import Correction
from compiler.read.readings import readings, with_corrections
from tests.compiler.read.files import domains, error, load, products, zipped
from tests.compiler.read.sheets import OPTIONS, VARIANTS, book, guesses, prices, read


@pytest.mark.parametrize(
    ("text", "advice", "count", "otherwise", "other_count"),
    [
        ("@S\n{}\nWood|Shape\nPine|Round\nOak|Square", "kind: allow", 2, "kind: lists", 4),
        (
            "@Not allowed\n{}\nWood|Shape\nPine|Round\nOak|Square\nOak|Oval",
            "kind: forbid",
            3,
            "kind: allow",
            3,
        ),
        (OPTIONS + "@Haramu\n{}\nWood|Shape\nOak|Round", "kind: forbid", 3, "kind: allow", 1),
        ("@S\n{}\nWood|Shape|Price\nPine|Round|5\n|Oval|6\nOak|Flat|7", "blank: above", 3, "blank: any", 4),
        ("@S\n{}\nFeature|Basic|Pro\nWifi|✓|✓\nGPS||✓", "kind: guide", 6, "kind: matrix", 3),
        (OPTIONS + "@Matrix\n{}\nWood|Round|Square\nPine\nOak|x", "kind: matrix", 1, "kind: forbid", 3),
    ],
)
def test_a_guess_says_what_settles_it_either_way(text, advice, count, otherwise, other_count):
    guessed = read(text.format(""))
    assert any(f"'{advice}'" in each and f"'{otherwise}'" in each for each in guesses(guessed))
    settled = read(text.format(advice))
    assert products(settled) == products(guessed)
    assert len(guesses(settled)) < len(guesses(guessed))
    assert (len(products(settled)), len(products(read(text.format(otherwise))))) == (count, other_count)


@pytest.mark.parametrize(
    ("text", "lesson"),
    [
        (
            OPTIONS.replace("|Price", "|Price|Notes").replace("|120", "|120|Square tops only"),
            "is only a remark",
        ),
        (VARIANTS.replace("popular", "discontinued"), "write no in a column 'Available'"),
        (OPTIONS.replace("Category|", "Desk: 500 €\n\nCategory|"), "is not charged"),
        (OPTIONS + "@Orodha\nWood|Shape\nOak|Round\nPine|Square", "write 'kind: forbid'"),
        (OPTIONS + "@Compatible\nWood|Shape\nOak|Round", "cannot be chosen"),
        ("@S\nOption|City|Tour\nLights|-|S\nWeight (kg)|12|14", "skipped as a description"),
        ("@Prices\nProduct|1-9|10+\nMug|10|9\nCap|12|11", "Customers pick one of '1-9'"),
        ("@S\nWood|Size|Price|Sasa\nOak|S|8|yes\nOak|M|9|no\nPine|S|7|yes", "head it 'Available'"),
        (
            "@S\nWood|Size|Price|Life\nOak|S|8|Active\nOak|M|9|Obsolete\nPine|S|7|Active",
            "which rows are on sale",
        ),
        (OPTIONS + "@S\nIf|Take too|Not with\nOak|Square\nPine||Square", "as what the condition requires"),
        (OPTIONS + OPTIONS.replace("Options", "Prices 2023 (old)").replace("120", "99"), "is skipped"),
        ("@S\nUpcharge|Spec|Area\n0|Pine|Wood\n9|Oak|Wood\n0|Round|Shape\n5|Oval|Shape", "a list of options"),
        (
            "@S\nAina|Bei|Jina|Picha\nWood|0|Pine|a\nWood|9|Oak|b\nShape|0|Oval|c\nShape|5|Flat|d",
            "of options",
        ),
        ("@S\nWood|Size|Bei\nOak|S|8\nOak|M|8\nPine|S|9", "'Bei' is read as a choice"),
        ("@S\nCor|Tamanho|Valor\nAzul|S|20\nAzul|M|22\nRosa|S|20", "'Valor'"),
        ("@S\nVariant|Wood|Size\nD-100|Oak|S\nD-101|Oak|M\nD-102|Pine|S", "a code of its own"),
        ("@S\nSKU|Wood|Price\nD-1|Oak|5\nD-2|Oak|6\nD-3|Pine|4", "some rows differ in nothing else"),
        (OPTIONS + "@S\nWood|Shape|Allowed\nOak|Round|no\nOak|Square|yes", "does not list are allowed"),
    ],
)
def test_what_may_have_been_meant_otherwise_gets_a_warning(text, lesson):
    assert any(lesson in each for each in guesses(read(text)))


@pytest.mark.parametrize(
    "cells", [("500", "520", "1400"), ("12.90", "13.90", "9.50"), ("AB-01", "AB-02", "AB-03")]
)
def test_prices_and_codes_under_an_unknown_heading_are_never_silently_a_choice(cells):
    catalogue = read(
        "@S\nMbao|Rangi|Kitu\nMsonobari|Bluu|{}\nMsonobari|Kijani|{}\nMwaloni|Bluu|{}".format(*cells)
    )
    assert any("'Kitu'" in each for each in guesses(catalogue))


@pytest.mark.parametrize(
    "rows",
    [
        "flavour|amount\nmint|250\nmint|500",
        "pump|active\nsmall|true\nsmall|false",
        "model|Required voltage\nA|110\nA|230",
        "engine|emissions\npetrol|Euro 5\npetrol|Euro 6",
        "paper|margin\nA4|5\nA4|10",
        "server|image\nsmall|debian\nsmall|ubuntu",
        "motor|reference\nV6|internal\nV6|external\nV8|internal",
        "equipment|wheel|heating\npump|26|standard\npump|29|standard\npump|29|optional",
    ],
)
def test_a_table_stays_a_table_though_a_word_in_it_has_another_meaning(rows):
    catalogue = read(f"@S\n{rows}")
    assert products(catalogue) == {tuple(row.split("|")) for row in rows.split("\n")[1:]}
    assert not catalogue.warnings


@pytest.mark.parametrize(
    "rows",
    [
        "Action|Option\nsingle|rack\nsingle|lamp\nlever|lamp",
        "Group|Value\nA|low\nA|medium\nB|high\nB|low",
        "Article|Wheel|Engine\nAB-100|29|diesel\nAB-200|28|petrol\nCD-300|28|electric",
        "Class|Amount\nA|250\nB|1000\nO|500\nS|100",
        "Package|Version\nBase|1\nPlus|2\nTotal|3",
        "Value|Category|Lights|Wheel\nhigh|marine|true|26\nlow|indoor|false|29\nlow|marine|false|28",
        "label|status|category|equipment\nnone|new|indoor|full\nwoven|used|indoor|basic\nwoven|used|marine|basic",
    ],
)
def test_a_table_that_resembles_another_layout_keeps_its_products(rows):
    assert products(read(f"@S\n{rows}")) == {tuple(row.split("|")) for row in rows.split("\n")[1:]}


def test_a_value_of_a_matrix_may_be_named_total():
    catalogue = read("@S\npackage \\ roof|no|yes\nPlus||1\nTotal|1")
    assert products(catalogue) == {("Plus", "yes"), ("Total", "no")}


def test_unknown_categories_without_prices_may_be_a_table():
    (guess,) = guesses(read("@S\nCategory|Option\nBow|rail\nBow|hook\nStern|ladder\nStern|step"))
    assert "'kind: options'" in guess
    assert "'kind: allow'" in guess


def test_kind_allow_takes_every_column_and_cell_as_it_is():
    catalogue = read("@Not allowed\nkind: allow\nCategory|Option|Price\nAll|Red, Blue|9\nTotal|Red|9")
    assert products(catalogue) == {("All", "Red, Blue", "9"), ("Total", "Red", "9")}


@pytest.mark.parametrize(
    ("text", "lesson"),
    [
        ("@S\nblank: any\nOption|Requires|Excludes\nOak|Round", "no sheet lists the options"),
        (OPTIONS + "Legs|Oak|0\n@R\nIf|Then\nOak|Round", "'Oak' could belong to 'Wood', 'Legs'."),
        (OPTIONS.replace("Category|", "kind: option\nCategory|"), "Did you mean 'options'?"),
        (OPTIONS.replace("Category|", "several: Shapes\nCategory|"), "Did you mean 'Shape'?"),
        (
            OPTIONS + "@Rules\nRule\nOak needs Round\nRound needs Oak\nPine is nice",
            "cannot be read as a rule",
        ),
        (OPTIONS + "@R\nIf|Then\nOka|Round", "Did you mean 'Oak'?"),
        (OPTIONS.replace("120", "on request"), "'on request' is not a price"),
        (OPTIONS.replace("120", "120 €").replace("15", "£15"), "other prices are in EUR"),
        (OPTIONS.replace("Category|Option|Price\n", ""), "does not look like a header"),
        ("@S\nWood|Size|Price\nOak|M|5\nOak|M|6", "Row 2 has the same 'Wood', 'Size'"),
        ("@S\nWood|Size|Price\nOak|M|5\nOak|L", "This variant has no price."),
        ("@A\nWood|Size|Price\nOak|M|5\n@B\nWood|Size|Price\nOak|L|6", "Both 'A', 'B' give whole prices."),
        ("@S\nWood|Shape\nOak|Round\nOak|Oval\n\nSize|Colour\nM|Red", "A second table begins here"),
        ("@S\nOption|City|Tour\nLights|S|O\nRack|O*|-\nBell|O|O", "'O*' is not a mark."),
        ("@S\nRound|Wood \\ Shape\nyes|Oak\nno|Pine", "Make its column the first."),
        ("@S\nFeature|Base|Sport\nNav|P|S\nFog|O|S", "'P' is not a mark."),
        ("@S\nHandle|Title|Variant Price", "no products"),
        ("@S\nsku|attribute_set_code|price\nD-1|Default|5", "export of Magento"),
        ("@S\nname|attribute_line_ids/value_ids\nDesk|Oak", "export of Odoo"),
    ],
)
def test_what_cannot_be_read_is_refused_with_its_cause(text, lesson):
    assert lesson in error(book(text), "c.xlsx")


def test_a_variable_in_two_letter_cases_is_one():
    catalogue = read("@Values\nVariable|Value\nWood|pine\nwood|oak")
    assert (domains(catalogue), len(guesses(catalogue))) == ({"Wood": ["pine", "oak"]}, 1)


def with_cell(cell, other="Price", heading="Note"):
    """A list of options whose cell D2 is this XML."""
    packed = zipfile.ZipFile(io.BytesIO(book(f"@S\nCategory|Option|{other}|{heading}\nWood|Oak|0|HERE")))
    files = {name: packed.read(name) for name in packed.namelist()}
    before, after = files["xl/worksheets/sheet1.xml"].split(b'<c r="D2"')
    files["xl/worksheets/sheet1.xml"] = before + cell + after.partition(b"</c>")[2]
    return zipped(files)


def test_a_formula_that_was_never_calculated_is_refused():
    cell = b'<c r="D2"><f>C2+5</f><v>0</v></c>'
    assert "no stored result" in error(with_cell(cell, "Cost", "Price"), "c.xlsx")
    assert products(load(with_cell(cell, "Price", "Margin"), "c.xlsx")) == {("Oak",)}


def test_a_picture_in_a_cell_is_no_formula_error():
    assert products(load(with_cell(b'<c r="D2" t="e" vm="1"><v>#VALUE!</v></c>'), "c.xlsx")) == {("Oak",)}


def test_every_sheet_and_column_is_reported_even_after_an_error():
    text = VARIANTS.replace("$499", "soon") + "@Notes\nHello\n@Sections\nSection\nTop"
    sheets = readings("c.xlsx", book(text))["sheets"]
    assert [(each["sheet"], each["kind"]) for each in sheets] == [
        ("Range", "variants"),
        ("Sections", "sections"),
        ("Notes", "skip"),
    ]
    uses = [each["use"] for each in sheets[0]["columns"]]
    assert uses == ["sku", "choice", "choice", "price", "skip", "skip", "available", "skip"]


def test_a_correction_changes_the_reading_and_settles_the_guess():
    source = book("@S\nMbao|Rangi|Bei\nOak|Red|500\nOak|Blue|520\nPine|Red|400")
    name, corrected = with_corrections("c.xlsx", source, [Correction("S", columns={"Bei": "price"})])
    catalogue = load(corrected, name)
    assert (prices(catalogue), guesses(catalogue)) == ({"Oak Red": 500, "Oak Blue": 520, "Pine Red": 400}, [])
    assert readings(name, corrected)["corrections"][0]["columns"] == {"Bei": "price"}


@pytest.mark.parametrize(
    ("corrections", "lesson"),
    [
        ([{"sheet": "Option"}], "Did you mean 'Options'?"),
        ([{"sheet": "Options", "columns": {"Z": "price"}}], "names the column 'Z'"),
        ([{"sheet": "Options", "header": 40}], "Row 40 is empty"),
        ({"sheet": 1}, "Corrections are a list"),
    ],
)
def test_a_correction_that_does_not_fit_is_refused(corrections, lesson):
    assert lesson in error(
        zipped({"c.xlsx": book(OPTIONS), "layouts.json": json.dumps(corrections)}), "c.zip"
    )
