"""What an author wrote, as text, lists and fields that remember their place."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace

import numpy as np
from numpy.typing import NDArray

from compiler.diagnostics import Location


class Word(str):
    """Text as typed, without the spaces around it."""

    __slots__ = ("location", "source")
    location: Location
    source: Sequence[str]  # the lines of a text file

    def __new__(cls, text: str, location: Location, source: Sequence[str] = ()) -> Word:
        word = super().__new__(cls, text.strip())
        word.location, word.source = location, source
        return word

    def __getnewargs__(self) -> tuple[str, Location]:  # type: ignore[override]
        return str(self), self.location

    def place(self, offset: int) -> Location:
        """Where one of its letters stands. Quotes and folded lines lie between, so it is searched for."""
        start = self.location
        if not self.source or start.line is None or start.column is None or start.line > len(self.source):
            return start
        line, column = start.line - 1, start.column - 1
        if self.source[line][column : column + 1] in ("|", ">"):
            line, column = line + 1, 0
        for letter in "".join(self[: offset + 1].split()):
            while line < len(self.source) and (found := self.source[line].find(letter, column)) < 0:
                line, column = line + 1, 0
            if line == len(self.source):
                return start
            column = found + 1
        return replace(start, line=line + 1, column=max(column, 1))


class Null(Word):
    """YAML's `null`, `~` or nothing at all: a field left open, or, where an id must stand, that id."""

    __slots__ = ()


class Items(list["Node"]):
    location: Location

    def __init__(self, location: Location, items: Iterable[Node] = ()) -> None:
        super().__init__(items)
        self.location = location


class Fields(dict[Word, "Node"]):
    location: Location

    def __init__(self, location: Location, **fields: Node) -> None:
        super().__init__({Word(name, node.location): node for name, node in fields.items()})
        self.location = location

    def put(self, name: str, node: Node) -> None:
        self[Word(name, node.location)] = node

    def find(self, name: str) -> Node | None:
        return self.get(Word(name, self.location))

    def take(self, name: str) -> Node | None:
        """Finds a field, and removes it."""
        return self.pop(Word(name, self.location), None)


Cell = tuple[Word, ...]
"""The alternatives in one cell. A blank cell has one empty word."""


@dataclass(frozen=True, slots=True, eq=False)
class Rows:
    """A table's body. Equal cells of a column are held once, with the place of the first."""

    cells: list[list[Cell]]
    index: NDArray[np.int32]  # by row and column, a position in that column's `cells`
    location: Location


Node = Word | Items | Fields | Rows
