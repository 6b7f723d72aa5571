"""A grid of text, whatever file it came from."""

import re
import unicodedata
from collections.abc import Collection, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from itertools import chain

import numpy as np
from numpy.typing import NDArray

from compiler.catalogue.nodes import Cell, Items, Word
from compiler.diagnostics import Location
from compiler.read import limits
from compiler.read.report import check_limit
from compiler.read.tables import Numbering

Position = tuple[int, int]  # row and column
Merge = tuple[Position, Position]  # the first and the last cell

SHOWS_ERROR = "This cell shows an error, such as #N/A or #REF!. Correct its formula."
NO_RESULT = "This formula has no stored result. Open the workbook, recalculate it, and save it again."
_ITEM = re.compile(r'\s*"((?:[^"]|"")*)"\s*(?=[;|]|\Z)|([^;|]+)')
_NOTES = re.compile(r"\s*(#|(notes?|read ?me|help|instructions|about|cover)\s*$)", re.IGNORECASE)
_INVISIBLE = str.maketrans("", "", "\u200b\ufeff")


@dataclass(frozen=True)
class Looks:
    """What a sheet shows besides its texts."""

    percentages: Collection[Position] = ()  # numbers that are shown in percent
    struck: Collection[Position] = ()  # through
    hidden_rows: Collection[int] = ()


@dataclass(frozen=True, eq=False)
class Sheet:
    file: str
    name: str
    texts: list[str]  # each distinct text once; the first is the empty one
    grid: NDArray[np.int32]  # positions in `texts`, by row and column from A1
    is_text: bool = False  # from a CSV file, where nothing tells a number from text
    looks: Looks = field(default_factory=Looks)
    placeholders: Collection[Position] = ()  # formulas that hold 0 because nothing has calculated them
    spans: Sequence[Merge] = ()  # cells that are merged sideways
    currency: str = ""  # the sign that the workbook's number formats show
    turned: bool = False  # whether the grid has the file's rows as its columns
    tab: str = ""  # the file's name for it, if this is one of several tables there

    @cached_property
    def widths(self) -> NDArray[np.intp]:
        """The number of filled cells in each row."""
        return np.asarray(np.count_nonzero(self.grid, axis=1))

    @cached_property
    def rows(self) -> NDArray[np.intp]:
        """The rows that are not empty."""
        return np.flatnonzero(self.widths)

    @cached_property
    def struck(self) -> list[Position]:
        """The filled cells that are struck through."""
        height, width = self.grid.shape
        return sorted(at for at in self.looks.struck if at[0] < height and at[1] < width and self.grid[at])

    @cached_property
    def _rows_are_lines(self) -> bool:
        return self.is_text and not any("\n" in text for text in self.texts)

    def place(self, row: int, column: int) -> Location:
        row, column = (column, row) if self.turned else (row, column)
        cell = f"{column_letters(column)}{row + 1}"
        if self._rows_are_lines:
            return Location(self.file, int(row) + 1, int(column) + 1, cell=cell)
        return Location(self.file, sheet=None if self.is_text else self.tab or self.name, cell=cell)

    def word(self, row: int, column: int) -> Word:
        return Word(self.texts[self.grid[row, column]], self.place(row, column))

    def filled(self, row: int) -> dict[int, Word]:
        return {column: self.word(row, column) for column in np.flatnonzero(self.grid[row]).tolist()}


def check_extent(height: int, width: int, location: Location) -> None:
    what = "cells between A1 and the last filled row and column (is there a stray entry far out?)"
    check_limit(height * width, limits.SHEET_CELLS, what, location)


def is_notes(sheet_name: str) -> bool:
    return _NOTES.match(sheet_name) is not None


def tidy(texts: Sequence[str], grid: NDArray[np.int32]) -> tuple[list[str], NDArray[np.int32]]:
    """Trims the texts, and merges those that then are equal."""
    numbering = Numbering[str]()
    trimmed = (unicodedata.normalize("NFC", text).translate(_INVISIBLE).strip() for text in texts)
    renumbered = numbering.of(chain([""], trimmed))[1:]
    return numbering.distinct, renumbered[grid]


def alternatives(word: Word) -> Cell:
    """The items of a cell, between `;` or `|`. Double quotes keep these signs inside an item."""
    items = (plain.strip() or inside.replace('""', '"') for inside, plain in _ITEM.findall(word))
    return tuple(Word(item, word.location) for item in items if item) or (word,)


def as_list(word: Word) -> Items:
    return Items(word.location, alternatives(word))


def column_letters(column: int) -> str:
    return (column_letters(column // 26 - 1) if column >= 26 else "") + chr(ord("A") + column % 26)


def position_of(cell: str) -> tuple[int, int] | None:
    """The row and column, from 0, of a reference such as B7."""
    found = re.fullmatch(r"([A-Z]{1,9})([1-9][0-9]{0,11})", cell.upper())
    if not found:
        return None
    column = sum((ord(letter) - ord("@")) * 26**power for power, letter in enumerate(reversed(found[1])))
    return int(found[2]) - 1, column - 1
