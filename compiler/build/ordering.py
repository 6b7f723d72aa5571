"""Splits constraints into independent parts, and eliminates their variables by a heuristic."""

import heapq
from collections import defaultdict
from collections.abc import Callable, Iterable, Sequence
from typing import NamedTuple

from compiler.build.tree import Tree
from compiler.constraints import Buildable

_WIDE = 12  # variables, beyond which a constraint is a hub with spokes rather than a clique
_CROWDED = 48  # neighbours, beyond which counting the fill is not worth its time


def components(constraints: Iterable[Buildable]) -> list[list[Buildable]]:
    """Sets of constraints that share no variable with one another."""
    leader: dict[int, int] = {}

    def find(variable: int) -> int:
        while (above := leader.setdefault(variable, variable)) != variable:
            leader[variable] = leader[above]
            variable = above
        return variable

    scoped = [(constraint, constraint.variables) for constraint in constraints]
    for _, (first, *others) in scoped:
        for other in others:
            leader[find(other)] = find(first)
    parts: dict[int, list[Buildable]] = {}
    for constraint, variables in scoped:
        parts.setdefault(find(variables[0]), []).append(constraint)
    return list(parts.values())


class Graph(NamedTuple):
    """Variables that share a constraint, or a neighbour that has been eliminated."""

    neighbours: dict[int, set[int]]
    degree: dict[int, int]  # at the start
    bits: Callable[[int], int]  # that its values take


Heuristic = Callable[[Graph, int], float]  # the variable with the lowest score is eliminated next


def least_fill(graph: Graph, variable: int) -> float:
    around = graph.neighbours[variable]
    pairs = len(around) * (len(around) - 1)
    if 1 < len(around) <= _CROWDED:
        for other in around:
            pairs -= len(around & graph.neighbours[other])
    return pairs


def least_involved(graph: Graph, variable: int) -> float:
    return len(graph.neighbours[variable]) + graph.degree[variable]


def fewest_contexts(graph: Graph, variable: int) -> float:
    return sum(map(graph.bits, graph.neighbours[variable]))


HEURISTICS = (least_fill, least_involved, fewest_contexts)


def elimination_tree(constraints: Sequence[Buildable], sizes: Sequence[int]) -> Tree:
    return tree_of([each.variables for each in constraints], sizes)


def tree_of(scopes: Iterable[Sequence[int]], sizes: Sequence[int], score: Heuristic = least_fill) -> Tree:
    neighbours = _neighbours(scopes, len(sizes))
    degree = {variable: len(around) for variable, around in neighbours.items()}
    bits = {each: (sizes[each] - 1).bit_length() if each < len(sizes) else 1 for each in neighbours}
    graph = Graph(neighbours, degree, bits.__getitem__)
    scores = {variable: score(graph, variable) for variable in neighbours}
    queue = sorted((scores[variable], degree[variable], -variable) for variable in neighbours)
    separators: dict[int, set[int]] = {}
    while neighbours:
        queued, _, variable = heapq.heappop(queue)
        if (variable := -variable) in neighbours and scores[variable] == queued:
            around = separators[variable] = neighbours.pop(variable)
            for other in around:
                neighbours[other] |= around
                neighbours[other] -= {other, variable}
            for other in around:
                if (fresh := score(graph, other)) != scores[other]:
                    scores[other] = fresh
                    heapq.heappush(queue, (fresh, degree[other], -other))
    contexts = sum(1 << sum(map(graph.bits, around)) for around in separators.values())
    return Tree(separators, degree, len(sizes), contexts)


def _neighbours(scopes: Iterable[Sequence[int]], first_hub: int) -> dict[int, set[int]]:
    neighbours: dict[int, set[int]] = defaultdict(set)
    for hub, variables in enumerate(scopes, first_hub):
        if len(variables) > _WIDE:
            neighbours[hub] = set(variables)
        for variable in variables:
            neighbours[variable].update(variables if len(variables) <= _WIDE else (hub,))
    for variable, around in neighbours.items():
        around.discard(variable)
    return neighbours
