"""Sheets as people make them without the manual. Each is its name, and rows with | between cells."""

import io
import json
import re
import zipfile

import pytest

from compiler.export import to_workbook, to_yaml
from compiler.read.corrections import Correction
from compiler.read.readings import readings, with_corrections
from tests.compiler.read.files import ROOT, domains, error, load, products, totals, xlsx, zipped

MANUAL = (ROOT / "docs/spreadsheets.md").read_text(encoding="utf-8")


def book(text, change=lambda book: None):
    sheets = {}
    for part in text.split("@")[1:]:
        name, *rows = (line.strip() for line in part.strip().split("\n"))
        sheets[name] = [[cell or None for cell in row.split("|")] for row in rows]
    return xlsx(sheets, change)


def read(text):
    return load(book(text), "c.xlsx")


def prices(catalogue):
    return {" ".join(product): total / 100 for product, total in totals(catalogue).items()}


def guesses(catalogue):
    return [each.message for each in catalogue.warnings if each.code == "guessed_layout"]


DESKS = {"Pine Round": 0, "Pine Square": 15, "Oak Round": 120, "Oak Square": 135}
OPTIONS = """@Options
    Category|Option|Price
    Wood|Pine|0
    Wood|Oak|120
    Shape|Round|0
    Shape|Square|15
"""
OPTION_LISTS = {
    "plain": OPTIONS,
    "named as the manual's": OPTIONS.replace("@Options", "@Prices"),
    "category once": "@S\nGroup|Choice|Upcharge\nWood|Pine|included\n|Oak|+120\nShape|Round|-\n|Square|+ 15",
    "German, with titles and a total": """@Preisliste
        Tischlerei
        Gültig ab:|1. Mai|Stand:|2031

        Art.-Nr.|Aufpreis|Ausprägung|Merkmal
        A-100|0,00 €|Pine|Wood
        A-101|120,- €|Oak|Wood
        A-200|inkl.|Round|Shape
        A-201|15 €|Square|Shape
        |135|Summe

        Alle Preise inkl. MwSt.""",
    "a sheet for each": "@Wood\nOption|Prix HT\nPine|0\nOak|120\n@Shape\nName|Price\nRound|\nSquare|15",
    "rows as headings": "@S\nOption|Price\nWood\nPine|0\nOak|120\nShape\nRound|0\nSquare|15",
    "stacked": "@S\nWood\nOption|Price\nPine|0\nOak|120\n\nShape\nOption|Price\nRound|0\nSquare|15",
    "side by side": "@S\nWood|Price||Shape|Price\nPine|0||Round|0\nOak|120||Square|15",
    "in one cell": "@S\nAttribute|Values\nWood|Pine, Oak (+120 €)\nShape|Round; Square (15 €)",
    "under any heading": "@S\nAttribute|On offer\nWood|Pine, Oak (+120 €)\nShape|Round, Square (15 €)",
    "prices apart": "@S\nOption|Values\nWood|Pine; Oak\nShape|Round; Square\n"
    "@Prices\nOption|Price\nOak|120\nSquare|15",
}


@pytest.mark.parametrize("name", OPTION_LISTS)
def test_a_list_of_options_is_read_without_a_guess(name):
    catalogue = read(OPTION_LISTS[name])
    assert (list(domains(catalogue)), prices(catalogue)) == (["Wood", "Shape"], DESKS)
    assert not guesses(catalogue)


def test_options_show_by_their_shape_in_any_language():
    catalogue = read(OPTIONS.replace("Category|Option|Price", "Aina|Chaguo|Bei"))
    assert prices(catalogue) == DESKS
    assert len(guesses(catalogue)) == 2


def test_an_option_has_its_part_number_picture_and_currency():
    def in_pounds(workbook):
        workbook["S"]["E2"].number_format = "[$£-809]#,##0.00"

    text = "@S\nPhoto|Part #|Category|Option|Price\nhttps://a.example/oak.png|W-1|Wood|Oak|0"
    outline = load(book(text, in_pounds), "c.xlsx").outline
    (oak,) = outline.variables[0].values
    assert (oak.image, oak.sku, outline.currency) == ("https://a.example/oak.png", "W-1", "GBP")


@pytest.mark.parametrize(
    ("setting", "count", "guessed"), [("", 4, 1), ("several: Extras", 4, 0), ("several: -", 2, 0)]
)
def test_several_extras_can_be_picked_unless_the_sheet_says_otherwise(setting, count, guessed):
    catalogue = read(f"@S\n{setting}\nCategory|Option|Price\nExtras|Lamp|20\nExtras|Tray|5")
    assert (len(products(catalogue)), len(guesses(catalogue))) == (count, guessed)


