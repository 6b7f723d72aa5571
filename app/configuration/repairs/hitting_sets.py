"""Repairs for any catalogue and any demands, asking only whether some of them fit together.

A repair must take a demand from every clash. Clashes are found only as the search needs them: it proposes
the best set that hits those known so far, and the engine either accepts the rest or shows further clashes.
"""

import heapq
import time
from collections.abc import Sequence
from typing import NamedTuple

from app.configuration.choice_subsets import ChoiceSubsets, Demand, minimal_clash
from app.configuration.repairs.sets import Rank, members, rank, set_of

_STEPS_FOR_FURTHER_REPAIRS = 60


class _Branch(NamedTuple):
    """The repairs that contain `given_up` and avoid `kept`. None of them ranks before `bound`."""

    bound: Rank
    given_up: int
    kept: int


def best(subsets: ChoiceSubsets, demands: Sequence[Demand], most: int, deadline: float) -> list[int]:
    """Nothing, if the deadline comes before the first repair."""
    found: list[int] = []
    clashes: list[int] = []
    queue, patience = [_Branch(rank(0), 0, 0)], _STEPS_FOR_FURTHER_REPAIRS
    while queue and len(found) < most and patience and time.monotonic() < deadline:
        patience -= bool(found)
        branch = heapq.heappop(queue)
        unhit = sorted(
            (each & ~branch.kept for each in clashes if not each & branch.given_up), key=int.bit_count
        )
        if 0 in unhit or any(repair & branch.given_up == repair for repair in found):
            continue
        if (bound := _bound(branch.given_up, unhit)) > branch.bound:
            heapq.heappush(queue, branch._replace(bound=bound))
        elif unhit:
            kept = branch.kept
            for at in members(unhit[0]):
                heapq.heappush(queue, _Branch(branch.bound, branch.given_up | 1 << at, kept))
                kept |= 1 << at
        elif further := _disjoint_clashes(
            subsets, demands, (1 << len(demands)) - 1 - branch.given_up, deadline
        ):
            clashes += further
            heapq.heappush(queue, branch)
        else:
            found.append(branch.given_up)
    return found


def _disjoint_clashes(
    subsets: ChoiceSubsets, demands: Sequence[Demand], suspects: int, deadline: float
) -> list[int]:
    """At least one, if there is any. Clashes that share no demand raise the bound most."""
    clashes: list[int] = []
    while not clashes or time.monotonic() < deadline:
        with subsets.level(demands[at] for at in members(suspects)) as fits:
            if fits:
                break
        clashes.append(set_of(minimal_clash(subsets, demands, members(suspects))))
        suspects &= ~clashes[-1]
    return clashes


def _bound(given_up: int, unhit: list[int]) -> Rank:
    """Each of several disjoint clashes costs one more demand, at best its oldest."""
    covered = 0
    for clash in unhit:
        if not clash & covered:
            covered |= clash
            given_up |= clash & -clash
    return rank(given_up)
