"""A draft with parts as one without: a place for every instance that there can be, and its variables."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass, field, replace

from compiler.catalogue.conditions import TRUE
from compiler.catalogue.draft import Draft, Numeral, PartDraft, VariableDraft
from compiler.catalogue.draft_fields import given
from compiler.catalogue.nodes import Word
from compiler.catalogue.outline import Instance, Part, Variable
from compiler.language.paths import Id
from compiler.language.places import Place
from compiler.language.spelling import suggestion
from compiler.language.wording import quoted
from compiler.read import limits
from compiler.read.instances import Holding, applies, check_unrolling, has_instance, numbered, within
from compiler.read.numbers import parse_count
from compiler.read.report import Fault, Report

Contents = Draft | PartDraft
Declare = Callable[[Word, VariableDraft, bool], bool]
"""Takes a variable's id, its draft, and whether it may be absent. False if refused."""

_NOT_FOR_PARTS = {"values", "step", "unit", "price", "sku", "image", "attributes", "max_length"}


@dataclass(slots=True)
class Unrolled:
    places: dict[Place, Contents] = field(default_factory=dict)  # the product first, and then by id
    variables: dict[Word, tuple[Place, VariableDraft]] = field(default_factory=dict)
    parts: list[Part] = field(default_factory=list)


def unroll(draft: Draft, variables: list[Variable], declare: Declare, report: Report) -> Unrolled:
    """`declare` appends to `variables`."""
    if draft.parts or any(each.type == "part" for each in draft.variables.values()):
        _check(draft, report)
        report.one_for_each_place = True
    unrolling = _Unrolling(draft, variables, declare)
    unrolling.fill(Place(), draft, None)
    return unrolling.unrolled


def _check(draft: Draft, report: Report) -> None:
    """Whatever is wrong with the parts ends the reading here, since every instance would repeat it."""
    report.stop_on_errors()
    contents: dict[str, Contents] = {"": draft, **{str(name): part for name, part in draft.parts.items()}}
    if "" in draft.parts:
        raise Fault("id", "The id of a part cannot be empty.", draft.parts[Word("", draft.location)].location)
    holdings = {name: list(_holdings(each, draft, report)) for name, each in contents.items()}
    report.stop_on_errors()
    check_unrolling(holdings, "")
    lines = {
        name: [
            *(each for each in holdings[name] if each.part),
            Holding(None, len(own.rules) + len(own.prices) + len(own.bom), own.location),
        ]
        for name, own in contents.items()
    }
    check_unrolling(lines, "", limits.RULES, "rules, prices and lines")
    used = {each.part for own in holdings.values() for each in own}
    for name in (name for name in draft.parts if name not in used):
        message = f"No variable is of the part {quoted(name)}. Write one with 'type: part' and 'of: {name}'."
        report.warn("unused_definition", message, name.location)


def _holdings(contents: Contents, draft: Draft, report: Report) -> Iterator[Holding]:
    yield Holding(None, len(contents.computed), contents.location)
    for name, variable in contents.variables.items():
        with report:
            if not name:
                raise Fault("id", "An id cannot be empty.", name.location)
            if variable.type != "part":
                yield Holding(None, len(variable.values) if variable.type == "set" else 1, name.location)
                continue
            if variable.of is None:
                raise Fault(
                    "missing", f"{quoted(name)} needs 'of', the id of one of the 'parts'.", name.location
                )
            if variable.of not in draft.parts:
                message = f"There is no part {quoted(variable.of)}.{suggestion(variable.of, draft.parts)}"
                raise Fault("unknown_part", message, variable.of.location)
            if "." in name or "[" in name:
                raise Fault(
                    "id", f"{quoted(name)} begins paths, so it cannot hold '.' or '['.", name.location
                )
            if strays := sorted(given(variable).keys() & _NOT_FOR_PARTS):
                message = f"{quoted(name)} cannot have '{strays[0]}'. Put that inside {quoted(variable.of)}."
                raise Fault("unknown_key", message, variable.location)
            yield Holding(str(variable.of), _bounds(name, variable)[1], name.location)


def _bounds(name: Word, variable: VariableDraft) -> tuple[int, int]:
    least, most = (
        1 if each is None else parse_count(each, each.location) for each in (variable.min, variable.max)
    )
    if variable.max is None and least > 1:
        raise Fault("missing", f"{quoted(name)} needs a 'max', the most that there can be.", name.location)
    if most < max(least, 1):
        message = f"The 'max' of {quoted(name)} is {most}, but must be at least {max(least, 1)}."
        raise Fault("range", message, (variable.max or name).location)
    return least, most


class _Unrolling:
    def __init__(self, draft: Draft, variables: list[Variable], declare: Declare) -> None:
        self._draft, self._variables, self._declare = draft, variables, declare
        self.unrolled = Unrolled()

    def fill(self, place: Place, contents: Contents, holder: VariableDraft | None) -> None:
        self.unrolled.places[place], first = contents, len(self._variables)
        for name, written in contents.variables.items():
            full, position, variable = Id(place.full(name), name.location), len(self._variables), written
            if holder:
                label, hidden = within(place.label, written.label, name), written.hidden or holder.hidden
                variable = replace(written, label=label, section=holder.section, hidden=hidden)
            if written.type == "part":
                least, most = (Numeral(Word(str(each), name.location)) for each in _bounds(name, written))
                variable = replace(variable, type="number", of=None, min=least, max=most)
            if not self._declare(full, variable, place.exists != TRUE):
                continue
            self.unrolled.variables[full] = place, variable
            for at, each in enumerate(self._variables[position:], position):
                if place.exists != TRUE and written.when is None:
                    place.witnesses[at] = applies(at, each).values
                if holder and written.type == "set":
                    self._variables[at] = replace(each, label=within(place.label, each.label))
            if written.of and written.type == "part":
                self._repeat(place, name, position, variable, written.of)
        place.variables = range(first, len(self._variables))

    def _repeat(self, outer: Place, name: str, position: int, holder: VariableDraft, of: Word) -> None:
        count, contents, at = self._variables[position], self._draft.parts[of], len(self.unrolled.parts)
        least, most = int(count.amount(0)), int(count.amount(count.step_count - 1))
        siblings = outer.parts[str(name)] = []
        title, own = numbered(contents.label, of, None), self.unrolled.places[outer].variables
        if most == 1 or sum(each.of == of for each in own.values()) > 1:  # only its name tells it from others
            title = numbered(own[Word(name, of.location)].label, name, None)
        for number in range(1, most + 1):
            label = within(outer.label, numbered(title, "", number if most > 1 else None))
            exists = has_instance(position, count, number)
            siblings.append(Place(f"{count.id}[{number}]", label, exists, outer, count.id, siblings, number))
            self.fill(siblings[-1], contents, holder)
        instances = (
            Instance(each.id, each.label, each.variables.start, each.variables.stop) for each in siblings
        )
        self.unrolled.parts.insert(at, Part(count.id, position, least, tuple(instances), title))
