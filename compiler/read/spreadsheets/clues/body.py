"""The table of a sheet, apart from its titles, footnotes, totals and repeated headers."""

import re
from dataclasses import dataclass, field

import numpy as np
from numpy.typing import NDArray

from compiler.catalogue.nodes import Fields, Word
from compiler.diagnostics import Diagnostic, Location
from compiler.read.spreadsheets.clues.columns import Column
from compiler.read.spreadsheets.clues.glossary import is_choice, mentions
from compiler.read.spreadsheets.clues.marks import Mark
from compiler.read.spreadsheets.sheet import Sheet


@dataclass(eq=False)
class Body:
    sheet: Sheet
    row: int  # of the header
    settings: Fields
    alone: bool = False  # whether the upload has no other sheet
    among_tables: bool = True  # whether no other sheet shows that the upload is not by the manual
    has_siblings: bool = False  # whether other sheets have its header, but list other things
    shared: dict[str, set[str]] = field(default_factory=dict)  # by folded heading, its values elsewhere
    columns: list[Column] = field(default_factory=list)  # those before the first heading have a blank one
    stated_uses: dict[str, str] = field(default_factory=dict)  # by heading or letters
    titles: list[Word] = field(default_factory=list)
    footnotes: list[Word] = field(default_factory=list)
    legend: dict[str, Mark] = field(default_factory=dict)
    repeats: list[int] = field(default_factory=list)  # the rows that repeat the header
    warnings: list[Diagnostic] = field(default_factory=list)

    @property
    def rows(self) -> NDArray[np.intp]:
        return self.columns[0].rows

    @property
    def location(self) -> Location:
        return self.columns[0].heading.location

    @property
    def has_plain_name(self) -> bool:
        """Whether the sheet's name, such as `Sheet1` or `Price list`, says nothing about the product."""
        name = self.sheet.name
        return not is_choice(name) and mentions(re.sub(r"\d", "", name), "sheets.unnamed", "sheets.prices")

    @property
    def is_literal(self) -> bool:
        """Whether its author asks for every cell to be taken as it is."""
        return (self.setting("kind") or "").lower() in ("allow", "table")

    def setting(self, key: str) -> Word | None:
        found = self.settings.find(key)
        return found if isinstance(found, Word) else None

    def having(self, *meanings: str) -> list[Column]:
        return [column for column in self.columns if column.meaning in meanings]

    def warn(self, code: str, message: str, location: Location) -> None:
        self.warnings.append(Diagnostic("warning", code, message, location))
