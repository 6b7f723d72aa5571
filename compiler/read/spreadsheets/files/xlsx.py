"""Searches an .xlsx file's XML for what calamine would read as an empty cell, or allocate gigabytes for."""

import re
from collections.abc import Iterator
from pathlib import PurePosixPath

from compiler.diagnostics import Location
from compiler.read import limits
from compiler.read.markup import parse_xml
from compiler.read.report import Fault, Report
from compiler.read.spreadsheets.sheet import (
    NO_RESULT,
    SHOWS_ERROR,
    Position,
    check_extent,
    is_notes,
    position_of,
)

FILLED = re.compile(rb"""<(?:\w+:)?c\s[^<>]*?\br=["']([A-Za-z]+)(\d+)["'][^<>]*(?<!/)>""")

_FAR = re.compile(rb"""r=["'](?:[A-Za-z]{2,}\d|[A-Za-z](?:\d{8}|[2-9]\d{6}))""")
_FAILED = re.compile(rb't="e"')
_UNCALCULATED = re.compile(rb"</f>(?:<v\s*/>|<v></v>)?</c>")
_PLACEHOLDER = re.compile(rb"(?:</f>|<f\s[^<>]*/>)<v>0</v></c>")
_NEVER_CALCULATED = re.compile(rb"""fullCalcOnLoad=["'](?:1|true)""")
_CALCULATED = re.compile(rb"</f><v>(?!0</v>)[^<]")


def inspect_xlsx(filename: str, parts: dict[str, bytes], report: Report) -> None:
    for name, xml in xlsx_sheets(filename, parts).items():
        if _FAR.search(xml):
            _check_last_cell(xml, Location(filename, sheet=name))
        for cell, message in _faulty_formulas(xml):
            report.error("formula", message, Location(filename, sheet=name, cell=cell))


def xlsx_sheets(filename: str, parts: dict[str, bytes]) -> dict[str, bytes]:
    """The XML of each, by its name. Notes are left out."""
    names = _sheet_names(filename, parts)
    named = ((names.get(PurePosixPath(path).name), xml) for path, xml in parts.items())
    return {name: xml for name, xml in named if name is not None and not is_notes(name)}


def xlsx_placeholders(filename: str, parts: dict[str, bytes], report: Report) -> dict[str, list[Position]]:
    """A program that writes formulas without working them out stores 0, and asks Excel to calculate."""
    if not _NEVER_CALCULATED.search(parts.get("xl/workbook.xml", b"")):
        return {}
    names = _sheet_names(filename, parts)
    sheets = {name: xml for path, xml in parts.items() if (name := names.get(PurePosixPath(path).name))}
    zeros = {name: list(_cells_with(_PLACEHOLDER, xml)) for name, xml in sheets.items() if not is_notes(name)}
    if not any(map(_CALCULATED.search, sheets.values())):
        return {name: list(filter(None, map(position_of, cells))) for name, cells in zeros.items()}
    for name, cells in zeros.items():
        if cells:
            message = "This formula holds 0, and no spreadsheet program has calculated it."
            advice = "If it may be wrong, open the workbook and save it again."
            report.warn("formula", f"{message} {advice}", Location(filename, sheet=name, cell=cells[0]))
    return {}


def _faulty_formulas(xml: bytes) -> Iterator[tuple[str, str]]:
    for pattern, message in ((_FAILED, SHOWS_ERROR), (_UNCALCULATED, NO_RESULT)):
        yield from ((cell, message) for cell in _cells_with(pattern, xml))


def _cells_with(pattern: re.Pattern[bytes], xml: bytes) -> Iterator[str]:
    """Their references, such as B7."""
    for found in pattern.finditer(xml):
        start = max(0, xml.rfind(b"<c ", max(0, found.start() - 10_000), found.start()))
        cell = FILLED.match(xml, start)
        # A picture in a cell is stored as an error, with `vm` pointing at the picture.
        pictured = cell and b" vm=" in cell[0] and xml.startswith(b"<v>#VALUE!", cell.end())
        if cell and not pictured and b't="str"' not in cell[0]:
            yield (cell[1] + cell[2]).decode()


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


def _check_last_cell(xml: bytes, location: Location) -> None:
    columns, rows = {b"A"}, {b"1"}
    for found in FILLED.finditer(xml):
        columns.add(found[1])
        rows.add(found[2])
    corner = b"".join(max(each, key=lambda text: (len(text), text.upper())) for each in (columns, rows))
    row, column = position_of(corner.decode()) or (limits.SHEET_CELLS, 0)
    check_extent(row + 1, column + 1, location)
