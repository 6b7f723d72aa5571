"""The four kinds of constraint that every rule comes down to. Each knows the position of its rule."""

from collections.abc import Iterable, Sequence, Sized
from dataclasses import dataclass, field
from functools import cached_property
from itertools import chain
from operator import itemgetter
from typing import NamedTuple

import numpy as np

from compiler.forest import Diagram
from compiler.record import record
from engine.jit.struct import Flags, Longs
from engine.runs import Runs, merged
from engine.stored.circuit import Circuit

Literal = tuple[int, Runs]  # the variable has one of these values


@record
class Clause:
    """Some literal holds. Their variables differ and ascend."""

    rule: int
    literals: tuple[Literal, ...]

    @property
    def variables(self) -> tuple[int, ...]:
        return tuple(dict(self.literals))


@record
class AtMostOne:
    """Of literals on distinct two-valued variables."""

    rule: int
    literals: tuple[Literal, ...]


@dataclass(frozen=True, slots=True)
class Piece:
    """A diagram without AND nodes. After simplification, several levels may test one variable."""

    rule: int
    diagram: Diagram

    @property
    def variables(self) -> tuple[int, ...]:
        return tuple(dict.fromkeys(self.diagram.variables))


@dataclass(frozen=True, slots=True)
class Spine(Piece):
    """A piece that runs through many instances. Its levels follow this order of all variables."""

    order: tuple[int, ...] = field(compare=False)


@dataclass(frozen=True, slots=True)
class Distinct:
    """An AllDifferent that stays outside the diagrams: no two variables take values with the same key."""

    rule: int
    variables: tuple[int, ...]
    keys: tuple[tuple[int, ...], ...]


Constraint = Clause | AtMostOne | Piece | Distinct
Buildable = Clause | Piece


@dataclass(frozen=True)
class Tallied:
    """All that counting the wide rules must take in."""

    circuit: Circuit  # of every rule on these variables
    order: list[int]  # the variables
    covered: list[int]  # those, and their charges


class Rows(NamedTuple):
    """The literals of clauses and at-most-ones, in their order. Each run of values is a row."""

    constraint: Longs  # its position
    variable: Longs
    low: Longs
    high: Longs


@dataclass(frozen=True)
class Problem:
    """Over the author's variables, which fix all others: one for each charge, and then helpers."""

    sizes: list[int]
    constraints: list[Constraint]
    circuit: Circuit = field(default_factory=Circuit)
    tallied: Tallied | None = None

    @cached_property
    def rules(self) -> Longs:
        """By constraint."""
        return np.array([each.rule for each in self.constraints], np.int64)

    @cached_property
    def is_clause(self) -> Flags:
        return np.array([type(each) is Clause for each in self.constraints], np.bool_)

    @cached_property
    def rowless(self) -> list[Piece | Distinct]:
        others = map(self.constraints.__getitem__, np.flatnonzero(~self.is_clause).tolist())
        return [each for each in others if isinstance(each, Piece | Distinct)]

    @cached_property
    def rows(self) -> Rows:
        """Nearly all of a feature model, for the passes that need not look at one constraint at a time."""
        lists = [getattr(each, "literals", ()) for each in self.constraints]
        literals = list(chain.from_iterable(lists))
        sets = list(map(itemgetter(1), literals))
        runs = lengths_of(sets)
        ends = np.fromiter(chain.from_iterable(chain.from_iterable(sets)), np.int64)
        constraint = np.arange(len(lists)).repeat(lengths_of(lists))
        variable = np.fromiter(map(itemgetter(0), literals), np.int64, len(literals))
        return Rows(constraint.repeat(runs), variable.repeat(runs), ends[::2], ends[1::2])

    def having(self, rows: Flags) -> Flags:
        """By constraint: whether one of these rows is its own."""
        return np.bincount(self.rows.constraint[rows], minlength=len(self.constraints)) > 0


def lengths_of(lists: Sequence[Sized]) -> Longs:
    return np.fromiter(map(len, lists), np.int64, len(lists))


def disjunction(literals: Iterable[Literal], sizes: Sequence[int]) -> tuple[Literal, ...] | None:
    """The literals as a clause wants them; None if one of them must hold."""
    joined: dict[int, Runs] = {}
    for variable, values in literals:
        if values:
            joined[variable] = values = merged(joined[variable] + values) if variable in joined else values
            if values[0][1] - values[0][0] + 1 == sizes[variable]:
                return None
    return tuple(sorted(joined.items()))
