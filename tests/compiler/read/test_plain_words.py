"""Rules and ways of picking, written as people say them."""

import pytest

from compiler.read.corrections import Correction
from compiler.read.readings import readings, with_corrections
from tests.compiler.read.files import error, load, products
from tests.compiler.read.sheets import DESKS, OPTIONS, book, guesses, prices, read

SHAPES = OPTIONS + "Shape|Oval|20\n"


def noted(oak, pine="", heading="Notes"):
    text = OPTIONS.replace("|Price", f"|Price|{heading}")
    return text.replace("Oak|120", f"Oak|120|{oak}").replace("Pine|0", f"Pine|0|{pine}")


def without(*desks):
    return {desk: price for desk, price in DESKS.items() if desk not in desks}


@pytest.mark.parametrize(
    ("cell", "shapes"),
    [
        ("Shape nicht Round", {"Square", "Oval"}),
        ("Shape pas Round", {"Square", "Oval"}),
        ("Shape = kein Round", {"Square", "Oval"}),
        ("Shape nicht Round oder Oval", {"Square"}),
        ("Shape ≠ Round, Oval", {"Square"}),
        ("not Round or Oval", {"Square"}),
        ("not Round or Pine", {"Square", "Oval"}),
    ],
)
def test_a_negation_holds_for_the_values_of_one_choice_that_follow_it(cell, shapes):
    found = products(read(f"{SHAPES}@R\nIf|Then\nOak|{cell}"))
    assert {shape for wood, shape in found if wood == "Oak"} == shapes


def test_a_negation_after_a_category_of_extras_holds_for_each():
    text = f"{OPTIONS}Extras|Lamp|5\nExtras|Tray|7\n@R\nIf|Then\nOak|Extras nicht Lamp oder Tray"
    assert len(products(read(text))) == 2 * 4 + 2


def test_an_unknown_word_beside_an_option_is_not_suggested_away():
    assert "'not Square' for its absence" in error(book(OPTIONS + "@R\nIf|Then\nOak|bila Square"), "c.xlsx")


@pytest.mark.parametrize(
    "text",
    [
        noted("Requires Square"),
        noted("Not available with Round.", "Our best seller"),
        noted("Nur mit Square", heading="Zu beachten"),
        noted("Oak incompatible avec Round"),
        OPTIONS + "\n* Oak is not available with Round.",
    ],
)
def test_a_remark_that_plainly_is_a_rule_is_read_with_a_warning(text):
    catalogue = read(text)
    assert prices(catalogue) == without("Oak Round")
    (warning,) = (each for each in catalogue.warnings if each.code != "currency")
    assert warning.code == "guessed_layout"
    assert "read as" in warning.message


def test_a_remark_in_an_order_guide_is_about_its_row():
    text = "@S\nOption|City|Tour|Notes\nLights|O|S\nRack|O|O\nBasket|-|O|Requires Rack"
    assert len(products(read(text))) == 4 + 3


@pytest.mark.parametrize(
    "remark",
    ["Requires assembly", "Available with Square", "Requires Square in most cases", "Needs Square > 2"],
)
def test_any_other_remark_rules_nothing_out(remark):
    catalogue = read(noted(remark))
    assert prices(catalogue) == DESKS
    assert "is only a remark" in "".join(guesses(catalogue))


def test_every_remark_that_may_be_a_rule_is_named():
    (guess,) = guesses(read(noted("Square tops only", "Non livrable en Round")))
    assert "'Square tops only'" in guess
    assert "'Non livrable en Round'" in guess


def test_remarks_that_are_marked_as_such_are_no_rules():
    for text in noted("Requires Square", heading="# Notes"), OPTIONS + "\n# Oak requires Square":
        assert (prices(read(text)), guesses(read(text))) == (DESKS, [])


def test_a_column_of_rules_is_reported_as_read_and_can_be_skipped():
    source = book(noted("Requires Square"))
    assert readings("c.xlsx", source)["sheets"][0]["columns"][-1]["use"] == "rules"
    name, corrected = with_corrections("c.xlsx", source, [Correction("Options", columns={"Notes": "skip"})])
    assert prices(load(corrected, name)) == DESKS


def picked(first, second, category="Wood"):
    return read(
        "@S\nGroup|Name|Price|Selection\nSize|S|0|mandatory\nSize|L|9|mandatory\n"
        f"{category}|Ash|1|{first}\n{category}|Elm|2|{second}"
    )


@pytest.mark.parametrize(
    ("mode", "count"),
    [
        ("obligatoire", 2),
        ("Pflicht, 1 aus n", 2),
        ("optional (pick one)", 3),
        ("required, multiple", 3),
        ("facultatif / cumulables", 4),
    ],
)
def test_a_column_may_say_how_customers_pick(mode, count):
    catalogue = picked(mode, mode)
    assert (len(products(catalogue)), guesses(catalogue)) == (2 * count, [])


@pytest.mark.parametrize(
    "cells",
    [
        ("always included", "optional"),
        ("always", "always"),
        ("", "required"),
        ("required", "required", "Services"),
    ],
)
def test_what_may_hold_for_one_option_and_not_its_category_gets_a_warning(cells):
    assert guesses(picked(*cells))


def test_options_listed_under_an_unknown_heading_are_known_to_other_sheets():
    text = "@S\n{}\nWood|Pine, Oak\nEdge|Soft, Sharp\nFeet|Felt, Cork\n@Do not build\nWood|Edge\nOak|Soft"
    guessed, settled = read(text.format("Option|Comes in")), read(text.format("Category|Options"))
    assert "'Comes in' is read as the options" in guesses(guessed)[0]
    assert products(guessed) == products(settled)
    assert len(products(settled)) == 6


def test_a_forbidden_list_whose_choices_nothing_lists_says_so():
    (guess,) = guesses(read(OPTIONS + "@Do not build\nEdge|Feet\nSoft|Felt\nSharp|Cork"))
    assert "No list of options has 'Edge', 'Feet'" in guess


def test_a_grid_beside_a_list_of_other_options_may_have_gaps():
    catalogue = read(OPTIONS + "@Grid\nWidth / Height|100|150\n60|120|140\n80|135")
    assert len(products(catalogue)) == 4 * 3
    assert "read as not made" in guesses(catalogue)[0]
