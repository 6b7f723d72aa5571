"""Variable orders from elimination trees."""

import heapq
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

from compiler.constraints import Buildable

ROOT = -1  # above all variables

_WIDE = 12  # variables, beyond which a constraint is a hub with spokes rather than a clique
_CROWDED = 48  # neighbours, beyond which counting the fill is not worth its time


@dataclass(frozen=True)
class Tree:
    """Every constraint's variables lie on one path from the root, wide constraints aside."""

    order: list[int]  # depth first, small subtrees first
    parent: dict[int, int]
    contexts: int  # a bound on the nodes of a search in this order, which only serves to compare trees

    @cached_property
    def place(self) -> dict[int, int]:
        return {variable: place for place, variable in enumerate(self.order)}

    def deepest(self, variables: Iterable[int]) -> int:
        return max(variables, key=self.place.__getitem__)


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
    sizes: Sequence[int]


Heuristic = Callable[[Graph, int], float]  # the variable with the lowest score is eliminated next


def least_fill(graph: Graph, variable: int) -> float:
    around = graph.neighbours[variable]
    pairs = len(around) * (len(around) - 1)
    if len(around) <= _CROWDED:
        pairs -= sum(len(around & graph.neighbours[other]) for other in around)
    return pairs


def least_involved(graph: Graph, variable: int) -> float:
    return len(graph.neighbours[variable]) + graph.degree[variable]


def fewest_contexts(graph: Graph, variable: int) -> float:
    return _bits(graph.neighbours[variable], graph.sizes)


def _bits(variables: Iterable[int], sizes: Sequence[int]) -> int:
    return sum((sizes[each] - 1).bit_length() if each < len(sizes) else 1 for each in variables)


HEURISTICS = (least_fill, least_involved, fewest_contexts)


def elimination_tree(
    constraints: Sequence[Buildable], sizes: Sequence[int], score: Heuristic = least_fill
) -> Tree:
    neighbours: dict[int, set[int]] = {}
    for hub, constraint in enumerate(constraints, len(sizes)):
        variables = constraint.variables
        cliques = [variables] if len(variables) <= _WIDE else [(hub, variable) for variable in variables]
        for clique in cliques:
            for variable in clique:
                neighbours.setdefault(variable, set()).update(clique)
    for variable, around in neighbours.items():
        around.discard(variable)

    graph = Graph(neighbours, {variable: len(around) for variable, around in neighbours.items()}, sizes)

    def rank(variable: int) -> tuple[float, int, int]:
        return score(graph, variable), graph.degree[variable], -variable

    ranks = {variable: rank(variable) for variable in neighbours}
    queue, separators = sorted(ranks.values()), dict[int, set[int]]()
    while queue:
        variable = -(entry := heapq.heappop(queue))[2]
        if variable not in separators and ranks[variable] == entry:
            around = separators[variable] = neighbours.pop(variable)
            for other in around:
                neighbours[other] |= around
                neighbours[other] -= {other, variable}
            for other in around:
                ranks[other] = rank(other)
                heapq.heappush(queue, ranks[other])
    return _tree(separators, sizes)


def _tree(separators: dict[int, set[int]], sizes: Sequence[int]) -> Tree:
    turn = {variable: position for position, variable in enumerate(separators)}
    children: dict[int, list[int]] = {variable: [] for variable in (ROOT, *separators)}
    weight = dict.fromkeys(children, 1)
    for variable, around in separators.items():
        above = min(around, key=turn.__getitem__, default=ROOT)
        children[above].append(variable)
        weight[above] += weight[variable]
    order, parent, pending = [], {}, [(ROOT, ROOT)]
    while pending:
        variable, above = pending.pop()
        if 0 <= variable < len(sizes):
            order.append(variable)
            parent[variable], above = above, variable
        pending += [(child, above) for child in sorted(children[variable], key=lambda child: -weight[child])]
    contexts = sum(1 << _bits(around, sizes) for around in separators.values())
    return Tree(order, parent, contexts)
