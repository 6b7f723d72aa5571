"""Sheets as people lay them out, with a module that reads each layout."""

from collections.abc import Callable

from compiler.read.report import Report
from compiler.read.spreadsheets.clues.amounts import Till
from compiler.read.spreadsheets.clues.known import Known
from compiler.read.spreadsheets.layout import Content, Layout
from compiler.read.spreadsheets.layouts.grids import read_grid
from compiler.read.spreadsheets.layouts.guides import read_guide
from compiler.read.spreadsheets.layouts.matrices import read_matrix
from compiler.read.spreadsheets.layouts.options import read_lists, read_options
from compiler.read.spreadsheets.layouts.shops import read_shop
from compiler.read.spreadsheets.layouts.spreads import is_spread, read_spread
from compiler.read.spreadsheets.layouts.tables import read_table

Reader = Callable[[Layout, Known, Till, Report], Content]
_READERS: dict[str, Reader] = {
    "options": read_options,
    "lists": read_lists,
    "shop": read_shop,
    "guide": read_guide,
    **dict.fromkeys(("variants", "surcharges", "allow", "forbid"), read_table),
    "matrix": read_matrix,
    "grid": read_grid,
}


def reader_of(layout: Layout) -> Reader | None:
    if is_spread(layout) and layout.kind != "guide":
        return read_spread
    if layout.columns("across") and layout.kind in ("allow", "forbid"):
        return read_matrix
    return _READERS.get(layout.kind)
