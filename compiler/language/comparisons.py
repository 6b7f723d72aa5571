"""The plainest condition that says what a comparison says."""

from fractions import Fraction

from compiler.catalogue.conditions import (
    FALSE,
    TRUE,
    Amount,
    And,
    Attribute,
    Between,
    Compare,
    Condition,
    Iff,
    In,
    Not,
    Number,
    Or,
    Relation,
    selected,
)
from compiler.catalogue.outline import NOT_APPLICABLE
from compiler.language.arithmetic import Quantity, all_of
from compiler.language.domain import TESTS, Domain, integers_where
from engine.runs import runs_of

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


def compare_numbers(left: Domain | Quantity, relation: Relation, right: Domain | Quantity) -> Condition:
    """A variable that stands alone on one side is passed as its domain.

    `n/a` is no number, so it is only ever unequal. What divides by zero is not even that.
    """
    if isinstance(left, Domain) and isinstance(right, Quantity) and isinstance(right.term, Number):
        return In(left.position, left.where(relation, right.term.value))
    if isinstance(left, Quantity) and isinstance(left.term, Number) and isinstance(right, Domain):
        return compare_numbers(right, MIRRORED[relation], left)
    first, second = (quantity_of(side) if isinstance(side, Domain) else side for side in (left, right))
    applies = [side.applies for side in (first, second) if side.applies != TRUE]
    if applies and relation == "!=":
        return all_of([first.sound, second.sound, Not(compare_numbers(left, "==", right))])
    plain: Condition = Compare(first.term, relation, second.term)
    if isinstance(first.term, Attribute) and isinstance(second.term, Number):
        amounts, bound = enumerate(first.term.amounts), second.term.value
        plain = In(first.term.variable, runs_of(at for at, each in amounts if TESTS[relation](each, bound)))
    return all_of([*applies, first.sound, second.sound, plain])


def quantity_of(domain: Domain) -> Quantity:
    conditional = domain.applicable != domain.everything
    return Quantity(Amount(domain.position), In(domain.position, domain.applicable) if conditional else TRUE)


def compare_count(counted: Counted, relation: Relation, bound: Fraction) -> Condition:
    if relation == "!=":
        return Not(compare_count(counted, "==", bound))
    counts = integers_where(relation, bound, len(counted))
    return Between(*counts[0], counted) if counts else FALSE