VARIANTS = """@Range
    SKU|Wood|Width|Price|EAN|Weight (kg)|Available|Notes
    D-1|Pine|120|$499|4006381333931|12.5|yes|popular
    D-2|Pine|160|$1,299|4006381333932|14|yes
    D-3|Oak|120||4006381333933|16|no
    D-4|Oak|160|$899.50|4006381333934|18|yes
"""


def test_a_variant_has_its_own_price_and_part_number():
    catalogue = read(VARIANTS)
    assert prices(catalogue) == {"Pine 120": 499, "Pine 160": 1299, "Oak 160": 899.5}
    assert (catalogue.outline.charges[0].skus, catalogue.outline.currency) == (("D-1", "D-2", "D-4"), "USD")
    assert not catalogue.warnings


@pytest.mark.parametrize("text", [VARIANTS, "@S\nModel|Wood|S|M\nCity|Oak|5 €|6 €\nTour|Oak|-|7 €"])
@pytest.mark.parametrize(("name", "write"), [("c.yaml", to_yaml), ("c.xlsx", to_workbook)])
def test_variants_survive_an_export(text, name, write):
    first = read(text)
    again = load(write(first), name)
    assert (prices(again), again.warnings) == (prices(first), ())
    assert again.outline.charges[0].skus == first.outline.charges[0].skus


def test_a_weight_that_tells_rows_apart_is_a_choice():
    assert prices(read("@S\nPaper|Weight|Price\nMatt|80|4\nMatt|120|6")) == {"Matt 80": 4, "Matt 120": 6}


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
        "Model|Wood|S|M\nCity|Oak|5|6\nTour|Oak|-|7",
        "Model|Wood|Size|Price\nCity|Oak|S|5\n||M|6\nTour|Oak|M|7",
        "SKU|A-1|A-2|A-3\nModel|City|City|Tour\nWood|Oak|Oak|Oak\nSize|S|M|M\nPrice|5|6|7",
    ],
)
def test_variants_may_be_spread_abridged_or_turned(rows):
    assert prices(read(f"@S\n{rows}")) == {"City Oak S": 5, "City Oak M": 6, "Tour Oak M": 7}


def test_a_surcharge_on_a_combination_rules_nothing_out():
    catalogue = read(OPTIONS + "@More\nWood|Shape|Surcharge\nOak|Round|7")
    assert prices(catalogue) == DESKS | {"Oak Round": 127}


GUIDE = {"City false false": 0, "City false true": 30, "Tour true false": 0, "Tour true true": 45}


@pytest.mark.parametrize(
    "rows",
    [
        "Option|City|Tour\nLights|-|S\nRack|30|45",
        "Model \\ Option|Lights|Rack\nCity|-|30\nTour|S|45",
        "|City|Tour\nLights|–|●\nRack|30 €|45 €",
        "Ausstattung|City|Tour\nLights|nicht lieferbar|Serie\nRack|30|45",
        "X = standard\nOption \\ Trim|City|Tour\nLights||X\nRack|30|45",
    ],
)
def test_an_order_guide_has_standard_and_optional_extras(rows):
    assert prices(read(f"@S\n{rows}")) == GUIDE


def test_a_guide_may_have_base_prices_alternatives_and_merged_cells():
    text = """@S
        Feature|List price|City|Tour
        Base price||500|700
        Motor
        Small|0|S|-
        Large|90|O|S
        Comfort
        Bell|5|O"""
    catalogue = load(book(text, lambda workbook: workbook["S"].merge_cells("C7:D7")), "c.xlsx")
    without = {"City Small": 500, "City Large": 590, "Tour Large": 700}
    with_bell = {f"{name} true": total + 5 for name, total in without.items()}
    assert prices(catalogue) == {f"{name} false": total for name, total in without.items()} | with_bell


