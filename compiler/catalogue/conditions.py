"""What rules mean, with every name resolved: variables and values are their positions in the outline."""

from __future__ import annotations

from dataclasses import dataclass
from fractions import Fraction
from typing import Literal

import numpy as np
from numpy.typing import NDArray

from compiler.record import record
from engine.runs import Runs


@record
class In:
    """The variable has one of these values."""

    variable: int
    values: Runs


@record
class Not:
    operand: Condition


@record
class And:
    operands: tuple[Condition, ...]


@record
class Or:
    operands: tuple[Condition, ...]


@record
class Iff:
    left: Condition
    right: Condition


@record
class Between:
    """At least `least` and at most `most` of the operands hold."""

    least: int
    most: int
    operands: tuple[Condition, ...]


Relation = Literal["==", "!=", "<", "<=", ">", ">="]


@dataclass(frozen=True, slots=True)
class Compare:
    left: Term
    relation: Relation
    right: Term


@dataclass(frozen=True, slots=True, eq=False)
class Table:
    """Some row matches (if `allow`), or none does.

    A row matches when the variable of every column `c` has one of the values `cells[c][rows[row, c]]`.
    The columns are distinct variables.
    """

    columns: tuple[int, ...]
    cells: tuple[tuple[Runs, ...], ...]
    rows: NDArray[np.int32]
    allow: bool


@dataclass(frozen=True, slots=True)
class AllDifferent:
    """No two of these distinct variables have values with the same id, `n/a` aside."""

    variables: tuple[int, ...]


@dataclass(frozen=True, slots=True)
class Number:
    value: Fraction


@dataclass(frozen=True, slots=True)
class Amount:
    """The number that a variable's value stands for: see `Variable.amount`."""

    variable: int


@dataclass(frozen=True, slots=True)
class Sum:
    operands: tuple[Term, ...]


@dataclass(frozen=True, slots=True)
class Product:
    operands: tuple[Term, ...]


@dataclass(frozen=True, slots=True)
class IfElse:
    condition: Condition
    then: Term
    otherwise: Term


@dataclass(frozen=True, slots=True)
class Attribute:
    """A number for each value of a variable, `n/a` included. The charges count as further variables."""

    variable: int
    amounts: tuple[Fraction, ...]


@dataclass(frozen=True, slots=True)
class Quotient:
    """Every term has a value, so this is 0 where the divisor is. The language guards against that."""

    dividend: Term
    divisor: Term


@dataclass(frozen=True, slots=True)
class Remainder:
    """With the sign of the divisor, as in a spreadsheet; 0 where the divisor is."""

    dividend: Term
    divisor: Term


@dataclass(frozen=True, slots=True)
class Rounded:
    """To a whole number. `nearest` takes halves away from zero."""

    operand: Term
    direction: Literal["nearest", "floor", "ceiling"]


@dataclass(frozen=True, slots=True)
class Least:
    operands: tuple[Term, ...]  # at least one


@dataclass(frozen=True, slots=True)
class Greatest:
    operands: tuple[Term, ...]  # at least one


@dataclass(frozen=True, slots=True)
class ListedPrices:
    """What the values and charges of a product cost together, in minor units. Only for percentages."""


Condition = In | Not | And | Or | Iff | Between | Compare | Table | AllDifferent
_Polynomial = Number | Amount | Attribute | Sum | Product | IfElse
Term = _Polynomial | ListedPrices | Quotient | Remainder | Rounded | Least | Greatest

TRUE = And(())
FALSE = Or(())


def selected(variable: int) -> In:
    """The Boolean variable is true."""
    return In(variable, ((1, 1),))


def implies(premise: Condition, conclusion: Condition) -> Or:
    return Or((Not(premise), conclusion))
