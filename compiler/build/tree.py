"""The tree that eliminating variables gives, and the orders in which a search can walk it."""

from collections.abc import Iterable
from functools import cached_property

ROOT = -1  # above all variables


class Tree:
    """Every constraint's variables lie on one path from the root, wide constraints aside.

    Those are nodes themselves, called hubs. A node's separator holds its neighbours when it was eliminated.
    """

    def __init__(
        self, separators: dict[int, set[int]], degree: dict[int, int], first_hub: int, contexts: int
    ) -> None:
        """The separators are in the order of elimination."""
        self.contexts = contexts  # a bound on the nodes of a search, which only serves to compare trees
        self._separators, self._degree, self._first_hub = separators, degree, first_hub
        turn = {node: position for position, node in enumerate(separators)}
        self._above: dict[int, int] = {}
        self._below: dict[int, list[int]] = {node: [] for node in (ROOT, *separators)}
        self._weight = dict.fromkeys(self._below, 1)
        for node, around in separators.items():
            above = self._above[node] = min(around, key=turn.__getitem__) if around else ROOT
            self._below[above].append(node)
            self._weight[above] += self._weight[node]

    @cached_property
    def parent(self) -> dict[int, int]:
        """By variable, in their `order`."""
        parent, pending = {}, [(ROOT, ROOT)]
        while pending:
            node, above = pending.pop()
            if ROOT < node < self._first_hub:
                parent[node], above = above, node
            if below := self._below[node]:
                pending += [
                    (child, above) for child in sorted(below, key=self._weight.__getitem__, reverse=True)
                ]
        return parent

    @cached_property
    def order(self) -> list[int]:
        """Depth first, small subtrees first."""
        return list(self.parent)

    @cached_property
    def place(self) -> dict[int, int]:
        return {variable: place for place, variable in enumerate(self.order)}

    def deepest(self, variables: Iterable[int]) -> int:
        return max(variables, key=self.place.__getitem__)

    def order_from_widest(self) -> list[int]:
        """The same, as if the tree hung from its widest separator, whose busiest variables come first.

        Deciding those implies most, and a search reaches them once rather than from every context above.
        """
        start = max(reversed(self._separators), key=lambda node: len(self._separators[node]))
        placed, pending = dict[int, None](), [(start, start)]
        while pending:
            node, origin = pending.pop()
            onward = {child: self._weight[child] for child in self._below[node]}
            if node != ROOT:
                onward[self._above[node]] = self._weight[ROOT] - self._weight[node]
                fresh = [each for each in (node, *self._separators[node]) if each not in placed]
                placed |= dict.fromkeys(sorted(fresh, key=lambda each: (-self._degree[each], each)))
            onward.pop(origin, None)
            pending += [(each, node) for each in sorted(onward, key=onward.__getitem__, reverse=True)]
        return [node for node in placed if node < self._first_hub]
