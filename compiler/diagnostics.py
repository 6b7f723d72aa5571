"""What the compiler tells an author, and where."""

from collections.abc import Iterable
from dataclasses import dataclass
from typing import Literal

from compiler.record import record


@record
class Location:
    """A line and column (from 1) in a text file, or a sheet and cell such as `B7`."""

    file: str
    line: int | None = None
    column: int | None = None
    sheet: str | None = None
    cell: str | None = None

    def __str__(self) -> str:
        place = (self.sheet, self.cell) if self.cell or self.sheet else (self.line, self.column)
        return ":".join(str(part) for part in (self.file, *place) if part is not None)


@dataclass(frozen=True, slots=True)
class Diagnostic:
    severity: Literal["error", "warning"]
    code: str
    message: str
    location: Location | None = None


class CatalogueError(Exception):
    """The catalogue cannot be used. Carries every diagnostic of the run, warnings too."""

    def __init__(self, diagnostics: Iterable[Diagnostic]) -> None:
        self.diagnostics = tuple(diagnostics)
        super().__init__("\n".join(f"{each.location}: {each.message}" for each in self.diagnostics))
