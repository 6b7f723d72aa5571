"""Finds the table in a sheet: below titles and settings, between empty rows and columns."""

import re
from collections.abc import Collection
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from compiler.catalogue.nodes import Word
from compiler.language.numerals import number_in
from compiler.language.spelling import nearest
from compiler.language.wording import quoted
from compiler.read import limits
from compiler.read.report import Fault, Report, check_limit
from compiler.read.spreadsheets.headings import field_of
from compiler.read.spreadsheets.sheet import Sheet

_SETTINGS = ("id", "kind", "blank", "message", "label", "sku", "when", "choices", "several", "in_part")
HEAD_ROWS = 100  # how far down a header is looked for
_SETTING = re.compile(r"([^:]{1,40}):(.*)", re.DOTALL)


@dataclass(frozen=True, slots=True)
class Block:
    sheet: Sheet
    header: dict[int, Word]  # by column
    body: NDArray[np.intp]  # rows


def block_under(sheet: Sheet, row: int, report: Report) -> Block:
    """The rows below a header. Every filled cell among them must have a heading."""
    header = headings_in(sheet, row)
    body = sheet.rows[sheet.rows > row]
    check_limit(len(body), limits.TABLE_ROWS, "rows in one table", sheet.place(row, min(header)))
    for column in np.flatnonzero(sheet.grid[row + 1 :].any(axis=0)).tolist():
        if column not in header:
            stray = sheet.word(row + 1 + int(np.flatnonzero(sheet.grid[row + 1 :, column])[0]), column)
            raise Fault("header", no_heading(stray, sheet, row, column < min(header)), stray.location)
    settings_above(sheet, row, report)
    return Block(sheet, header, body)


def settings_above(sheet: Sheet, row: int, report: Report) -> list[tuple[Word, Word]]:
    settings = []
    for above in sheet.rows[sheet.rows < row]:
        if (setting := _setting(sheet, above)) and field_of(setting[0])[0] in _SETTINGS:
            settings.append(setting)
        elif setting and setting[1].lower() in ("allow", "forbid", "any", "none"):
            meant = "kind" if setting[1].lower() in ("allow", "forbid") else nearest(setting[0], ["blank"])
            if meant:
                message = f"There is no setting {quoted(setting[0])}. Write '{meant}: {setting[1]}'."
                report.error("unknown_key", message, setting[0].location)
    return settings


def headings_in(sheet: Sheet, row: int) -> dict[int, Word]:
    """A long heading is often wrapped by hand."""
    filled = sheet.filled(row).items()
    return {column: Word(re.sub(r" *\n *", " ", word), word.location) for column, word in filled}


def no_heading(stray: Word, sheet: Sheet, row: int, is_first: bool) -> str:
    advice = "If that row is a title, leave an empty row below it."
    if is_first:
        advice = "The corner of a matrix or grid names its two variables, as in 'frame \\ wheel'."
    elif sheet.is_text:
        advice += " If the text belongs to the cell before, put that cell in quotes."
    return f"{quoted(stray)} stands in a column that has no heading in row {row + 1}. {advice}"


def _setting(sheet: Sheet, row: int) -> tuple[Word, Word] | None:
    """`key: value` in one cell, or `key:` with the value in the next."""
    first, *rest = sheet.filled(row).values()
    found = _SETTING.fullmatch(first)
    if not found:
        return None
    value = ", ".join(part for part in (found[2].strip(), *rest) if part)
    return Word(found[1], first.location), Word(value, first.location)


def table_header(sheet: Sheet, declared: Collection[str], report: Report) -> int:
    """The row of the header. `declared` holds the known variables, in lower case."""
    rows = []
    for row in sheet.rows[:HEAD_ROWS].tolist():
        setting = _setting(sheet, row)
        if not setting or field_of(setting[0])[0] not in _SETTINGS:
            rows.append(row)
    if not rows:
        raise Fault("header", "The sheet has settings, but no table.", sheet.place(sheet.rows[0], 0))
    wide = [row for row in rows if sheet.widths[row] > 1] or rows
    for row in wide:
        if all(word.casefold() in declared for word in headings_in(sheet, row).values()):
            return int(row)
    return _below_titles(sheet, wide, report)


def _below_titles(sheet: Sheet, rows: list[int], report: Report) -> int:
    """A row of several cells may be a title, or a header that lacks a heading. That needs evidence."""
    usual = np.median(sheet.widths[rows])
    first = rows[0]
    widest = next(row for row in rows if sheet.widths[row] >= usual)
    if widest == first:
        if len(rows) > 2 and rows[1] > first + 1 and rows[2] == rows[1] + 1 and _could_head(sheet, rows[1]):
            advice = f"If it is a title, delete it, so that row {rows[1] + 1} is."
            message = f"This row is taken as the header. {advice}"
            report.warn("header", message, sheet.place(first, min(sheet.filled(first))))
        return first
    if not sheet.widths[widest - 1] and _could_head(sheet, widest, may_have_numbers=True):
        return widest
    if min(sheet.filled(first)) == min(sheet.filled(widest)) and _could_head(sheet, widest):
        message = f"This row is taken as a title, and row {widest + 1} as the header."
        report.warn("header", message, sheet.place(first, min(sheet.filled(first))))
        return widest
    return first


def _could_head(sheet: Sheet, row: int, may_have_numbers: bool = False) -> bool:
    """Headings differ from each other and from all that stands below them."""
    words = sheet.filled(row).values()
    recurs = (sheet.grid[row + 1 :] == sheet.grid[row]) & (sheet.grid[row] != 0)
    if recurs.any() or len(set(words)) < len(words) or not sheet.widths[row + 1 :].any():
        return False
    return may_have_numbers or all(number_in(word) is None for word in words)
