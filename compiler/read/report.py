"""Gathers the diagnostics of one run, so that an author sees every error of a file at once."""

from types import TracebackType

from compiler.diagnostics import CatalogueError, Diagnostic, Location
from compiler.language.vocabulary import AlreadyReported
from compiler.read import limits


class Fault(Exception):
    """An error that ends the reading of one item, or of the file if no `with report:` surrounds it."""

    def __init__(self, code: str, message: str, location: Location | None) -> None:
        super().__init__(message)
        self.diagnostic = Diagnostic("error", code, message, location)


class Report:
    """As a context manager, it records a `Fault` and lets the reader go on to the next item."""

    def __init__(self) -> None:
        self.errors: dict[Diagnostic, None] = {}
        self.warnings: dict[Diagnostic, None] = {}
        self.one_for_each_place = False  # what is wrong in a part is wrong in all its instances
        self._places: set[tuple[str, Location | None]] = set()

    def __enter__(self) -> None:
        return None

    def __exit__(self, kind: object, raised: BaseException | None, trace: TracebackType | None) -> bool:
        if isinstance(raised, Fault):
            self.add(raised.diagnostic)
        return isinstance(raised, Fault | AlreadyReported)

    def error(self, code: str, message: str, location: Location | None) -> None:
        self.add(Diagnostic("error", code, message, location))

    def warn(self, code: str, message: str, location: Location | None) -> None:
        self.add(Diagnostic("warning", code, message, location))

    @property
    def takes_warnings(self) -> bool:
        return len(self.warnings) <= limits.DIAGNOSTICS

    def add(self, diagnostic: Diagnostic) -> None:
        if self.one_for_each_place and diagnostic.location:
            if (diagnostic.code, diagnostic.location) in self._places:
                return
            self._places.add((diagnostic.code, diagnostic.location))
        if diagnostic.severity == "error":
            if len(self.errors) == limits.DIAGNOSTICS:
                message = f"Reading stopped after {limits.DIAGNOSTICS} errors. Fix these, and try again."
                last = Diagnostic("error", "too_many_errors", message, diagnostic.location)
                raise CatalogueError([*self.errors, last, *self.warnings])
            self.errors[diagnostic] = None
        elif self.takes_warnings:
            if len(self.warnings) == limits.DIAGNOSTICS:
                message = f"Only the first {limits.DIAGNOSTICS} warnings are listed."
                diagnostic = Diagnostic("warning", "too_many_warnings", message, diagnostic.location)
            self.warnings[diagnostic] = None

    def stop_on_errors(self) -> None:
        if self.errors:
            raise CatalogueError([*sorted(self.errors, key=_reading_order), *self.warnings])


def check_limit(count: int, limit: int, what: str, location: Location | None) -> None:
    if count > limit:
        raise Fault("limit", f"Too many {what}: the limit is {limit:,}.", location)


def check_nesting(depth: int, what: str, location: Location | None) -> None:
    if depth > limits.NESTING:
        raise Fault("limit", f"{what} is nested too deeply: the limit is {limits.NESTING} levels.", location)


def _reading_order(diagnostic: Diagnostic) -> tuple[str, str, int, int]:
    place = diagnostic.location or Location("")
    return place.file, place.sheet or "", place.line or 0, place.column or 0
