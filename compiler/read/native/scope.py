"""Resolves the names in a draft's rules, cells and prices, and reports those that are wrong."""

import re
from dataclasses import dataclass
from fractions import Fraction

from compiler.catalogue.conditions import AllDifferent, Condition
from compiler.catalogue.draft import Record
from compiler.catalogue.nodes import Cell, Rows, Word
from compiler.catalogue.outline import NOT_APPLICABLE
from compiler.language.domain import Domain
from compiler.language.meaning import interpret
from compiler.language.numerals import number_in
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

    def fault(self, code: str, message: str, culprit: Placed) -> Fault:
        return Fault(code, f"{self.owner}: {message}", culprit.location)

    def error(self, code: str, message: str, culprit: Placed) -> None:
        self.report.error(code, f"{self.owner}: {message}", culprit.location)

    def warn(self, code: str, message: str, culprit: Placed) -> None:
        self.report.warn(code, f"{self.owner}: {message}", culprit.location)

    def condition(self, text: Word) -> Condition:
        condition, mistakes = interpret(text, self.names, limits.NESTING)
        for mistake in mistakes:
            self.report.error(mistake.code, f"{self.owner}: {mistake.message}", text.place(mistake.offset))
        if mistakes:
            raise AlreadyReported
        return condition

    def when(self, text: Word) -> Condition:
        """The condition under which a variable or a price applies."""
        if isinstance(condition := self.condition(text), AllDifferent):
            raise self.fault("syntax", "all_different must be a rule of its own.", text)
        return condition

    def variable(self, heading: Word) -> Domain:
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
