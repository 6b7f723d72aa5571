"""One diagram in arrays, with its scopes and what each edge skips. A scope is a bit set of layers."""

from collections.abc import Sequence
from itertools import chain, pairwise
from typing import NamedTuple

import numpy as np

from compiler.forest import AND, TRUE, Diagram
from engine.jit.struct import Longs
from engine.stored.arrays import TERMINAL


class Shape(NamedTuple):
    """Node 0 is the terminal."""

    layer: Longs  # by node
    scope: list[int]
    edges: Longs  # rows of source, low value, high value and target, in the order of their sources
    skipped: list[int]  # by edge


def shape_of(diagram: Diagram) -> tuple[Shape, list[int]]:
    """Also returns the level of each layer: those that some node decides."""
    forest, nodes = diagram.forest, np.array([TRUE, *diagram.nodes])
    rows = [forest.edges[node] for node in diagram.nodes]
    low, high, child = np.fromiter(chain.from_iterable(chain.from_iterable(rows)), np.int64).reshape(-1, 3).T
    number = np.zeros(diagram.root + 1, np.int64)
    number[nodes] = np.arange(len(nodes))
    source = np.repeat(number[nodes[1:]], list(map(len, rows)))
    level = np.array([AND, *(forest.level[node] for node in diagram.nodes)])
    levels, layer = np.unique(level, return_inverse=True)
    layer, edges = _flattened(layer + AND, np.column_stack((source, low, high, number[child])))
    return _scoped(layer, edges, len(levels) - 1), levels[1:].tolist()


def free_shape(layers: int) -> Shape:
    """One edge that skips them all."""
    everything = (1 << layers) - 1
    return Shape(np.array([AND, AND]), [0, everything], np.array([[1, 0, 0, TERMINAL]]), [everything])


def _flattened(layer: Longs, edges: Longs) -> tuple[Longs, Longs]:
    """An AND node whose only parent is another is not worth its own edges."""
    source, target = edges[:, 0], edges[:, 3]
    inlined = (layer == AND) & (np.bincount(target, 1 + (layer[source] != AND), len(layer)) == 1)
    inlined[TERMINAL] = False
    if not inlined.any():
        return layer, edges
    heir, into = np.arange(len(layer)), inlined[target]
    heir[target[into]] = source[into]
    while inlined[heir].any():
        heir = heir[heir]
    number, edges = np.cumsum(~inlined) - 1, edges[~into]
    edges[:, 0], edges[:, 3] = number[heir[edges[:, 0]]], number[edges[:, 3]]
    return layer[~inlined], edges[np.argsort(edges[:, 0], kind="stable")]


def _scoped(layer: Longs, edges: Longs, layers: int) -> Shape:
    """In an ordered diagram without AND nodes, a scope runs to the end, so an edge skips one interval."""
    above, beneath = layer[edges[:, 0]], np.where(edges[:, 3] == TERMINAL, layers, layer[edges[:, 3]])
    is_plain, everything = ((above != AND) & (above < beneath)).all(), (1 << layers) - 1
    targets, ends = edges[:, 3].tolist(), np.cumsum(np.bincount(edges[:, 0])).tolist()
    scope, skipped = [0], list[int]()
    for own, (begin, end) in zip(layer[1:].tolist(), pairwise(ends), strict=True):
        below = everything >> own + 1 << own + 1 if is_plain else 0
        for target in targets[begin:end]:
            below |= scope[target]
        if own == AND:
            scope.append(below)
            skipped += [0] * (end - begin)
        else:
            scope.append(below | 1 << own)
            for target in targets[begin:end]:
                skipped.append(below ^ scope[target])
    return Shape(layer, scope, edges, skipped)


def with_wildcards(shape: Shape, sizes: Sequence[int]) -> Shape:
    """Puts a wildcard node in the place of each skipped layer."""
    layer, scope, edges = shape.layer.tolist(), shape.scope.copy(), shape.edges.tolist()
    if layer == [AND, AND]:  # a free shape, whose one node would be left with nothing to do
        layer[1], edges[0][2] = 0, sizes[0] - 1
        shape = shape._replace(skipped=[scope[1] ^ 1])
    wildcards: dict[tuple[int, int], int] = {}
    for edge, missing in zip(edges.copy(), shape.skipped, strict=True):
        while missing:
            own, target = missing.bit_length() - 1, edge[3]
            edge[3], missing = wildcards.setdefault((own, target), len(layer)), missing ^ 1 << own
            if edge[3] == len(layer):
                layer.append(own)
                scope.append(scope[target] | 1 << own)
                edges.append([edge[3], 0, sizes[own] - 1, target])
    return Shape(np.array(layer), scope, np.array(edges), [0] * len(edges))
