"""Variables that no sheet declares: their values are those that appear in the tables."""

import unicodedata
from collections.abc import Iterable
from dataclasses import dataclass

from compiler.catalogue.nodes import Fields, Items, Rows, Word
from compiler.catalogue.outline import NOT_APPLICABLE, is_numeral
from compiler.language.numerals import is_ambiguous, with_point
from compiler.language.wording import quoted
from compiler.read.native.scope import range_in
from compiler.read.report import Report


@dataclass(frozen=True, slots=True)
class Combinations:
    """The cells of a table, a matrix or a grid that name values."""

    columns: list[Word]
    rows: Rows
    blank: str
    is_text: bool


def inferred_variables(tables: Iterable[Combinations], report: Report) -> dict[Word, Fields]:
    found: dict[Word, dict[Word, None]] = {}
    from_text: set[Word] = set()
    for table in tables:
        earlier = {name.casefold(): name for name in found}
        for heading, cells in zip(table.columns, table.rows.cells, strict=True):
            name = heading if heading in found else earlier.get(heading.casefold(), heading)
            values = found.setdefault(name, {})
            values.update(dict.fromkeys(word for cell in cells for word in cell if word not in ("", "*")))
            if table.blank == "none" and ("",) in cells:
                values[Word(NOT_APPLICABLE, heading.location)] = None
            if table.is_text:
                from_text.add(name)

    variables = {}
    for name, values in found.items():
        words = list(values)
        if any(map(_is_number, words)) and all(_is_number(word) or range_in(word) for word in words):
            words = [word for word in words if _is_number(word)]
        if name in from_text:
            words = list(dict.fromkeys(with_decimal_points(words, report)))
        if {word.lower() for word in words} == {"true", "false"}:
            variables[name] = Fields(name.location, type=Word("boolean", name.location))
        else:
            warn_of_lookalikes(words, report)
            variables[name] = Fields(name.location, values=Items(name.location, words))
    return variables


def warn_of_lookalikes(values: list[Word], report: Report, what: str = "values") -> None:
    firsts: dict[str, Word] = {}
    for value in values:
        plain = " ".join(unicodedata.normalize("NFKC", value).casefold().split())
        first = firsts.setdefault(plain.replace(",", ".").removesuffix("."), value)
        if first is not value:
            message = f"{quoted(value)} and {quoted(first)} are two {what}."
            report.warn("lookalike", f"{message} If they are one, spell them alike.", value.location)


def _is_number(word: str) -> bool:
    return is_numeral(with_point(word) or word)


def with_decimal_points(ids: list[Word], report: Report) -> list[Word]:
    """A CSV file writes numbers by the saver's locale. Where all values are numbers, 1,5 is the id 1.5."""
    commas = [word for word in ids if "," in word]
    if not commas or not all(with_point(word) or word == NOT_APPLICABLE for word in ids):
        return ids
    if all(map(is_ambiguous, commas)):
        message = f"The comma in {quoted(commas[0])} could mark decimals or thousands, so it is kept as text."
        report.warn("ambiguous_number", message, commas[0].location)
        return ids
    return [Word(with_point(word) or word, word.location) for word in ids]
