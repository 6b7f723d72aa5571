"""UVL's arithmetic. Conditions know no division, so every number is a quotient until it is compared."""

from dataclasses import dataclass
from fractions import Fraction

from compiler.catalogue.conditions import And, Compare, Condition, Number, Or, Product, Relation, Sum, Term

ZERO, ONE = Number(Fraction(0)), Number(Fraction(1))


@dataclass(frozen=True, slots=True)
class Quotient:
    above: Term
    below: Term = ONE

    def __neg__(self) -> "Quotient":
        return Quotient(_times(Number(Fraction(-1)), self.above), self.below)

    def __add__(self, other: "Quotient") -> "Quotient":
        addends = _times(self.above, other.below), _times(other.above, self.below)
        flat = (each for term in addends for each in (term.operands if isinstance(term, Sum) else (term,)))
        return Quotient(Sum(tuple(flat)), _times(self.below, other.below))

    def __sub__(self, other: "Quotient") -> "Quotient":
        return self + -other

    def __mul__(self, other: "Quotient") -> "Quotient":
        return Quotient(_times(self.above, other.above), _times(self.below, other.below))

    def __truediv__(self, other: "Quotient") -> "Quotient":
        if isinstance(other.above, Number) and other.above.value and other.below == ONE:
            return self * Quotient(Number(1 / other.above.value))
        # The divisor's own denominator stays below, so that a division by zero inside it is not lost.
        return self * Quotient(_times(other.below, other.below), _times(other.above, other.below))

    def compare(self, relation: Relation, other: "Quotient") -> Condition:
        """False wherever something is divided by zero."""
        left, right = _times(self.above, other.below), _times(other.above, self.below)
        factor = _times(self.below, other.below)
        if factor == ONE:
            return Compare(left, relation, right)
        positive = And((Compare(factor, ">", ZERO), Compare(left, relation, right)))
        return Or((positive, And((Compare(factor, "<", ZERO), Compare(right, relation, left)))))


def _times(left: Term, right: Term) -> Term:
    if left == ONE or right == ONE:
        return right if left == ONE else left
    return Product((left, right))
