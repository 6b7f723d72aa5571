"""No order suits every catalogue, so several searches race. They are timed in work, which is repeatable."""

from collections.abc import Sequence
from concurrent.futures import ThreadPoolExecutor

from compiler.build.andor import Search
from compiler.build.ordering import HEURISTICS, least_fill, tree_of
from compiler.build.packing import Packed
from compiler.build.vivification import vivified
from compiler.options import Limit
from compiler.table import Built

_FIRST_LAP = 2_000_000
_LAP_SHARE = 16  # the work so far is this many times a later lap
_OUTSIDER_SHARE = 8
_THINNING_SHARE = 10  # the work is this many times what vivification may take


class Race:
    """Of two threads, each has a favourite, and gives an outsider a little of its time. The rest wait."""

    def __init__(self, clauses: Packed, sizes: Sequence[int], limit: Limit) -> None:
        self._clauses, self._sizes, self._limit = clauses, sizes, limit
        self._racers: list[Search] = []
        self.work = 0

    @property
    def undecided(self) -> bool:
        """Whether some search has room to go on."""
        return bool(self._racers)

    def run(self, most: int) -> Built | None:
        self._line_up(vivified(self._clauses, most // _THINNING_SHARE))
        with ThreadPoolExecutor(1) as second:
            while self._racers and self.work < most:
                lap = min(self.work // _LAP_SHARE or _FIRST_LAP, most - self.work)
                elsewhere = second.submit(_finishers, self._racers[1::2], lap)
                done = _finishers(self._racers[::2], lap) + elsewhere.result()
                self.work += lap * len(self._racers[:2])
                if done:
                    return min(done, key=lambda racer: racer.edge_count).diagram()
                self._racers = [racer for racer in self._racers if not racer.given_up]
        return None

    def _line_up(self, clauses: Packed) -> None:
        """Where clauses tie everything together no tree helps, and the search that needs none does best."""
        scopes = clauses.scopes()
        trees = {heuristic: tree_of(scopes, self._sizes, heuristic) for heuristic in HEURISTICS}
        best, *others = sorted(trees.values(), key=lambda tree: tree.contexts)
        orders = [
            best.order_from_widest(),
            trees[least_fill].order,
            *(each.order_from_widest() for each in others),
        ]
        self._racers = [Search(clauses, order, self._sizes, self._limit) for order in orders]
        bits = sum((self._sizes[variable] - 1).bit_length() for variable in best.order)
        is_tangled = 3 * best.contexts.bit_length() > bits
        by_use = Search(clauses, best.order, self._sizes, self._limit, by_use=True)
        self._racers.insert(0 if is_tangled else 3, by_use)


def _finishers(racers: Sequence[Search], work: int) -> list[Search]:
    shares = [work] if len(racers) == 1 else [work - work // _OUTSIDER_SHARE, work // _OUTSIDER_SHARE]
    return [racer for racer, share in zip(racers, shares, strict=False) if racer.run(racer.work + share)]
