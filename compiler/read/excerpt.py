"""The part of an uploaded file around a diagnostic, for showing the two side by side."""

from contextlib import suppress
from pathlib import PurePosixPath
from typing import Any

from compiler.diagnostics import CatalogueError, Location
from compiler.read.archive import unpack
from compiler.read.decoding import decode
from compiler.read.report import Fault, Report
from compiler.read.spreadsheets.files import sheets_of
from compiler.read.spreadsheets.sheet import Sheet, column_letters, position_of

_ROWS_AROUND = 3
_COLUMNS_AROUND = 6
_LINE_LETTERS = 1000
_CELL_LETTERS = 200


def excerpt(filename: str, content: bytes, location: Location) -> dict[str, Any]:
    """`{lines}` of a text file, or `{sheet, columns, rows}`. A place that cannot be shown has no lines."""
    with suppress(Fault, CatalogueError):
        if filename.lower().endswith(".zip"):
            filename, content = location.file, unpack(filename, content).get(location.file, b"")
        if location.sheet or location.cell:
            for sheet in sheets_of(filename, content, Report()):
                if sheet.is_text or location.sheet in (None, sheet.name):
                    return _cells(sheet, *(position_of(location.cell or "") or (0, 0)))
        elif content and PurePosixPath(filename).suffix.lower() not in (".xlsx", ".xlsm", ".ods"):
            return _lines(decode(filename, content, Report()), location.line or 1)
    return {"lines": []}


def _around(middle: int, reach: int, size: int) -> range:
    return range(max(0, middle - reach), min(size, middle + reach + 1))


def _cut(text: str, letters: int) -> str:
    return text if len(text) <= letters else text[:letters] + "…"


def _lines(text: str, line: int) -> dict[str, Any]:
    lines = text.removesuffix("\n").split("\n")
    shown = _around(line - 1, _ROWS_AROUND, len(lines))
    return {"lines": [{"number": at + 1, "text": _cut(lines[at], _LINE_LETTERS)} for at in shown]}


def _cells(sheet: Sheet, row: int, column: int) -> dict[str, Any]:
    height, width = sheet.grid.shape
    columns = _around(column, _COLUMNS_AROUND, width)
    rows = [
        {"number": at + 1, "cells": [_cut(str(sheet.word(at, each)), _CELL_LETTERS) for each in columns]}
        for at in _around(row, _ROWS_AROUND, height)
    ]
    return {"sheet": sheet.name, "columns": [column_letters(each) for each in columns], "rows": rows}
