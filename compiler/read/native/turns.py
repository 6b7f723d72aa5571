"""The order in which defaults are looked at: each after those of the variables that its conditions read."""

from collections.abc import Iterable, Sequence
from dataclasses import fields, is_dataclass, replace
from graphlib import CycleError, TopologicalSorter

from compiler.catalogue import Catalogue
from compiler.catalogue.conditions import Amount, Attribute, In


def with_turns(catalogue: Catalogue) -> Catalogue:
    """Where conditions read each other in a circle, the order of the variables stays."""
    outline = catalogue.outline
    if all(each.default is None and not each.defaults for each in outline.variables):
        return catalogue
    owners: dict[str, Sequence[int]] = {each.id: (at,) for at, each in enumerate(outline.variables)}
    owners |= {group.id: group.members for group in outline.groups}
    reads: dict[int, set[int]] = {}
    for rule in catalogue.rules:
        kind, _, name = rule.citation.id.partition(":")
        if rule.citation.implicit and kind == "when" and name in owners:
            reads |= dict.fromkeys(owners[name], _variables([rule.condition]).difference(owners[name]))
    for at, variable in enumerate(outline.variables):
        used = [
            each for entry in variable.defaults for each in (entry.when, entry.formula) if each is not None
        ]
        if used:
            reads[at] = reads.get(at, set()) | _variables(catalogue.formulas[each] for each in used) - {at}
    turns: dict[int, int] = {}
    try:
        for at in TopologicalSorter(reads).static_order():
            turns[at] = max((turns[each] + 1 for each in reads.get(at, ())), default=0)
    except CycleError:
        return catalogue
    variables = (replace(v, turn=turns[at]) if turns.get(at) else v for at, v in enumerate(outline.variables))
    return replace(catalogue, outline=replace(outline, variables=tuple(variables)))


def _variables(formulas: Iterable[object]) -> set[int]:
    found, seen, pending = set(), set(), list(formulas)
    while pending:
        thing = pending.pop()
        if isinstance(thing, In | Amount | Attribute):
            found.add(thing.variable)
        elif isinstance(thing, tuple):
            pending += thing
        elif is_dataclass(thing) and id(thing) not in seen:
            seen.add(id(thing))
            pending += (getattr(thing, field.name) for field in fields(thing))
    return found
