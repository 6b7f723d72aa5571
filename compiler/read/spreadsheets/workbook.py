"""Puts the sheets of a workbook together as one catalogue."""

from collections.abc import Iterator, Mapping
from contextlib import nullcontext

from compiler.catalogue import Catalogue
from compiler.catalogue.nodes import Fields, Items, Node, Word
from compiler.diagnostics import Location
from compiler.language.spelling import suggestion
from compiler.language.wording import quoted
from compiler.read.decoding import decode
from compiler.read.native.resolving import assemble
from compiler.read.report import Fault, Report
from compiler.read.spreadsheets.delimited import read_delimited
from compiler.read.spreadsheets.inference import (
    inferred_variables,
    warn_of_lookalikes,
    with_decimal_points,
)
from compiler.read.spreadsheets.kinds import default_ids
from compiler.read.spreadsheets.records import COLUMNS, catalogue_fields, records
from compiler.read.spreadsheets.roles import roles_of
from compiler.read.spreadsheets.sheet import Sheet, alternatives, as_list
from compiler.read.spreadsheets.tabular import Combinations, read_tabular

NO_MEMBERS = "-"  # an empty cell says nothing, so the empty set needs a sign


def sheets_of(filename: str, content: bytes, report: Report) -> Iterator[Sheet]:
    if filename.lower().endswith((".csv", ".tsv")):
        yield read_delimited(filename, decode(filename, content, report), report)
    else:
        from compiler.read.spreadsheets.office import read_office

        yield from read_office(filename, content, report)


def read_spreadsheets(upload: str, files: Mapping[str, bytes], report: Report) -> Catalogue:
    sheets: list[Sheet] = []
    for filename, content in files.items():
        with report:
            sheets += [sheet for sheet in sheets_of(filename, content, report) if len(sheet.rows)]
    report.stop_on_errors()
    roles = roles_of(sheets)
    if not roles:
        raise Fault("empty", "The spreadsheet holds no data.", Location(upload))

    book = _Book(Location(upload), report)
    for role in COLUMNS:
        for sheet in (each for each in roles if roles[each] == role):
            # A fault in these two ends the run: without them, every other name would seem unknown.
            with nullcontext() if role in ("variables", "values") else report:
                book.add_records(sheet, role)
    declared = {name.casefold() for name in book.variables} if book.closed else set()
    for sheet in (each for each in roles if roles[each] is None):
        with report:
            book.add_tabular(read_tabular(sheet, declared, len(roles) == 1, report), sheet)
    book.infer_variables()
    if not book.variables:
        report.stop_on_errors()
    return assemble(book.document(), report)


def _lacks_values(variable: Fields) -> bool:
    return variable.find("values") is None and variable.find("type") in (None, "choice")


