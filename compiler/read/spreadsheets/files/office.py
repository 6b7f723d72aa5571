"""Excel and OpenDocument workbooks as sheets."""

import datetime
import io
from collections.abc import Iterator
from dataclasses import replace
from decimal import Decimal
from itertools import chain

import numpy as np
from python_calamine import CalamineError, CalamineSheet, CalamineWorkbook, SheetTypeEnum

from compiler.diagnostics import Location
from compiler.language.wording import quoted
from compiler.read.archive import is_zip, unpack
from compiler.read.pictures.in_cells import pictures_in
from compiler.read.report import Fault, Report
from compiler.read.spreadsheets.files.ods import inspect_ods, ods_looks
from compiler.read.spreadsheets.files.pictured import with_pictures
from compiler.read.spreadsheets.files.xlsx import inspect_xlsx, xlsx_placeholders, xlsx_sheets
from compiler.read.spreadsheets.files.xlsx_styles import Styles
from compiler.read.spreadsheets.sheet import Looks, Merge, Sheet, check_extent, is_notes, tidy
from compiler.read.tables import Numbering


def read_office(filename: str, content: bytes, report: Report) -> Iterator[Sheet]:
    """The sheets that hold something, and an empty one for each that is named as notes."""
    location = Location(filename)
    if not is_zip(content):
        message = "This is not a workbook, or it is protected by a password. Save it again as .xlsx."
        raise Fault("unreadable", message, location)
    parts = unpack(filename, content)
    ods_merges = _inspect(filename, parts, report)
    styles = Styles(parts.get("xl/styles.xml", b""))
    looks = {name: styles.looks(xml) for name, xml in xlsx_sheets(filename, parts).items()}
    looks |= ods_looks(parts.get("content.xml", b""))
    currency, placeholders = styles.currency(), xlsx_placeholders(filename, parts, report)
    try:
        pictures = pictures_in(parts)
        del parts
        workbook = CalamineWorkbook.from_filelike(io.BytesIO(content))
        for each in workbook.sheets_metadata:
            if is_notes(each.name):
                yield Sheet(filename, each.name, [""], np.zeros((0, 0), np.int32))
            elif each.typ == SheetTypeEnum.WorkSheet:
                source = workbook.get_sheet_by_name(each.name)
                if source.end:
                    sheet = with_pictures(_sheet(filename, source, source.end, report), pictures, report)
                    merges = source.merged_cell_ranges or ods_merges.get(each.name, [])
                    _fill_merged(sheet, merges)
                    spans = [(first, last) for first, last in merges if first[1] < last[1]]
                    sheet = replace(
                        sheet, spans=spans, currency=currency, placeholders=placeholders.get(each.name, ())
                    )
                    yield replace(sheet, looks=looks.get(each.name, Looks()))
    except BaseException as error:
        # A panic in calamine's Rust code arrives as a class that cannot be imported.
        if not isinstance(error, CalamineError | ValueError) and type(error).__name__ != "PanicException":
            raise
        raise Fault("unreadable", f"The workbook is damaged ({error}). Save it again.", location) from None


def _inspect(filename: str, parts: dict[str, bytes], report: Report) -> dict[str, list[Merge]]:
    """Calamine goes by the content, whatever the file's ending, so both formats are looked for."""
    inspect_xlsx(filename, parts, report)
    return inspect_ods(filename, parts.get("content.xml", b""), report)


def _sheet(filename: str, source: CalamineSheet, end: tuple[int, int], report: Report) -> Sheet:
    height, width = end[0] + 1, end[1] + 1
    check_extent(height, width, Location(filename, sheet=source.name))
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
    return sheet


def _fill_merged(sheet: Sheet, merges: list[Merge]) -> None:
    """A cell that is merged downwards speaks for each of its rows. One merged sideways is mostly a title."""
    height, width = sheet.grid.shape
    for (top, left), (bottom, right) in merges:
        if left == right < width and 0 <= top < height:
            sheet.grid[top : bottom + 1, left] = sheet.grid[top, left]


def _text(value: object) -> str:
    if isinstance(value, bool):
        return "true" if value else "false"
    if isinstance(value, float):
        # A spreadsheet shows 15 digits; the rest is the noise of binary fractions.
        return f"{Decimal(f'{value + 0.0:.15g}'):f}"
    if isinstance(value, datetime.date | datetime.time):
        return value.isoformat()
    return str(value).replace("\r\n", "\n")
