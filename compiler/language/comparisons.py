"""The plainest condition that says what a comparison says."""

from fractions import Fraction

from compiler.catalogue.conditions import (
    FALSE,
    Amount,
    And,
    Between,
    Compare,
    Condition,
    Iff,
    In,
    Not,
    Number,
    Or,
    Relation,
    Term,
    selected,
)
from compiler.catalogue.outline import NOT_APPLICABLE
from compiler.language.domain import Domain, integers_where

MIRRORED: dict[Relation, Relation] = {"==": "==", "!=": "!=", "<": ">", "<=": ">=", ">": "<", ">=": "<="}

Counted = tuple[Condition, ...]


def _same_id(left: Domain, right: Domain) -> Or:
    """Both have a value with the same id."""
    shared = (each for each in left.ids if each in right.ids)
    return Or(tuple(And((left.has(left.ids[each]), right.has(right.ids[each]))) for each in shared))


def equal_variables(left: Domain, right: Domain) -> Condition | None:
    """None if the two can never be equal, because they have no value in common."""
    kinds = {left.variable.kind, right.variable.kind}
    if kinds == {"boolean"} and left.variable.size == right.variable.size == 2:
        return Iff(selected(left.position), selected(right.position))
    if (left.ids.keys() & right.ids.keys()) - {NOT_APPLICABLE}:
        return _same_id(left, right)
    if left.non_numerals or right.non_numerals:
        return None
    equal = compare_numbers(left, "==", right)
    both_absent = _same_id(left, right)
    return Or((equal, *both_absent.operands)) if both_absent.operands else equal


def compare_numbers(left: Domain | Term, relation: Relation, right: Domain | Term) -> Condition:
    """A variable that stands alone on one side is passed as its domain: its `n/a` is no number."""
    if isinstance(left, Domain) and isinstance(right, Number):
        return In(left.position, left.where(relation, right.value))
    if isinstance(left, Number) and isinstance(right, Domain):
        return compare_numbers(right, MIRRORED[relation], left)
    guards = [
        In(side.position, side.applicable)
        for side in (left, right)
        if isinstance(side, Domain) and side.applicable != side.everything
    ]
    if guards and relation == "!=":
        return Not(compare_numbers(left, "==", right))
    left, right = (Amount(side.position) if isinstance(side, Domain) else side for side in (left, right))
    return And((*guards, Compare(left, relation, right))) if guards else Compare(left, relation, right)


def compare_count(counted: Counted, relation: Relation, bound: Fraction) -> Condition:
    if relation == "!=":
        return Not(compare_count(counted, "==", bound))
    counts = integers_where(relation, bound, len(counted))
    return Between(*counts[0], counted) if counts else FALSE