@pytest.mark.parametrize(
    "sheet",
    [
        "@Fit\n|Round|Square\nPine|x|x\nOak||x",
        "@Fit\nWood \\ Shape|Round|Square\nPine|✓|✓\nOak|x|✓",
        "@Incompatible\nWood|Round|Square\nPine\nOak|x",
        "@Fit\n|Pine|Oak|Round|Square\nPine\nOak\nRound|yes|no\nSquare|yes|yes",
        "@Nicht lieferbar\nWood|Shape|Grund\nOak|Round|splittert",
        "@Combinaisons interdites\nOption 1|Option 2\nRound|Oak",
        "@Rules\nIf|Then\nOak|Square",
        "@Rules\nNo|If category|If value|Then category|Then value\n1|Wood|Oak|Shape|Square",
        "@Regeln\nWenn|Dann\nWood = Oak|nicht Round",
        "@S\nOption|Requires|Excludes\nRound||Oak\nOak|Round or Square",
        "@S\nOption 1|Règle|Option 2\nOak wood|exclut|Round",
        "@S\nWood|Shape|Available\nOak|Round|no",
        "@Forbidden\nＷｏｏｄ|shape\nOak|Round",
        "@Can't do\nWood|Shape\nOak|Round",
        "@Fit\nx marks what we do not build\n|Round|Square\nPine\nOak|x",
        "@Fit\n|Round|Square\nPine|○|○\nOak|×|○",
        "@Rules\nIf|Then\nShape = Round|Wood must be Pine\nWood = Oak|Shape is not Round",
        "@Rules\nRule\nOak is not available with Round.\nIf Round, then Pine",
        "@Regeln\nNr|Regel\n1|Oak nur mit Square",
    ],
)
def test_a_rule_may_be_put_in_many_ways(sheet):
    catalogue = read(OPTIONS + sheet)
    assert prices(catalogue).keys() == DESKS.keys() - {"Oak Round"}
    assert not guesses(catalogue)


def test_rules_may_stand_beside_their_options():
    text = OPTIONS.replace("|Price", "|Price|Requires").replace("|120", "|120|Square")
    assert prices(read(text)).keys() == DESKS.keys() - {"Oak Round"}


def test_a_price_grid_needs_no_other_sheet():
    catalogue = read("@S\nBreite/Höhe|100|150\n60|1|140 €\n80|135 €|n/a")
    assert prices(catalogue) == {"60 100": 1, "60 150": 140, "80 100": 135}


SHOPIFY = """@products_export
    Handle|Title|Option1 Name|Option1 Value|Option2 Name|Option2 Value|Variant SKU|Variant Price|Status
    tee|Tee|Size|S|Colour|Red|'001|20|active
    tee|||M||Red|'002|22
    tee
    mug|Mug|Title|Default Title|||M1|9|active
    old|Old|Colour|Blue|||O1|12|draft
"""
WOOCOMMERCE = """@wc-product-export
    ID|Type|SKU|Name|Published|Regular price|Parent|Attribute 1 name|Attribute 1 value(s)|Attribute 2 name|Attribute 2 value(s)
    1|variable|tee|Tee|1|||Size|S, M|Colour|Red
    2|variation|001|Tee - S|1|20|tee|Size|S|Colour|
    3|variation|002|Tee - M|1|22|id:1|Size|M|Colour|Red
    4|simple, virtual|M1|Mug|1|9
    5|simple|O1|Old|-1|12
"""  # noqa: E501


@pytest.mark.parametrize("text", [SHOPIFY, WOOCOMMERCE], ids=["Shopify", "WooCommerce"])
def test_the_products_of_a_shop_become_a_first_choice(text):
    catalogue = read(text)
    assert prices(catalogue) == {"Tee S Red": 20, "Tee M Red": 22, "Mug n/a n/a": 9}
    assert catalogue.outline.charges[0].skus == ("001", "002", "M1")
    assert any("'Old'" in each.message for each in catalogue.warnings)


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


def test_the_rows_of_a_guide_under_the_name_of_a_choice_are_its_values():
    catalogue = read("@S\nEngine|City|Tour\nSmall|S|-\nLarge|90|S")
    assert prices(catalogue) == {"City Small": 0, "City Large": 90, "Tour Large": 0}


@pytest.mark.parametrize(("kind", "name", "text"), re.findall(r"```(csv|yaml) ?(.*)\n([^`]*)```", MANUAL))
def test_an_example_of_the_manual_is_read_without_a_warning(kind, name, text):
    options = MANUAL.partition("```csv Options.csv\n")[2].partition("```")[0]
    files = {"Options.csv": options, name: text} if name else {f"c.{kind}": text}
    assert load(zipped(files), "c.zip").warnings == ()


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


def test_a_last_rule_is_no_legend():
    catalogue = read(OPTIONS + "@Rules\nIf|Then\nPine|Round\nWood = Oak|Shape is not Round")
    assert prices(catalogue).keys() == {"Pine Round", "Oak Square"}


def test_rows_that_require_values_of_one_choice_list_alternatives():
    catalogue = read(OPTIONS + "Shape|Oval|0\n@R\nOption|Compatible with\nOak|Square\nOak|Oval")
    assert {each for each in prices(catalogue) if "Oak" in each} == {"Oak Square", "Oak Oval"}
    assert "any one will do" in guesses(catalogue)[0]


