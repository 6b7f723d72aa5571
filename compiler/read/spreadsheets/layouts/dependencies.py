"""Rules as `If` and `Then`, or as `Option`, `Requires` and `Excludes`, whose cells may name values alone."""

import re
from collections.abc import Iterator

from compiler.catalogue.nodes import Fields, Word
from compiler.language.spelling import suggestion
from compiler.language.wording import in_quotes, quoted
from compiler.read.report import Fault, Report
from compiler.read.spreadsheets.clues.amounts import DASHES
from compiler.read.spreadsheets.clues.glossary import is_choice, is_one, meaning_of, plain
from compiler.read.spreadsheets.clues.known import Atom, Known, ambiguity
from compiler.read.spreadsheets.clues.relations import part_of
from compiler.read.spreadsheets.layout import Layout
from compiler.read.spreadsheets.layouts.availability import on_sale

_AND = re.compile(r"\s+(?:and|und|et|y|en)\s+|\s+[+&]\s+", re.IGNORECASE)
_OR = re.compile(r"\s+(?:or|oder|ou|o|of)\s+|\s*\|\s*|\s+/\s+", re.IGNORECASE)
_LIST = re.compile(r"\s*[;\n]\s*|\s*,(?!\d)\s*|,\s+")
_NOT = re.compile(r"(?:not|no|without|nicht|keine?|ohne|pas de|pas|sans|non)\s+(.+)", re.IGNORECASE)
_UNEQUAL = re.compile(r"(.+?)\s*(?:!=|<>|≠|\bis not\b|\bist nicht\b)\s*(.+)")
_WRITTEN = re.compile(r"[<>=≤≥]|\bin\s*\[")


def _says_nothing(text: str) -> bool:
    first, _, rest = plain(text).partition(" ")
    return plain(text) in ("none", "n a") or (is_one(first, "words.any") and (not rest or is_choice(rest)))


def read_dependencies(
    layout: Layout, known: Known, subjects: dict[int, Atom], report: Report
) -> list[Fields]:
    """`subjects` has the option of each row, where the rules stand beside a list of options."""
    body = layout.body
    if not known.values and not known.declared:
        message = (
            f"{quoted(body.sheet.name)} has rules, but no sheet lists the options that they are about. "
            "Upload it in one workbook or zip with a sheet headed 'Category' and 'Option'."
        )
        raise Fault("no_variables", message, body.location)
    available = layout.column("available") if layout.kind == "dependencies" else None
    active = on_sale(available) if available else [True] * len(body.rows)
    rules: list[Fields] = []
    for at in range(len(body.rows)):
        if active[at] and (layout.kind == "dependencies" or at in subjects):
            with report:
                rules += _Row(layout, known, at).rules(subjects.get(at))
    return rules


