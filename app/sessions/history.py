"""A session's choices as a function of its log. Replaying a log takes neither an engine nor a catalogue."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Any, NamedTuple, Self

import orjson

from app.configuration.choices import Choice, Choices, Remove, from_json, shared_length
from app.refusals import Impossible


@dataclass(frozen=True, slots=True)
class Entry:
    """One action, recorded by its effect: a later release that would repair otherwise still replays it."""

    action: str
    drop: tuple[int, ...] = ()  # positions in the list of choices, ascending
    add: Choices = ()
    version: int | None = None  # of the catalogue, if the session moves to another
    remarks: Mapping[str, Any] = field(default_factory=dict)  # what the answer had beside the state
    key: str | None = None  # a digest of the Idempotency-Key
    request: str | None = None  # and one of the request that came with it

    @classmethod
    def between(cls, action: str, before: Choices, after: Choices, **fields: Any) -> Self:
        matched = shared_length(before, after)
        drop = []
        for at in range(matched, len(before)):
            if matched < len(after) and before[at] == after[matched]:
                matched += 1
            else:
                drop.append(at)
        return cls(action, tuple(drop), after[matched:], **fields)

    @classmethod
    def load(cls, stored: bytes) -> Self:
        fields = orjson.loads(stored)
        return cls(**fields | {"drop": tuple(fields["drop"]), "add": tuple(map(from_json, fields["add"]))})

    def dump(self) -> bytes:
        return orjson.dumps(self)


class _Done(NamedTuple):
    """An entry, with what it takes to reverse it."""

    entry: Entry
    dropped: Choices
    version: int


class History(NamedTuple):
    version: int
    choices: Choices
    revision: int = 0  # the number of entries
    weight: int = 0  # of all choices ever added
    done: tuple[_Done, ...] = ()
    undone: tuple[Entry, ...] = ()

    @classmethod
    def beginning(cls, version: int, choices: Choices) -> Self:
        return cls(version, choices, weight=weight_of(choices))

    def then(self, entry: Entry) -> "History":
        if entry.action == "undo":
            return self._undo()
        if entry.action != "redo":
            return self._apply(entry, self.weight + weight_of(entry.add), undone=())
        if not self.undone:
            raise Impossible("nothing_to_redo", "There is nothing to redo.")
        return self._apply(self.undone[-1], self.weight, self.undone[:-1])

    def _apply(self, entry: Entry, weight: int, undone: tuple[Entry, ...]) -> "History":
        kept = list(self.choices)
        dropped = [kept.pop(at) for at in reversed(entry.drop)]
        done = (*self.done, _Done(entry, tuple(reversed(dropped)), self.version))
        version = self.version if entry.version is None else entry.version
        return History(version, (*kept, *entry.add), self.revision + 1, weight, done, undone)

    def _undo(self) -> "History":
        if not self.done:
            raise Impossible("nothing_to_undo", "There is nothing to undo.")
        entry, dropped, version = self.done[-1]
        choices: list[Choice] = list(self.choices[: len(self.choices) - len(entry.add)])
        for at, choice in zip(entry.drop, dropped, strict=True):
            choices.insert(at, choice)
        undone = (*self.undone, entry)
        return History(version, tuple(choices), self.revision + 1, self.weight, self.done[:-1], undone)


def weight_of(choices: Choices) -> int:
    """How many values the choices name, which is what they cost to keep."""
    return sum([len(choice.values) if isinstance(choice, Remove) else 1 for choice in choices])
