"""Goes over the sheets of a workbook, so that each is evidence for those that are read after it."""

from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from contextlib import suppress

from compiler.catalogue.nodes import Fields, Word
from compiler.diagnostics import Location
from compiler.language.spelling import suggestion
from compiler.language.wording import listed, quoted
from compiler.read.corrections import CORRECTIONS, Correction
from compiler.read.report import Fault, Report
from compiler.read.spreadsheets.clues.amounts import Till
from compiler.read.spreadsheets.clues.body import Body
from compiler.read.spreadsheets.clues.company import compare_bodies
from compiler.read.spreadsheets.clues.finding import body_of
from compiler.read.spreadsheets.clues.glossary import is_one
from compiler.read.spreadsheets.clues.known import Atom, Known
from compiler.read.spreadsheets.clues.margins import share_legends
from compiler.read.spreadsheets.clues.relations import sentence_column
from compiler.read.spreadsheets.clues.stacks import tables_in
from compiler.read.spreadsheets.clues.tiers import with_one_header_row
from compiler.read.spreadsheets.clues.withdrawn import doubt_hidden_rows, drop_struck_rows
from compiler.read.spreadsheets.deciding import decide
from compiler.read.spreadsheets.deciding.together import compare_sheets
from compiler.read.spreadsheets.layout import Content, Layout
from compiler.read.spreadsheets.layouts import reader_of
from compiler.read.spreadsheets.layouts.dependencies import read_dependencies
from compiler.read.spreadsheets.layouts.titles import titled_base_price
from compiler.read.spreadsheets.readings import SheetReading, reading_of_layout, reading_of_role
from compiler.read.spreadsheets.records import fields_by_column, header_of
from compiler.read.spreadsheets.roles import roles_of
from compiler.read.spreadsheets.sheet import NO_RESULT, Position, Sheet, is_notes

_TELLING_KEYS = {"variables": {"id"}, "values": {"variable", "id"}, "rules": {"rule"}, "prices": {"when"}}
_PRICED_FROM_A_BASE = ("options", "lists", "guide", "surcharges")
# Sheets that declare come before those that refer.
_ROUNDS: tuple[Callable[[Layout], bool], ...] = (
    lambda layout: (
        layout.kind in ("lists", "shop") or (layout.kind == "options" and bool(layout.column("category")))
    ),
    lambda layout: layout.kind == "options" and not layout.body.has_plain_name,
    lambda layout: layout.kind == "options",
    lambda layout: layout.kind in ("variants", "allow") and not layout.columns("across"),
    lambda layout: layout.kind == "guide",
    lambda _: True,
)


