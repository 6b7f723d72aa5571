"""Tells sheets that list options, in rows or in columns."""

import re

import numpy as np

from compiler.read.spreadsheets.clues.amounts import is_price
from compiler.read.spreadsheets.clues.columns import MONEY, Column, combinations
from compiler.read.spreadsheets.clues.glossary import is_choice, is_one
from compiler.read.spreadsheets.clues.naming import (
    NAMING,
    category_column,
    grouping_first,
    has_heading_rows,
    is_grouping,
    listing_column,
    naming_columns,
    numbered_options,
    options_under,
    surcharged_options,
    text_columns,
)
from compiler.read.spreadsheets.deciding.combinations import as_combinations
from compiler.read.spreadsheets.deciding.evidence import Evidence
from compiler.read.spreadsheets.layout import Layout

_SEVERAL = re.compile(r"[;|*]")


def as_options(evidence: Evidence) -> Layout | None:
    if numbered_options(evidence.columns) and not evidence.forbids:
        return evidence.layout("options", "each row has a category and its options")
    tests = () if evidence.forbids else (_by_headings, _by_cells, _by_company, _by_prices)
    return next(filter(None, (test(evidence) for test in tests)), None)


def _by_prices(evidence: Evidence) -> Layout | None:
    if any(map(evidence.declares, evidence.columns)) or not surcharged_options(evidence.columns):
        return None
    layout = evidence.layout("options", "one column groups the names in another, and several cost nothing")
    return layout.guess_kind("a list of options", variants="each row is a whole product")


def _by_company(evidence: Evidence) -> Layout | None:
    if not evidence.body.has_siblings or len(evidence.columns) > 1:
        return None
    layout = evidence.layout("options", "other sheets list other things under its heading")
    return layout.guess_kind("the options of a category with that name")


def _guessed(evidence: Evidence, reason: str) -> Layout:
    """No whole product is free or has a surcharge, and none is of the kind `Colour`."""
    layout = evidence.layout("options", reason)
    category, price = layout.column("category"), layout.column("price")
    adds_up = price and (price.meaning == "surcharge" or price.free_rows)
    named = any(each.meaning for each in layout.columns("category", "option"))
    if named and (adds_up or (category and category.mostly(is_choice))):
        return layout
    return layout.guess_kind("a list of options", variants="each row is a whole product")


def _by_headings(evidence: Evidence) -> Layout | None:
    columns = evidence.columns
    naming = naming_columns(columns)
    if not naming or naming[-1].meaning in ("section", "category"):
        return None
    names = naming[-1]
    others = (each for each in columns if each not in naming and each.meaning in ("", "choice"))
    has_choices = any(is_choice(each.heading) or each.stated or evidence.declares(each) for each in others)
    if len(naming) > 1:
        reason = "its headings name a category and an option"
        if names.meaning in NAMING:
            return evidence.layout("options", reason)
        return None if has_choices else _guessed(evidence, reason)
    texts = text_columns(columns)
    if names.meaning not in NAMING and (_tell_rows_apart(texts) or _tell_rows_apart(_unexplained(columns))):
        return None
    if listing_column(columns, names):
        return _guessed(evidence, "one column lists the options of another")
    if category_column(columns, names):
        return _guessed(evidence, "one column groups the options in another")
    if len(texts) == 1 and options_under(names, columns):
        return _guessed(evidence, "one column groups the options in another")
    if has_choices or (evidence.body.alone and len(columns) == 1):
        return None
    if names.is_unique or has_heading_rows(evidence.body) or evidence.body.repeats:
        return evidence.layout("options", "it has one option in each row")
    return None


def _unexplained(columns: list[Column]) -> list[Column]:
    return [each for each in columns if not each.meaning and each.is_full]


def _tell_rows_apart(columns: list[Column]) -> bool:
    """Together, as the choices of variants do."""
    recurring = [each for each in columns if not each.is_unique]
    return len(recurring) > 1 and int(combinations(recurring).max()) + 1 == len(recurring[0].rows)


def _by_cells(evidence: Evidence) -> Layout | None:
    """Without a well-known heading, options show by their shape: each belongs to one group."""
    columns = evidence.columns
    texts = text_columns(columns)
    if len(texts) == 1 and _is_priced_list(evidence, texts[0]):
        return evidence.layout("options", "it has a price for each value of one choice")
    if any(map(evidence.declares, columns)):
        return None
    if texts and listing_column(columns, texts[0]):
        return _guessed(evidence, "one column lists the options of another")
    if len(texts) == 1 and has_heading_rows(evidence.body):
        layout = evidence.layout("options", "rows of their own group the others")
        return layout.guess_kind("a list of options")
    pair = [*naming_columns(columns), *texts]
    if len(pair) != 2 or (pair[0].meaning not in ("", *NAMING) and _tell_rows_apart(_unexplained(columns))):
        return None
    if not is_grouping(*(texts := grouping_first(pair))):
        return None
    if texts[0].mostly(is_choice) or any(each.free_rows for each in columns):
        return _guessed(evidence, "one column groups the options in another")
    versions = texts[0].meaning == "category" and is_one(texts[1].heading, "words.versions")
    if versions and evidence.body.having(*MONEY):
        return _guessed(evidence, "each category has its versions, with their prices")
    if is_choice(texts[1].heading):
        return None
    layout = as_combinations(evidence)
    return layout.guess_kind(
        "whole products, one in each row", options="each row is an option in its category"
    )


def _is_priced_list(evidence: Evidence, names: Column) -> bool:
    others = (each for each in evidence.columns if each is not names)
    plain = all(each.meaning in (*MONEY, "sku", "image", "description") for each in others)
    new = not evidence.declares(names) or not (
        evidence.known.closed or any(map(evidence.known.atoms, names.sample))
    )
    priced = any(each.is_full and each.all(is_price) for each in evidence.body.having(*MONEY))
    return (
        plain
        and priced
        and new
        and names.is_unique
        and names.is_full
        and not any(map(_SEVERAL.search, names.sample))
    )


def as_lists(evidence: Evidence) -> Layout | None:
    """Each column lists the values of one choice, so its cells differ and its blanks come last."""
    lists = [
        each for each in evidence.columns if each.meaning not in (*MONEY, "sku", "image") and each.sample
    ]
    if len(lists) < 2 or evidence.body.setting("blank") or evidence.forbids:
        return None
    lengths = [int(np.count_nonzero(each.cells)) for each in lists]
    packed = all(each.is_unique and each.cells[:n].all() for each, n in zip(lists, lengths, strict=True))
    named = all(each.meaning in ("", "option") and not evidence.declares(each) for each in lists)
    if not packed or not named or min(lengths) < 2:
        return None
    prices = evidence.body.having(*MONEY)
    if len(prices) > 1 and prices[0].position < lists[-1].position:
        return evidence.layout("lists", "lists stand side by side, each with its prices")
    if prices or (len(set(lengths)) == 1 and not is_one(evidence.name, "sheets.lists")):
        return None
    layout = evidence.layout("lists", "each column lists different values")
    return layout.guess_kind("a list of values in each column", allow="each row is a combination")
