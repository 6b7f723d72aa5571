"""Where the contents of parts go in a workbook: among the product's own, marked with `In part`."""

from collections.abc import Iterator
from typing import Any

from compiler.catalogue.draft import Draft, PartDraft
from compiler.language.domain import Domain
from compiler.language.vocabulary import Vocabulary


def holders(draft: Draft) -> list[tuple[dict[str, Any], Draft | PartDraft]]:
    """The product and each part, with what marks their rows."""
    return [({}, draft), *(({"in_part": name}, part) for name, part in draft.parts.items())]


def column_of(heading: str, part: str | None, draft: Draft, names: Vocabulary) -> Domain | None:
    """The variable that heads a table's column, in the part's last instance. None if it has no instance."""
    place = next((path for path, of in _last_instances(draft, draft, []) if of == part), []) if part else []
    steps = heading.split(".")
    while len(steps) > 1 and not names.heading(".".join([*place, *steps])):
        head = steps.pop(0)
        outward = {"root": [], "parent": place[:-1], "previous": place}
        place = outward.get(head, [*place, head if head.endswith("]") else f"{head}[1]"])
    return names.heading(".".join([*place, *steps]))


def _last_instances(
    contents: Draft | PartDraft, draft: Draft, path: list[str]
) -> Iterator[tuple[list[str], str]]:
    for name, variable in contents.variables.items():
        if variable.type == "part" and variable.of:
            yield (inner := [*path, f"{name}[{variable.max or 1}]"]), variable.of
            yield from _last_instances(draft.parts[variable.of], draft, inner)
