"""The prices and part numbers of variants."""

import numpy as np
from numpy.typing import NDArray

from compiler.catalogue.nodes import Cell, Fields, Items, Rows, Word
from compiler.language.wording import listed, quoted
from compiler.read.report import Fault
from compiler.read.spreadsheets.clues.amounts import Till
from compiler.read.spreadsheets.clues.columns import Column, combinations
from compiler.read.spreadsheets.clues.marks import mark_of
from compiler.read.spreadsheets.layout import Layout


def notice_currency(layout: Layout, till: Till) -> None:
    for column in layout.columns("price"):
        till.notice(column.heading)
    for word in (word for column in layout.columns("currency") for word in column.words):
        till.notice(word)


def price_list(
    layout: Layout,
    names: list[Word],
    rows: Rows,
    choices: list[Column],
    kept: NDArray[np.bool_],
    till: Till,
    blank: Word | None,
) -> Fields:
    body = layout.body
    notice_currency(layout, till)
    price, sku = (
        column and column.of_rows(kept) for column in (layout.column("price"), layout.column("sku"))
    )
    if price and not price.is_full and layout.kind == "variants":
        place = next(word for word in price.words if not word).location
        raise Fault("blank_cell", "This variant has no price. Write one, or delete the row.", place)
    if price and (clash := _clash(price, choices)):
        raise Fault(
            "duplicate", f"{clash} Delete one, or add a column that tells them apart.", clash.location
        )
    if sku and (clash := _clash(sku, choices)):
        body.warn("duplicate", f"{clash} The earlier row counts.", clash.location)
    nothing = Word("", body.location)
    zero, same = Word("0", body.location), np.zeros(len(rows.index), np.intp)
    amounts: list[Cell] = (
        [(_amount(layout, word, till) if word else zero,) for word in price.words] if price else [(nothing,)]
    )
    numbers: list[Cell] = [(word,) for word in sku.words] if sku else [(nothing,)]
    index = np.column_stack((rows.index, price.index if price else same, sku.index if sku else same))
    table = Fields(body.location, columns=Items(body.location, names))
    table.put("rows", Rows([*rows.cells, amounts, numbers], index.astype(np.int32), body.location))
    if blank:
        table.put("blank", blank)
    fields = Fields(body.location, variants=table)
    fields.update({key: node for key, node in body.settings.items() if key in ("id", "label", "sku", "when")})
    return fields


def _amount(layout: Layout, word: Word, till: Till) -> Word:
    amount = till.price(word)
    if amount == "0" and layout.kind == "variants" and mark_of(word) == "no" and word != "0":
        message = f"{quoted(word)} is not a price. Write one, or delete the row if it is not on sale."
        raise Fault("number", message, word.location)
    return amount


def _clash(column: Column, choices: list[Column]) -> Word | None:
    """Says where two rows have the same combination, but differ in this column."""
    keys = combinations(choices)
    first = np.unique(keys, return_index=True)[1][keys]
    for at in np.flatnonzero(column.cells != column.cells[first]).tolist():
        word, earlier = column.word(at), column.word(first[at])
        same = f"Row {column.rows[first[at]] + 1} has the same {listed(each.heading for each in choices)}"
        return Word(f"{same}, but {quoted(earlier)} where this has {quoted(word)}.", word.location)
    return None
