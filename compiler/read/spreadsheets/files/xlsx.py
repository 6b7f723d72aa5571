"""Searches an .xlsx file's XML for what calamine would read as an empty cell, or allocate gigabytes for."""

import html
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

_FAR = re.compile(rb"""r=["'](?:[A-Za-z]{2,}\d|[A-Za-z](?:\d{8}|[2-9]\d{6}))""")
_FILLED = re.compile(rb"""<(?:\w+:)?c\s[^<>]*?\br=["']([A-Za-z]+)(\d+)["'][^<>]*(?<!/)>""")
_FAILED = re.compile(rb't="e"')
_UNCALCULATED = re.compile(rb"</f>(?:<v\s*/>|<v></v>)?</c>")
_LARGEST_LIST = 20 << 20  # bytes of a sheet that may be a list of prices, and not a table
_PLACEHOLDER = re.compile(rb"(?:</f>|<f\s[^<>]*/>)<v>0</v></c>")
_NEVER_CALCULATED = re.compile(rb"""fullCalcOnLoad=["'](?:1|true)""")
_CURRENCY = re.compile(r"\[\$([^\]-]+)|([€£¥₹])|&quot;\s*(\$|[A-Z]{3})\s*&quot;|(?<!\[)(\$)")
_CALCULATED = re.compile(rb"</f><v>(?!0</v>)[^<]")


def inspect_xlsx(filename: str, parts: dict[str, bytes], report: Report) -> None:
    names = _sheet_names(filename, parts)
    for path, xml in parts.items():
        name = names.get(PurePosixPath(path).name)
        if name is None or is_notes(name):
            continue
        if _FAR.search(xml):
            _check_last_cell(xml, Location(filename, sheet=name))
        for cell, message in _faulty_formulas(xml):
            report.error("formula", message, Location(filename, sheet=name, cell=cell))


def xlsx_percentages(filename: str, parts: dict[str, bytes]) -> dict[str, set[tuple[int, int]]]:
    """For each sheet, the cells that show their number in percent."""
    styles = _percent_styles(parts.get("xl/styles.xml", b""))
    names = _sheet_names(filename, parts) if styles else {}
    return {
        names[PurePosixPath(path).name]: {
            position
            for cell in _FILLED.finditer(xml)
            if _attribute(b"s", cell[0], b"0") in styles and _attribute(b"t", cell[0], b"n") == b"n"
            if (position := position_of((cell[1] + cell[2]).decode()))
        }
        for path, xml in parts.items()
        if PurePosixPath(path).name in names and len(xml) < _LARGEST_LIST
    }


def xlsx_currency(parts: dict[str, bytes]) -> str:
    """The sign or code of a currency, if the formats of the cells show exactly one."""
    xml = parts.get("xl/styles.xml", b"")
    of_cells = xml.partition(b"cellXfs")[2].partition(b"cellXfs")[0]
    used = set(re.findall(rb"""numFmtId=["'](\d+)""", of_cells))
    tags = re.findall(rb"<(?:\w+:)?numFmt\s[^<>]*>", xml)
    codes = (_attribute(b"formatCode", tag, b"") for tag in tags if _attribute(b"numFmtId", tag, b"") in used)
    texts = (
        re.sub(r"&#\d+;", lambda found: html.unescape(found[0]), code.decode(errors="replace"))
        for code in codes
    )
    signs = {"".join(found) for text in texts for found in _CURRENCY.findall(text)}
    return signs.pop() if len(signs) == 1 else ""


def _percent_styles(xml: bytes) -> set[bytes]:
    """A percent sign in quotes, or after a backslash, is only a sign, and does not scale the number."""
    formats = {b"9", b"10"}  # the built-in ones
    for tag in re.findall(rb"<(?:\w+:)?numFmt\s[^<>]*>", xml):
        if b"%" in re.sub(rb"&quot;.*?&quot;|\\.", b"", _attribute(b"formatCode", tag, b"")):
            formats.add(_attribute(b"numFmtId", tag, b""))
    of_cells = xml.partition(b"cellXfs")[2].partition(b"cellXfs")[0]
    tags = re.findall(rb"<(?:\w+:)?xf\b[^<>]*>", of_cells)
    return {b"%d" % at for at, tag in enumerate(tags) if _attribute(b"numFmtId", tag, b"0") in formats}


def _attribute(name: bytes, tag: bytes, otherwise: bytes) -> bytes:
    found = re.search(rb"""\s%s=(["'])(.*?)\1""" % name, tag)
    return found[2] if found else otherwise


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
        cell = _FILLED.match(xml, start)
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
    for found in _FILLED.finditer(xml):
        columns.add(found[1])
        rows.add(found[2])
    corner = b"".join(max(each, key=lambda text: (len(text), text.upper())) for each in (columns, rows))
    row, column = position_of(corner.decode()) or (limits.SHEET_CELLS, 0)
    check_extent(row + 1, column + 1, location)
