"""Sheets that relate values: tables of combinations, compatibility matrices and price grids."""

import re
from collections.abc import Collection
from dataclasses import dataclass, replace

import numpy as np

from compiler.catalogue.nodes import Cell, Fields, Items, Node, Rows, Word
from compiler.language.domain import TRUTHS
from compiler.language.spelling import nearest
from compiler.language.wording import quoted
from compiler.read import limits
from compiler.read.report import Fault, Report, check_limit
from compiler.read.spreadsheets.headings import field_of, is_remark, put_field
from compiler.read.spreadsheets.kinds import axes_of, is_price_list, likely_kind, stated_kind
from compiler.read.spreadsheets.layout import Block, block_under, table_header
from compiler.read.spreadsheets.sheet import Sheet, alternatives, as_list

_TOTAL = re.compile(r"(grand )?total:?|sum:?", re.IGNORECASE)


@dataclass(frozen=True, slots=True)
class Combinations:
    """A table or a matrix, as a rule."""

    rule: Fields
    columns: list[Word]
    rows: Rows
    blank: str
    is_text: bool


def read_tabular(
    sheet: Sheet, declared: Collection[str], alone: bool, report: Report
) -> Combinations | Fields:
    """A rule, or the fields of a price. The name of a sheet that is `alone` says nothing about its kind."""
    block = _without_remarks(block_under(sheet, table_header(sheet, declared, report), report), declared)
    corner = next(iter(block.header.values()))
    fields = Fields(corner.location)
    for heading, word in block.settings:
        if word:
            put_field(fields, *field_of(heading), word)
    if setting := _take(fields, "kind"):
        kind = stated_kind(setting)
    else:
        kind = likely_kind("" if alone else sheet.name, block, declared)

    names = axes_of(block, kind, declared, report)
    if kind == "grid" or (kind == "prices" and (len(names) == 2 or is_price_list(block))):
        fields.put("grid", _grid(block, names))
        return fields
    if kind == "matrix" and len(names) == 1:
        raise _unnamed_axes(corner)

    columns = names if len(names) == 2 else list(block.header.values())
    if declared and not any(nearest(each.partition(".")[0], declared) for each in columns):
        message = f"No heading of the sheet {quoted(sheet.name)} is a variable."
        raise Fault("header", f"{message} To skip it, start its name with #.", corner.location)
    rows = _matrix(block, report) if len(names) == 2 else _table(block, report)
    table = Fields(corner.location, columns=Items(corner.location, columns))
    table.put("forbid" if kind == "forbid" else "allow", rows)
    if blank := _take(fields, "blank"):
        table.put("blank", blank)
    fields.put("table", table)
    return Combinations(fields, columns, rows, (blank or "").lower(), sheet.is_text)


def _take(fields: Fields, key: str) -> Word | None:
    found = fields.take(key)
    return found if isinstance(found, Word) else None


def _without_remarks(block: Block, declared: Collection[str]) -> Block:
    """Where no variables are declared, any heading could be one, such as `# of doors`."""
    if not declared:
        return block
    kept = {at: w for at, w in block.header.items() if not is_remark(w) or w.casefold() in declared}
    return replace(block, header=kept or block.header)


def _unnamed_axes(corner: Word) -> Fault:
    message = "The corner must name the variable of the rows and that of the columns, as in 'frame \\ wheel'."
    return Fault("header", message, corner.location)


def _column(block: Block, column: int, report: Report) -> tuple[list[Cell], np.ndarray]:
    """The distinct cells of a column in order of appearance, and which of them each row has."""
    _, first, index = np.unique(block.sheet.grid[block.body, column], return_index=True, return_inverse=True)
    order = np.argsort(first)
    words = [block.sheet.word(row, column) for row in block.body[first[order]].tolist()]
    for word in words:
        if "\n" in word:
            advice = "Is a quote not closed? Several values take ; between them."
            report.error("syntax", f"This cell holds a line break. {advice}", word.location)
    return [alternatives(word) for word in words], np.argsort(order)[index]


def _table(block: Block, report: Report) -> Rows:
    sheet, columns = block.sheet, list(block.header)
    corner = block.header[columns[0]]
    if len(block.body) and len(columns) > 1:
        heading_row = sheet.grid[sheet.rows[sheet.rows < block.body[0]][-1]]
        repeats = (sheet.grid[block.body] == heading_row).all(axis=1)
        if repeats.any():
            place = sheet.place(block.body[repeats][0], columns[0])
            report.warn("header", "This row repeats the header, and is skipped.", place)
            block = replace(block, body=block.body[~repeats])
    if len(block.body) and _TOTAL.fullmatch(last := sheet.word(block.body[-1], columns[0])):
        message = "This row is read as a combination. If it only sums up the others, delete it."
        report.warn("total", message, last.location)
    cells = []
    index = np.empty((len(block.body), len(columns)), np.int32)
    for position, column in enumerate(columns):
        distinct, index[:, position] = _column(block, column, report)
        cells.append(distinct)
    return Rows(cells, index, corner.location)


def _matrix(block: Block, report: Report) -> Rows:
    sheet = block.sheet
    first, *columns = block.header
    marks = sheet.grid[np.ix_(block.body, np.array(columns, np.intp))]
    marked = np.zeros(len(sheet.texts), bool)
    for mark in np.unique(marks).tolist():
        text = sheet.texts[mark]
        marked[mark] = TRUTHS.get(text.lower(), False)
        if text and text.lower() not in TRUTHS:
            row, column = np.argwhere(marks == mark)[0]
            message = (
                f"{quoted(text)} is not a mark. Write x, or leave the cell empty. "
                "If these are prices, write 'kind: grid' in a row above the header."
            )
            raise Fault("mark", message, sheet.place(block.body[row], columns[column]))
    rows, across = np.nonzero(marked[marks])
    check_limit(len(rows), limits.TABLE_ROWS, "marks in one matrix", block.header[first].location)
    down_cells, down = _column(block, first, report)
    across_cells = [alternatives(block.header[column]) for column in columns]
    index = np.column_stack((down[rows], across)).astype(np.int32)
    return Rows([down_cells, across_cells], index, block.header[first].location)


def _grid(block: Block, names: list[Word]) -> Fields:
    corner, *headings = block.header.values()
    place = corner.location
    check_limit(len(block.body) * len(headings), limits.GRID_CELLS, "cells in a grid", place)
    grid = Fields(place, down=names[0])
    if len(names) == 2:
        grid.put("across", names[1])
        grid.put("columns", Items(place, map(as_list, headings)))
    elif len(headings) != 1:
        raise _unnamed_axes(corner)
    rows: list[Node] = []
    for row in block.body.tolist():
        band, *prices = (block.sheet.word(row, column) for column in block.header)
        rows.append(Items(band.location, [as_list(band), *prices]))
    grid.put("rows", Items(place, rows))
    return grid
