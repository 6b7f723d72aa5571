"""What every format with parts shares: the names of instances, and the rule for when one exists."""

from collections.abc import Mapping, Sequence
from typing import NamedTuple

from compiler.catalogue import Citation, Rule
from compiler.catalogue.conditions import TRUE, Condition, Iff, In
from compiler.catalogue.outline import Text, Variable
from compiler.diagnostics import Location
from compiler.language.wording import quoted
from compiler.read import limits
from compiler.read.report import Fault, check_nesting


class Holding(NamedTuple):
    """So many instances of a part, or else so many variables."""

    part: str | None
    most: int
    location: Location


def check_unrolling(
    holdings: Mapping[str, Sequence[Holding]],
    root: str,
    limit: int = limits.VARIABLES,
    what: str = "variables",
) -> None:
    """Refuses a part that contains itself, and nesting that would unroll too far, without unrolling any."""
    measured: dict[str, tuple[int, int]] = {}  # the size and the depth of each part

    def measure(path: tuple[str, ...]) -> tuple[int, int]:
        total = height = 0
        for part, most, location in holdings[path[-1]]:
            if part in path:
                circle = " holds ".join(map(quoted, (*path[path.index(part) :], part)))
                raise Fault("cycle", f"The part {quoted(part)} contains itself: {circle}.", location)
            size, depth = 1, 0
            if part is not None:
                check_nesting(len(path), "This part", location)
                size, depth = measured.get(part) or measure((*path, part))
                check_nesting(len(path) + depth, "This part", location)
            total, height = total + (part is not None) + most * max(size, 1), max(height, depth + 1)
            if total > limit:
                message = f"Unrolled, this comes to {total:,} {what} or more. The limit is {limit:,}."
                raise Fault("limit", message, location)
        measured[path[-1]] = total, height
        return total, height

    for name in (root, *holdings):
        if name not in measured:
            measure((name,))


def numbered(title: Text, name: str, number: int | None) -> Text:
    """What one instance is called, such as "Bay 2". Without a title, the part's name has to do."""
    title = title or {"": name[:1].upper() + name[1:]}
    return {language: f"{text} {number}" if number else text for language, text in title.items()}


def within(outer: Text, own: Text, name: str = "", joint: str = ", ") -> Text:
    """A label behind that of its instance, such as "Bay 2, width", in every language of either."""
    if not outer:
        return own
    own = own or {"": name}
    return {each: _in(outer, each) + joint + _in(own, each) for each in {**own, **outer}}


def in_any_language(text: Text) -> str:
    return _in(text, "")


def _in(text: Text, language: str) -> str:
    return text.get(language) or text.get("") or next(iter(text.values()), "")


def has_instance(position: int, count: Variable, number: int) -> Condition:
    """The variable that counts a part's instances has reached this number."""
    least = int(count.amount(0))
    if number <= least and not count.values:
        return TRUE
    return In(position, ((max(number - least, 0), count.step_count - 1),))


def applies(position: int, variable: Variable) -> In:
    """Of a variable whose last value is n/a: it has another."""
    return In(position, ((0, variable.size - 2),))


def existence(name: str, label: Text, condition: Condition, location: Location | None) -> Rule:
    """Cites the condition that ties an instance's variables to its being there."""
    text = f"the options of {_in(label, '')} apply exactly when it is there"
    return Rule(Citation(f"part:{name}", {}, location, text, implicit=True), condition)


def tied(position: int, variable: Variable, exists: Condition) -> Condition:
    return Iff(applies(position, variable), exists)
