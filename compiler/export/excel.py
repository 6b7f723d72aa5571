"""Writes pages as an Excel workbook. Text is always stored as text, so none of it can become a formula."""

import datetime
import io
import re
from collections.abc import Iterable
from decimal import Decimal
from itertools import chain, count, islice
from typing import Any

from xlsxwriter import Workbook

from compiler.diagnostics import CatalogueError, Diagnostic
from compiler.export.pictures import is_photo, place_photo
from compiler.export.sheets import Content, Page
from compiler.language.wording import quoted

_CELL_LETTERS = 32_767
_COLUMNS = 16_384
_NAME_LETTERS = 31
_WIDEST = 110
_TEXT = {"num_format": "@"}  # so that 010 also stays text when an author retypes it


def write_excel(pages: Iterable[Page]) -> bytes:
    output = io.BytesIO()
    taken: set[str] = set()
    with Workbook(output, {"constant_memory": True}) as book:
        # A fixed date makes equal catalogues give equal files.
        book.set_properties({"created": datetime.datetime(2000, 1, 1)})
        styles = {
            "text": book.add_format(_TEXT),
            "number": book.add_format(),
            "setting": book.add_format({**_TEXT, "italic": True, "font_color": "#555555"}),
            "header": book.add_format({**_TEXT, "bold": True, "bg_color": "#E3EAF3", "bottom": 1}),
        }
        for page in pages:
            _write_page(book.add_worksheet(_sheet_name(page.name, taken)), page, styles)
    return output.getvalue()


def _sheet_name(wanted: str, taken: set[str]) -> str:
    legal = re.sub(r"[^\w #-]|[^\0-\uffff]", "_", wanted)
    endings = chain([""], (f" {number}" for number in count(2)))
    names = (legal[: _NAME_LETTERS - len(ending)] + ending for ending in endings)
    name = next(each for each in names if each.lower() not in taken)
    taken.add(name.lower())
    return name


def _write_page(sheet: Any, page: Page, styles: dict[str, Any]) -> None:
    if len(page.header) > _COLUMNS:
        raise _too_large(f"The sheet {quoted(page.name)} needs more than Excel's {_COLUMNS:,} columns.")
    rows = iter(page.rows)
    first = list(islice(rows, 200))
    for column, contents in enumerate(zip(page.header, *first, strict=True)):
        longest = max(len(str(each)) for each in contents)
        sheet.set_column(column, column, min(max(longest + 2, 9), _WIDEST if len(page.header) < 4 else 45))
    for row, setting in enumerate(page.settings):
        _write(sheet, row, 0, setting, styles["setting"])
    top = len(page.settings) + bool(page.settings)
    for column, heading in enumerate(page.header):
        _write(sheet, top, column, heading, styles["header"])
    for row, cells in enumerate(chain(first, rows), top + 1):
        for column, content in enumerate(cells):
            _write(sheet, row, column, content, styles["number" if isinstance(content, Decimal) else "text"])
    for column, keywords in page.keywords.items():
        sheet.data_validation(top + 1, column, top + 5000, column, {"validate": "list", "source": keywords})
    sheet.freeze_panes(top + 1, 0)
    sheet.ignore_errors({"number_stored_as_text": "A1:XFD1048576"})


def _write(sheet: Any, row: int, column: int, content: Content, style: Any) -> None:
    if isinstance(content, Decimal):
        sheet.write_number(row, column, float(content), style)
    elif is_photo(content):
        place_photo(sheet, row, column, content)
    elif len(content) > _CELL_LETTERS:
        raise _too_large(f"The text {quoted(content)} is longer than Excel's {_CELL_LETTERS:,} letters.")
    elif content.startswith("<r>") and content.endswith("</r>"):
        # XlsxWriter takes such a string for its own markup, and would write it unescaped.
        sheet.write_rich_string(row, column, content[0], content[1:-1], content[-1], style)
    elif content:
        sheet.write_string(row, column, content, style)


def _too_large(message: str) -> CatalogueError:
    return CatalogueError([Diagnostic("error", "not_exportable", f"{message} Export to YAML instead.")])
