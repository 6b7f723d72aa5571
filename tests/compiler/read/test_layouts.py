"""Sheets as people make them without the manual."""

import re

import pytest

from compiler.export import to_workbook, to_yaml
from tests.compiler.read.files import ROOT, domains, load, products, zipped
from tests.compiler.read.sheets import DESKS, OPTIONS, VARIANTS, book, guesses, prices, read

MANUAL = (ROOT / "docs/spreadsheets.md").read_text(encoding="utf-8")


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
    "beside versions": "@S\nMerkmal|Ausführung|Aufpreis\nWood|Pine|0\n|Oak|120\nShape|Round|0\n|Square|15",
    "with tax": OPTIONS.replace("Price", "Inc VAT"),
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
        "@Exclusions\nCategory 1|Option 1|Category 2|Option 2\nWood|Oak|Shape|Round",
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


def test_the_rows_of_a_guide_under_the_name_of_a_choice_are_its_values():
    catalogue = read("@S\nEngine|City|Tour\nSmall|S|-\nLarge|90|S")
    assert prices(catalogue) == {"City Small": 0, "City Large": 90, "Tour Large": 0}


@pytest.mark.parametrize(("kind", "name", "text"), re.findall(r"```(csv|yaml) ?(.*)\n([^`]*)```", MANUAL))
def test_an_example_of_the_manual_is_read_without_a_warning(kind, name, text):
    options = MANUAL.partition("```csv Options.csv\n")[2].partition("```")[0]
    files = {"Options.csv": options, name: text} if name else {f"c.{kind}": text}
    assert load(zipped(files), "c.zip").warnings == ()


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
    "below",
    [
        "Rules\nNo.|If|is|Then|must be\n1|Wood|Oak|Shape|Square",
        "Option|Does not go with|Ticket\nOak|Round|T-114",
        "If the customer wants|Rule|That\nOak|excludes|Round",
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


def test_a_slash_between_two_choices_makes_a_corner():
    grid = "Size / Finish|Waxed|Oiled\nLow|{}|{}"
    catalogue = read(f"@Elm\n{grid.format(50, 60)}\n@Yew\n{grid.format(70, 80)}")
    expected = {"Elm Low Waxed": 50, "Elm Low Oiled": 60, "Yew Low Waxed": 70, "Yew Low Oiled": 80}
    assert prices(catalogue) == expected


@pytest.mark.parametrize(
    ("setting", "corner", "warned", "lowest"),
    [("", "Wide \\ High", True, 12), ("label: Part", "Wide \\ High", False, 12), ("", "W \\ H", False, 5)],
)
def test_grids_with_other_corners_do_not_add_up_silently(setting, corner, warned, lowest):
    cells = "|100|150\n60|{} €|9 €"
    catalogue = read(f"@Elm\n{setting}\nW \\ H{cells.format(5)}\n@Yew\n{setting}\n{corner}{cells.format(7)}")
    assert any("are added up" in each for each in guesses(catalogue)) == warned
    assert min(prices(catalogue).values()) == lowest


def test_the_versions_of_each_category_are_its_options():
    catalogue = read("@S\nGroup|Version|Price\nLid|Flat|1\nLid|Domed|2\nTub|Tin|10\nTub|Zinc|20")
    assert prices(catalogue) == {"Flat Tin": 11, "Flat Zinc": 21, "Domed Tin": 12, "Domed Zinc": 22}
    assert "kind: variants" in guesses(catalogue)[0]


def test_a_legend_may_have_a_sheet_of_its_own():
    catalogue = read("@S\nOption|City|Tour\nLights|-|○\nRack|30|45\n@Legend\n○|standard\n-|not available")
    assert (prices(catalogue), guesses(catalogue)) == (GUIDE, [])


def test_a_description_of_each_variant_is_no_option():
    rows = "DESCRIPTION|THREAD|GRADE|PRICE|Bin\nA|M6|Zinc|4|top\nB|M6|Steel|5|low\nC|M8|Zinc|6|top"
    assert prices(read(f"@S\n{rows}")) == {"M6 Zinc": 4, "M6 Steel": 5, "M8 Zinc": 6}


def test_rules_may_stand_to_the_right_of_the_options():
    text = OPTIONS.replace("|Price", "|Price||If|Then").replace("Pine|0", "Pine|0||Oak|Square")
    assert prices(read(text)).keys() == DESKS.keys() - {"Oak Round"}


def test_a_sheet_of_any_name_may_give_the_base_price():
    assert prices(read("@Product\nName|Desk\nBase price|500\n" + OPTIONS))["Oak Round"] == 620


def test_an_article_that_is_named_in_words_is_a_choice():
    assert prices(read("@S\nArtikel|Farbe|Preis\nTisch|rot|9\nStuhl|blau|5")) == {
        "Tisch rot": 9,
        "Stuhl blau": 5,
    }


@pytest.mark.parametrize(("rows", "count"), [("60|120|140\n80|135|160", 4), ("Oak|120|140\nAsh|135|160", 6)])
def test_a_grid_never_sells_a_row_of_totals_silently(rows, count):
    catalogue = read(f"@Price grid\nWidth / Height|100|150\n{rows}\nTotal|355|450")
    assert len(products(catalogue)) == count
    assert "total" in {each.code for each in catalogue.warnings}


def test_the_options_of_a_guide_may_stand_in_its_last_column():
    rows = ["Option|Base|Sport|Luxury", "Sunroof|n/a|450|Std", "Seats|450|450|Std", "Tow bar|450|n/a|450"]
    plain, mirrored = (
        read("@S\n" + "\n".join("|".join(row.split("|")[::step]) for row in rows)) for step in (1, -1)
    )
    assert prices(mirrored) == prices(plain)