@pytest.mark.parametrize("title", ["Base price|500", "Grundpreis (netto): 500,00 €", "Desk, base price $500"])
def test_a_base_price_may_stand_above_the_table(title):
    catalogue = read(OPTIONS.replace("Category|", f"{title}\n\nCategory|"))
    assert (prices(catalogue), guesses(catalogue)) == ({name: 500 + DESKS[name] for name in DESKS}, [])


@pytest.mark.parametrize(("name", "guessed"), [("Base MSRP", 0), ("", 0), ("Bei", 1)])
def test_the_first_row_of_a_guide_may_price_its_models(name, guessed):
    catalogue = read(f"@S\nOption|City|Tour\n{name}|500|700\nLights|-|S\nRack|30|45")
    assert prices(catalogue) == {each: GUIDE[each] + (500 if "City" in each else 700) for each in GUIDE}
    assert len(guesses(catalogue)) == guessed


def test_a_guide_has_a_choice_where_a_better_option_replaces_the_standard():
    catalogue = read("@S\nGroup|Option|City|Tour\nDeck|Narrow|S|-\n|Wide|90|S")
    assert (prices(catalogue), guesses(catalogue)) == (
        {"City Narrow": 0, "City Wide": 90, "Tour Wide": 0},
        [],
    )


@pytest.mark.parametrize(
    ("rows", "count"),
    [
        ("Item|Code|Price\nHull (pick one)\nGlass|H-10|5\nFlax|H-20|9\nKit (any)\nOar|K-10|1\nMap|K-20|2", 8),
        ("Group|Option|Price|Mandatory\nWood|Oak|5|yes\n|Pine|4\nHandle|Bow|2|no\n|Knob|3", 6),
    ],
)
def test_a_sheet_may_say_how_many_of_a_category_are_picked(rows, count):
    assert len(products(read(f"@S\n{rows}"))) == count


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
        ("@S\nWood|Size|Bei\nOak|S|8\nOak|M|8\nPine|S|9", "'Bei' is read as a choice"),
        ("@S\nCor|Tamanho|Valor\nAzul|S|20\nAzul|M|22\nRosa|S|20", "'Valor'"),
        ("@S\nVariant|Wood|Size\nD-100|Oak|S\nD-101|Oak|M\nD-102|Pine|S", "a code of its own"),
        ("@S\nSKU|Wood|Price\nD-1|Oak|5\nD-2|Oak|6\nD-3|Pine|4", "some rows differ in nothing else"),
    ],
)
def test_what_may_have_been_meant_otherwise_gets_a_warning(text, lesson):
    assert any(lesson in each for each in guesses(read(text)))


@pytest.mark.parametrize(
    "below",
    [
        "Rules\nNo.|If|is|Then|must be\n1|Wood|Oak|Shape|Square",
        "Option|Does not go with|Ticket\nOak|Round|T-114",
        "Not available\n\nWood|Shape\nOak|Round",
        "Wood vs Shape\n|Round|Square\nPine|✓|✓\nOak|✗|✓",
    ],
)
def test_a_second_table_may_stand_below_the_first(below):
    assert prices(read(f"{OPTIONS}\n{below}")).keys() == DESKS.keys() - {"Oak Round"}


@pytest.mark.parametrize(
    ("setting", "expected"),
    [
        ("", {"Oak 60 100": 5, "Oak 60 150": 6, "Ash 60 100": 7, "Ash 80 100": 8}),
        ("label: Part", {"60 100": 12, "60 150": 6, "80 100": 8}),
    ],
)
def test_customers_pick_one_of_several_grids_unless_these_add_up(setting, expected):
    oak, ash = "W \\ H|100|150\n60|5 €|6 €", "W \\ H|100\n60|7 €\n80|8 €"
    grids = f"@Door Oak\n{setting}\n{oak}\n@Door Ash\n{setting}\n{ash}"
    assert prices(read(grids)).items() >= expected.items()
    assert setting or len(products(read(grids))) == len(expected)


def test_a_legend_may_have_a_sheet_of_its_own():
    catalogue = read("@S\nOption|City|Tour\nLights|-|○\nRack|30|45\n@Legend\n○|standard\n-|not available")
    assert (prices(catalogue), guesses(catalogue)) == (GUIDE, [])


def test_a_description_of_each_variant_is_no_option():
    rows = "DESCRIPTION|THREAD|GRADE|PRICE|Bin\nA|M6|Zinc|4|top\nB|M6|Steel|5|low\nC|M8|Zinc|6|top"
    assert prices(read(f"@S\n{rows}")) == {"M6 Zinc": 4, "M6 Steel": 5, "M8 Zinc": 6}
