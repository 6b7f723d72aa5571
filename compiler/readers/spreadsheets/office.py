"""Excel and OpenDocument workbooks as sheets."""

import datetime
import io
import re
from collections.abc import Iterator
from decimal import Decimal
from itertools import chain
from pathlib import PurePosixPath

import numpy as np
from python_calamine import CalamineError, CalamineSheet, CalamineWorkbook, SheetTypeEnum

from compiler.diagnostics import Location
from compiler.language.spelling import quoted
from compiler.readers import limits
from compiler.readers.archive import is_zip, unpack
from compiler.readers.markup import parse_xml
from compiler.readers.report import Fault, Report, check_limit
from compiler.readers.spreadsheets.sheet import Sheet, is_notes, position_of, tidy
from compiler.readers.tables import Numbering

_FAR = re.compile(rb"""r=["'](?:[A-Za-z]{2,}\d|[A-Za-z](?:\d{8}|[2-9]\d{6}))""")
_FILLED = re.compile(rb"""<(?:\w+:)?c\s[^<>]*?\br=["']([A-Za-z]+)(\d+)["'][^<>]*(?<!/)>""")
_FAILED = re.compile(rb't="e"')
_UNCALCULATED = re.compile(rb"</f>(?:<v\s*/>|<v></v>)?</c>")
_ODS_PART = re.compile(rb"<table:(table|table-row|(?:covered-)?table-cell)(\s[^<>]*)?>")
_ODS_REPEAT = re.compile(rb"""-repeated=["'](\d{1,18})""")


def read_office(filename: str, content: bytes, report: Report) -> Iterator[Sheet]:
    """The sheets that hold something, without those named as notes."""
    location = Location(filename)
    if not is_zip(content):
        message = "This is not a workbook, or it is protected by a password. Save it again as .xlsx."
        raise Fault("unreadable", message, location)
    _inspect(filename, unpack(filename, content), report)
    try:
        workbook = CalamineWorkbook.from_filelike(io.BytesIO(content))
        for each in workbook.sheets_metadata:
            if each.typ == SheetTypeEnum.WorkSheet and not is_notes(each.name):
                source = workbook.get_sheet_by_name(each.name)
                if source.end:
                    yield _sheet(filename, source, source.end, report)
    except BaseException as error:
        # A panic in calamine's Rust code arrives as a class that cannot be imported.
        if not isinstance(error, CalamineError | ValueError) and type(error).__name__ != "PanicException":
            raise
        raise Fault("unreadable", f"The workbook is damaged ({error}). Save it again.", location) from None


def _sheet(filename: str, source: CalamineSheet, end: tuple[int, int], report: Report) -> Sheet:
    height, width = end[0] + 1, end[1] + 1
    _check_extent(height, width, Location(filename, sheet=source.name))
    numbering = Numbering[tuple[type, object]]()  # with the type, because True equals 1.0
    numbering.of([(str, "")])
    typed = (zip(map(type, row), row, strict=True) for row in source.iter_rows())
    cells = numbering.of(chain.from_iterable(typed)).reshape(-1, source.width)
    grid = np.zeros((height, width), np.int32)
    grid[height - len(cells) :, width - source.width :] = cells
    values = [value for _, value in numbering.distinct]
    sheet = Sheet(filename, source.name, *tidy([_text(value) for value in values], grid))

    dates = [at for at, value in enumerate(values) if not isinstance(value, str | int | float)]
    if dates:
        word = sheet.word(*np.argwhere(grid == dates[0])[0])
        message = f"This cell holds a date or time, read as {quoted(word)}. For an id, format it as text."
        report.warn("date", message, word.location)
    # A cell that is merged downwards speaks for each of its rows. One merged sideways is mostly a title.
    for (top, left), (bottom, right) in source.merged_cell_ranges or ():
        if left == right < width and top < height:
            sheet.grid[top : bottom + 1, left] = sheet.grid[top, left]
    return sheet


def _text(value: object) -> str:
    if isinstance(value, bool):
        return "true" if value else "false"
    if isinstance(value, float):
        # A spreadsheet shows 15 digits; the rest is the noise of binary fractions.
        return f"{Decimal(f'{value + 0.0:.15g}'):f}"
    if isinstance(value, datetime.date | datetime.time):
        return value.isoformat()
    return str(value).replace("\r\n", "\n")


def _check_extent(height: int, width: int, location: Location) -> None:
    what = "cells between A1 and the last filled row and column (is there a stray entry far out?)"
    check_limit(height * width, limits.SHEET_CELLS, what, location)


def _inspect(filename: str, parts: dict[str, bytes], report: Report) -> None:
    """Finds what calamine would read as an empty cell, or would allocate gigabytes for."""
    _check_ods_extent(parts.get("content.xml", b""), Location(filename))
    names = _sheet_names(filename, parts)
    for path, xml in parts.items():
        name = names.get(PurePosixPath(path).name)
        if name is None or is_notes(name):
            continue
        if _FAR.search(xml):
            _check_xlsx_extent(xml, Location(filename, sheet=name))
        for found in chain(_FAILED.finditer(xml), _UNCALCULATED.finditer(xml)):
            start = max(0, xml.rfind(b"<c ", max(0, found.start() - 10_000), found.start()))
            cell = _FILLED.match(xml, start)
            if cell and b't="str"' not in cell[0]:
                message = "This formula has no stored result. Open the workbook, and save it again."
                if found.re is _FAILED:
                    message = "This cell shows an error, such as #N/A or #REF!. Correct its formula."
                report.error(
                    "formula", message, Location(filename, sheet=name, cell=(cell[1] + cell[2]).decode())
                )


def _sheet_names(filename: str, parts: dict[str, bytes]) -> dict[str, str]:
    """By the name of the part that holds the sheet."""
    paths = "xl/workbook.xml", "xl/_rels/workbook.xml.rels"
    if not all(path in parts for path in paths):
        return {}
    try:
        book, links = (parse_xml(filename, parts[path].decode("utf-8-sig", "replace")) for path in paths)
    except Fault as fault:
        raise Fault("unreadable", f"The workbook is damaged. {fault}", Location(filename)) from None
    targets = {link.get("id"): PurePosixPath(link.get("target")).name for link in links.children}
    sheets = (sheet for child in book.children if child.tag == "sheets" for sheet in child.children)
    return {
        targets.get(link, ""): sheet.attributes.get("name", "")
        for sheet in sheets
        for key, link in sheet.attributes.items()
        if key.endswith(":id")
    }


def _check_xlsx_extent(xml: bytes, location: Location) -> None:
    columns, rows = {b"A"}, {b"1"}
    for found in _FILLED.finditer(xml):
        columns.add(found[1])
        rows.add(found[2])
    corner = b"".join(max(each, key=lambda text: (len(text), text.upper())) for each in (columns, rows))
    row, column = position_of(corner.decode()) or (limits.SHEET_CELLS, 0)
    _check_extent(row + 1, column + 1, location)


def _check_ods_extent(xml: bytes, location: Location) -> None:
    """OpenDocument can repeat a row or a cell any number of times."""
    if not re.search(rb"""-repeated=["']\d{3}""", xml):
        return
    rows = columns = width = 0
    for found in _ODS_PART.finditer(xml):
        attributes = found[2] or b""
        repeated = int(times[1]) if (times := _ODS_REPEAT.search(attributes)) else 1
        if found[1] == b"table":
            rows = width = 0
        elif found[1] == b"table-row":
            rows, columns = rows + repeated, 0
        else:
            columns += repeated
            if b"value" in attributes:
                width = max(width, columns)
                _check_extent(rows, width, location)
