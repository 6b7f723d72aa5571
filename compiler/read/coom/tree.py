"""A COOM model as it is written, before any name is looked up."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass, field
from decimal import Decimal
from fractions import Fraction
from typing import Literal, NamedTuple

from compiler.diagnostics import Location

PRODUCT = ""  # the name of the outermost structure


class NumberType(NamedTuple):
    digits: int
    unit: str | None
    low: Decimal | None
    high: Decimal | None


@dataclass(frozen=True, slots=True)
class Feature:
    name: str
    type: str | NumberType
    location: Location
    least: int = 1
    most: int = 1


@dataclass(slots=True)
class Enumeration:
    location: Location
    attributes: list[Feature] = field(default_factory=list)
    options: dict[str, dict[str, Fraction | str]] = field(default_factory=dict)  # with their attributes


class Step(NamedTuple):
    name: str
    span: tuple[int, int] | None = None  # the first and the last instance, from 0; -1 is `last`


@dataclass(frozen=True, slots=True)
class Path:
    """A path of one step may also be a constant."""

    steps: tuple[Step, ...]
    location: Location = field(compare=False)

    def __str__(self) -> str:
        return ".".join(step.name for step in self.steps)


@dataclass(frozen=True, slots=True)
class Numeral:
    value: Fraction
    location: Location = field(compare=False)


@dataclass(frozen=True, slots=True)
class Operation:
    """A sign or a function, with its operands."""

    operator: str
    operands: tuple[Expression, ...]
    location: Location = field(compare=False)


Expression = Path | Numeral | Operation
Cell = tuple[tuple[str, Expression], ...] | None
"""Comparisons with the cell's column, of which one must hold. None matches anything."""


@dataclass(frozen=True, slots=True)
class Combinations:
    columns: tuple[Expression, ...]
    allow: list[tuple[Cell, ...]]
    forbid: list[tuple[Cell, ...]]


@dataclass(frozen=True, slots=True)
class Statement:
    """An `imply` or a `default` is an equation, with its target on the left."""

    kind: Literal["require", "imply", "default", "combinations"]
    body: Expression | Combinations
    conditions: tuple[Expression, ...]
    explanation: str
    text: str
    location: Location
    priority: int = 0

    def names(self) -> Iterator[str]:
        """Every step of every path in it."""
        pending = list[Expression | Combinations]([self.body, *self.conditions])
        while pending:
            match pending.pop():
                case Path(steps):
                    yield from (step.name for step in steps)
                case Operation(_, operands):
                    pending += operands
                case Combinations(columns, allow, forbid):
                    cells = (cell or () for row in (*allow, *forbid) for cell in row)
                    pending += (*columns, *(value for cell in cells for _, value in cell))


@dataclass(slots=True)
class Model:
    structures: dict[str, dict[str, Feature]] = field(default_factory=dict)
    enumerations: dict[str, Enumeration] = field(default_factory=dict)
    behaviors: list[tuple[str, Location, list[Statement]]] = field(default_factory=list)
