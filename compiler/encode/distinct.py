"""AllDifferent: as pairwise clauses, or as keys for the engine's matching."""

import math
from collections.abc import Sequence
from itertools import accumulate, combinations

from compiler.catalogue import conditions as c
from compiler.catalogue.outline import NOT_APPLICABLE, Variable
from compiler.options import TooLarge

_MOST_PAIRS = 500_000

Keys = tuple[tuple[int, ...], ...]


def keys_of(rule: c.AllDifferent, variables: Sequence[Variable]) -> Keys:
    """For each variable and value, a number that is equal exactly where the values clash."""
    numbers: dict[str | int, int] = {}
    return tuple(
        tuple(
            numbers.setdefault(position if name == NOT_APPLICABLE else name, len(numbers))
            for name in map(variables[position].value_id, range(variables[position].size))
        )
        for position in rule.variables
    )


def exceeds(keys: Keys, nodes: int) -> bool:
    """Whether its diagram, with a node for each set of keys used so far, could have more nodes."""
    shared = sum(len(holders) > 1 for holders in _holders(keys).values())
    return any(total > nodes for total in accumulate(math.comb(shared, used) for used in range(len(keys))))


def pairwise_apart(rule: c.AllDifferent, keys: Keys) -> c.Condition:
    holders = _holders(keys).values()
    if sum(math.comb(len(each), 2) for each in holders) > _MOST_PAIRS:
        raise TooLarge
    return c.And(
        tuple(
            c.Not(c.And(tuple(c.In(rule.variables[member], ((value, value),)) for member, value in pair)))
            for each in holders
            for pair in combinations(each, 2)
        )
    )


def _holders(keys: Keys) -> dict[int, list[tuple[int, int]]]:
    holders: dict[int, list[tuple[int, int]]] = {}
    for member, row in enumerate(keys):
        for value, key in enumerate(row):
            holders.setdefault(key, []).append((member, value))
    return holders
