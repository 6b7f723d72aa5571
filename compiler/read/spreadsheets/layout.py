"""How a sheet is to be read, and what comes of reading it."""

from dataclasses import dataclass, field

from compiler.catalogue.nodes import Fields, Word
from compiler.diagnostics import Diagnostic, Location
from compiler.language.wording import quoted
from compiler.read import limits
from compiler.read.spreadsheets.clues.body import Body
from compiler.read.spreadsheets.clues.columns import Column
from compiler.read.spreadsheets.clues.known import Atom
from compiler.read.spreadsheets.inference import Combinations


@dataclass(eq=False)
class Layout:
    body: Body
    kind: str
    reason: str  # the evidence, as a clause that follows "because"
    uses: dict[Column, str] = field(default_factory=dict)  # a column that has none is skipped
    several: list[str] | None = None  # the categories that allow any number, where that is a guess
    blank: str | None = None  # what a blank cell stands for, where that is a guess
    literal: bool = False  # whether it is a table of the manual, whose cells are taken as they are
    guesses: list[Diagnostic] = field(default_factory=list)

    @property
    def is_stated(self) -> bool:
        return self.body.setting("kind") is not None

    def columns(self, *uses: str) -> list[Column]:
        return [column for column in self.body.columns if self.uses.get(column) in uses]

    def column(self, use: str) -> Column | None:
        return next(iter(self.columns(use)), None)

    def reads(self, row: int, column: int) -> bool:
        """Whether this cell of the file may count. One above the table may be a base price."""
        if self.body.sheet.turned or row <= self.body.row:
            return self.kind != "skip"
        used = (each.position for each in self.uses if self.uses[each] != "skip")
        return column in used and row in self.body.rows

    def guess(self, message: str, location: Location | None = None) -> None:
        """The message says what was assumed, and what to write for each of the readings."""
        if len(self.guesses) <= limits.DIAGNOSTICS and all(each.message != message for each in self.guesses):
            place = location or self.body.location
            self.guesses.append(Diagnostic("warning", "guessed_layout", message, place))

    def guess_kind(self, reading: str, **others: str) -> "Layout":
        """`others` has, by kind, the circumstance in which that one is right, if any."""
        if not self.is_stated:
            advice = "".join(f" If {case}, write 'kind: {kind}'." for kind, case in others.items() if case)
            opening = f"The sheet {quoted(self.body.sheet.name)} is read as {reading}."
            self.guesses = [each for each in self.guesses if not each.message.startswith(opening)]
            self.guess(f"{opening} If that is right, write 'kind: {self.kind}' above the header.{advice}")
        return self


@dataclass(eq=False)
class Content:
    """What a sheet adds to the catalogue, in the nodes of the native format."""

    variables: dict[Word, Fields] = field(default_factory=dict)
    values: dict[Word, list[Fields]] = field(default_factory=dict)  # by variable
    rules: list[Fields] = field(default_factory=list)
    prices: list[Fields] = field(default_factory=list)
    tables: list[Combinations] = field(default_factory=list)  # whose cells are values
    axes: list[Combinations] = field(default_factory=list)  # the same, for variables that nothing else has
    base_price: Word | None = None
    subjects: dict[int, Atom] = field(default_factory=dict)  # the option of each row, for rules beside it
