"""The four kinds of constraint that every rule comes down to. Each knows the position of its rule."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field

from compiler.forest import Diagram
from engine.runs import Runs, merged
from engine.stored.circuit import Circuit

Literal = tuple[int, Runs]  # the variable has one of these values


@dataclass(frozen=True, slots=True)
class Clause:
    """Some literal holds. Their variables differ and ascend."""

    rule: int
    literals: tuple[Literal, ...]

    @property
    def variables(self) -> tuple[int, ...]:
        return tuple(dict(self.literals))


@dataclass(frozen=True, slots=True)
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


@dataclass(frozen=True)
class Problem:
    """Over the author's variables, which fix all others: one for each charge, and then helpers."""

    sizes: list[int]
    constraints: list[Constraint]
    circuit: Circuit = field(default_factory=Circuit)
    tallied: Tallied | None = None


def disjunction(literals: Iterable[Literal], sizes: Sequence[int]) -> tuple[Literal, ...] | None:
    """The literals as a clause wants them; None if one of them must hold."""
    joined: dict[int, Runs] = {}
    for variable, values in literals:
        if values:
            joined[variable] = values = merged(joined[variable] + values) if variable in joined else values
            if values[0][1] - values[0][0] + 1 == sizes[variable]:
                return None
    return tuple(sorted(joined.items()))
