"""Resolves the names in a draft's rules, cells and prices, and reports those that are wrong."""

import re
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass, field, replace
from fractions import Fraction

from compiler.catalogue.conditions import TRUE, AllDifferent, Condition, Not
from compiler.catalogue.draft import Record
from compiler.catalogue.formulas import Formulas
from compiler.catalogue.nodes import Cell, Rows, Word
from compiler.catalogue.outline import NOT_APPLICABLE
from compiler.diagnostics import Diagnostic
from compiler.language.arithmetic import Quantity, all_of
from compiler.language.domain import Domain
from compiler.language.meaning import interpret, interpret_formula
from compiler.language.numerals import number_in
from compiler.language.paths import Id, Local, NoPrevious, Several
from compiler.language.places import Place
from compiler.language.syntax import Mistake
from compiler.language.vocabulary import AlreadyReported, Vocabulary
from compiler.language.wording import quoted
from compiler.read import limits
from compiler.read.numbers import parse_number
from compiler.read.report import Fault, Report
from engine.runs import Runs, merged

_RANGE = re.compile(r"(.{0,40}?)(?:\.\.\.?|…)(.{0,40})")

Placed = Word | Rows | Record


@dataclass(frozen=True, slots=True)
class Scope:
    names: Vocabulary
    report: Report
    owner: str  # how messages begin, such as "In the rule 'wheels'"
    formulas: Formulas = field(default_factory=Formulas)
    place: Place = field(default_factory=Place)

    @property
    def exists(self) -> Condition:
        return self.place.exists

    def at(self, place: Place) -> "Scope":
        """Where names mean what they do in that instance."""
        names = self.names
        return (
            replace(self, names=Local(names.whole, place, names.trace), place=place)
            if isinstance(names, Local)
            else self
        )

    def every(self, path: Word) -> list[Word]:
        """The ids that a name stands for: one for each instance, if it leads through a part."""
        if not isinstance(self.names, Local):
            return [path]
        found = list(self.names.every(path))
        if len(found) == 1 and found[0][0] is self.place:
            return [path]
        return [Id(place.full(rest), path.location) for place, rest in found]

    def instances(self, path: Word) -> list["Scope"]:
        """One for each instance of the part that the path ends with."""
        found = list(self.names.every(path)) if isinstance(self.names, Local) else []
        if not found or any(rest not in place.parts for place, rest in found):
            raise self.fault("unknown_part", f"{quoted(path)} is no variable of the type part.", path)
        return [self.at(each) for place, rest in found for each in place.parts[rest]]

    @contextmanager
    def naming_one(self, path: Word) -> Iterator[None]:
        """Where a path stands on its own, outside the rule language."""
        try:
            yield
        except Several as several:
            raise self.fault("type", str(several), path) from None
        except NoPrevious:
            raise self.fault("type", f"The first instance has no {quoted(path)}.", path) from None

    def within(self, owner: str) -> "Scope":
        return replace(self, owner=owner)

    def fault(self, code: str, message: str, culprit: Placed) -> Fault:
        return Fault(code, f"{self.owner}: {message}", culprit.location)

    def error(self, code: str, message: str, culprit: Placed) -> None:
        self.report.error(code, f"{self.owner}: {message}", culprit.location)

    def warn(self, code: str, message: str, culprit: Placed) -> None:
        self.report.warn(code, f"{self.owner}: {message}", culprit.location)

    def condition(self, text: Word) -> Condition:
        condition, mistakes = interpret(text, self.names, limits.NESTING)
        self._refuse(text, mistakes)
        return condition

    def formula(self, text: Word, when: Condition = TRUE, or_condition: bool = False) -> Quantity:
        """A number. Compiling proves that it divides by zero in no valid product where `when` holds."""
        quantity, mistakes = interpret_formula(text, self.names, limits.NESTING, or_condition)
        self._refuse(text, mistakes)
        if quantity.sound != TRUE:
            advice = "Rule that out, or write 'if divisor == 0 then 0 else …'."
            message = f"{self.owner}: {quoted(text)} can divide by zero. {advice}"
            diagnostic = Diagnostic("error", "division_by_zero", message, text.location)
            self.formulas.check("no", all_of([self.exists, when, Not(quantity.sound)]), diagnostic)
        return quantity

    def _refuse(self, text: Word, mistakes: list[Mistake]) -> None:
        for mistake in mistakes:
            self.report.error(mistake.code, f"{self.owner}: {mistake.message}", text.place(mistake.offset))
        if mistakes:
            raise AlreadyReported

    def when(self, text: Word) -> Condition:
        """The condition under which a variable or a price applies."""
        if isinstance(condition := self.condition(text), AllDifferent):
            raise self.fault("syntax", "all_different must be a rule of its own.", text)
        return condition

    def when_within(self, text: Word | None) -> Condition:
        """A `when` that may be left out, together with its instance being there."""
        return self.exists if text is None else all_of([self.exists, self.when(text)])

    def variable(self, heading: Word) -> Domain:
        with self.naming_one(heading):
            if domain := self.names.heading(heading):
                return domain
        raise self.fault("unknown_variable", self.names.lacks(heading), heading)

    def variables(self, headings: list[Word]) -> list[Domain]:
        """Distinct variables."""
        domains: dict[Domain, None] = {}
        for heading in headings:
            with self.report:
                if (domain := self.variable(heading)) in domains:
                    raise self.fault("duplicate", f"{quoted(heading)} is listed twice.", heading)
                domains[domain] = None
        if len(domains) < len(headings):
            raise AlreadyReported
        return list(domains)

    def cell(self, domain: Domain, cell: Cell) -> Runs:
        """Tables are often shared between products, so a value that this one lacks is skipped."""
        runs: list[tuple[int, int]] = []
        for word in cell:
            with self.report:
                runs += self._alternative(domain, word)
        return merged(runs)

    def _alternative(self, domain: Domain, word: Word) -> Runs:
        if (value := domain.value(word)) is not None:
            return ((value, value),)
        if word == "*":
            return domain.everything
        if bounds := range_in(word):
            if domain.non_numerals:
                raise self.fault("type", domain.not_numeric(), word)
            if bounds[0] is not None and bounds[1] is not None and bounds[0] > bounds[1]:
                raise self.fault("range", f"The range {word} is empty. Put the lower number first.", word)
            return domain.between(*bounds)
        if domain.variable.kind == "number" and word.lower() != NOT_APPLICABLE:
            try:
                parse_number(word, word.location)
            except Fault as fault:
                message = f"{fault} A range is written 100..200."
                raise self.fault(fault.diagnostic.code, message, word) from None
        if self.report.takes_warnings:
            self.warn("unknown_value", f"{domain.lacks(word)} It is skipped.", word)
        return ()


def range_in(text: str) -> tuple[Fraction | None, Fraction | None] | None:
    """The bounds of `100..200`, `100..` or `..200`."""
    found = _RANGE.fullmatch(text)
    ends = [end.strip() for end in found.groups()] if found else []
    numbers = [number_in(end) for end in ends]
    if not any(ends) or any(end and number is None for end, number in zip(ends, numbers, strict=True)):
        return None
    low, high = (None if number is None else Fraction(number) for number in numbers)
    return low, high