class Survey:
    def __init__(self, sheets: list[Sheet], corrections: Sequence[Correction], report: Report) -> None:
        self._report, self._known, self.till = report, Known(), Till()
        self._roles = roles_of([sheet for sheet in sheets if len(sheet.rows)])
        files = {sheet.file for sheet in self._roles if sheet.is_text}
        self._notes = [sheet for sheet in sheets if is_notes(sheet.name) and sheet.file not in files]
        self._corrections = {each.sheet: each for each in corrections}
        self._layouts: dict[Sheet, Layout] = {}
        self._contents: dict[Sheet, Content] = {}
        roles = {sheet: self._role(sheet, role) for sheet, role in self._roles.items()}
        self._roles = {
            table: role
            for sheet, role in roles.items()
            for table in ([sheet] if role else map(with_one_header_row, tables_in(sheet)))
        }
        names = [sheet.name for sheet in self._roles]
        for name in self._corrections.keys() - names:
            message = (
                f"A correction names the sheet {quoted(name)}, which is not read.{suggestion(name, names)}"
            )
            report.error("correction", message, Location(CORRECTIONS))

    @property
    def is_empty(self) -> bool:
        return not self._roles

    def sheets(self, role: str | None) -> list[Sheet]:
        return [sheet for sheet, own in self._roles.items() if own == role]

    def _role(self, sheet: Sheet, role: str | None) -> str | None:
        """A sheet named `Rules` or `Prices` need not have the manual's headings."""
        if (correction := self._corrections.get(sheet.name)) and (correction.kind or correction.columns):
            return None
        if role not in ("catalogue", "variables", "values", "rules", "prices"):
            return role
        keys = set(fields_by_column(sheet, role).values())
        if role not in ("catalogue", "rules") and None not in keys:
            return role
        with suppress(Fault):
            body = self._body(sheet, Report())
            if role == "rules" and None not in keys:
                return None if sentence_column(body) else role
            layout = decide(body, Known())
            if role == "catalogue":
                return None if layout.column("price") and len(layout.uses) > 2 else role
            has_manual_keys = _TELLING_KEYS[role] <= keys or keys & {"formula", "percent"}
            if layout.kind == "dependencies" or (layout.kind != "allow" and not has_manual_keys):
                return None
        return role

    def _body(self, sheet: Sheet, report: Report) -> Body:
        correction = self._corrections.get(sheet.name, Correction(sheet.name))
        body = body_of(sheet, set(self._known.declared), correction, report)
        body.alone = len(self._roles) == 1
        return body

    def learn(
        self, variables: Mapping[Word, Fields], values: Mapping[Word, Sequence[Fields]], closed: bool = False
    ) -> None:
        known = self._known
        known.closed |= closed
        for name in {**variables, **values}:
            known.declare(name)
            fields = variables.get(name) or Fields(name.location)
            kind = str(fields.find("type")).lower()
            if kind == "boolean":
                self._learn(Atom(name), fields)
            for value in values.get(name, ()):
                word = str(value.find("id"))
                if kind == "set":
                    known.declare(f"{name}.{word}")
                self._learn(Atom(f"{name}.{word}") if kind == "set" else Atom(name, word), value, word)

    def _learn(self, atom: Atom, fields: Fields, *names: str) -> None:
        others = (each for key in ("label", "sku") if isinstance(each := fields.find(key), Word))
        self._known.add(atom, *names, *others)
        if isinstance(price := fields.find("price"), Word) and price.strip("0.,"):
            self._known.priced[atom] = price

    def contents(self) -> Iterator[tuple[Sheet, Content]]:
        """In the order of the sheets, whatever the order in which they were read."""
        bodies = {}
        for sheet in self.sheets(None):
            with self._report:
                bodies[sheet] = self._body(sheet, self._report)
        share_legends(list(bodies.values()))
        compare_bodies(list(bodies.values()))
        for body in bodies.values():
            if not (body.among_tables or self._known.closed or body.is_literal):
                drop_struck_rows(body)
                doubt_hidden_rows(body)
        for is_due in _ROUNDS:
            for sheet, body in list(bodies.items()):
                layout = None
                with self._report if is_due is _ROUNDS[-1] else suppress(Fault):
                    layout = decide(body, self._known)
                if layout and is_due(layout):
                    self._layouts[sheet] = layout
                    del bodies[sheet]
                    with self._report:
                        self._read(sheet, layout)
        for sheet, content in self._contents.items():
            layout = self._layouts[sheet]
            if layout.columns("requires", "excludes", "sentence") and not self._report.errors:
                with self._report:
                    content.rules += read_dependencies(layout, self._known, content.subjects, self._report)
        read = [(self._layouts[sheet], content) for sheet, content in self._contents.items()]
        compare_sheets(read, self._known, self._report)
        self._doubt_manual_names()
        return ((sheet, self._contents[sheet]) for sheet in self._roles if sheet in self._contents)

    def _read(self, sheet: Sheet, layout: Layout) -> None:
        body = layout.body
        if strays := body.stated_uses.keys() - {name for c in body.columns for name in (c.heading, c.letter)}:
            message = (
                f"A correction names the column {listed(sorted(strays))}, which this sheet does not have."
            )
            raise Fault("correction", message, body.location)
        reader = reader_of(layout)
        content = reader(layout, self._known, self.till, self._report) if reader else Content()
        if layout.kind in _PRICED_FROM_A_BASE:
            content.base_price = content.base_price or titled_base_price(layout, self.till)
        self._contents[sheet] = content
        self.learn(content.variables, content.values)
        self._known.informal |= bool(content.variables) and not self._known.closed
        for table in (*content.tables, *content.axes):
            for heading, cells in zip(table.columns, table.rows.cells, strict=True):
                if not self._known.variable(heading) and not self._known.closed and len(self._roles) > 1:
                    for word in (word for cell in cells for word in cell if word not in ("", "*")):
                        self._known.add(Atom(heading, word))

    def _doubt_manual_names(self) -> None:
        """The manual gives `Cover` and `Prices` a meaning that an author of option lists may not know."""
        if not any(each.kind == "options" for each in self._layouts.values()):
            return
        for sheet in (each for each in self._notes if is_one(each.name, "words.choice")):
            message = f"{quoted(sheet.name)} is skipped as a title page. If it lists options, rename it."
            place = Location(sheet.file, sheet=sheet.name)
            self._report.warn("guessed_layout", f"{message} If not, start its name with #.", place)
        for sheet in self.sheets("prices"):
            if not {"when", "formula", "percent"} & set(fields_by_column(sheet, "prices").values()):
                message = (
                    "Every price of this sheet is charged for every product. If that is right, add an empty "
                    "column 'When'. If they are the prices of options, put them beside the options instead."
                )
                self._report.warn("guessed_layout", message, sheet.place(header_of(sheet, "prices")[0], 0))

    def currency(self) -> Word | None:
        """That of the prices or their headings, or else the one that a title or a cell's format shows."""
        for layout in self._layouts.values():
            body = layout.body
            for word in (*body.titles, Word(body.sheet.currency, body.location)):
                if self.till.currency is None:
                    self.till.notice(word)
        return self.till.currency

    def refuse_placeholders(self) -> None:
        """Unless they stand where nothing reads them."""
        for sheet in self._roles:
            for word in self._among_read(sheet, sheet.placeholders):
                self._report.error("formula", NO_RESULT, word.location)

    def _among_read(self, sheet: Sheet, cells: Iterable[Position]) -> Iterator[Word]:
        layout = self._layouts.get(sheet)
        return (sheet.word(*cell) for cell in cells if layout is None or layout.reads(*cell))

    def warn(self) -> None:
        for sheet in self._roles:
            if struck := next(self._among_read(sheet, sheet.struck), None):
                message = f"{quoted(struck)} is struck through, and read all the same."
                is_guess = sheet in self._layouts and not self._layouts[sheet].is_stated
                code = "guessed_layout" if is_guess else "struck"
                self._report.warn(code, f"{message} If it should not count, delete it.", struck.location)
        for layout in self._layouts.values():
            for diagnostic in (*layout.body.warnings, *layout.guesses):
                self._report.add(diagnostic)

    def readings(self) -> list[SheetReading]:
        notes = [
            SheetReading(each.file, each.name, "skip", "its name is that of notes") for each in self._notes
        ]
        return [*map(self._reading, self._roles), *notes]

    def _reading(self, sheet: Sheet) -> SheetReading:
        layout = self._layouts.get(sheet)
        return reading_of_layout(sheet, layout) if layout else reading_of_role(sheet, self._roles[sheet])
