"""What a customer has decided. Choices hold ids, so they outlive any one compilation."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field
from typing import Any, ClassVar, Literal


@dataclass(frozen=True, slots=True)
class Assign:
    op: Literal["assign"] = field(default="assign", init=False)
    variable: str
    value: str

    def as_completed(self) -> "Completed":
        return Completed(self.variable, self.value)


@dataclass(frozen=True, slots=True)
class Completed(Assign):
    """An assignment that a completion made on the customer's behalf."""

    completed: Literal[True] = field(default=True, init=False)


@dataclass(frozen=True, slots=True)
class Remove:
    op: Literal["remove"] = field(default="remove", init=False)
    variable: str
    values: tuple[str, ...]


@dataclass(frozen=True, slots=True)
class Budget:
    variable: ClassVar[None] = None
    op: Literal["budget"] = field(default="budget", init=False)
    max_price: str


Choice = Assign | Remove | Budget
Choices = tuple[Choice, ...]
"""Oldest first."""

Subject = str | None
"""What a choice is about: a variable, or for `None` the budget."""


def without(choices: Choices, *subjects: Subject) -> Choices:
    withdrawn = set(subjects)
    return tuple([choice for choice in choices if choice.variable not in withdrawn]) if subjects else choices


def kept_beside(choices: Choices, newcomer: Choice) -> Choices:
    """An assignment or a budget replaces what was chosen before on its subject; a removal adds to it."""
    return choices if isinstance(newcomer, Remove) else without(choices, newcomer.variable)


def in_turn(choices: Iterable[Choice]) -> Choices:
    """What is left of the choices when they are made one after the other."""
    replaced: set[Subject] = set()
    left = []
    for choice in reversed(list(choices)):
        if choice.variable not in replaced:
            left.append(choice)
        if not isinstance(choice, Remove):
            replaced.add(choice.variable)
    return tuple(reversed(left))


def shared_length(left: Choices, right: Choices) -> int:
    """The length of the longest list that both begin with."""
    shorter = min(len(left), len(right))
    if left[:shorter] == right[:shorter]:
        return shorter
    return next(at for at in range(shorter) if left[at] != right[at])


def from_json(stored: Mapping[str, Any]) -> Choice:
    match stored["op"]:
        case "assign":
            return (Completed if stored.get("completed") else Assign)(stored["variable"], stored["value"])
        case "remove":
            return Remove(stored["variable"], tuple(stored["values"]))
    return Budget(stored["max_price"])
