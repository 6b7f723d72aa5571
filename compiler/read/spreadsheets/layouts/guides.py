"""Order guides: models across, options down, each marked as standard, optional or not available."""

from dataclasses import dataclass

from compiler.catalogue.nodes import Fields, Word
from compiler.language.wording import in_quotes, quoted
from compiler.read import limits
from compiler.read.report import Fault, Report, check_limit
from compiler.read.spreadsheets.clues.amounts import Till
from compiler.read.spreadsheets.clues.columns import MONEY
from compiler.read.spreadsheets.clues.glossary import hint_of, is_choice, is_one, meaning_of, mentions
from compiler.read.spreadsheets.clues.known import Atom, Known, ambiguity, folded
from compiler.read.spreadsheets.clues.marks import Mark
from compiler.read.spreadsheets.layout import Content, Layout
from compiler.read.spreadsheets.layouts.categories import guess_several, stated_several
from compiler.read.spreadsheets.layouts.crossings import axes, crossed_cells, marks_of
from compiler.read.spreadsheets.layouts.option_rows import option_rows
from compiler.read.spreadsheets.layouts.options import details_of, value_fields
from compiler.read.spreadsheets.layouts.prices import notice_currency


@dataclass(frozen=True, slots=True)
class _Row:
    at: int
    category: Word
    name: Word
    marks: list[Mark]  # for each model: standard, optional or no
    prices: list[Word | None]


def read_guide(layout: Layout, known: Known, till: Till, _report: Report) -> Content:
    return _Guide(layout, known, till).content


