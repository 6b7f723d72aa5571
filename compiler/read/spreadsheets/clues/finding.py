"""Finds the header and the columns of a sheet, which may also be read turned."""

from collections.abc import Collection
from dataclasses import replace

import numpy as np
from numpy.typing import NDArray

from compiler.catalogue.nodes import Fields, Word
from compiler.read import limits
from compiler.read.corrections import Correction
from compiler.read.report import Fault, Report, check_limit
from compiler.read.spreadsheets.clues.body import Body
from compiler.read.spreadsheets.clues.columns import Column
from compiler.read.spreadsheets.clues.glossary import meaning_of
from compiler.read.spreadsheets.clues.known import folded
from compiler.read.spreadsheets.clues.margins import legend_of, without_footnotes, without_totals
from compiler.read.spreadsheets.clues.marks import mark_of
from compiler.read.spreadsheets.header import headings_in, no_heading, settings_above, table_header
from compiler.read.spreadsheets.headings import field_of, put_field
from compiler.read.spreadsheets.sheet import Looks, Sheet, alternatives

_TITLE_ROWS = 30


def body_of(sheet: Sheet, declared: Collection[str], correction: Correction, report: Report) -> Body:
    found = Report()
    row = correction.header - 1 if correction.header else _header_row(sheet, declared, found)
    if row not in sheet.rows:
        raise Fault("header", f"Row {row + 1} is empty, so it is not the header.", sheet.place(row, 0))
    header = headings_in(sheet, row)
    body = Body(sheet, row, Fields(next(iter(header.values())).location), warnings=list(found.warnings))
    settings = settings_above(sheet, row, report)
    for heading, word in settings:
        if word:
            put_field(body.settings, *field_of(heading), word)
    for key, text in correction.settings().items():
        body.settings.put(key, Word(text, body.settings.location))
    set_at = {word.location for word, _ in settings}
    lines = (list(sheet.filled(above).values()) for above in sheet.rows[sheet.rows < row].tolist())
    body.titles = [word for line in lines if line[0].location not in set_at for word in line]
    body.legend = legend_of(sheet, sheet.rows[sheet.rows < row].tolist())

    rows = sheet.rows[sheet.rows > row]
    check_limit(len(rows), limits.TABLE_ROWS, "rows in one table", body.settings.location)
    if len(header) > 1:
        repeats = (sheet.grid[rows] == sheet.grid[row]).all(axis=1)
        body.repeats, rows = rows[repeats].tolist(), rows[~repeats]
        if not body.is_literal and not body.setting("blank"):
            rows = without_totals(body, without_footnotes(body, rows), header)
    body.stated_uses = correction.columns
    body.columns = _columns(body, header, rows)
    return body


def _header_row(sheet: Sheet, declared: Collection[str], report: Report) -> int:
    """Below titles of several cells, the header shows by its well-known headings."""
    row = table_header(sheet, declared, doubts := Report())
    rows = sheet.rows[:_TITLE_ROWS].tolist()
    scores = {at: sum(_is_heading(word, declared) for word in {*sheet.filled(at).values()}) for at in rows}
    best = max(rows, key=scores.__getitem__)
    widest = sheet.widths[best] >= max(sheet.widths[row], np.median(sheet.widths[rows]))
    if (
        scores[best] >= 2
        and widest
        and (best == row or not scores.get(row) or sheet.widths[row] < sheet.widths[best])
    ):
        return int(best)
    report.warnings |= doubts.warnings
    return row


def _is_heading(word: str, declared: Collection[str]) -> bool:
    return folded(word) in declared or (bool(meaning_of(word)) and not mark_of(word)) or word == "Option"


def _columns(body: Body, header: dict[int, Word], rows: NDArray[np.intp]) -> list[Column]:
    sheet, uses = body.sheet, body.stated_uses
    choices = set(map(folded, alternatives(listed))) if (listed := body.setting("choices")) else set()
    columns = []
    for at in sorted({*header, *np.flatnonzero(sheet.grid[rows].any(axis=0)).tolist()}):
        heading = header.get(at, Word("", sheet.place(body.row, at)))
        column = Column(sheet, at, heading, rows, sheet.grid[rows, at])
        stated = uses.get(heading) or (
            "" if column.letter in header.values() else uses.get(column.letter, "")
        )
        stated = stated or ("choice" if folded(heading) in choices else "")
        if heading or stated or at < min(header):
            columns.append(replace(column, stated=stated))
        else:
            stray = next(word for word in column.words if word)
            raise Fault("header", no_heading(stray, sheet, body.row, is_first=False), stray.location)
    return columns


def turned(body: Body) -> Body:
    """With its first column as the header. Rows that only hold a heading are left out."""
    sheet, rows = body.sheet, [body.row, *body.rows[body.sheet.widths[body.rows] > 1].tolist()]
    positions = [each.position for each in body.columns if each.meaning != "remark"]
    grid = np.zeros_like(sheet.grid)
    grid[np.ix_(rows, positions)] = sheet.grid[np.ix_(rows, positions)]
    texts = sheet.texts
    corner = body.columns[0].heading
    if not corner or meaning_of(corner) not in ("", "sku", "code") or "\\" in corner:
        grid[body.row, positions[0]], texts = len(texts), [*texts, _turned_corner(corner)]
    spans = [((left, top), (right, bottom)) for (top, left), (bottom, right) in sheet.spans]
    for (left, top), (right, _) in spans:
        if top in rows and left in positions[1:]:
            grid[top, left : right + 1] = grid[top, left]
    sheet = replace(sheet, texts=texts, grid=grid.T, turned=True, spans=(), looks=Looks())
    result = replace(body, sheet=sheet, row=positions[0], repeats=[])
    result.columns = _columns(result, headings_in(sheet, result.row), np.array(positions[1:], np.intp))
    return result


def _turned_corner(corner: str) -> str:
    return " \\ ".join(part.strip() for part in reversed(corner.split("\\"))) if "\\" in corner else "Model"
