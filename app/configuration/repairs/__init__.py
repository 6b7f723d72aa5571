"""The fewest demands to give up so that the rest fit."""

import time
from collections.abc import Sequence
from typing import NamedTuple

from app.configuration.choice_subsets import ChoiceSubsets, Demand
from app.configuration.repairs import hitting_sets, shortest_paths
from app.configuration.repairs.sets import members


class Repairs(NamedTuple):
    options: list[list[int]]  # positions to give up, best first; none has any to spare
    smallest: bool  # False if time ran out before the one option was proved best


def repairs(subsets: ChoiceSubsets, demands: Sequence[Demand], most: int, seconds: float) -> Repairs:
    """Ways to make the demands, which are listed oldest first, fit on the stack."""
    deadline = time.monotonic() + seconds
    hopeless = [at for at, demand in enumerate(demands) if subsets.plainly_rules_out(demand)]
    doubtful = sorted(set(range(len(demands))).difference(hopeless))
    contenders = [demands[at] for at in doubtful]
    method = shortest_paths if subsets.can_weigh(contenders) else hitting_sets
    found = [members(each) for each in method.best(subsets, contenders, most, deadline)]
    with subsets.level(()):
        options = found or [_keep_greedily(subsets, contenders, range(len(contenders))[::-1])]
    return Repairs([sorted(hopeless + [doubtful[at] for at in each]) for each in options], bool(found))


def _keep_greedily(subsets: ChoiceSubsets, demands: Sequence[Demand], order: range) -> list[int]:
    """Pushes each demand in turn that still fits, and returns the others."""
    if subsets.push(demands[at] for at in order):
        return []
    if len(order) == 1:
        return list(order)
    middle = len(order) // 2
    return _keep_greedily(subsets, demands, order[:middle]) + _keep_greedily(subsets, demands, order[middle:])
