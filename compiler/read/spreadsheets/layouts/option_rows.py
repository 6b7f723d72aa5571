"""Goes down a list of options, and tells the category of each."""

import re
from collections.abc import Iterator

import numpy as np

from compiler.catalogue.nodes import Word
from compiler.language.wording import listed, quoted
from compiler.read.report import Fault
from compiler.read.spreadsheets.clues.amounts import is_amount
from compiler.read.spreadsheets.clues.columns import MONEY, Column
from compiler.read.spreadsheets.clues.glossary import (
    is_choice,
    is_one,
    meaning_of,
    mentions,
    names_base_price,
    plain,
)
from compiler.read.spreadsheets.clues.known import Known
from compiler.read.spreadsheets.layout import Layout
from compiler.read.spreadsheets.sheet import alternatives

_COMMAS = re.compile(r"\s*,(?!\d)\s*|,\s+|\n|\s+/\s+")


def option_rows(layout: Layout, known: Known) -> Iterator[tuple[int, Word, Word]]:
    """The row, category and name of each option. Without a category, that word is blank."""
    body, categories, price = layout.body, layout.column("category"), layout.column("price")
    names = layout.columns("option")
    if not names:
        raise Fault("header", "No column of this sheet names the options. Head one 'Option'.", body.location)
    headings = _heading_rows(layout, names[0]) if categories is None else {}
    category = headings.get(-1) or (
        names[0].heading if headings and not names[0].evident_meaning else Word("", body.location)
    )
    is_list = categories is not None and categories.is_unique and categories.is_full and not price
    for at in range(len(body.rows)):
        words = list(body.sheet.filled(body.rows[at]).values())
        if {"if", "requires"} <= {meaning_of(each) for each in words} or {"option", "excludes"} <= {
            meaning_of(each) for each in words
        }:
            raise Fault(
                "header", "A table of rules begins here. Give it a sheet of its own.", words[0].location
            )
        if at in headings:
            category = headings[at]
            continue
        if categories and (word := categories.word(at)):
            category = Word(" ".join(word.split()), word.location)
        cells = [word for each in names if (word := each.word(at))]
        if not cells and price and price.cells[at]:
            if not (categories and categories.cells[at]):
                raise Fault("missing", "This row has a price, but names no option.", words[0].location)
            cells = [Word("", category.location)]
        for cell in cells:
            if categories and not category and not names_base_price(cell):
                raise Fault("missing", f"{quoted(cell)} has no category. Write one beside it.", cell.location)
            several = (
                alternatives(cell)
                if is_list or plain(names[0].heading).endswith(("s", "werte", "en"))
                else (cell,)
            )
            if is_list and len(several) == 1 and len(names) == 1:
                several = tuple(Word(part, cell.location) for part in _COMMAS.split(cell) if part)
            yield from ((at, category, each) for each in several)


def _heading_rows(layout: Layout, names: Column) -> dict[int, Word]:
    """Rows that only name the category of those below them, by their place. -1 is above the header."""
    body, sheet = layout.body, layout.body.sheet
    found: dict[int, Word] = {}
    for column in layout.columns("price"):
        found |= {
            at: names.word(at)
            for at in range(len(body.rows))
            if meaning_of(column.word(at)) in MONEY and not is_amount(column.word(at))
        }
    lone = sheet.widths[body.rows] == 1
    if len(body.columns) == 1:
        lone &= np.diff(body.rows, prepend=body.row) > 1
        lone[:1] = lone.any() and bool(names.evident_meaning)
    starts = [
        at
        for at in np.flatnonzero(lone[:-1]).tolist()
        if not at
        or not lone[at - 1]
        or body.rows[at] - body.rows[at - 1] > 1
        or is_one(names.word(at), "words.choice", "words.extras")
    ]
    words = {at: next(iter(sheet.filled(body.rows[at]).values())) for at in starts}
    telling = [is_choice(word) or mentions(word, "words.extras") or word.isupper() for word in words.values()]
    if body.repeats and body.titles and starts:
        found[-1] = body.titles[-1]
    elif not (starts and ((len(starts) > 1 and starts[0] == 0) or any(telling) or layout.kind == "guide")):
        return found
    if layout.kind != "guide" and (not all(telling) or lone.sum() > len(starts)):
        advice = "To settle it, add a column 'Category', and name each option's category there."
        layout.guess(f"These rows are read as categories: {listed(words.values())}. {advice}")
    return found | {at: Word(word.removesuffix(":"), word.location) for at, word in words.items()}
