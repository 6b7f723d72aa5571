"""Rules as `If` and `Then`, or as `Option`, `Requires` and `Excludes`, whose cells may name values alone."""

from collections.abc import Iterator
from dataclasses import dataclass

from compiler.catalogue.nodes import Fields, Word
from compiler.language.wording import quoted
from compiler.read.report import Fault, Report
from compiler.read.spreadsheets.clues.amounts import DASHES
from compiler.read.spreadsheets.clues.glossary import is_choice, is_one, meaning_of, plain
from compiler.read.spreadsheets.clues.known import Atom, Known
from compiler.read.spreadsheets.clues.relations import part_of, sentence_in
from compiler.read.spreadsheets.layout import Layout
from compiler.read.spreadsheets.layouts.availability import on_sale
from compiler.read.spreadsheets.layouts.conditions import WRITTEN, condition_in, item_in

# The conditions, and the consequences with their verbs. Each cell has the variable that its heading names.
_Parts = tuple[list[tuple[Word, str]], list[tuple[str, Word, str]]]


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
    rules: dict[object, _Rule] = {}
    for at in range(len(body.rows)):
        if active[at] and (layout.kind == "dependencies" or at in subjects):
            with report:
                for rule in _Row(layout, known, at).rules(subjects.get(at)):
                    _add(rule, rules, layout)
    return [rule.fields() for rule in rules.values()]


def rule_in_remark(remark: Word, subject: Atom | None, known: Known) -> Fields | None:
    """If it is a rule that names nothing but options. Without a `subject`, it must be a whole sentence."""
    found = (subject and sentence_in(remark, subject=False)) or sentence_in(remark)
    if found is None or WRITTEN.search(remark):
        return None
    name, verb, cell = Word(found[0], remark.location), found[1], Word(found[2], remark.location)
    try:
        consequence = condition_in(cell, "", verb, known)
        if name or not subject:
            condition = condition_in(name, "", "if", known)
            return _Rule(name, condition, verb, cell, consequence, None, remark).fields()
    except Fault:
        return None
    return _Rule(_name_of(subject), str(subject), verb, cell, consequence, None, None).fields()


def _name_of(option: Atom) -> str:
    return option.value or option.variable.rpartition(".")[2]


@dataclass(slots=True)
class _Rule:
    name: str  # of the condition, in the author's words
    condition: str
    verb: str
    cell: Word
    consequence: str
    subject: str | None  # the choice, where one of its values is required
    message: Word | None

    def fields(self) -> Fields:
        place = self.cell.location
        rule = f"({self.condition}) => {'not ' if self.verb == 'excludes' else ''}({self.consequence})"
        message = self.message or Word(f"{self.name} {self.verb} {self.cell}.", place)
        return Fields(place, rule=Word(rule, place), message=message)


def _add(rule: _Rule, rules: dict[object, _Rule], layout: Layout) -> None:
    """Nothing can require two values of one choice, so such rows list alternatives."""
    earlier = rules.setdefault((rule.condition, rule.subject) if rule.subject else len(rules), rule)
    if earlier.consequence != rule.consequence:
        earlier.cell = Word(f"{earlier.cell} or {rule.cell}", earlier.cell.location)
        earlier.consequence += f" or {rule.consequence}"
        message = f"{quoted(rule.name)} requires several values of one choice, so any one will do."
        layout.guess(f"{message} To settle it, write them in one cell, joined by 'or'.", rule.cell.location)


class _Row:
    def __init__(self, layout: Layout, known: Known, at: int) -> None:
        self._layout, self._known, self._at = layout, known, at

    def rules(self, subject: Atom | None) -> Iterator[_Rule]:
        known = self._known
        conditions, consequences = self._sentence() or self._columns(subject)
        if not consequences:
            return
        if subject:
            name, condition = _name_of(subject), str(subject)
        elif conditions:
            name = " and ".join(cell for cell, _ in conditions)
            condition = " and ".join(f"({condition_in(*each, 'if', known)})" for each in conditions)
        else:
            message = "This rule has no condition. Name the option that it is about."
            raise Fault("missing", message, consequences[0][1].location)
        remark = column.word(self._at) if (column := self._layout.column("message")) else None
        for verb, cell, variable in consequences:
            item = item_in(cell, variable, known) if verb == "requires" else None
            consequence = condition_in(cell, variable, verb, known)
            yield _Rule(name, condition, verb, cell, consequence, item.subject if item else None, remark)

    def _columns(self, subject: Atom | None) -> _Parts:
        consequences = [
            (self._verb(use), *cell) for use in ("requires", "excludes") for cell in self._cells(use)
        ]
        return [] if subject else list(self._cells("if")), consequences

    def _sentence(self) -> _Parts | None:
        column = self._layout.column("sentence")
        if column is None or not (cell := column.word(self._at)):
            return None
        if (found := sentence_in(cell)) is None:
            advice = "Write it as in 'Oak requires Square', 'Oak excludes Round' or 'If Oak then Square'."
            raise Fault("syntax", f"{quoted(cell)} cannot be read as a rule. {advice}", cell.location)
        condition, verb, consequence = found
        return [(Word(condition, cell.location), "")], [(verb, Word(consequence, cell.location), "")]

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
