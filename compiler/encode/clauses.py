"""A logical condition as clauses, where multiplying it out stays small."""

from collections.abc import Sequence
from functools import lru_cache

from compiler.catalogue import conditions as c
from compiler.constraints import Literal, disjunction
from compiler.options import TooLarge
from engine.runs import complement

_MOST_CLAUSES = 256

Clauses = list[tuple[Literal, ...]]

_others = lru_cache(maxsize=16)(complement)  # nearly always of the same few values


def clauses_of(condition: c.Condition, sizes: Sequence[int], holds: bool = True) -> Clauses:
    """Clauses that say the condition holds, or that it fails. Raises TooLarge for anything else."""
    match condition:
        case c.Or() | c.And():
            if isinstance(condition, c.And) == holds:
                return [clause for each in condition.operands for clause in clauses_of(each, sizes, holds)]
            if (literals := literals_of(condition.operands, sizes, holds)) is not None:
                return _clause_of(literals, sizes)
            return _any_of([clauses_of(each, sizes, holds) for each in condition.operands], sizes)
        case c.In(variable, values):
            return _clause_of([(variable, values if holds else complement(values, sizes[variable]))], sizes)
        case c.Not(operand):
            return clauses_of(operand, sizes, not holds)
        case c.Iff(left, right):
            forth = _any_of([clauses_of(left, sizes, False), clauses_of(right, sizes, holds)], sizes)
            both = forth + _any_of(
                [clauses_of(left, sizes, True), clauses_of(right, sizes, not holds)], sizes
            )
            if len(both) > _MOST_CLAUSES and (_has_iff(left) or _has_iff(right)):
                raise TooLarge  # each further level would double them
            return both
        case c.Between(least, most, operands) if least <= 1 and most >= len(operands):
            return clauses_of(c.Or(operands) if least == 1 else c.TRUE, sizes, holds)
    raise TooLarge


def literals_of(
    operands: Sequence[c.Condition], sizes: Sequence[int], holds: bool = True
) -> list[Literal] | None:
    """If each is a test or its negation, as in nearly all rules of a large feature model."""
    literals = []
    for operand in operands:
        test = operand.operand if isinstance(operand, c.Not) else operand
        if not isinstance(test, c.In):
            return None
        values = test.values if (test is operand) == holds else _others(test.values, sizes[test.variable])
        literals.append((test.variable, values))
    return literals


def _clause_of(literals: list[Literal], sizes: Sequence[int]) -> Clauses:
    clause = disjunction(literals, sizes)
    return [] if clause is None else [clause]


def _has_iff(condition: c.Condition) -> bool:
    match condition:
        case c.Not(operand):
            return _has_iff(operand)
        case c.And(operands) | c.Or(operands):
            return any(map(_has_iff, operands))
    return isinstance(condition, c.Iff)


def _any_of(parts: list[Clauses], sizes: Sequence[int]) -> Clauses:
    shared = disjunction([literal for part in parts if len(part) == 1 for literal in part[0]], sizes)
    if shared is None or not all(parts):
        return []
    product = [shared]
    for part in parts:
        if len(part) > 1:
            if len(product) > 1 and len(product) * len(part) > _MOST_CLAUSES:
                raise TooLarge
            joined = dict.fromkeys(disjunction(a + b, sizes) for a in product for b in part)
            product = [clause for clause in joined if clause is not None]
    return product