class _Guide:
    def __init__(self, layout: Layout, known: Known, till: Till) -> None:
        self._layout, self._known, self._till = layout, known, till
        across, (down,) = layout.columns("across"), layout.columns("option")
        check_limit(
            len(down.rows) * len(across), limits.RULES, "cells in an order guide", layout.body.location
        )
        heading, self._name = axes(layout, known, down, "Model")
        # Under a heading such as `Engine`, the rows are its values.
        is_category = is_choice(heading) and not meaning_of(heading) and not is_one(heading, "words.models")
        self._heading = heading if is_category and heading != self._name else Word("", heading.location)
        headed = [value_fields(each.heading, 0, {}, till) for each in across]
        self._models = [self._model(name) for _, name in headed]
        self._values = [fields for fields, _ in headed]
        for fields, model in zip(self._values, self._models, strict=True):
            fields.put("id", model)
        self.content = Content()
        self.content.variables[self._name] = Fields(self._name.location)
        notice_currency(layout, till)

        groups: dict[str, list[_Row]] = {}
        for row in self._rows():
            groups.setdefault(folded(row.category), []).append(row)
        if self._name not in known.values or any(len(each) > 1 for each in self._values):
            self.content.values[self._name] = self._values
        for rows in groups.values():
            self._add_group(rows)

    def _model(self, heading: Word) -> Word:
        found = [atom.value for atom in self._known.atoms(heading) if atom.variable == self._name]
        return Word(found[0] or heading, heading.location) if found else heading

    def _rows(self) -> list[_Row]:
        layout, across = self._layout, self._layout.columns("across")
        sheet, cells = layout.body.sheet, crossed_cells(layout)
        listing = [(at, own or self._heading, name) for at, own, name in option_rows(layout, self._known)]
        words = {
            at: [
                Word(sheet.texts[cell], each.word(at).location)
                for cell, each in zip(cells[at].tolist(), across, strict=True)
            ]
            for at, _, _ in listing
        }
        for at, _, name in listing:
            use = (
                "price"
                if is_one(name, "words.base_price")
                or meaning_of(name) in MONEY
                or (hint_of(name) == "price" and mentions(name, "sheets.prices"))
                else meaning_of(name)
            )
            if use in ("price", "sku"):
                for value, word in zip(self._values, words.pop(at), strict=True):
                    value.put(use, self._till.price(word) if use == "price" else word)
                cells[at] = 0
        marks = marks_of(layout, cells)
        ticks = self._meaning_of_ticks(
            set(marks.values()), priced=any(c and c not in marks for c in cells.ravel().tolist())
        )
        meanings: dict[int, Mark] = {cell: ticks if mark == "yes" else mark for cell, mark in marks.items()}
        meanings[0] = "no"
        listed_price = layout.column("price")
        rows = []
        for at, category, name in (each for each in listing if each[0] in words):
            usual = self._till.price(word) if listed_price and (word := listed_price.word(at)) else None
            row = _Row(
                at,
                category,
                name or category,
                [meanings.get(cell, "optional") for cell in cells[at].tolist()],
                [],
            )
            for word, cell, mark in zip(words[at], cells[at].tolist(), row.marks, strict=True):
                free = mark != "optional" or is_one(word, "marks.free") or word.lower() == "nco"
                row.prices.append(None if free else usual if cell in meanings else self._till.price(word))
            if not cells[at].any():
                advice = "If no model offers it, write - in each column. If it is no option, delete it."
                layout.guess(f"{quoted(row.name)} has no marks. {advice}", row.name.location)
            rows.append(row)
        return rows

    def _meaning_of_ticks(self, marks: set[Mark], priced: bool) -> Mark:
        """Beside a mark for what is optional, a tick or dot is what is standard."""
        if "standard" not in marks and ("optional" in marks or priced):
            return "standard"
        if (
            "yes" in marks
            and "yes" not in self._layout.body.legend.values()
            and not self._layout.columns("price")
        ):
            advice = (
                "To settle it, write S for standard and O for optional, or a legend such as 'x = standard'."
            )
            self._layout.guess(f"A ticked option is read as optional, not as standard. {advice}")
        return "optional"

    def _add_group(self, rows: list[_Row]) -> None:
        category, content = rows[0].category, self.content
        new = [row for row in rows if not self._find(row)]
        alternatives = bool(category) and len(new) > 1 and self._are_alternatives(category, new)
        if alternatives:
            content.variables[category] = Fields(category.location)
            content.values[category] = [self._value(row) for row in new]
            offered = [any(row.marks[at] != "no" for row in new) for at in range(len(self._models))]
            if not all(offered):
                content.variables[category].put("when", Word(self._among(offered), category.location))
        for row in rows:
            atom = self._find(row) or (Atom(category, row.name) if alternatives else self._declare(row))
            content.subjects[row.at] = atom
            self._add_rules(row, atom)
            self._add_prices(row, atom)

    def _find(self, row: _Row) -> Atom | None:
        atoms = self._known.atoms(row.name, row.category) or self._known.atoms(row.name)
        atoms = [
            each
            for each in atoms
            if not row.category
            or not self._known.variable(row.category)
            or each.variable.startswith(self._known.variable(row.category) or "")
        ]
        if len(atoms) > 1:
            raise ambiguity(row.name, atoms, row.name.location)
        return atoms[0] if atoms else None

    def _are_alternatives(self, category: Word, rows: list[_Row]) -> bool:
        if (several := stated_several(self._layout, category)) is not None:
            return not several
        standards = [sum(row.marks[at] == "standard" for row in rows) for at in range(len(self._models))]
        if max(standards) > 1 or mentions(category, "words.extras"):
            return False
        if is_choice(category):
            return min(standards) == 1 or not guess_several(self._layout, category, False)
        return min(standards) == 1 and not guess_several(self._layout, category, True)

    def _value(self, row: _Row) -> Fields:
        fields = Fields(row.name.location, id=row.name)
        for use, column in details_of(self._layout).items():
            if use != "price" and (word := column.word(row.at)):
                fields.put(use, word)
        if (price := self._only_price(row)) is not None:
            fields.put("price", price)
        return fields

    def _declare(self, row: _Row) -> Atom:
        name = Word(" ".join(row.name.split()), row.name.location)
        if name in self.content.variables:
            raise Fault(
                "duplicate", f"{quoted(name)} is listed twice. Keep one row, or rename one.", name.location
            )
        fields = self.content.variables[name] = self._value(row)
        fields.take("id")
        fields.put("type", Word("boolean", name.location))
        if row.category:
            fields.put("section", row.category)
        return Atom(name)

    def _only_price(self, row: _Row) -> Word | None:
        """The price, if it is the same wherever the option can be had."""
        prices = {price for price, mark in zip(row.prices, row.marks, strict=True) if mark != "no"}
        return prices.pop() if len(prices) == 1 and not self._find(row) else None

    def _among(self, chosen: list[bool]) -> str:
        models = (in_quotes(model) for model, wanted in zip(self._models, chosen, strict=True) if wanted)
        return f"{in_quotes(self._name)} in [{', '.join(models)}]"

    def _add_rules(self, row: _Row, atom: Atom) -> None:
        """The standard value of a choice can be exchanged, but a standard extra cannot be left out."""
        cases = [("no", f"not {atom}", "is not available for")]
        if atom.value is None:
            cases.append(("standard", str(atom), "is standard for"))
        for mark, consequence, words in cases:
            if mark in row.marks:
                chosen = [each == mark for each in row.marks]
                models = ", ".join(
                    model for model, wanted in zip(self._models, chosen, strict=True) if wanted
                )
                place = row.name.location
                rule = Word(f"{self._among(chosen)} => {consequence}", place)
                self.content.rules.append(
                    Fields(place, rule=rule, message=Word(f"{row.name} {words} {models}.", place))
                )

    def _add_prices(self, row: _Row, atom: Atom) -> None:
        place = row.name.location
        if atom in self._known.priced:
            if any(row.prices):
                raise Fault(
                    "duplicate", f"{quoted(row.name)} has a price on another sheet too. Keep one.", place
                )
            if "standard" in row.marks:
                when = Word(f"{atom} and {self._among([mark == 'standard' for mark in row.marks])}", place)
                refund = Word(f"-{self._known.priced[atom]}".removeprefix("--"), place)
                self.content.prices.append(
                    Fields(place, label=Word(f"{row.name} is standard", place), when=when, price=refund)
                )
        elif self._only_price(row) is None:
            for price in filter(None, dict.fromkeys(row.prices)):
                when = Word(f"{atom} and {self._among([each == price for each in row.prices])}", place)
                self.content.prices.append(Fields(place, label=row.name, when=when, price=price))
