"""A base price that stands above the table, as in `Base price: 895 €`."""

import re
from collections.abc import Iterator
from itertools import pairwise

from compiler.catalogue.nodes import Word
from compiler.language.wording import quoted
from compiler.read.spreadsheets.clues.amounts import Till, is_amount
from compiler.read.spreadsheets.clues.columns import MONEY
from compiler.read.spreadsheets.clues.glossary import hint_of, names_base_price
from compiler.read.spreadsheets.layout import Layout

_ENDS_IN_AMOUNT = re.compile(r"(.*?(?:[^\W\d]|\)))[\s:=]+(\S{0,3} ?\d[\d.,' ]*\S{0,3})")
_SIGNED_AMOUNT = re.compile(r"[€£$¥]\s?\d|\d\s?[€£$¥]|\b(EUR|USD|GBP|CHF) ?\d{1,3}\b|\d ?(EUR|USD|GBP|CHF)\b")
_YEAR = re.compile(r"20\d\d")


def titled_base_price(layout: Layout, till: Till) -> Word | None:
    """Any other amount of money in a title may be meant as one, so its author is asked."""
    titles = layout.body.titles
    for name, amount in _named_amounts(titles):
        if names_base_price(name):
            return till.price(amount)
    priced = (
        amount
        for name, amount in _named_amounts(titles)
        if hint_of(name) in MONEY and not _YEAR.fullmatch(amount) and name.location != amount.location
    )
    for word in (*priced, *filter(_SIGNED_AMOUNT.search, titles)):
        advice = "If it is the base price, write 'Base price' in the cell before it. Else start it with #."
        if not word.startswith("#"):
            layout.guess(
                f"{quoted(word)} stands above the table, and is not charged. {advice}", word.location
            )
            break
    return None


def _named_amounts(titles: list[Word]) -> Iterator[tuple[Word, Word]]:
    """In two cells, or in one."""
    yield from ((name, amount) for name, amount in pairwise(titles) if is_amount(amount))
    for word in titles:
        found = _ENDS_IN_AMOUNT.fullmatch(word[:100])
        if found and is_amount(found[2]) and (":" in word or not _YEAR.fullmatch(found[2])):
            yield Word(found[1], word.location), Word(found[2], word.location)
