"""Searches an .ods file's XML for what calamine would miss, or allocate gigabytes for."""

import html
import re
from collections.abc import Iterator

from compiler.diagnostics import Location
from compiler.read.report import Report
from compiler.read.spreadsheets.sheet import (
    SHOWS_ERROR,
    Looks,
    Merge,
    Position,
    check_extent,
    column_letters,
    is_notes,
)

_SUSPECT = re.compile(rb"""-repeated=["']\d{3}|-spanned=|value-type=["']error""")
_PART = re.compile(rb"<table:(table|table-row|(?:covered-)?table-cell)(\s[^<>]*)?>")
_NAME = re.compile(rb"""\btable:name=(["'])(.*?)\1""")
_FAILED = re.compile(rb"""value-type=["']error""")
_PERCENTAGE = re.compile(rb"""value-type=["']percentage""")
_STRIKE = re.compile(rb"""text-line-through-style=["'](?!none)""")
_STYLE_NAME = re.compile(rb"""style:name=["']([^"']*)""")
_STYLE = re.compile(rb"""table:style-name=["']([^"']*)""")
_HIDDEN = re.compile(rb"""table:visibility=["'](?:collapse|filter)""")
_WIDEST_RUN = 20  # of equal cells in a row; no list of prices has more columns
_REPEATED = re.compile(rb"""-repeated=["'](\d{1,18})""")
_ROWS_SPANNED = re.compile(rb"""-rows-spanned=["'](\d{1,18})""")
_COLUMNS_SPANNED = re.compile(rb"""-columns-spanned=["'](\d{1,18})""")


def inspect_ods(filename: str, xml: bytes, report: Report) -> dict[str, list[Merge]]:
    """Returns the merged cells of each sheet."""
    merges: dict[str, list[Merge]] = {}
    widths: dict[str, int] = {}
    location = Location(filename)
    for sheet, row, column, attributes in _filled_cells(xml) if _SUSPECT.search(xml) else ():
        widths[sheet] = max(widths.get(sheet, 0), column + 1)
        check_extent(row + 1, widths[sheet], location)
        if _FAILED.search(attributes) and not is_notes(sheet):
            cell = f"{column_letters(column)}{row + 1}"
            report.error("formula", SHOWS_ERROR, Location(filename, sheet=sheet, cell=cell))
        last = row + _count(_ROWS_SPANNED, attributes) - 1, column + _count(_COLUMNS_SPANNED, attributes) - 1
        if last != (row, column):
            merges.setdefault(sheet, []).append(((row, column), last))
    return merges


def ods_looks(xml: bytes) -> dict[str, Looks]:
    styles = (each.partition(b"</style:style>")[0] for each in xml.split(b"<style:style ")[1:])
    struck = {name[1] for each in styles if _STRIKE.search(each) and (name := _STYLE_NAME.search(each))}
    found: dict[str, tuple[set[Position], set[Position], set[int]]] = {}
    is_plain = not (struck or _PERCENTAGE.search(xml) or _HIDDEN.search(xml))
    for sheet, row, column, attributes in () if is_plain else _filled_cells(xml):
        in_percent, through, hidden = found.setdefault(sheet, (set(), set(), set()))
        first = column + 1 - min(_count(_REPEATED, attributes), _WIDEST_RUN)
        cells = [(row, each) for each in range(first, column + 1)]
        if _PERCENTAGE.search(attributes):
            in_percent.update(cells)
        if (style := _STYLE.search(attributes)) and style[1] in struck:
            through.update(cells)
        if _HIDDEN.search(attributes):
            hidden.add(row)
    return {sheet: Looks(*each) for sheet, each in found.items()}


def _filled_cells(xml: bytes) -> Iterator[tuple[str, int, int, bytes]]:
    """The sheet, row, column and attributes of each. One that repeats is given at its last place."""
    sheet, row, column, visibility = "", -1, -1, b""
    for found in _PART.finditer(xml):
        tag, attributes = found[1], found[2] or b""
        if tag == b"table":
            name = _NAME.search(attributes)
            sheet = html.unescape(name[2].decode(errors="replace")) if name else ""
            row = -1
        elif tag == b"table-row":
            row += _count(_REPEATED, attributes)
            column, visibility = -1, b"".join(_HIDDEN.findall(attributes))
        else:
            column += _count(_REPEATED, attributes)
            if b"value" in attributes:
                yield sheet, row, column, attributes + visibility


def _count(attribute: re.Pattern[bytes], attributes: bytes) -> int:
    found = attribute.search(attributes)
    return max(int(found[1]), 1) if found else 1
