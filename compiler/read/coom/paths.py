"""Where a COOM path leads from one object."""

from collections.abc import Iterator
from typing import NamedTuple

from compiler.catalogue.conditions import FALSE, TRUE, Condition, Not
from compiler.language.spelling import suggestion
from compiler.language.wording import quoted
from compiler.read.coom.objects import Object, Product, Slot
from compiler.read.coom.tree import Path
from compiler.read.report import Fault, Report

Guards = tuple[Condition, ...]


class Found(NamedTuple):
    one: Object
    picked: Guards = ()  # that make it the instance which an index from the end means
    attribute: str | None = None
    counter: int | None = None  # the variable that counts it and its siblings, if the path takes them all

    @property
    def guards(self) -> Guards:
        return tuple(each for each in (*self.picked, self.one.exists) if each != TRUE)


def truth_spelled(name: str) -> str:
    return name.lower() if name in ("True", "False") else name


def follow(path: Path, origin: Object, unrolled: Product, report: Report) -> list[Found] | None:
    """None for a single name that is no feature, and so must be a constant."""
    found = [Found(origin)]
    for depth, (name, span) in enumerate(path.steps):
        if not found:
            break
        one, _, attribute, _ = found[0]
        attributes = [each.name for each in one.enumeration.attributes] if one.enumeration else []
        if name in one.slots:
            found = [each for source in found for each in _instances(source, source.one.slots[name], span)]
        elif name in attributes and attribute is None:
            found = [each._replace(attribute=name) for each in found]
        elif name == "root" and not depth:
            found = [Found(unrolled.root)]
        elif name == "parent" and one.parent:
            found = [Found(each.one.parent, each.guards) for each in found if each.one.parent]
        elif len(path.steps) == 1 and span is None:
            return None
        else:
            hint = suggestion(name, [*one.slots, *attributes])
            message = f"There is no {quoted(name)} in the path {quoted(str(path))}.{hint}"
            if not depth:
                raise Fault("unknown_variable", message, path.location)
            # Published models have such paths, and their solvers take them for absent.
            report.warn(
                "unknown_path", f"{message} It counts as absent, so no rule on it applies.", path.location
            )
            return []
    return found


def _instances(source: Found, slot: Slot, span: tuple[int, int] | None) -> Iterator[Found]:
    objects = slot.objects
    if span is None:
        yield from (Found(each, source.picked, counter=slot.count) for each in objects)
        return

    def reaches(index: int) -> Condition:
        return objects[index].exists if index < len(objects) else FALSE

    first, last = span
    for index, one in enumerate(objects):
        if (first < 0 or first <= index) and (last < 0 or index <= last):
            not_too_early = [Not(reaches(index - first))] if first < 0 else []
            not_too_late = [reaches(index - last - 1)] if last < 0 else []
            picked = [each for each in (*not_too_early, *not_too_late) if each != Not(FALSE)]
            if FALSE not in picked and Not(TRUE) not in picked:
                yield Found(one, (*source.picked, *picked))