class _Book:
    def __init__(self, location: Location, report: Report) -> None:
        self._root, self._report = Fields(location), report
        self._lists = {
            role: Items(location) for role in ("discounts", "sections", "rules", "prices", "tests")
        }
        self._named = {role: Fields(location) for role in ("markets", "computed")}
        self._tables: list[Combinations] = []
        self._values: dict[Word, dict[Word, Fields]] = {}  # by variable, and then by id
        self.closed = False  # whether a variables sheet lists all that there are
        self.variables: dict[Word, Fields] = {}

    def add_records(self, sheet: Sheet, role: str) -> None:
        if role == "catalogue":
            catalogue_fields(sheet, self._root, self._report)
        elif role == "variables":
            self.closed = True
            for fields in records(sheet, role, self._report):
                with self._report:
                    self._add_variable(fields, sheet.is_text)
        elif role == "values":
            self._add_values(sheet)
        elif role == "defaults":
            self._add_defaults(sheet)
        elif role in self._named:
            self._add_named(sheet, role)
        else:
            self._lists[role].extend(records(sheet, role, self._report))

    def add_tabular(self, content: Combinations | Fields, sheet: Sheet) -> None:
        if isinstance(content, Combinations):
            self._tables.append(content)
        role, fields = ("prices", content) if isinstance(content, Fields) else ("rules", content.rule)
        if fields.find("id") is None:
            taken = [each.find("id") for each in self._lists[role] if isinstance(each, Fields)]
            name = next((each for each in default_ids(sheet) if each not in taken), sheet.name)
            fields.put("id", Word(name, fields.location))
        self._lists[role].append(fields)

    def _add_variable(self, fields: Fields, is_text: bool) -> None:
        name = fields.take("id")
        if not isinstance(name, Word):
            raise Fault("missing", "This row needs the id of its variable.", fields.location)
        if name in self.variables:
            message = f"The variable {quoted(name)} is already declared at {self.variables[name].location}."
            raise Fault("duplicate", message, name.location)
        self.variables[name] = fields
        if isinstance(default := fields.find("default"), Word):
            fields.put("default", self._members(name, as_list(default)))
        if isinstance(values := fields.take("values"), Word):
            ids = list(alternatives(values))
            ids = with_decimal_points(ids, self._report) if is_text else ids
            self._values[name] = {word: Fields(word.location, id=word) for word in ids}

    def _add_values(self, sheet: Sheet) -> None:
        listed: dict[Word, list[tuple[Word, Fields]]] = {}
        name = None
        for fields in records(sheet, "values", self._report):
            name = fields.take("variable") or name  # a blank cell continues the one above
            value = fields.find("id")
            if isinstance(name, Word) and isinstance(value, Word):
                listed.setdefault(name, []).append((value, fields))
            elif fields or name is None:
                self._report.error("missing", "This row needs a variable and a value.", fields.location)
        for name, rows in listed.items():
            if name not in self.variables and self.closed:
                message = f"There is no variable {quoted(name)}.{suggestion(name, self.variables)}"
                self._report.error("unknown_variable", message, name.location)
                continue
            self.variables.setdefault(name, Fields(name.location))
            self._describe_values(name, rows, sheet.is_text)

    def _add_defaults(self, sheet: Sheet) -> None:
        """They come before the default that the variables sheet gives."""
        entries: dict[Word, list[Node]] = {}
        name = None
        for fields in records(sheet, "defaults", self._report):
            name = fields.take("variable") or name
            if not isinstance(name, Word):
                self._report.error("missing", "This row needs a variable.", fields.location)
            elif name not in self.variables:
                message = f"There is no variable {quoted(name)}.{suggestion(name, self.variables)}"
                self._report.error("unknown_variable", message, name.location)
            else:
                if isinstance(value := fields.find("value"), Word):
                    fields.put("value", self._members(name, as_list(value)))
                entries.setdefault(name, []).append(fields)
        for name, listed in entries.items():
            last = self.variables[name].find("default")
            self.variables[name].put(
                "default", Items(name.location, listed + (last if isinstance(last, Items) else []))
            )

    def _add_named(self, sheet: Sheet, role: str) -> None:
        what = "market" if role == "markets" else "computed value"
        for fields in records(sheet, role, self._report):
            name = fields.take("id")
            if not isinstance(name, Word):
                self._report.error("missing", f"This row needs the id of its {what}.", fields.location)
            elif self._named[role].setdefault(name, fields) is not fields:
                self._report.error("duplicate", f"{quoted(name)} is declared twice.", name.location)

    def _describe_values(self, name: Word, rows: list[tuple[Word, Fields]], is_text: bool) -> None:
        """A row may add details to a value that the variables sheet lists by its id alone."""
        ids = [value for value, _ in rows]
        ids = with_decimal_points(ids, self._report) if is_text else ids
        described: dict[Word, Fields] = {}
        for value, (_, fields) in zip(ids, rows, strict=True):
            fields.put("id", value)
            if described.setdefault(value, fields) is not fields:
                message = f"{quoted(name)} has the value {quoted(value)} twice."
                self._report.error("duplicate", message, value.location)
        self._values.setdefault(name, {}).update(described)

    def _members(self, name: Word, cell: Node) -> Node:
        kind = self.variables[name].find("type") if name in self.variables else None
        is_set = isinstance(kind, Word) and kind.lower() == "set"
        return Items(cell.location) if is_set and cell == [NO_MEMBERS] else cell

    def infer_variables(self) -> None:
        for name, values in self._values.items():
            warn_of_lookalikes(list(values), self._report)
            self.variables[name].put("values", Items(name.location, values.values()))
        known = {name.casefold(): fields for name, fields in self.variables.items()}
        for name, inferred in inferred_variables(self._tables, self._report).items():
            fields = self.variables.get(name, known.get(name.casefold()))
            if fields is None and not self.closed:
                self.variables[name] = inferred
            elif fields is not None and _lacks_values(fields):
                fields.update(inferred)

    def document(self) -> Fields:
        for test in self._lists["tests"]:
            if isinstance(test, Fields) and isinstance(choices := test.find("choices"), Fields):
                choices.update({name: self._members(name, cell) for name, cell in choices.items()})
        variables = Fields(self._root.location)
        variables.update(self.variables)
        self._root.put("variables", variables)
        for key, named in self._named.items():
            self._root.put(key, named)
        for key, items in self._lists.items():
            self._root.put(key, items)
        return self._root
