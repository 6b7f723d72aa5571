"""Gathers what the sheets of a workbook declare into one document of the native format."""

import re
from collections.abc import Collection, Iterator
from itertools import count

from compiler.catalogue.nodes import Fields, Items, Node, Word
from compiler.diagnostics import Location
from compiler.language.spelling import suggestion
from compiler.language.wording import quoted
from compiler.read.report import Fault, Report
from compiler.read.spreadsheets.clues.known import folded
from compiler.read.spreadsheets.inference import (
    Combinations,
    inferred_variables,
    warn_of_lookalikes,
    with_decimal_points,
)
from compiler.read.spreadsheets.layout import Content
from compiler.read.spreadsheets.parts import by_own_names, distribute
from compiler.read.spreadsheets.records import catalogue_fields, records
from compiler.read.spreadsheets.sheet import Sheet, alternatives, as_list
from compiler.read.spreadsheets.survey import Survey

NO_MEMBERS = "-"  # an empty cell says nothing, so the empty set needs a sign
_PREFIX = re.compile(r"(table|allow|allowed|forbid|forbidden|matrix|grid|price[ _-]grid)[\s_:-]+(?=\S)", re.I)


def _lacks_values(variable: Fields) -> bool:
    return variable.find("values") is None and variable.find("type") in (None, "choice")


class Book:
    def __init__(self, location: Location, report: Report) -> None:
        self._root, self._report = Fields(location), report
        self._lists = {
            role: Items(location)
            for role in ("discounts", "sections", "rules", "prices", "bom", "picture", "tests")
        }
        self._named = {role: Fields(location) for role in ("markets", "parts", "computed")}
        self._tables: list[Combinations] = []
        self._axes: list[Combinations] = []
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

    def add_surveyed(self, survey: Survey) -> None:
        values = {name: list(each.values()) for name, each in self._values.items()}
        survey.learn(by_own_names(self.variables), by_own_names(values), self.closed)
        if isinstance(stated := self._root.find("currency"), Word):
            survey.till.state(stated)
        for sheet, content in survey.contents():
            self._add_content(content, sheet)
        if not stated and (currency := survey.currency()):
            self._root.put("currency", currency)

    def _add_content(self, content: Content, sheet: Sheet) -> None:
        self._tables += content.tables
        self._axes += content.axes
        if content.base_price:
            self._complete(self._root, Fields(content.base_price.location, base_price=content.base_price))
        for name in {**content.variables, **content.values}:
            fields = self.variables.setdefault(name, Fields(name.location))
            self._complete(fields, content.variables.get(name, fields))
        for name, values in content.values.items():
            ids = [word for each in values if isinstance(word := each.take("id"), Word)]
            ids = with_decimal_points(ids, self._report) if sheet.is_text else ids
            for word, fields in zip(ids, values, strict=True):
                value = self._values.setdefault(name, {}).setdefault(word, Fields(word.location, id=word))
                self._complete(value, fields)
        for role, entries in (("rules", content.rules), ("prices", content.prices)):
            taken = {str(each.find("id")) for each in self._lists[role] if isinstance(each, Fields)}
            for fields in (each for each in entries if each.find("id") is None):
                name = Word(
                    next(n for n in _ids_for(sheet, fields, len(entries) == 1) if n not in taken),
                    fields.location,
                )
                fields.put("id", name)
                taken.add(name)
            self._lists[role].extend(entries)

    def _complete(self, fields: Fields, more: Fields) -> None:
        """Sheets may describe the same thing, as long as they agree."""
        for key, node in more.items():
            earlier = fields.setdefault(key, node)
            if earlier != node:
                message = (
                    f"This differs from the {key.replace('_', ' ')} at {earlier.location}. Keep one of them."
                )
                self._report.error("duplicate", message, node.location)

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
                name = self._spelled_as_before(name, listed)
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

    def _spelled_as_before(self, name: Word, earlier: Collection[Word]) -> Word:
        """Unless a variables sheet tells them apart, `Frame` and `frame` are one variable."""
        if self.closed or name in earlier:
            return name
        first = next((each for each in (*self.variables, *earlier) if folded(each) == folded(name)), name)
        if first != name:
            advice = "If they are one, spell them alike. If they are two, rename one."
            message = f"{quoted(name)} is read as {quoted(first)}. {advice}"
            self._report.warn("guessed_layout", message, name.location)
        return first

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
        what = {"markets": "market", "parts": "part"}.get(role, "computed value")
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
        warn_of_lookalikes(list(self.variables), self._report, "variables")
        for name, values in self._values.items():
            warn_of_lookalikes(list(values), self._report)
            self.variables[name].put("values", Items(name.location, values.values()))
        variables = inferred_variables(self._tables, self._report)
        tabled = {name.casefold() for name in variables}
        axes = inferred_variables(self._axes, Report())
        variables |= {name: each for name, each in axes.items() if name.casefold() not in tabled}
        known = {name.casefold(): fields for name, fields in self.variables.items()}
        for name, inferred in variables.items():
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
        distribute(self._root, self._report)
        return self._root


def _ids_for(sheet: Sheet, fields: Fields, alone: bool) -> Iterator[str]:
    """For a rule or price without an `id:` setting, the shortest first. `alone` means on its sheet."""
    if alone:
        yield from (_PREFIX.sub("", sheet.name, 1), sheet.name, f"{sheet.file}:{sheet.name}")
    name = f"{sheet.name} {fields.location.cell}"
    yield name
    yield from (f"{name} ({number})" for number in count(2))
