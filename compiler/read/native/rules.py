"""The rules of a draft: those written out, and those that a `when` or a set's bounds imply."""

from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from compiler.catalogue import Citation, Rule
from compiler.catalogue.conditions import (
    TRUE,
    AllDifferent,
    And,
    Between,
    Condition,
    Iff,
    In,
    Table,
    implies,
    selected,
)
from compiler.catalogue.draft import RuleDraft, TableDraft, VariableDraft
from compiler.catalogue.nodes import Cell, Null, Word
from compiler.catalogue.outline import NOT_APPLICABLE, Group
from compiler.language.domain import Domain
from compiler.language.paths import Local
from compiler.language.wording import how_many, listed, quoted
from compiler.read.instances import in_any_language, within
from compiler.read.native.scope import Scope
from compiler.read.tables import table_of
from engine.runs import Runs


def placed_rules(name: str, draft: RuleDraft, scope: Scope) -> list[Rule]:
    """The rule as it applies in the scope's place. One that names `previous` does not apply to the first."""
    names, place = scope.names, scope.place
    if not isinstance(names, Local):
        return [written_rule(name, draft, scope)]
    firsts = names.trace.firsts
    headings = [*(draft.table.columns if draft.table else ()), *(draft.all_different or ())]
    if not all(map(scope.every, headings)) and names.trace.firsts > firsts:
        return []
    rule = written_rule(name, draft, scope)
    if names.trace.firsts > firsts:
        return []
    message = rule.citation.message and within(place.label, rule.citation.message, joint=": ")
    text = in_any_language(within(place.label, {"": rule.citation.text}, joint=": "))
    citation = replace(rule.citation, id=place.full(name), message=message, text=text)
    return [Rule(citation, place.requiring(rule.condition))]


def written_rule(name: str, draft: RuleDraft, scope: Scope) -> Rule:
    condition: Condition
    match draft.rule, draft.table, draft.all_different:
        case Word() as rule, None, None:
            condition, text = scope.condition(rule), " ".join(rule.split())
        case None, TableDraft() as table, None:
            condition = _table(table, scope)
            text = f"the table of {'allowed' if condition.allow else 'forbidden'} {listed(table.columns)}"
        case None, None, list(headings):
            domains = scope.variables([each for heading in headings for each in scope.every(heading)])
            condition = AllDifferent(tuple(each.position for each in domains))
            text = f"{listed(headings, most=3)} are all different"
        case _:
            message = "A rule has exactly one of 'rule', 'table' and 'all_different'."
            raise scope.fault("shape", message, draft)
    return Rule(Citation(name, draft.message, draft.location, text), condition)


def implied_rules(name: Word, draft: VariableDraft, group: Group | None, scope: Scope) -> Iterator[Rule]:
    domains = scope.names.sets[name] if group else [scope.names.texts.get(name) or scope.names.domains[name]]
    applies = [In(each.position, each.applicable) for each in domains]
    conditional = draft.when is not None or scope.exists != TRUE
    if conditional:
        condition = scope.when_within(draft.when)
        there = [f"{in_any_language(scope.place.label)} is there"] * (scope.exists != TRUE)
        needs = " and ".join([*there, *([" ".join(draft.when.split())] if draft.when else [])])
        text = f"{in_any_language(draft.label) if scope.place.id else quoted(name)} applies only when {needs}"
        ties = [Iff(applies[0], condition), *(Iff(each, applies[0]) for each in applies[1:])]
        citation = Citation(f"when:{name}", {}, (draft.when or name).location, text, implicit=True)
        yield Rule(citation, And(tuple(ties)) if group else ties[0])
    if group and (group.least or group.most < len(domains)):
        bounds: Condition = Between(group.least, group.most, tuple(map(selected, group.members)))
        text = f"{quoted(name)} has {how_many(group.least, group.most, len(domains))} of its members"
        citation = Citation(f"set:{name}", {}, name.location, text, implicit=True)
        yield Rule(citation, implies(applies[0], bounds) if conditional else bounds)


def _table(draft: TableDraft, scope: Scope) -> Table:
    rows = draft.allow or draft.forbid
    if rows is None or (draft.allow and draft.forbid) or not draft.columns:
        raise scope.fault("shape", "A table has 'columns', and either 'allow' or 'forbid'.", draft)
    domains = scope.variables(draft.columns)
    positions = [each.position for each in domains]
    allow = draft.allow is not None
    if not len(rows.index):
        return table_of(positions, [[]] * len(domains), np.empty((0, len(domains)), np.int32), allow)
    if len(rows.cells) != len(domains):
        message = f"The table has {len(domains)} columns, but its rows have {len(rows.cells)} cells."
        raise scope.fault("row_length", message, rows)
    cells = [
        [table_cell(domain, cell, draft, scope) for cell in column]
        for domain, column in zip(domains, rows.cells, strict=True)
    ]
    return table_of(positions, cells, rows.index, allow)


def table_cell(domain: Domain, cell: Cell, table: TableDraft, scope: Scope) -> Runs:
    if not is_blank(cell, domain):
        return scope.cell(domain, cell)
    if table.blank == "any":
        return domain.everything
    name = quoted(domain.variable.id)
    if table.blank == "none":
        if found := tuple(Word(each, cell[0].location) for each in values_for_none(domain)):
            return scope.cell(domain, found)
        message = f"A blank cell means none here, but {name} has neither a 'when' nor a value 'none'."
    else:
        place = "in a row above the header" if cell[0].location.cell else "in the table"
        message = (
            f"This cell is blank (the first such for {name}), which could mean any value or none. "
            f"Fill it in, with * for any, or write 'blank: any' or 'blank: none' {place}."
        )
    scope.error("blank_cell", message, cell[0])
    return ()


def is_blank(cell: Cell, domain: Domain) -> bool:
    """JSON's and YAML's `null` is blank too, unless it is the id of a value."""
    return cell == ("",) or (len(cell) == 1 and isinstance(cell[0], Null) and cell[0] not in domain.ids)


def values_for_none(domain: Domain) -> list[str]:
    """The values that stand for having nothing."""
    nothing = "false" if domain.variable.kind == "boolean" else "none"
    return [each for each in (nothing, NOT_APPLICABLE) if each in domain.ids]
