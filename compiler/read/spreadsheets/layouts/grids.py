"""Price grids."""

import re
from collections.abc import Collection, Iterator

import numpy as np
from numpy.typing import NDArray

from compiler.catalogue.nodes import Cell, Fields, Items, Node, Rows, Word
from compiler.read import limits
from compiler.read.report import Report, check_limit
from compiler.read.spreadsheets.clues.amounts import DASHES, Till, is_amount
from compiler.read.spreadsheets.clues.body import Body
from compiler.read.spreadsheets.clues.columns import Column
from compiler.read.spreadsheets.clues.crossings import corner_names, mark_in
from compiler.read.spreadsheets.clues.known import Known
from compiler.read.spreadsheets.clues.margins import doubt_last_row
from compiler.read.spreadsheets.inference import Combinations
from compiler.read.spreadsheets.layout import Content, Layout
from compiler.read.spreadsheets.layouts.crossings import axes, crossed_cells
from compiler.read.spreadsheets.sheet import as_list


def read_grid(layout: Layout, known: Known, till: Till, _report: Report) -> Content:
    body, (down,) = layout.body, layout.columns("choice")
    across = layout.columns("across", "price")
    check_limit(len(body.rows) * len(across), limits.GRID_CELLS, "cells in a grid", body.location)
    if not known.closed:
        doubt_last_row(body, "the prices of a value")
    layout.uses |= dict.fromkeys(across, "across")
    single = len(across) == 1 and len(corner_names(body, known)) == 1
    names = [down.heading] if single else axes(layout, known, down, "Option")
    bands = [[_band(word, names[0], known) for word in down.words]]
    grid = Fields(body.location, down=names[0])
    if single:
        layout.uses[across[0]] = "price"
        till.notice(across[0].heading)
    else:
        bands.append([_band(each.heading, names[1], known) for each in across])
        grid.put("across", names[1])
        grid.put("columns", Items(body.location, bands[1]))
    cells = across[0].cells[:, None] if single else crossed_cells(layout)
    unmade = ("", *DASHES) if _has_gaps(layout, known, names, cells) else DASHES
    rows: list[Node] = [
        Items(body.location, [bands[0][down.index[at]], *_prices(body, at, across, cells[at], unmade, till)])
        for at in range(len(body.rows))
    ]
    grid.put("rows", Items(body.location, rows))
    price = Fields(body.location, grid=grid)
    price.update({key: node for key, node in body.settings.items() if key not in ("kind", "choices")})
    values: list[list[Cell]] = [
        [tuple(w for w in band if isinstance(w, Word)) for band in axis] for axis in bands
    ]
    listing = Rows(values, np.empty((0, len(names)), np.int32), body.location)
    return Content(prices=[price], axes=[Combinations(names, listing, "", body.sheet.is_text)])


def _has_gaps(layout: Layout, known: Known, names: list[Word], cells: NDArray[np.int32]) -> bool:
    """In a grid of whole prices, a blank cell is most likely a size that is not made."""
    if cells.all() or known.closed or any(map(known.variable, names)) or cells.shape[1] == 1:
        return False
    row, column = np.argwhere(cells == 0)[0]
    place = layout.columns("across")[column].word(row).location
    layout.guess(
        "A blank cell is read as not made. To settle it, write - for that, or 0 for no charge.", place
    )
    return True


def _band(word: Word, variable: str, known: Known) -> Items:
    """For a declared number, `up to 200` is 200, which means the same."""
    limit = re.fullmatch(r"(?:up to|bis|jusqu.à|max\.?|≤|<=)\s*([\d.,]+)\s*[a-z]*", word, re.IGNORECASE)
    name = known.variable(variable)
    return as_list(Word(limit[1], word.location) if limit and name and name not in known.values else word)


def _prices(
    body: Body, at: int, across: list[Column], cells: NDArray[np.int32], unmade: Collection[str], till: Till
) -> Iterator[Word]:
    for column, cell in zip(across, cells.tolist(), strict=True):
        word = Word(body.sheet.texts[cell], body.sheet.place(body.rows[at], column.position))
        if word in unmade or (not is_amount(word) and mark_in(body, word) in ("no", "cross")):
            yield Word("-", word.location)
        else:
            yield till.price(word) if word else word
