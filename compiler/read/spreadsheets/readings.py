"""How a sheet was read, as its author is told."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

from compiler.read.spreadsheets.layout import Layout
from compiler.read.spreadsheets.records import fields_by_column, header_of
from compiler.read.spreadsheets.sheet import Sheet, column_letters

_SHOWN_COLUMNS = 200


@dataclass(frozen=True, slots=True)
class ColumnReading:
    column: str  # its letters
    heading: str
    use: str
    example: str


@dataclass(frozen=True, slots=True)
class SheetReading:
    file: str
    sheet: str
    kind: str | None  # None where the sheet was refused before that was decided
    reason: str
    guessed: bool = False
    header: int | None = None  # the number of its row
    columns: Sequence[ColumnReading] = ()
    several: Sequence[str] | None = None  # these two as in a correction, where they were guessed
    blank: str | None = None


def reading_of_layout(sheet: Sheet, layout: Layout) -> SheetReading:
    body = layout.body
    columns = [
        ColumnReading(
            each.letter, str(each.heading), layout.uses.get(each, "skip"), "".join(each.sample[:1])[:80]
        )
        for each in body.columns[:_SHOWN_COLUMNS]
    ]
    guessed = any(each.code == "guessed_layout" for each in (*layout.guesses, *body.warnings))
    header = None if body.sheet.turned else body.row + 1
    reading = SheetReading(sheet.file, sheet.name, layout.kind, layout.reason, guessed, header, columns)
    return replace(reading, several=layout.several, blank=layout.blank)


def reading_of_role(sheet: Sheet, role: str | None) -> SheetReading:
    """For a sheet of the manual, or one that was refused before it got a layout."""
    if role is None:
        return SheetReading(sheet.file, sheet.name, None, "it has an error, or an earlier sheet has")
    reading = SheetReading(sheet.file, sheet.name, role, "it follows the manual")
    if role == "catalogue":
        return reading
    row, other = header_of(sheet, role)[0], "choice" if role == "tests" else "skip"
    columns = [
        ColumnReading(column_letters(at), str(sheet.word(row, at)), key or other, "")
        for at, key in fields_by_column(sheet, role).items()
    ]
    return replace(reading, header=row + 1, columns=columns[:_SHOWN_COLUMNS])
