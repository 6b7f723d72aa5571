"""A finished diagram in arrays. One that the search has found never needs a tuple for each edge."""

from dataclasses import dataclass
from itertools import chain, pairwise

import numpy as np

from compiler.forest import AND, TRUE, Diagram, Forest
from compiler.options import UNLIMITED, Limit
from engine.jit.struct import Longs


@dataclass(frozen=True, eq=False)
class Table:
    """Node 0 is the terminal, children come before parents, and the last node reaches all others."""

    variables: tuple[int, ...]  # by level
    sizes: list[int]
    level: Longs  # by node
    edges: Longs  # rows of source, low value, high value and target, in the order of their sources

    @property
    def root(self) -> int:
        """This and the `nodes` are numbered as in a `Diagram`."""
        return len(self.level)

    @property
    def nodes(self) -> range:
        return range(TRUE + 1, self.root + 1)

    @property
    def edge_count(self) -> int:
        return len(self.edges)


Built = Diagram | Table


def as_table(built: Built) -> Table:
    """Of a diagram that is no terminal."""
    if isinstance(built, Table):
        return built
    forest, nodes = built.forest, np.array([TRUE, *built.nodes])
    rows = [forest.edges[node] for node in built.nodes]
    low, high, child = np.fromiter(chain.from_iterable(chain.from_iterable(rows)), np.int64).reshape(-1, 3).T
    number = np.zeros(built.root + 1, np.int64)
    number[nodes] = np.arange(len(nodes))
    source = np.repeat(number[nodes[1:]], list(map(len, rows)))
    level = np.array([AND, *(forest.level[node] for node in built.nodes)])
    edges = np.column_stack((source, low, high, number[child]))
    return Table(built.variables, list(forest.sizes), level, edges)


def as_diagram(built: Built, limit: Limit = UNLIMITED) -> Diagram:
    """The limit is for nodes that are added later."""
    if isinstance(built, Diagram):
        return built
    source, low, high, target = built.edges.T
    edges = tuple(zip(low.tolist(), high.tolist(), (target + TRUE).tolist(), strict=True))
    forest, ends = Forest(built.sizes, limit), np.bincount(source).cumsum().tolist()
    forest.adopt(built.level[1:].tolist(), [edges[begin:end] for begin, end in pairwise(ends)])
    return Diagram(built.variables, forest, built.root)
