"""Variable orders from elimination trees."""

import heapq
from collections.abc import Iterable, Sequence
from dataclasses import dataclass

from compiler.constraints import Buildable

_WIDE = 12  # variables, beyond which a constraint is a hub with spokes rather than a clique
_CROWDED = 48  # neighbours, beyond which counting the fill is not worth its time


@dataclass(frozen=True)
class Tree:
    """Every constraint's variables lie on one path from the root, wide constraints aside."""

    order: list[int]  # depth first, small subtrees first
    parent: dict[int, int]
    width: int  # the most neighbours that a variable had when it was eliminated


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


def elimination_tree(constraints: Sequence[Buildable], sizes: Sequence[int]) -> Tree:
    """By the min-fill heuristic."""
    neighbours: dict[int, set[int]] = {}
    for hub, constraint in enumerate(constraints, len(sizes)):
        variables = constraint.variables
        cliques = [variables] if len(variables) <= _WIDE else [(hub, variable) for variable in variables]
        for clique in cliques:
            for variable in clique:
                neighbours.setdefault(variable, set()).update(clique)
    for variable, around in neighbours.items():
        around.discard(variable)

    def rank(variable: int) -> tuple[int, int, int]:
        around = neighbours[variable]
        pairs = len(around) * (len(around) - 1)
        if len(around) <= _CROWDED:
            pairs -= sum(len(around & neighbours[other]) for other in around)
        return pairs, len(around), -variable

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
    return _tree(separators, len(sizes))


def _tree(separators: dict[int, set[int]], first_hub: int) -> Tree:
    turn = {variable: position for position, variable in enumerate(separators)}
    children: dict[int, list[int]] = {variable: [] for variable in (-1, *separators)}
    weight = dict.fromkeys(children, 1)
    for variable, around in separators.items():
        above = min(around, key=turn.__getitem__, default=-1)
        children[above].append(variable)
        weight[above] += weight[variable]
    order, parent, pending = [], {}, [(-1, -1)]
    while pending:
        variable, above = pending.pop()
        if 0 <= variable < first_hub:
            order.append(variable)
            parent[variable], above = above, variable
        pending += [(child, above) for child in sorted(children[variable], key=lambda child: -weight[child])]
    return Tree(order, parent, max(map(len, separators.values())))
