"""Order guides: models across, options down, each marked as standard, optional or not available."""

from compiler.catalogue.nodes import Fields, Word
from compiler.language.wording import in_quotes, quoted
from compiler.read import limits
from compiler.read.report import Fault, Report, check_limit
from compiler.read.spreadsheets.clues.amounts import Till
from compiler.read.spreadsheets.clues.glossary import is_choice, is_one, meaning_of, mentions
from compiler.read.spreadsheets.clues.known import Atom, Known, ambiguity, folded
from compiler.read.spreadsheets.layout import Content, Layout
from compiler.read.spreadsheets.layouts.crossings import axes
from compiler.read.spreadsheets.layouts.guide_rows import GuideRow, guide_rows
from compiler.read.spreadsheets.layouts.options import details_of, value_fields
from compiler.read.spreadsheets.layouts.picking import Picking, are_alike, without_how_many
from compiler.read.spreadsheets.layouts.prices import notice_currency


def read_guide(layout: Layout, known: Known, till: Till, _report: Report) -> Content:
    return _Guide(layout, known, till).content


class _Guide:
    def __init__(self, layout: Layout, known: Known, till: Till) -> None:
        self._layout, self._known = layout, known
        across, (down,) = layout.columns("across"), layout.columns("option")
        check_limit(
            len(down.rows) * len(across), limits.RULES, "cells in an order guide", layout.body.location
        )
        heading, self._name = axes(layout, known, down, "Model")
        # Under a heading such as `Engine`, the rows are its values.
        is_category = is_choice(heading) and not meaning_of(heading) and not is_one(heading, "words.models")
        category = heading if is_category and heading != self._name else Word("", heading.location)
        headed = [value_fields(each.heading, 0, {}, till) for each in across]
        self._models = [self._model(name) for _, name in headed]
        self._values = [fields for fields, _ in headed]
        for fields, model in zip(self._values, self._models, strict=True):
            fields.put("id", model)
        self.content, self._picking = Content(), Picking(layout)
        self.content.variables[self._name] = Fields(self._name.location)
        notice_currency(layout, till)

        groups: dict[str, list[GuideRow]] = {}
        for row in guide_rows(layout, known, till, self._values, category):
            groups.setdefault(folded(row.category), []).append(row)
        if self._name not in known.values or any(len(each) > 1 for each in self._values):
            self.content.values[self._name] = self._values
        for rows in groups.values():
            self._add_group(rows)
        self._picking.finish([without_how_many(rows[0].category)[0] for rows in groups.values()])

    def _model(self, heading: Word) -> Word:
        found = [atom.value for atom in self._known.atoms(heading) if atom.variable == self._name]
        return Word(found[0] or heading, heading.location) if found else heading

    def _add_group(self, rows: list[GuideRow]) -> None:
        (category, said), content = without_how_many(rows[0].category), self.content
        new = [row for row in rows if not self._find(row)]
        alternatives = bool(category) and len(new) > 1
        if alternatives:
            likely, sure = self._takes_several(category, new) if said is None else (said, True)
            alternatives = not self._picking.takes_several(category, likely, sure)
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

    def _find(self, row: GuideRow) -> Atom | None:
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

    def _takes_several(self, category: Word, rows: list[GuideRow]) -> tuple[bool, bool]:
        """The likelier answer, and whether the evidence decides it."""
        standards = [
            [row.at for row in rows if row.marks[at] == "standard"] for at in range(len(self._models))
        ]
        if max(map(len, standards)) > 1 or mentions(category, "words.extras"):
            return True, True
        one_each = all(standards)
        if is_choice(category) or are_alike([row.name for row in rows]):
            return False, one_each
        if one_each and len({own[0] for own in standards}) > 1:  # a better one replaces the standard
            return False, True
        return True, not one_each

    def _value(self, row: GuideRow) -> Fields:
        fields = Fields(row.name.location, id=row.name)
        for use, column in details_of(self._layout).items():
            if use != "price" and (word := column.word(row.at)):
                fields.put(use, word)
        if (price := self._only_price(row)) is not None:
            fields.put("price", price)
        return fields

    def _declare(self, row: GuideRow) -> Atom:
        name = Word(" ".join(row.name.split()), row.name.location)
        if name in self.content.variables:
            raise Fault(
                "duplicate", f"{quoted(name)} is listed twice. Keep one row, or rename one.", name.location
            )
        fields = self.content.variables[name] = self._value(row)
        fields.take("id")
        fields.put("type", Word("boolean", name.location))
        if row.category:
            fields.put("section", without_how_many(row.category)[0])
        return Atom(name)

    def _only_price(self, row: GuideRow) -> Word | None:
        """The price, if it is the same wherever the option can be had."""
        prices = {price for price, mark in zip(row.prices, row.marks, strict=True) if mark != "no"}
        return prices.pop() if len(prices) == 1 and not self._find(row) else None

    def _among(self, chosen: list[bool]) -> str:
        models = (in_quotes(model) for model, wanted in zip(self._models, chosen, strict=True) if wanted)
        return f"{in_quotes(self._name)} in [{', '.join(models)}]"

    def _add_rules(self, row: GuideRow, atom: Atom) -> None:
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

    def _add_prices(self, row: GuideRow, atom: Atom) -> None:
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
