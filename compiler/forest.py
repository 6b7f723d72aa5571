"""Decision diagrams while they are being built. Every node is reduced as it is made."""

from collections.abc import Callable, Hashable, Iterable, Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import compress
from typing import TypeVar

from compiler.options import UNLIMITED, Limit, TooLarge
from engine.runs import Runs

FALSE, TRUE = 0, 1
AND = -1  # the level of an AND node

Edge = tuple[int, int, int]  # low value, high value, child
State = TypeVar("State", bound=Hashable)


class Forest:
    """Shared nodes over the levels 0, 1, …, children before parents. An edge to FALSE is left out."""

    def __init__(self, sizes: Sequence[int], limit: Limit = UNLIMITED) -> None:
        self.sizes, self._limit = sizes, limit
        self.level = [len(sizes)] * 2
        self.edges: list[tuple[Edge, ...]] = [(), ()]
        self.edge_count = 0
        self.patience = 1 << 62  # steps left to `choose`
        self._unique: dict[tuple[int, tuple[Edge, ...]], int] = {}
        self._chosen: dict[tuple[int, int, int], int] = {}

    def node(self, level: int, edges: Iterable[Edge]) -> int:
        """An OR node, from edges in ascending order."""
        joined: list[Edge] = []
        end = previous = -1
        for edge in edges:
            low, high, child = edge
            if child == previous and low == end:
                joined[-1] = (joined[-1][0], high, child)
            elif child != FALSE:
                joined.append(edge)
            end, previous = high + 1, child or -1
        if not joined:
            return FALSE
        if joined[0][1] - joined[0][0] + 1 == self.sizes[level]:
            return joined[0][2]
        return self._shared(level, tuple(joined))

    def conjunction(self, children: Iterable[int]) -> int:
        """An AND node, from children with disjoint scopes, none of them FALSE."""
        edges = tuple((0, 0, child) for child in sorted(children) if child != TRUE)
        return self._shared(AND, edges) if len(edges) > 1 else edges[0][2] if edges else TRUE

    def adopt(self, levels: list[int], edges: list[tuple[Edge, ...]]) -> None:
        """Takes new nodes that are reduced already, and numbered on from its own."""
        self.level += levels
        self.edges += edges
        self.edge_count += sum(map(len, edges))

    def literal(self, level: int, values: Runs) -> int:
        return self.node(level, ((low, high, TRUE) for low, high in values))

    def choose(self, condition: int, then: int, otherwise: int) -> int:
        """If-then-else, on diagrams without AND nodes."""
        if condition <= TRUE or then == otherwise:
            return otherwise if condition == FALSE else then
        if then == TRUE and otherwise == FALSE:
            return condition
        key = condition, then, otherwise
        if key not in self._chosen:
            self.patience -= 1
            if self.patience < 0:
                raise TooLarge
            level = min(self.level[condition], self.level[then], self.level[otherwise])
            sides = [self.cover(node, level) for node in key]
            (a, b, c), edges, low = map(next, sides), [], 0
            while True:
                high = min(a[1], b[1], c[1])
                edges.append((low, high, self.choose(a[2], b[2], c[2])))
                if (low := high + 1) == self.sizes[level]:
                    break
                a, b, c = (e if e[1] > high else next(side) for e, side in zip((a, b, c), sides, strict=True))
            self._chosen[key] = self.node(level, edges)
        return self._chosen[key]

    def cover(self, node: int, level: int) -> Iterator[Edge]:
        """Where every value of a level leads from a node at or below it, FALSE included."""
        if self.level[node] != level:
            yield 0, self.sizes[level] - 1, node
            return
        start = 0
        for edge in self.edges[node]:
            if start < edge[0]:
                yield start, edge[0] - 1, FALSE
            yield edge
            start = edge[1] + 1
        if start < self.sizes[level]:
            yield start, self.sizes[level] - 1, FALSE

    def unfold(
        self,
        levels: Sequence[int],
        start: State,
        step: Callable[[int, State], Iterable[tuple[int, int, State | bool]]],
    ) -> int:
        """The diagram of an automaton. `step(depth, state)` gives edges to states, or to a verdict."""
        states, layers, pending = [start], [], 0
        for depth in range(len(levels)):
            numbers: dict[State, int] = {}
            layer = []
            for state in states:
                edges = [
                    (
                        low,
                        high,
                        int(after)
                        if isinstance(after, bool)
                        else numbers.setdefault(after, len(numbers) + 2),
                    )
                    for low, high, after in step(depth, state)
                ]
                layer.append(edges)
                pending += len(edges)
                self._limit.check(0, pending)
            layers.append(layer)
            states = list(numbers)
        nodes = [FALSE, TRUE]
        for level in reversed(levels):
            nodes[2:] = [
                self.node(level, [(a, b, nodes[to]) for a, b, to in edges]) for edges in layers.pop()
            ]
        self.patience += 4 * pending
        return nodes[2]

    def _shared(self, level: int, edges: tuple[Edge, ...]) -> int:
        for adopted in range(len(self._unique) + 2, len(self.level)):
            self._unique[self.level[adopted], self.edges[adopted]] = adopted
        node = self._unique.setdefault((level, edges), len(self.level))
        if node == len(self.level):
            self.level.append(level)
            self.edges.append(edges)
            self.edge_count += len(edges)
            self._limit.check(node - 1, self.edge_count)
        return node


@dataclass(frozen=True, eq=False)
class Diagram:
    variables: tuple[int, ...]  # by level
    forest: Forest
    root: int

    @cached_property
    def nodes(self) -> list[int]:
        """Those below the root, children first and without the terminals."""
        reached, edges = [False] * self.root + [True], self.forest.edges
        for node in range(self.root, TRUE, -1):
            if reached[node]:
                for _, _, child in edges[node]:
                    reached[child] = True
        return list(compress(range(TRUE + 1, self.root + 1), reached[TRUE + 1 :]))

    @cached_property
    def edge_count(self) -> int:
        return sum(len(self.forest.edges[node]) for node in self.nodes)

    def negation(self) -> "Diagram":
        """Of a diagram without AND nodes."""
        forest, opposite = Forest(self.forest.sizes), {FALSE: TRUE, TRUE: FALSE}
        for node in self.nodes:
            edges = self.forest.cover(node, level := self.forest.level[node])
            opposite[node] = forest.node(level, [(low, high, opposite[child]) for low, high, child in edges])
        return Diagram(self.variables, forest, opposite[self.root])
