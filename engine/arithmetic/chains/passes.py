"""Passes over a trellis: one that relaxes the link, and one that keeps it."""

import math

import numpy as np

from engine.arithmetic.chains.trellis import Trellis
from engine.jit.decorators import inline, kernel, routine
from engine.jit.struct import Floats, Ints, Longs, Struct
from engine.questions.shortest_paths import Lowest, cost_via
from engine.stepping.edges import may_use
from engine.stepping.state import Engine
from engine.stored.arrays import NONE

SLOTS = 1 << 18  # half as many labels fit one node
EXHAUSTED = -2


class Items(Struct):
    """What the arcs cost and weigh under the present domains."""

    trellis: Trellis
    toll: Floats  # by arc
    first_item: Ints  # by cell
    weight: Longs  # ascending within a cell
    cost: Floats


class Labels(Struct):
    """A *label* is the cheapest way found to a node with one sum of weights."""

    slope: Floats  # one number: a *reduced* cost is less this times the weight
    ahead: Floats  # by node: the least reduced cost from there to the end
    lightest: Floats  # by node: the bounds on a label's sum, if it is to meet the link
    heaviest: Floats
    first: Ints  # by node
    size: int
    weight: Longs
    cost: Floats
    parent: Ints
    item: Ints
    slots: Ints  # a hash table of the present node's labels; a slot with an earlier label is free
    kept: Ints  # the items of an arc that are cheap enough
    patience: int


@kernel
def tolls(engine: Engine, lowest: Lowest, trellis: Trellis) -> Floats:
    """By arc: how much dearer its edge is than the cheapest of its node."""
    toll = np.zeros(len(trellis.edge))
    for arc, edge in enumerate(trellis.edge):
        if edge != NONE:
            least = lowest.node[engine.graph.source[edge]]
            usable = least < math.inf and may_use(engine, edge)
            toll[arc] = cost_via(engine, lowest, edge) - least if usable else math.inf
    return toll


@kernel
def relax(items: Items, scale: float, slope: float, ahead: Floats) -> tuple[float, float]:
    """The cost and weight of the path with the least `scale` * cost - `slope` * weight. Fills in `ahead`."""
    trellis, nodes = items.trellis, len(ahead)
    best = np.zeros(len(items.first_item) - 1, np.int32)
    for cell in range(len(best)):
        best[cell], least = NONE, math.inf
        for item in range(items.first_item[cell], items.first_item[cell + 1]):
            if scale * items.cost[item] - slope * items.weight[item] < least:
                best[cell], least = item, scale * items.cost[item] - slope * items.weight[item]
    costs, weights = np.zeros(nodes), np.zeros(nodes)
    for node in range(nodes):
        ahead[node] = math.inf if node < nodes - 1 else 0.0
    for node in range(nodes - 1, 0, -1):
        for arc in range(trellis.first_arc[node], trellis.first_arc[node + 1]):
            source, item = trellis.source[arc], best[trellis.cell[arc]]
            if item != NONE and items.toll[arc] + ahead[node] < math.inf:
                cost = costs[node] + items.toll[arc] + items.cost[item]
                weight = weights[node] + items.weight[item]
                if scale * cost - slope * weight < ahead[source]:
                    ahead[source], costs[source], weights[source] = (
                        scale * cost - slope * weight,
                        cost,
                        weight,
                    )
    return costs[0], weights[0]


@kernel
def cheapest_label(items: Items, labels: Labels, ceiling: float, grain: int) -> int:
    """At the last node, among paths with a reduced cost up to the ceiling. NONE, or EXHAUSTED.

    Sums that differ only in their last `grain` bits count as one, so only for 0 is no path missed.
    """
    trellis, best = items.trellis, NONE
    for slot in range(SLOTS):
        labels.slots[slot] = NONE
    labels.first[0], labels.first[1], labels.size, labels.weight[0], labels.cost[0] = 0, 1, 1, 0, 0.0
    for node in range(1, len(labels.ahead)):
        for arc in range(trellis.first_arc[node], trellis.first_arc[node + 1]):
            if not _extend(items, labels, node, arc, ceiling - labels.ahead[node] - items.toll[arc], grain):
                return EXHAUSTED
        labels.first[node + 1] = labels.size
    for label in range(labels.first[len(labels.ahead) - 1], labels.size):
        if best == NONE or labels.cost[label] < labels.cost[best]:
            best = label
    return best


@routine
def _extend(items: Items, labels: Labels, node: int, arc: int, room: float, grain: int) -> bool:
    """Each label of the arc's source by each item, as far as their reduced costs fit the room."""
    source, slope, least = items.trellis.source[arc], labels.slope[0], math.inf
    for label in range(labels.first[source], labels.first[source + 1]):
        least = min(least, labels.cost[label] - slope * labels.weight[label])
    kept = _keep(items, labels, items.trellis.cell[arc], room - least) if room - least > -math.inf else 0
    for label in range(labels.first[source], labels.first[source + 1] if kept else 0):
        weight, cost = labels.weight[label], labels.cost[label]
        left = room - cost + slope * weight
        start = _lighter(items, labels, kept, labels.lightest[node] - weight)
        end = _lighter(items, labels, kept, labels.heaviest[node] - weight + 1)
        labels.patience -= end - start + 16
        most = min(labels.first[node] + SLOTS // 2, len(labels.cost))
        if labels.patience < 0 or labels.size + end - start > most:
            return False
        for position in range(start, end):
            item = labels.kept[position]
            if items.cost[item] - slope * items.weight[item] <= left:
                total = cost + items.toll[arc] + items.cost[item]
                improved = _improve(labels, node, weight + items.weight[item], total, grain)
                if improved != NONE:
                    labels.parent[improved], labels.item[improved] = label, item
    return True


@inline
def _keep(items: Items, labels: Labels, cell: int, room: float) -> int:
    kept = 0
    for item in range(items.first_item[cell], items.first_item[cell + 1]):
        labels.kept[kept] = item
        kept += items.cost[item] - labels.slope[0] * items.weight[item] <= room
    labels.patience -= items.first_item[cell + 1] - items.first_item[cell]
    return kept


@inline
def _lighter(items: Items, labels: Labels, kept: int, weight: float) -> int:
    """How many of the kept items weigh less."""
    low, high = 0, kept
    while low < high:
        middle = (low + high) >> 1
        if items.weight[labels.kept[middle]] < weight:
            low = middle + 1
        else:
            high = middle
    return low


@inline
def _improve(labels: Labels, node: int, weight: int, cost: float, grain: int) -> int:
    """The label that has taken this weight and cost, or NONE if one as good is there."""
    key = weight >> grain
    slot = (key + (key >> 18) * 40_503) & SLOTS - 1
    while labels.slots[slot] >= labels.first[node] and labels.weight[labels.slots[slot]] >> grain != key:
        slot = slot + 7_919 & SLOTS - 1
    label = labels.slots[slot]
    if label < labels.first[node]:
        label = labels.slots[slot] = labels.size
        labels.size += 1
    elif cost - labels.cost[label] >= labels.slope[0] * (weight - labels.weight[label]):
        return NONE
    labels.weight[label], labels.cost[label] = weight, cost
    return int(label)
