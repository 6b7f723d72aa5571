"""The cheapest path of a trellis whose weights add up to within the link's bounds.

A price on the weight, the *slope*, takes the link's place in a Lagrangian relaxation. Only items whose
reduced cost is within the gap to that bound can be on the path, and the labels go through these alone.
"""

import math
from typing import NamedTuple

import numpy as np

from engine.arithmetic.chains.passes import EXHAUSTED, SLOTS, Items, Labels, cheapest_label, relax
from engine.jit.decorators import compiled
from engine.stored.arrays import NONE

_MOST_LABELS = 1 << 21  # most are never touched, and so take no memory
_BEAM = 6  # bits of a sum that the rough pass tells apart
_WIDER = 6  # times, each gap than the last


class Path(NamedTuple):
    bound: float  # on the cost, and that of the items if there are any
    items: list[int]


class Knapsack:
    def __init__(self, items: Items, low: int, high: int, patience: int) -> None:
        self._items, nodes = items, len(items.trellis.first_arc) - 1
        least, less = np.empty(nodes), np.empty(nodes)
        self._lightest, self._heaviest = self._relax(0, -1, least), self._relax(0, 1, less)
        self._low, self._high = max(low, least[0]), min(high, -less[0])
        self.labels = Labels(
            slope=np.zeros(1),
            ahead=np.empty(nodes),
            lightest=low + less,
            heaviest=high - least,
            first=np.empty(nodes + 1, np.int32),
            size=0,
            weight=np.empty(_MOST_LABELS, np.int64),
            cost=np.empty(_MOST_LABELS),
            parent=np.empty(_MOST_LABELS, np.int32),
            item=np.empty(_MOST_LABELS, np.int32),
            slots=np.empty(SLOTS, np.int32),
            kept=np.empty(len(items.cost), np.int32),
            patience=patience,
        )

    def cheapest(self, below: float) -> Path:
        """Paths that cost as much are of no interest."""
        if self._low > self._high:
            return Path(math.inf, [])
        slope = self.labels.slope[0] = self._best_slope()
        dearest = self._relax(-1, 0, np.empty(len(self.labels.ahead)))[0]
        margin = 1e-13 * len(self.labels.ahead) * self._magnitude(slope) + 1e-9  # for rounding
        rebate = min(slope * self._low, slope * self._high) - margin
        bound, gap, best = math.ceil(self.labels.ahead[0] + rebate), 0, Path(min(below, dearest + 1), [])
        rough = max(int(self._heaviest[1] - self._lightest[1]).bit_length() - _BEAM, 0)
        while bound < best.bound:
            for grain in dict.fromkeys((rough, 0)):
                if (aim := min(bound + gap, best.bound - 1)) >= bound:
                    label = compiled(cheapest_label)(self._items, self.labels, aim - rebate, grain)
                    if label == EXHAUSTED:
                        return Path(bound, [])
                    if label != NONE and self.labels.cost[label] < best.bound:
                        best = Path(self.labels.cost.item(label), self._items_to(label))
            bound, gap = int(aim) + 1, _WIDER * gap + 1
        return best if best.bound <= dearest else Path(math.inf, [])

    def _best_slope(self) -> float:
        """By cutting planes, between a path that is too light and one that is too heavy. Leaves `ahead`."""
        slope, ahead = 0.0, self.labels.ahead
        path = self._relax(1, slope, ahead)
        if self._low <= path[1] <= self._high:
            return slope
        target = self._low if path[1] < self._low else self._high
        light, heavy = (path, self._heaviest) if path[1] < target else (self._lightest, path)
        for _ in range(50):
            slope = (heavy[0] - light[0]) / (heavy[1] - light[1])
            path = self._relax(1, slope, ahead)
            if path[1] == target or path[0] - light[0] >= slope * (path[1] - light[1]) - 1e-6:
                break
            light, heavy = (path, heavy) if path[1] < target else (light, path)
        return slope

    def _relax(self, scale: float, slope: float, ahead: np.ndarray) -> tuple[float, float]:
        return compiled(relax)(self._items, float(scale), float(slope), ahead)

    def _magnitude(self, slope: float) -> float:
        items = self._items
        toll = items.toll.max(where=items.toll < math.inf, initial=0)
        return float(toll + np.abs(items.cost).max() + abs(slope) * np.abs(items.weight).max())

    def _items_to(self, label: int) -> list[int]:
        items = []
        while label:
            items.append(self.labels.item.item(label))
            label = self.labels.parent.item(label)
        return items
