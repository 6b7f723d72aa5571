"""How much speaks for a layout, in a sheet that has the shape of a table too."""

from compiler.read.spreadsheets.clues.amounts import is_amount
from compiler.read.spreadsheets.clues.columns import Column, combinations
from compiler.read.spreadsheets.clues.crossings import cell_texts, mark_in
from compiler.read.spreadsheets.clues.glossary import is_choice, is_one, mentions, names_base_price
from compiler.read.spreadsheets.clues.known import folded
from compiler.read.spreadsheets.clues.naming import (
    NAMING,
    has_own_options,
    head_options,
    is_category,
    listing_column,
    names_categories,
)
from compiler.read.spreadsheets.clues.tables import is_no_choice, looks_like_prices
from compiler.read.spreadsheets.layout import Layout

_GRADES = {"standard", "optional"}


def is_proven(layout: Layout) -> bool:
    body = layout.body
    if layout.kind == "guide":
        return _is_proven_guide(layout)
    if layout.kind in ("matrix", "grid"):
        return not layout.guesses
    if any(map(is_no_choice, body.columns)) or layout.columns("requires", "excludes"):
        return True
    return layout.kind == "options" and not body.sheet.turned and _are_proven_options(layout)


def is_suggested(layout: Layout) -> bool:
    """Whether it is likelier than a table, though nothing proves it."""
    if layout.kind in ("matrix", "grid"):
        return True
    option, category = layout.column("option"), layout.column("category")
    if option is None or combinations([category or option, option]).max(initial=0) + 1 < len(option.rows):
        return False
    if layout.kind == "guide":
        return _is_suggested_guide(layout, option)
    if layout.body.shared:  # a column that another table has too is a variable, however its values fall
        return False
    aside = (each for each in layout.body.columns if layout.uses.get(each, "skip") in ("skip", "available"))
    if not all(map(is_no_choice, aside)):
        return False
    if category is None:
        return _is_named_as_category(layout)
    grouping = category.meaning in ("category", "feature") and has_own_options(category, option)
    return grouping or category.mostly(is_category) or any(map(looks_like_prices, layout.columns("price")))


def _are_proven_options(layout: Layout) -> bool:
    category, options = layout.column("category"), layout.columns("option")
    if len(options) != 1:
        return True
    codes = [each for each in layout.columns("sku") if each.has_codes]
    details = [*layout.columns("selection", "needed", "default"), *codes]
    if category is None or len(layout.body.columns) > 2 + len(details):
        return False
    pair = category, options[0]
    if category.mostly(is_category) and listing_column(layout.body.columns, category):
        return True
    grouped = head_options(*pair) and has_own_options(*pair) and not layout.body.shared
    return names_categories(*pair) or (grouped and any(map(is_category, category.sample)))


def _is_named_as_category(layout: Layout) -> bool:
    """A sheet for each category is not named after one of its columns, as a table often is."""
    body = layout.body
    apart = {folded(each.heading) for each in body.columns}.isdisjoint(folded(body.sheet.name).split())
    return not body.alone and is_choice(body.sheet.name) and apart


def _is_proven_guide(layout: Layout) -> bool:
    """`S`, `standard` and `yes` are ordinary values too, but a dot or a dash is none."""
    body, across, (option, *_) = layout.body, layout.columns("across"), layout.columns("option")
    cells = cell_texts(body, across)
    marks = {text: mark_in(body, text) for text in cells if not is_amount(text)}
    if body.legend or any(map(names_base_price, option.sample)) or any(each.has_signs for each in across):
        return True
    if any(mark and not text.replace(" ", "").isalpha() for text, mark in marks.items()):
        return True
    if not option.is_unique:
        return False
    trims = 2 * sum(mentions(each.heading, "words.trims") for each in across) > len(across) > 1
    graded = {*marks.values()} >= _GRADES
    if None in marks.values():
        return trims and graded
    priced = len(marks) < len(cells) and {"standard", "no"} <= {*marks.values()}
    beside = option.position < across[0].position and not any(is_choice(each.heading) for each in across)
    named = option.meaning in (*NAMING, "label", "description") or body.sheet.turned
    return trims or any(map(is_no_choice, body.columns)) or (beside and (priced or (graded and named)))


def _is_suggested_guide(layout: Layout, option: Column) -> bool:
    body, across = layout.body, layout.columns("across")
    marks = {mark_in(body, text) for text in cell_texts(body, across) if not is_amount(text)}
    if any(is_one(c.heading, "words.choice") and not is_one(c.heading, "words.trims") for c in across):
        return False
    graded = (
        marks >= _GRADES and len(across) > 1 and not any(is_choice(each.heading) for each in body.columns)
    )
    return None not in marks and option.position < across[0].position and (option.meaning in NAMING or graded)
