"""Names as they are meant inside a part: its own, and paths such as `root.depth` or `bays.width`."""

from __future__ import annotations

import re
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from fractions import Fraction
from typing import Generic, TypeVar

from compiler.catalogue.conditions import Number
from compiler.catalogue.nodes import Word
from compiler.language.arithmetic import Quantity
from compiler.language.domain import Domain
from compiler.language.places import Place
from compiler.language.spelling import nearest, suggestion
from compiler.language.vocabulary import Vocabulary
from compiler.language.wording import quoted

T = TypeVar("T")

_INDEXED = re.compile(r"(.+)\[([0-9]{1,9})\]")


class Id(Word):
    """A name that is whole already, and so means the same in every place."""

    __slots__ = ()


class Several(Exception):
    """A path leads through a part, and nothing says which of its instances is meant."""

    def __init__(self, path: str, part: str, instances: Sequence[Place]) -> None:
        super().__init__(path)
        self.path, self.part, self.instances = path, part, instances

    def __str__(self) -> str:
        return (
            f"{quoted(self.path)} stands for several instances. Put it inside sum, count, min, max, all or "
            f"any, name one instance as in {self.part.rpartition('.')[2]}[1], or write it in the part."
        )


class NoPrevious(Exception):
    """A path leads to the instance before the first."""


@dataclass(slots=True)
class Trace:
    """What the paths that have been followed came upon."""

    firsts: int = 0  # how often `previous` led nowhere
    bound: list[str] = field(default_factory=list)  # parts that stood for the instance at hand
    named: list[Place] = field(default_factory=list)  # instances that needed no saying, or were numbered
    steps: int = 0  # through the instances of aggregates, in the whole catalogue


class Local(Vocabulary):
    """A view of the whole vocabulary from one place."""

    def __init__(self, whole: Vocabulary, place: Place, trace: Trace) -> None:
        self.whole, self.place, self.trace = whole, place, trace
        self.bindings: dict[str, Place] = {}  # by part, the instance that an aggregate has come to
        self.numbers, self.awaited, self.refused = whole.numbers, whole.awaited, whole.refused
        self.domains, self.texts = _Seen(whole.domains, self), _Seen(whole.texts, self)
        self.sets = _Seen(whole.sets, self)

    def find(self, name: str) -> Domain | None:
        return self.whole.find(self.id_of(name))

    def number(self, name: str) -> Quantity | None:
        place, rest = self.follow(name)
        if rest == "index" and place.index and not self._has(place, rest):
            return Quantity(Number(Fraction(place.index)))
        return self.whole.number(place.full(rest))

    def heading(self, name: str) -> Domain | None:
        return self.whole.heading(self.id_of(name))

    def needs_quotes(self, text: str, offset: int) -> str | None:
        name = self.whole.needs_quotes(text, offset)
        return None if name is None or "[" in name else name

    def lacks(self, name: str) -> str:
        place, rest = self.follow(name)
        head = rest.partition(".")[0]
        if (indexed := _INDEXED.fullmatch(head)) and indexed[1] in place.parts:
            return f"{quoted(indexed[1])} is numbered from 1 to {len(place.parts[indexed[1]])}."
        if head in ("parent", "previous", "earlier", "index") and not place.index:
            return f"{quoted(head)} has a meaning only inside a part."
        if self._has(place, head):
            return self.whole.lacks(place.full(rest))
        if head == "next" and place.index:
            return "There is no 'next'. Say it from the other side, with 'previous'."
        if "." in rest and (part := nearest(head, place.parts)):
            return f"There is no part {quoted(head)} here. Did you mean {quoted(part)}?"
        for part, (first, *_) in place.parts.items():
            if self._has(first, head):
                return f"{quoted(head)} lies inside {quoted(part)}. Write: {part}.{rest}"
        if not place.index:
            return self.whole.lacks(place.full(rest))
        for outer, path in ((self._root, "root"), (place.parent, "parent")):
            if outer and place is self.place and self._has(outer, head):
                return f"{quoted(head)} lies outside this part. Write: {path}.{rest}"
        prefix = place.full("")
        own = [
            each.removeprefix(prefix)
            for each in (*self.whole.domains, *self.numbers)
            if each.startswith(prefix)
        ]
        return f"There is no variable {quoted(name)} here.{suggestion(rest, own)}"

    def id_of(self, name: str) -> str:
        place, rest = self.follow(name)
        return place.full(rest)

    def follow(self, path: str) -> tuple[Place, str]:
        """The place that a path leads to, and the name there. A name with a dot in it wins over a path."""
        place, rest = self._root if isinstance(path, Id) else self.place, path
        while "." in rest and not self._has(place, rest) and not isinstance(path, Id):
            head, _, tail = rest.partition(".")
            if (onward := self._step(place, head, path)) is None:
                break
            place, rest = onward, tail
        return place, rest

    def instances(self, name: str) -> list[Place] | None:
        """Those of the part that the path ends with."""
        place, rest = self.follow(name)
        return (
            place.siblings[: place.index - 1] if rest == "earlier" and place.index else place.parts.get(rest)
        )

    def every(self, path: str) -> Iterator[tuple[Place, str]]:
        """Where the path leads through each of the instances that it may mean."""
        try:
            yield self.follow(path)
        except NoPrevious:
            return
        except Several as several:
            for instance in several.instances:
                self.bindings[several.part] = instance
                yield from list(self.every(path))
            self.bindings.pop(several.part, None)

    def _step(self, place: Place, head: str, path: str) -> Place | None:
        if head in place.parts:
            if len(instances := place.parts[head]) > 1:
                return self._bound(place.full(head), instances, path)
            self.trace.named.append(instances[0])
            return instances[0]
        if (indexed := _INDEXED.fullmatch(head)) and indexed[1] in place.parts:
            numbered = place.parts[indexed[1]][int(indexed[2]) - 1 : int(indexed[2])]
            self.trace.named += numbered
            return numbered[0] if numbered else None
        if self._has(place, head):
            return None
        if head == "previous" and place.index == 1:
            self.trace.firsts += 1
            raise NoPrevious
        if head == "previous" and place.index:
            return place.siblings[place.index - 2]
        if head == "earlier" and place.index:
            return self._bound(place.full(head), place.siblings[: place.index - 1], path)
        return {"root": self._root, "parent": place.parent}.get(head)

    def _bound(self, part: str, instances: Sequence[Place], path: str) -> Place:
        if part not in self.bindings:
            raise Several(path, part, instances)
        self.trace.bound.append(part)
        return self.bindings[part]

    def _has(self, place: Place, name: str) -> bool:
        whole, full = self.whole, place.full(name)
        tables = whole.domains, whole.texts, whole.sets, whole.numbers, whole.awaited, whole.refused
        return not _INDEXED.match(name.partition(".")[0]) and any(full in each for each in tables)

    @property
    def _root(self) -> Place:
        place = self.place
        while place.parent:
            place = place.parent
        return place


class _Seen(Mapping[str, T], Generic[T]):
    """A table of the whole vocabulary, looked up by the names of one place."""

    def __init__(self, table: Mapping[str, T], names: Local) -> None:
        self._table, self._names = table, names

    def __getitem__(self, name: str) -> T:
        return self._table[name and self._names.id_of(name)]

    def __iter__(self) -> Iterator[str]:
        return iter(self._table)

    def __len__(self) -> int:
        return len(self._table)
