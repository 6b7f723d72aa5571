"""Computed values, each resolved after those that it names."""

from collections.abc import Mapping
from dataclasses import fields, is_dataclass, replace

from compiler.catalogue.conditions import TRUE
from compiler.catalogue.draft import ComputedDraft
from compiler.catalogue.nodes import Word
from compiler.catalogue.outline import MOST_DECIMALS, NOT_APPLICABLE, Computed, is_numeral
from compiler.language.arithmetic import Quantity, applying
from compiler.language.paths import Id
from compiler.language.places import Place
from compiler.language.vocabulary import NotYetKnown
from compiler.language.wording import quoted
from compiler.read import limits
from compiler.read.instances import within
from compiler.read.native.scope import Scope
from compiler.read.native.unrolling import Contents
from compiler.read.numbers import parse_count


def computed_values(places: Mapping[Place, Contents], scope: Scope) -> dict[str, Computed]:
    """Also teaches them to the scope's vocabulary. Those with errors are left out."""
    names, extents = scope.names, _Extents()
    drafts, homes = dict[Word, ComputedDraft](), dict[Word, Place]()
    for place, contents in places.items():
        for written, draft in contents.computed.items():
            name: Word = Id(place.full(written), written.location)
            if _is_free(name, written, scope):
                drafts[name], homes[name] = (
                    replace(draft, label=within(place.label, draft.label, written)),
                    place,
                )
    named = {str(name): name for name in drafts}
    names.awaited.update(named)
    found = {}
    for first in named:
        waiting = [first] if first in names.awaited else []  # each waits for the next
        while waiting:
            name = named[waiting[-1]]
            own = scope.at(homes[name]).within(f"In the computed value {quoted(name)}")
            with scope.report:
                try:
                    found[name] = _computed(name, drafts[name], own, extents)
                except NotYetKnown as needed:
                    if needed.name in waiting:
                        raise own.fault("cycle", _cycle(waiting, needed.name), drafts[name].formula) from None
                    waiting.append(needed.name)
                    continue
            names.awaited.remove(waiting.pop())
            if name not in found:
                names.refused.add(name)
    return {name: found[word] for name, word in named.items() if word in found}


def _is_free(name: Word, written: Word, scope: Scope) -> bool:
    names = scope.names
    if any(name in each for each in (names.domains, names.sets, names.texts, names.numbers)):
        message = f"{quoted(name)} already names a variable or an attribute. Rename one of them."
        scope.report.error("duplicate", message, name.location)
    elif not written or not written.isprintable() or is_numeral(written) or written.lower() == NOT_APPLICABLE:
        scope.report.error("id", f"{quoted(name)} cannot be the id of a computed value.", name.location)
    else:
        return True
    return False


def _computed(name: Word, draft: ComputedDraft, scope: Scope, extents: "_Extents") -> Computed:
    when = TRUE if draft.when is None else scope.when(draft.when)
    own = applying(when, scope.formula(draft.formula, when, or_condition=True))
    quantity = Quantity(
        scope.place.or_zero(own.term), scope.place.holding(own.applies), scope.place.requiring(own.sound)
    )
    size, depth = extents.of(quantity)
    if size > limits.FORMULA_SIZE or depth > limits.FORMULA_DEPTH:
        message = (
            "With the computed values that it names written out, it is too large: the limits are "
            f"{limits.FORMULA_SIZE:,} operations and {limits.FORMULA_DEPTH} levels."
        )
        raise scope.fault("limit", message, draft.formula)
    decimals = None if draft.decimals is None else parse_count(draft.decimals, draft.decimals.location)
    if draft.decimals and decimals and decimals > MOST_DECIMALS:
        raise scope.fault("range", f"It can be shown with at most {MOST_DECIMALS} decimals.", draft.decimals)
    scope.names.numbers[str(name)] = quantity
    value, applies = scope.formulas.add(quantity.term), scope.formulas.unless_true(quantity.applies)
    unit = str(draft.unit) if draft.unit else None
    return Computed(str(name), value, applies, decimals, draft.label, unit, bool(draft.hidden), name.location)


def _cycle(waiting: list[str], needed: str) -> str:
    circle = " needs ".join(map(quoted, [waiting[-1], *waiting[waiting.index(needed) :]]))
    return f"It depends on itself: {circle}. Make one of them a variable, and write its formula as a rule."


class _Extents:
    """How large and how deep terms are as trees. Those that computed values share are measured once."""

    def __init__(self) -> None:
        self._known: dict[int, tuple[object, int, int]] = {}

    def of(self, thing: object) -> tuple[int, int]:
        if id(thing) not in self._known:
            held = (getattr(thing, field.name) for field in fields(thing)) if is_dataclass(thing) else ()
            flat = [each for part in held for each in (part if isinstance(part, tuple) else (part,))]
            size, depth = 1, 1
            for part in filter(is_dataclass, flat):
                part_size, part_depth = self.of(part)
                size, depth = size + part_size, max(depth, part_depth + 1)
            self._known[id(thing)] = thing, size, depth
        return self._known[id(thing)][1:]
