"""The bill of materials: its lines, and what compiling must prove of them."""

import math
from collections.abc import Iterator, Mapping, Sequence
from itertools import product

from compiler.catalogue import conditions as c
from compiler.catalogue.draft import BomDraft
from compiler.catalogue.outline import NOT_APPLICABLE, Article, BomLine, Computed, Pattern, Text, Variable
from compiler.diagnostics import Diagnostic
from compiler.language.arithmetic import ONE, all_of
from compiler.language.wording import listed, quoted
from compiler.read.native.patterns import pattern
from compiler.read.native.scope import Scope

_MOST_SPELLED_OUT = 100  # part numbers of one pattern; beyond that, they are asked about together


class Bom:
    def __init__(self, variables: Sequence[Variable], computed: Mapping[str, Computed]) -> None:
        self._variables, self._computed = variables, computed
        self.lines: list[BomLine] = []
        self._uses: dict[int, tuple[BomDraft, list[c.Condition]]] = {}  # by written line, in each instance
        self._articles: dict[str, tuple[Text, list[c.Condition]]] = {}

    def add(self, drafts: Sequence[BomDraft], scope: Scope) -> None:
        """The lines of one place. A position belongs to its place, so each instance fills its own."""
        positions: dict[str, list[tuple[BomDraft, c.Condition | None]]] = {}
        for draft in drafts:
            applies = None
            with scope.report:
                applies = self._line(draft, scope.within(f"In the line {quoted(draft.part)} of the 'bom'"))
            if draft.position:
                positions.setdefault(draft.position, []).append((draft, applies))
        for position, lines in positions.items():
            if len(conditions := [each for _, each in lines if each is not None]) == len(lines):
                _prove(position, [draft for draft, _ in lines], conditions, scope)

    def articles(self, scope: Scope) -> tuple[Article, ...]:
        """Once all lines are there. Also has it proved that each of them is used."""
        for draft, uses in self._uses.values():
            message = f"No valid product uses the line {quoted(draft.part)} of the bill of materials."
            if c.TRUE not in uses:
                scope.formulas.check(
                    "some", _any_of(uses), Diagnostic("warning", "unused_part", message, draft.location)
                )
        return tuple(
            Article(part, scope.formulas.add(_any_of(uses)), label)
            for part, (label, uses) in self._articles.items()
        )

    def _line(self, draft: BomDraft, scope: Scope) -> c.Condition:
        if not draft.part:
            raise scope.fault("missing", "Its 'part' is empty.", draft)
        if draft.optional and not draft.position:
            raise scope.fault("shape", "Only a line with a 'position' can be 'optional'.", draft)
        applies, part = scope.when_within(draft.when), pattern(draft.part, scope, self._computed)
        quantity = ONE if draft.quantity is None else scope.formula(draft.quantity, applies).term
        unit, position = (str(each) if each else None for each in (draft.unit, draft.position))
        formulas, path = scope.formulas, scope.place.id
        self.lines.append(
            BomLine(
                part, formulas.add(quantity), formulas.unless_true(applies), unit, position, path, draft.label
            )
        )
        self._uses.setdefault(id(draft), (draft, []))[1].append(applies)
        for text, tests in self._spellings(part, str(draft.part)):
            self._articles.setdefault(text, (draft.label, []))[1].append(all_of([applies, *tests]))
        for at in (each for each in part if isinstance(each, int)):
            if (variable := self._variables[at]).value_id(
                variable.size - 1
            ) == NOT_APPLICABLE and at not in scope.place.witnesses:
                message = f"{scope.owner}: A blank of its part number can be n/a. Give the line a 'when'."
                blank = c.In(at, ((variable.size - 1,) * 2,))
                formulas.check(
                    "no",
                    all_of([applies, blank]),
                    Diagnostic("warning", "incomplete_part", message, draft.location),
                )
        return applies

    def _spellings(self, part: Pattern, written: str) -> Iterator[tuple[str, list[c.Condition]]]:
        """Each part number that a pattern gives, with the values that lead to it; or else the pattern."""
        blanks = {each: self._variables[each] for each in part if isinstance(each, int)}
        listable = all(isinstance(each, str | int) for each in part) and all(
            v.kind != "text" for v in blanks.values()
        )
        if not listable or math.prod(each.size for each in blanks.values()) > _MOST_SPELLED_OUT:
            yield written, []
            return
        options = ([at for at in range(v.size) if v.value_id(at) != NOT_APPLICABLE] for v in blanks.values())
        for values in product(*options):
            chosen = dict(zip(blanks, values, strict=True))
            pieces = (
                _sku(blanks[each], chosen[each]) if isinstance(each, int) else str(each) for each in part
            )
            yield "".join(pieces), [c.In(at, ((value, value),)) for at, value in chosen.items()]


def _prove(
    position: str, drafts: Sequence[BomDraft], conditions: Sequence[c.Condition], scope: Scope
) -> None:
    parts, location = listed(each.part for each in drafts), drafts[0].location
    if not any(each.optional for each in drafts) and scope.exists not in conditions:
        message = (
            f"A valid product has no part in the position {quoted(position)}, whose lines are {parts}. "
            "Add a line, rule the product out, or write 'optional: true'."
        )
        empty = all_of([scope.exists, *map(c.Not, conditions)])
        scope.formulas.check("no", empty, Diagnostic("error", "position_empty", message, location))
    if len(conditions) > 1:
        message = (
            f"A valid product has several parts in the position {quoted(position)}, whose lines are {parts}. "
            "Narrow the 'when' of one of them."
        )
        doubled = c.Between(2, len(conditions), tuple(conditions))
        scope.formulas.check("no", doubled, Diagnostic("error", "position_doubled", message, location))


def _any_of(conditions: Sequence[c.Condition]) -> c.Condition:
    return (
        c.TRUE if c.TRUE in conditions else conditions[0] if len(conditions) == 1 else c.Or(tuple(conditions))
    )


def _sku(variable: Variable, value: int) -> str:
    sku = variable.values[value - variable.step_count].sku if value >= variable.step_count else None
    return sku or variable.value_id(value)
