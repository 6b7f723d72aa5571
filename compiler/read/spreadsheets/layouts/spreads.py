"""Variants whose last choice is spread over the columns, as sizes are beside a model and a colour."""

import numpy as np

from compiler.catalogue.nodes import Cell, Fields, Items, Rows, Word
from compiler.read import limits
from compiler.read.report import Fault, Report, check_limit
from compiler.read.spreadsheets.clues.amounts import Till, is_amount
from compiler.read.spreadsheets.clues.crossings import mark_in
from compiler.read.spreadsheets.clues.known import Known
from compiler.read.spreadsheets.layout import Content, Layout
from compiler.read.spreadsheets.layouts.cells import cells_of, without_dittos
from compiler.read.spreadsheets.layouts.crossings import axes, crossed_cells
from compiler.read.spreadsheets.layouts.matrices import ticked
from compiler.read.spreadsheets.layouts.prices import notice_currency
from compiler.read.spreadsheets.layouts.tables import table_rule
from compiler.read.spreadsheets.sheet import alternatives


def is_spread(layout: Layout) -> bool:
    return bool(layout.columns("across")) and len(layout.columns("choice", "price")) > 1


def read_spread(layout: Layout, known: Known, till: Till, report: Report) -> Content:
    body, across, downs = layout.body, layout.columns("across"), without_dittos(layout)
    cells, texts = crossed_cells(layout), body.sheet.texts
    if layout.kind == "grid":
        made = np.array([bool(text) and (is_amount(text) or mark_in(body, text) != "no") for text in texts])
    else:
        made = ticked(layout, cells)
    rows, columns = np.nonzero(made[cells])
    check_limit(len(rows), limits.TABLE_ROWS, "marks in one matrix", body.location)
    names = [*(each.heading for each in downs), axes(layout, known, downs[-1], "Option")[1]]
    values = [*(cells_of(each, report) for each in downs), [alternatives(each.heading) for each in across]]
    index = np.column_stack([*(each.index[rows] for each in downs), columns]).astype(np.int32)
    content = table_rule(
        layout, known, names, Rows(values, index, body.location), layout.kind == "forbid", None
    )

    price = layout.column("price")
    if layout.kind != "grid" and price is None:
        return content
    notice_currency(layout, till)
    amounts: list[Cell] = []
    for row, column in zip(rows.tolist(), columns.tolist(), strict=True):
        word = (
            price.word(row) if price else Word(texts[cells[row, column]], across[column].word(row).location)
        )
        if price and layout.kind == "grid":
            message = "This sheet has prices both here and in its grid. Start one kind's headings with #."
            raise Fault("header", message, price.heading.location)
        amounts.append((till.price(word),))
    priced = Rows(
        [*values, amounts], np.column_stack((index, np.arange(len(rows), dtype=np.int32))), body.location
    )
    variants = Fields(body.location, columns=Items(body.location, names), rows=priced)
    content.prices.append(Fields(body.location, variants=variants))
    return content
