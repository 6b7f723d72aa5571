"""The fewest demands to give up so that the rest fit.

A repair must take a demand from every clash. Clashes are found only as the search needs them: it proposes
the best set that hits those known so far, and the engine either accepts the rest or shows further clashes.

A set of demands is an integer with a bit for each, the oldest lowest. So ordering sets by their size and
then by their value puts the fewest first and, on a tie, keeps the newer.
"""

import heapq
import time
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from app.configuration.trial import Demand, Trial, minimal_clash

_STEPS_FOR_FURTHER_REPAIRS = 60


class Repairs(NamedTuple):
    options: list[list[int]]  # positions to give up, best first; none contains another
    smallest: bool  # False if time ran out: the one option has nothing to spare, but may not be the best


class _Branch(NamedTuple):
    """The repairs that contain `given_up` and avoid `kept`. None of them ranks before `bound`."""

    bound: tuple[int, int]
    given_up: int
    kept: int


def repairs(trial: Trial, demands: Sequence[Demand], most: int, seconds: float) -> Repairs:
    """Ways to make the demands, which are listed oldest first, fit on the trial's stack."""
    search = _Search(trial, demands, time.monotonic() + seconds)
    found = search.best(most)
    if found:
        return Repairs([list(_members(each)) for each in found], smallest=True)
    with trial.level(()):
        newest_first = list(_members(search.everything & ~search.hopeless))[::-1]
        given_up = [*_members(search.hopeless), *_keep_greedily(trial, demands, newest_first)]
    return Repairs([sorted(given_up)], smallest=False)


class _Search:
    def __init__(self, trial: Trial, demands: Sequence[Demand], deadline: float) -> None:
        self._trial, self._demands, self._deadline = trial, demands, deadline
        self._clashes: list[int] = []
        self.everything = (1 << len(demands)) - 1
        self.hopeless = sum(1 << at for at, each in enumerate(demands) if trial.plainly_rules_out(each))

    def best(self, most: int) -> list[int]:
        found: list[int] = []
        queue = [_Branch((0, 0), self.hopeless, 0)]
        patience = _STEPS_FOR_FURTHER_REPAIRS
        while queue and len(found) < most and patience and time.monotonic() < self._deadline:
            patience -= bool(found)
            branch = heapq.heappop(queue)
            unhit = [clash & ~branch.kept for clash in self._clashes if not clash & branch.given_up]
            if 0 in unhit or any(repair & branch.given_up == repair for repair in found):
                continue
            unhit.sort(key=int.bit_count)
            bound = _bound(branch.given_up, unhit)
            if bound > branch.bound:
                heapq.heappush(queue, branch._replace(bound=bound))
            elif unhit:
                kept = branch.kept
                for at in _members(unhit[0]):
                    heapq.heappush(queue, _Branch(branch.bound, branch.given_up | 1 << at, kept))
                    kept |= 1 << at
            elif self._find_clashes(self.everything & ~branch.given_up):
                heapq.heappush(queue, branch)
            else:
                found.append(branch.given_up)
        return found

    def _find_clashes(self, suspects: int) -> bool:
        """Records clashes that share no demand, since those raise the bound most. False if there is none."""
        known = len(self._clashes)
        while len(self._clashes) == known or time.monotonic() < self._deadline:
            members = list(_members(suspects))
            with self._trial.level(self._demands[at] for at in members) as fits:
                if fits:
                    break
            self._clashes.append(sum(1 << at for at in minimal_clash(self._trial, self._demands, members)))
            suspects &= ~self._clashes[-1]
        return len(self._clashes) > known


def _bound(given_up: int, unhit: list[int]) -> tuple[int, int]:
    """Each of several disjoint clashes costs one more demand, at best its oldest."""
    covered = 0
    for clash in unhit:
        if not clash & covered:
            covered |= clash
            given_up |= clash & -clash
    return given_up.bit_count(), given_up


def _keep_greedily(trial: Trial, demands: Sequence[Demand], order: list[int]) -> list[int]:
    """Pushes each demand in turn that still fits, and returns the others."""
    if trial.push(demands[at] for at in order):
        return []
    if len(order) == 1:
        return order
    middle = len(order) // 2
    return _keep_greedily(trial, demands, order[:middle]) + _keep_greedily(trial, demands, order[middle:])


def _members(bits: int) -> Iterator[int]:
    return (at for at, digit in enumerate(reversed(f"{bits:b}")) if digit == "1")
