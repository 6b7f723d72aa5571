"""Adding, copying and removing an instance of a part: the choices that take the place of the present ones."""

from dataclasses import replace
from typing import Literal, NamedTuple

from app.configuration.choices import Assign, Choice, Choices, Remove
from app.configuration.completion import proposal
from app.configuration.configuration import Configuration
from app.configuration.names import Names
from app.configuration.product import Product
from app.refusals import Impossible, Invalid
from compiler.catalogue.outline import NOT_APPLICABLE, Outline, Part
from compiler.language.spelling import suggestion
from compiler.language.wording import quoted
from engine.runs import contains, values_of

Change = Literal["add", "copy", "remove"]


class Rearranged(NamedTuple):
    choices: Choices  # each under the number that its instance now has
    wanted: Assign  # the new count


def rearranged(configuration: Configuration, change: Change, name: str, seen: int | None) -> Rearranged:
    """`name` is a part for `add`, and else an instance. `seen` is how many the customer has before them."""
    outline = configuration.product.outline
    part, at = (_part(outline, name), -1) if change == "add" else _instance(outline, name)
    count = _count(configuration, part, seen)
    if at >= count:
        raise Impossible("absent_instance", f"{quoted(name)} is not there: {quoted(part.id)} is {count}.")
    sources: list[int | None] = [*range(count)]  # for each instance from now on, the one that it was
    if change == "remove":
        del sources[at]
    elif change == "copy":
        sources.insert(at, at)
    else:
        sources += [None] * (_next_count(configuration.product, part, count) - count)
    if part.count is None or not part.least <= len(sources) <= len(part.instances):
        message = f"{quoted(part.id)} has from {part.least} to {len(part.instances)} instances."
        raise Impossible("instance_limit", message)
    choices = _moved(configuration.choices, part, sources, configuration.product.names)
    return Rearranged(choices, Assign(part.id, str(len(sources))))


def _part(outline: Outline, name: str) -> Part:
    parts = {each.id: each for each in outline.parts}
    if name not in parts:
        raise Invalid("unknown_part", f"There is no part {quoted(name)}.{suggestion(name, parts)}")
    return parts[name]


def _instance(outline: Outline, name: str) -> tuple[Part, int]:
    places = {each.id: (part, at) for part in outline.parts for at, each in enumerate(part.instances)}
    if name not in places:
        raise Invalid("unknown_instance", f"There is no instance {quoted(name)}.{suggestion(name, places)}")
    return places[name]


def _count(configuration: Configuration, part: Part, seen: int | None) -> int:
    """While it is open, that is the count which the customer sees, or else the proposed one."""
    if part.count is None:
        return part.least
    variable = configuration.product.outline.variables[part.count]
    step = -1 if seen is None else seen - int(variable.amount(0))
    if (
        seen is not None
        and step < variable.step_count
        and contains(configuration.engine.domain(part.count), step)
    ):
        return seen
    return int(variable.amount(proposal(configuration)[part.count]))


def _next_count(product: Product, part: Part, count: int) -> int:
    """Past those that no product has, as where drawers come only in pairs."""
    if part.count is None:
        return count + 1
    variable = product.outline.variables[part.count]
    possible = (int(variable.amount(value)) for value in values_of(product.engine().domain(part.count)))
    return next((each for each in possible if each > count), count + 1)


def _moved(choices: Choices, part: Part, sources: list[int | None], names: Names) -> Choices:
    """A copy's choices come first, since a repair gives up the oldest."""
    numbers = {each.id.removeprefix(part.id): at for at, each in enumerate(part.instances)}
    kept, copied = list[Choice](), list[Choice]()
    for choice in choices:
        if choice.variable == part.id:
            continue
        inside = isinstance(choice, Assign | Remove) and choice.variable.startswith(part.id)
        number, dot, rest = (choice.variable or "").removeprefix(part.id).partition(".")
        if not isinstance(choice, Assign | Remove) or not inside or number not in numbers:
            kept.append(choice)
            continue
        targets = [
            each.id
            for each, source in zip(part.instances, sources, strict=False)
            if source == numbers[number]
        ]
        for target, listing in zip(targets, (kept, copied), strict=False):
            listing += _renamed(choice, target + dot + rest, names)
    return (*copied, *kept)


def _renamed(choice: Assign | Remove, variable: str, names: Names) -> list[Choice]:
    """An instance that is always there may lack the value n/a."""

    def fits(value: str) -> bool:
        return value != NOT_APPLICABLE or names.has(variable, value)

    if isinstance(choice, Assign):
        return [replace(choice, variable=variable)] if fits(choice.value) else []
    values = tuple(filter(fits, choice.values))
    return [Remove(variable, values)] if values else []