class _Row:
    def __init__(self, layout: Layout, known: Known, at: int) -> None:
        self._layout, self._known, self._at = layout, known, at

    def rules(self, subject: Atom | None) -> Iterator[Fields]:
        layout = self._layout
        consequences = [
            (self._verb(use), *cell) for use in ("requires", "excludes") for cell in self._cells(use)
        ]
        conditions = [] if subject else list(self._cells("if"))
        if not consequences:
            return
        if not subject and not conditions:
            raise Fault(
                "missing",
                "This rule has no condition. Name the option that it is about.",
                consequences[0][1].location,
            )
        condition = (
            str(subject)
            if subject
            else " and ".join(f"({self._condition(*each, 'if')})" for each in conditions)
        )
        name = " and ".join(word for word, _ in conditions) or (
            subject and (subject.value or subject.variable.rpartition(".")[2])
        )
        for use, word, variable in consequences:
            consequence = self._condition(word, variable, use)
            rule = f"({condition}) => {'not ' if use == 'excludes' else ''}({consequence})"
            message = (column := layout.column("message")) and column.word(self._at)
            fields = Fields(word.location, rule=Word(rule, word.location))
            fields.put("message", message or Word(f"{name} {use} {word}.", word.location))
            yield fields

    def _verb(self, use: str) -> str:
        if (column := self._layout.column("relation")) is None:
            return use
        word = column.word(self._at)
        if meaning_of(word) not in ("requires", "excludes"):
            raise Fault(
                "keyword", f"{quoted(word)} is no relation. Write 'requires' or 'excludes'.", word.location
            )
        return meaning_of(word)

    def _cells(self, use: str) -> Iterator[tuple[Word, str]]:
        """Each with the variable that its heading or the cell before it names, if any."""
        columns, before = self._layout.columns(use), ""
        for column in columns:
            word = column.word(self._at)
            if not word or word in DASHES or (_says_nothing(word) and not self._known.atoms(word)):
                continue
            if (
                column is not columns[-1]
                and self._known.variable(word)
                and (not self._known.atoms(word) or column.meaning in ("category", "feature"))
            ):
                before = word
            elif word in ("=", "==", "is") and before:
                continue
            else:
                heading = part_of(column)[1] or column.heading
                yield word, before or self._known.variable(heading) or ""
                before = ""

    def _condition(self, word: Word, variable: str, use: str) -> str:
        """In a list, values of one choice are alternatives. Other items are all required, or all excluded."""
        if single := self._item(word, variable, word):
            return single[1]
        for pattern, joint in ((_OR, " or "), (_AND, " and ")):
            if (
                len(parts := pattern.split(word)) > 1
                and not _LIST.search(word)
                and not re.search(r"[()\[]", word)
            ):
                if joint == " or " and not variable and (first := self._item(parts[0], "", word)):
                    variables = [first[0] if self._known.atoms(part, first[0]) else "" for part in parts]
                else:
                    variables = [variable] * len(parts)
                if joint == " and " and use == "excludes":
                    joint = " or "
                return joint.join(
                    f"({self._condition(Word(part, word.location), name, use)})"
                    for part, name in zip(parts, variables, strict=True)
                )
        parts = [part for each in _LIST.split(word) for part in _OR.split(each) if part]
        items = [self._item(part, variable, word) for part in parts]
        if len(parts) > 1 and all(items):
            groups: dict[str, list[str]] = {}
            for owner, text in filter(None, items):
                groups.setdefault(owner, []).append(text)
            if len(groups) > 1 and use == "if" and not _OR.search(word):
                message = f"{quoted(word)} could mean all or any of these. Join them with 'and' or 'or'."
                raise Fault("ambiguous", message, word.location)
            joint = " and " if use == "requires" and not _OR.search(word) else " or "
            return joint.join(f"({' or '.join(each)})" for each in groups.values())
        if _WRITTEN.search(word):
            return f"{in_quotes(variable)} {word}" if variable and _WRITTEN.match(word) else word
        missing = next((part for part, item in zip(parts, items, strict=True) if not item), word)
        values = [value for each in self._known.values.values() for value in each]
        message = f"No sheet lists the option {quoted(missing)}.{suggestion(missing, values)}"
        raise Fault("unknown_value", message, word.location)

    def _item(self, text: str, variable: str, word: Word) -> tuple[str, str] | None:
        """The variable that it is about, and its condition."""
        atoms, negated = self._known.atoms(text, variable), False
        if not atoms and (found := _UNEQUAL.fullmatch(text)):
            atoms, negated = self._known.atoms(found[2], found[1]), True
        elif not atoms and (found := _NOT.fullmatch(text)):
            atoms, negated = self._known.atoms(found[1], variable), True
        if not atoms and variable and is_one(text, "marks.yes", "marks.no"):
            atoms, negated = (
                [each for each in self._known.atoms(variable) if each.value is None],
                is_one(text, "marks.no"),
            )
        if len(atoms) > 1:
            raise ambiguity(text, atoms, word.location)
        if not atoms:
            return None
        return (f"not {atoms[0]}",) * 2 if negated else (atoms[0].variable, str(atoms[0]))
