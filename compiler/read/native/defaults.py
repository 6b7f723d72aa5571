"""What a variable proposes: a value, or a list in which the first entry whose `when` holds applies."""

from collections.abc import Sequence
from dataclasses import replace

from compiler.catalogue.conditions import TRUE
from compiler.catalogue.draft import DefaultDraft, VariableDraft
from compiler.catalogue.nodes import Cell, Word
from compiler.catalogue.outline import Default, Variable
from compiler.language.domain import Domain
from compiler.language.spelling import suggestion
from compiler.language.wording import quoted
from compiler.read.native.scope import Scope
from compiler.read.report import Fault


def with_defaults(name: str, draft: VariableDraft, scope: Scope) -> dict[int, Variable]:
    """The variable, or the members of the set, by position."""
    domains = scope.names.sets.get(name) or [scope.names.domains[name]]
    entries = _entries(draft, name in scope.names.sets)
    listed: list[list[Default]] = [[] for _ in domains]
    for entry, following in zip(entries, [*entries[1:], None], strict=False):
        if entry.when is None and following:
            advice = "Only a set can have several defaults. Give each entry but the last a 'when'."
            raise scope.fault("shape", advice, following)
        for defaults, default in zip(listed, _defaults(name, entry, domains, scope), strict=True):
            defaults.append(default)
    return {
        each.position: _with(each.variable, defaults) for each, defaults in zip(domains, listed, strict=True)
    }


def _with(variable: Variable, defaults: list[Default]) -> Variable:
    if defaults and defaults[-1].when is None and defaults[-1].formula is None:
        return replace(variable, default=defaults[-1].value, defaults=tuple(defaults[:-1]))
    return replace(variable, defaults=tuple(defaults))


def _entries(draft: VariableDraft, is_set: bool) -> list[DefaultDraft]:
    """The bare words of a set are its members, and together they are the last entry."""
    written = draft.default or ()
    words = tuple(each for each in written if isinstance(each, Word))
    if is_set and (words or not written):
        entries = [each for each in written if isinstance(each, DefaultDraft)]
        return [*entries, DefaultDraft(location=(words[0] if words else draft).location, value=words)]
    return [
        DefaultDraft(location=each.location, value=(each,)) if isinstance(each, Word) else each
        for each in written
    ]


def _defaults(name: str, entry: DefaultDraft, domains: Sequence[Domain], scope: Scope) -> list[Default]:
    condition = TRUE if entry.when is None else scope.when(entry.when)
    when = scope.formulas.unless_true(condition)
    if entry.formula is not None and entry.value is None:
        if domains[0].variable.steps is None:
            raise scope.fault("type", "Only a number can have a formula for a default.", entry.formula)
        return [Default(when, formula=scope.formulas.add(scope.formula(entry.formula, condition).term))]
    if entry.value is None or entry.formula is not None:
        raise scope.fault("shape", "Give either a 'value' or a 'formula'.", entry)
    if name in scope.names.sets:
        return [Default(when, value) for value in _members(name, entry.value, domains, scope)]
    if len(entry.value) != 1:
        raise scope.fault("shape", "Only a set can have several defaults.", entry)
    if (value := domains[0].value(word := entry.value[0])) is None:
        raise Fault("unknown_value", f"The default is wrong: {domains[0].lacks(word)}", word.location)
    return [Default(when, value)]


def _members(name: str, chosen: Cell, domains: Sequence[Domain], scope: Scope) -> list[int]:
    ids = [each.variable.id[len(name) + 1 :] for each in domains]
    for word in chosen:
        if word not in ids:
            message = f"{quoted(name)} has no member {quoted(word)}.{suggestion(word, ids)}"
            scope.error("unknown_value", message, word)
    return [int(each in chosen) for each in ids]
