"""Several tables in one sheet, as when rules stand below a list of options."""

import re
from collections.abc import Sequence
from dataclasses import replace
from itertools import pairwise

import numpy as np

from compiler.read.spreadsheets.clues.amounts import is_amount
from compiler.read.spreadsheets.clues.columns import MONEY
from compiler.read.spreadsheets.clues.glossary import hint_of, meaning_of
from compiler.read.spreadsheets.clues.marks import mark_of
from compiler.read.spreadsheets.sheet import Sheet

_LITERAL = re.compile(r"kind\s*:\s*allow", re.IGNORECASE)
_MOST_ROWS = 2000  # in a sheet that is searched for tables
_MOST_TABLES = 20
_TITLE_ROWS = 3


def tables_in(sheet: Sheet) -> list[Sheet]:
    """Each as a sheet of its own. Those after the first are named by their titles."""
    if len(sheet.rows) > _MOST_ROWS or any(map(_LITERAL.fullmatch, sheet.texts)):
        return [sheet]
    if beside := _beside_each_other(sheet):
        return beside
    starts: list[tuple[int, str]] = []
    header: list[str] | None = None
    for block in np.split(sheet.rows, np.flatnonzero(np.diff(sheet.rows) > 1) + 1):
        rows = block.tolist()
        wide = [row for row in rows[: _TITLE_ROWS + 1] if sheet.widths[row] > 1]
        if not wide or wide[0] == rows[-1]:
            continue
        words = list(sheet.filled(wide[0]).values())
        if _is_header(sheet, wide[0]) and (header is None or _differs(words, header)):
            title = _title(sheet, rows[0], wide[0])
            starts.append((title, _name(sheet, title, wide[0])))
            header = list(words)
        elif header is None and len(rows) > _TITLE_ROWS:
            starts.append((rows[0], ""))
            header = list(words)
    if not 1 < len(starts) <= _MOST_TABLES:
        return [sheet]
    bounds = pairwise([0, *(row for row, _ in starts[1:]), len(sheet.grid)])
    names = [sheet.name]
    for number, (_, name) in enumerate(starts[1:], 2):
        names.append(name if name and name not in names else f"{sheet.name} ({number})")
    return [_part(sheet, name, *ends) for name, ends in zip(names, bounds, strict=True)]


def _beside_each_other(sheet: Sheet) -> list[Sheet]:
    """Rules with an `If` of their own may stand to the right of a table, after an empty column."""
    filled = np.asarray(sheet.grid.any(axis=0))
    for row in sheet.rows[: _TITLE_ROWS + 1].tolist():
        for column, word in sheet.filled(row).items():
            if meaning_of(word) == "if" and filled[:column].any() and not filled[column - 1]:
                left, right = sheet.grid.copy(), sheet.grid.copy()
                left[:, column:], right[:, :column] = 0, 0
                return [
                    replace(sheet, grid=left),
                    replace(sheet, name=f"{sheet.name} (2)", tab=sheet.name, grid=right),
                ]
    return []


def _is_header(sheet: Sheet, row: int) -> bool:
    return any(
        test(sheet, row) for test in (_has_known_headings, _heads_crossing, _names_categories, _heads_pairs)
    )


def _has_known_headings(sheet: Sheet, row: int) -> bool:
    words = sheet.filled(row).values()
    is_data = any(is_amount(word) or (mark_of(word) and not meaning_of(word)) for word in words)
    meanings = {meaning_of(word) or _opening_if(word) for word in words}
    return len(meanings - {""}) > 1 and not is_data


def _opening_if(heading: str) -> str:
    """The meaning of a heading such as `If this is chosen`."""
    return "if" if meaning_of(heading.partition(" ")[0]) == "if" else ""


def _heads_crossing(sheet: Sheet, row: int) -> bool:
    """Its corner is empty or names two choices, and marks or prices stand below it."""
    words, below = sheet.filled(row), sheet.filled(row + 1)
    corner, cells = words.get(min(below), ""), list(below.values())[1:]
    if not cells or not all(mark_of(cell) or is_amount(cell) for cell in cells):
        return False
    if "\\" in corner:
        return True
    is_data = any(mark_of(word) or is_amount(word) for word in words.values())
    return not is_data and (not corner or " / " in corner)


def _names_categories(sheet: Sheet, row: int) -> bool:
    """As `Wood` and `Shape` do, below a list of options that has these categories."""
    words = [word for word in sheet.filled(row).values() if not meaning_of(word)]
    for column in sheet.grid[:row].T:
        texts = [sheet.texts[cell] for cell in column.tolist()]
        if len(set(words)) > 1 and set(words) <= set(texts):
            return any(meaning_of(text) in ("category", "feature") for text in texts)
    return False


def _heads_pairs(sheet: Sheet, row: int) -> bool:
    """Whatever its words, if they are new, and the next row pairs options of a price list above."""
    words, below = ({*sheet.grid[each].tolist()} - {0} for each in (row, row + 1))
    above = [{*column.tolist()} for column in sheet.grid[:row].T]
    names = {cell for cell in below if not is_amount(sheet.texts[cell]) and not mark_of(sheet.texts[cell])}
    if not all(map(words.isdisjoint, above)) or all(len(names & column) < 2 for column in above):
        return False
    return any(hint_of(sheet.texts[cell]) in MONEY for column in above for cell in column)


def _differs(words: Sequence[str], header: Sequence[str]) -> bool:
    """Lists of options may repeat their header, with the category in its first cell."""
    return list(words[1:]) != list(header[1:])


def _title(sheet: Sheet, first: int, header: int) -> int:
    """The row in which the table begins. An empty row may follow its title."""
    above = first - 2
    apart = first == header and above > 0 and sheet.widths[above] == 1 and not sheet.widths[above - 1]
    return above if apart else first


def _name(sheet: Sheet, title: int, header: int) -> str:
    text = next(iter(sheet.filled(title).values())).removesuffix(":")
    return text if title < header and ":" not in text else ""


def _part(sheet: Sheet, name: str, top: int, end: int) -> Sheet:
    grid = np.zeros_like(sheet.grid[:end])
    grid[top:] = sheet.grid[top:end]
    placeholders = [each for each in sheet.placeholders if top <= each[0] < end]
    return replace(sheet, name=name, tab=sheet.name, grid=grid, placeholders=placeholders)
