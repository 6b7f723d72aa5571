"""Repairs on one diagram and without a budget, where an unmet demand is only a cost on a path."""

import heapq
import time
from collections.abc import Sequence

from app.configuration.choice_subsets import ChoiceSubsets, Demand
from app.configuration.repairs.sets import members, rank, set_of

_TRIES_FOR_FURTHER_REPAIRS = 8
_TIES_AT_ONCE = 30  # each takes a bit of a path's cost, which is exact to 52


def best(subsets: ChoiceSubsets, demands: Sequence[Demand], most: int, deadline: float) -> list[int]:
    """Any other repair keeps one of the demands that a known repair gives up, so each of those is tried."""
    found: list[int] = []
    queue, tried = [(rank(_best(subsets, demands, deadline)), 0)], set[int]()
    while queue:
        (_, given_up), kept = heapq.heappop(queue)
        if given_up not in found:
            found.append(given_up)
        if len(found) == most:
            break
        for insisted in (kept | 1 << at for at in reversed(members(given_up))):
            patient = len(tried) < _TRIES_FOR_FURTHER_REPAIRS and time.monotonic() < deadline
            if patient and insisted not in tried:
                tried.add(insisted)
                with subsets.level(demands[at] for at in members(insisted)) as fits:
                    if fits:
                        heapq.heappush(queue, (rank(_best(subsets, demands, deadline)), insisted))
    return found


def _best(subsets: ChoiceSubsets, demands: Sequence[Demand], deadline: float) -> int:
    """Every path gives up the fewest. Each also settles the ties among the newest demands still in doubt."""
    given_up, doubtful = 0, len(demands)
    with subsets.level(()):
        while True:
            older = max(0, doubtful - _TIES_AT_ONCE)
            ties = [0] * older + [1 << at for at in range(doubtful - older)]
            unmet = set_of(
                subsets.least_unmet(demands[:doubtful], [(1 << _TIES_AT_ONCE) + tie for tie in ties])
            )
            settled = (unmet & (1 << older) - 1).bit_length()
            if not settled or time.monotonic() > deadline:
                return given_up | unmet
            subsets.push(demands[at] for at in range(settled, doubtful) if not unmet >> at & 1)
            given_up, doubtful = given_up | unmet >> settled << settled, settled
