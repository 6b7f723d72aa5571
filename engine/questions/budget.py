"""A budget that binds: the values that it leaves, and the highest total within it."""

import math

import numpy as np

from engine.questions.prices import cheapest_with, removals_above
from engine.questions.shortest_paths import lowest_costs
from engine.stepping.phases import open_phase
from engine.stepping.state import Engine
from engine.stored.arrays import NONE

_WORK = 60_000_000  # words shifted, or their like, before `highest_within` settles for a bound
_FEW = 300  # totals, below which shifting beats a Fourier transform


class _TooMuchWork(Exception):
    pass


def remove_dearer(engine: Engine, budget: int) -> bool:
    """Removes, in the open phase, the values that no solution within the budget has."""
    return open_phase(engine, removals_above(engine, cheapest_with(engine), budget)) != NONE


def highest_within(engine: Engine, budget: int) -> int | None:
    """The highest total of a solution within the budget; None where that subset sum is too large."""
    try:
        return _Totals(engine, budget).highest()
    except _TooMuchWork:
        return None


class _Totals:
    """The totals below each node, as a bit set: bit k stands for k grains above the node's cheapest."""

    def __init__(self, engine: Engine, budget: int) -> None:
        self._engine, self._work = engine, 0
        least, self._lowest = lowest_costs(engine, engine.variables.cost, False)
        cost, first_value = engine.variables.cost.astype(np.int64), engine.variables.first_value
        self._grain = int(np.gcd.reduce(cost - np.repeat(cost[first_value[:-1]], engine.variables.size))) or 1
        self._least, self._slack = int(least), (budget - int(least)) // self._grain
        self._spend(self._slack)
        self._within = (2 << self._slack) - 1
        self._runs: dict[tuple[int, int, int], int] = {}

    def highest(self) -> int:
        graph, totals = self._engine.graph, 1
        below = {0: 1}
        for node in self._needed():
            below[node] = self._below(node, below)
        for root in sorted((graph.first_node[1:] - 1).tolist(), key=lambda root: -below[root]):
            totals = self._sums(totals, below[root])
        return self._least + (totals.bit_length() - 1) * self._grain

    def _needed(self) -> list[int]:
        needed = np.isfinite(self._lowest.node)
        self._spend(64 * 400 * int(needed[self._engine.graph.source].sum()))
        return [int(node) for node in np.flatnonzero(needed)[1:]]

    def _below(self, node: int, below: dict[int, int]) -> int:
        graph, lowest = self._engine.graph, self._lowest
        layer = graph.node_layer.item(node)
        totals = int(layer == NONE)
        for edge in range(graph.first_edge[node], graph.first_edge[node + 1]):
            label, target = graph.label.item(edge), graph.target.item(edge)
            cost = lowest.node.item(target) + (0 if layer == NONE else lowest.label.item(label))
            if cost == math.inf:
                continue
            via = below[target]
            for interval in graph.skips[graph.first_skip[edge] : graph.first_skip[edge + 1]].tolist():
                first, end = graph.interval_first.item(interval), graph.interval_last.item(interval) + 1
                cost += lowest.layer.item(end) - lowest.layer.item(first)
                for skipped in range(first, end):
                    via = self._sums(via, self._of_run(skipped, 0, 1 << 30))
            if layer == NONE:
                totals = self._sums(totals, via)
            elif (excess := int(cost - lowest.node.item(node)) // self._grain) <= self._slack:
                via = self._sums(
                    via, self._of_run(layer, graph.label_low.item(label), graph.label_high.item(label))
                )
                self._spend(excess)
                totals |= via << excess & self._within
        return totals

    def _of_run(self, layer: int, low: int, high: int) -> int:
        if low == high:
            return 1
        if (layer, low, high) not in self._runs:
            variables = self._engine.variables
            variable = self._engine.graph.layer_variable[layer]
            start = len(variables.cost) + variables.first_value[variable]
            costs = self._lowest.value[start : start + variables.size[variable]][low : high + 1]
            grains = (costs[np.isfinite(costs)] - costs.min()).astype(np.int64) // self._grain
            grains = grains[grains <= self._slack]
            self._spend(64 * (len(costs) + int(grains.max())))
            self._runs[layer, low, high] = _packed(np.bincount(grains) > 0)
        return self._runs[layer, low, high]

    def _sums(self, left: int, right: int) -> int:
        if left == 1 or right == 1:
            return left * right
        few, many = sorted((left, right), key=int.bit_count)
        length = few.bit_length() + many.bit_length()
        self._spend(length * min(few.bit_count(), _FEW))
        if few.bit_count() < _FEW:
            sums = 0
            for shift in np.flatnonzero(_unpacked(few)).tolist():
                sums |= many << shift
        else:
            size = 1 << length.bit_length()
            spectrum = np.fft.rfft(_unpacked(few), size) * np.fft.rfft(_unpacked(many), size)
            sums = _packed(np.fft.irfft(spectrum, size) > 0.5)
        return sums & self._within

    def _spend(self, bits: int) -> None:
        self._work += bits // 64
        if self._work > _WORK:
            raise _TooMuchWork


def _packed(flags: np.typing.NDArray[np.bool_]) -> int:
    return int.from_bytes(np.packbits(flags, bitorder="little").tobytes(), "little")


def _unpacked(bits: int) -> np.typing.NDArray[np.uint8]:
    octets = np.frombuffer(bits.to_bytes(bits.bit_length() // 8 + 1, "little"), np.uint8)
    return np.unpackbits(octets, bitorder="little")
