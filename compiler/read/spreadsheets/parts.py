"""Rows and sheets that belong to a part, as their `In part` says."""

from collections.abc import Mapping
from typing import Self, TypeVar

from compiler.catalogue.nodes import Fields, Items, Node, Word
from compiler.language.spelling import suggestion
from compiler.language.wording import quoted
from compiler.read.report import Report

T = TypeVar("T")


class _Owned(Word):
    """The id of a variable or computed value behind that of its part, since two parts may use the same."""

    __slots__ = ("own", "part")
    own: Word
    part: Word

    @classmethod
    def of(cls, part: Word, own: Word) -> Self:
        owned = cls(f"{part}.{own}", own.location)
        assert isinstance(owned, cls)
        owned.part, owned.own = part, own
        return owned


def qualify(row: Fields, key: str) -> None:
    """Moves the row's part into the id that it has under this key."""
    part, name = row.take("in_part"), row.find(key)
    if isinstance(part, Word) and isinstance(name, Word):
        row.put(key, _Owned.of(part, name))


def by_own_names(named: Mapping[Word, T]) -> dict[Word, T]:
    """As the table of a part heads its columns."""
    return {name.own: each for name, each in named.items() if isinstance(name, _Owned)} | {
        name: each for name, each in named.items() if not isinstance(name, _Owned)
    }


def distribute(root: Fields, report: Report) -> None:
    """Moves what belongs to a part into it. A part that some variable is `of` needs no row of its own."""
    parts, variables = root.find("parts"), root.find("variables")
    assert isinstance(parts, Fields) and isinstance(variables, Fields)
    for variable in variables.values():
        if isinstance(variable, Fields) and isinstance(of := variable.find("of"), Word):
            parts.setdefault(of, Fields(of.location))

    def holder(part: Word, key: str, empty: Node) -> Node:
        if not isinstance(fields := parts.get(part), Fields):
            report.error(
                "unknown_part", f"There is no part {quoted(part)}.{suggestion(part, parts)}", part.location
            )
            return empty
        return fields.setdefault(Word(key, part.location), empty)

    for key in ("variables", "computed"):
        if isinstance(named := root.find(key), Fields):
            for name in [each for each in named if isinstance(each, _Owned)]:
                if isinstance(own := holder(name.part, key, Fields(name.location)), Fields):
                    own[name.own] = named.pop(name)
    for key in ("rules", "prices", "bom"):
        if isinstance(rows := root.find(key), Items):
            placed = [(row.take("in_part") if isinstance(row, Fields) else None, row) for row in rows]
            rows[:] = [row for part, row in placed if part is None]
            for part, row in placed:
                if isinstance(part, Word) and isinstance(
                    own := holder(part, key, Items(row.location)), Items
                ):
                    own.append(row)
