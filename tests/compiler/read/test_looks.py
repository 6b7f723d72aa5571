"""What a sheet says by how it looks: struck and hidden rows, tiers of headings, and tables below tables."""

import pytest
from openpyxl.styles import Font

from tests.compiler.read.files import load, ods, products
from tests.compiler.read.sheets import DESKS, OPTIONS, book, guesses, prices, read

WOODS = "@S\nMerkmal|Ausführung|Aufpreis\nWood|Pine|0\n|Oak|120\nShape|Oval|9\n|Round|0\n|Square|15"
NOT_OAK_ROUND = {name: price for name, price in DESKS.items() if name != "Oak Round"}


def struck(text, cells):
    def strike(workbook):
        for cell in cells.split():
            workbook["S"][cell].font = Font(strike=True)

    return load(book(text, strike), "c.xlsx")


def told(catalogue):
    return [(each.code, each.location.cell) for each in catalogue.warnings if each.code != "currency"]


def test_a_struck_row_is_skipped_and_hands_its_category_on():
    catalogue = struck(WOODS, "A4 B4 C4")
    assert (prices(catalogue), told(catalogue)) == (DESKS, [("skipped", "A4")])


def test_a_single_struck_cell_is_read_with_a_warning():
    catalogue = struck(WOODS, "C4")
    assert (prices(catalogue)["Oak Oval"], told(catalogue)) == (129, [("guessed_layout", "C4")])


def test_a_table_of_the_manual_keeps_a_struck_row():
    catalogue = struck("@S\nkind: allow\nwood|size\noak|S\noak|M\npine|S", "A4 B4")
    assert (len(products(catalogue)), told(catalogue)) == (3, [("struck", "A4")])


def test_a_hidden_row_is_read_with_a_warning():
    def hide(workbook):
        workbook["S"].row_dimensions[4].hidden = True

    catalogue = load(book(WOODS, hide), "c.xlsx")
    assert (len(products(catalogue)), told(catalogue)) == (6, [("guessed_layout", "A4")])


def test_opendocument_has_struck_and_hidden_rows_too():
    style = '<style:style style:name="x"><style:text-properties style:text-line-through-style="solid"/>'
    cell = b'<table:table-cell table:style-name="x" office:value-type="string"><text:p>%s</text:p>'
    oval = [cell % text + b"</table:table-cell>" for text in (b"Shape", b"Oval", b"9")]
    rows = [line.split("|") for line in OPTIONS.split()[1:]]
    content = ods({"S": [*rows, oval]}, 'table:visibility="collapse"', styles=f"{style}</style:style>")
    catalogue = load(content, "c.ods")
    assert (prices(catalogue), told(catalogue)) == (DESKS, [("skipped", "A6"), ("guessed_layout", "A2")])


@pytest.mark.parametrize("corner", ["", "Wood"])
def test_a_heading_may_span_the_columns_of_a_grid(corner):
    catalogue = read(f"@Prices\nWood|Shape\n{corner}|Round|Square\nPine|0|15\nOak|120|135")
    assert ([each.id for each in catalogue.outline.variables], prices(catalogue)) == (
        ["Wood", "Shape"],
        DESKS,
    )


def test_a_row_without_its_price_is_no_tier_of_headings():
    assert prices(read(OPTIONS.replace("Pine|0", "Pine").replace("Round|0", "Round"))) == DESKS


def test_a_table_in_blocks_stays_one():
    table = "@S\ninner|outer\nred|red\nwhite|white\n\ngreen|blue\nred|white"
    assert len(products(read(table))) == 4


@pytest.mark.parametrize(
    "rules",
    [
        "\nWhat we do not build\nThis|With this\nOak|Round",
        "@Clashes\nIf they have|Never sell|Dave says\nOak|Round|it splinters",
        "@S\nWood vs Shape|Round|Square\nPine|✓|✓\nOak|✗|✓",
        "@S\nChoix|Impose|Interdit\nOak||Round",
        "@S\nWood|Round|Square\nPine|✓|✓\nOak|✗|✓\n\n✓ approved    ✗ do not supply",
        "@S\nWood|Round|Square\nPine|leverbaar|leverbaar\nOak|niet leverbaar|leverbaar",
    ],
)
def test_ways_to_rule_out_a_pair(rules):
    assert prices(read(OPTIONS + rules)) == NOT_OAK_ROUND


def test_pairs_under_like_headings_are_guessed_to_exclude_each_other():
    catalogue = read(OPTIONS + "@Orodha\nOption 1|Option 2\nOak|Round")
    assert prices(catalogue) == NOT_OAK_ROUND
    assert "each first cell excludes the second" in guesses(catalogue)[0]


def test_a_second_matrix_may_name_its_choices_with_a_slash():
    matrices = "Wood / Shape|Round|Square\nPine|yes|yes\nOak|no|yes\n\nWood / Legs|Steel|Beech\nPine|no|yes"
    assert len(products(read(f"@Compatibility\n{matrices}\nOak|yes|yes"))) == 4


def test_rules_about_the_extras_of_a_guide_are_not_turned():
    guide = "@G\nOption|City|Tour\nLights|O|S\nRack|O|O\nBag|O|O\n"
    assert len(products(read(guide + "@S\nAdd-on|Needs|Not with\nBag|Rack\nRack||Lights"))) == 5


@pytest.mark.parametrize(
    "variants",
    [
        "REF|Taille|Couleur|PVHT|ACTIF\nS-701|S|Noir|154,50|O\nS-702|M|Noir|189,50|O\nS-703|S|Gris|160|O\n"
        "S-704|M|Gris|199|N",
        "ArtNr|Kurztext|kW|Bauform|Preis|gesperrt\nM-701|Motor 1 B3|1|B3|154.5\nM-702|Motor 3 B3|3|B3|189.5\n"
        "M-703|Motor 1 B5|1|B5|160\nM-704|Motor 3 B5|3|B5|199|X",
    ],
)
def test_variants_in_the_words_of_an_erp_system(variants):
    assert sorted(prices(read(f"@S\n{variants}")).values()) == [154.5, 160, 189.5]
