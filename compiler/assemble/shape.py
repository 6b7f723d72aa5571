"""One diagram in arrays, with its scopes and what each edge skips."""

from collections.abc import Sequence
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from compiler.assemble.scopes import scopes_of
from compiler.forest import AND
from compiler.table import Table
from engine.jit.struct import Longs
from engine.stored.arrays import TERMINAL


class Shape(NamedTuple):
    """Node 0 is the terminal."""

    layer: Longs  # by node
    scope_size: Longs
    scope_key: Longs  # equal for equal scopes
    edges: Longs  # rows of source, low value, high value and target, in the order of their sources
    first_skip: Longs  # by edge
    skips: Longs  # rows of a first layer, and the one after the last


def shape_of(table: Table) -> tuple[Shape, list[int]]:
    """Also returns the level of each layer: those that some node decides."""
    is_decided = np.bincount(table.level - AND)[1:] > 0
    layer = np.append(is_decided.cumsum() - 1, AND)[table.level]
    levels = np.flatnonzero(is_decided).tolist()
    return _scoped(*_flattened(layer, table.edges), len(levels)), levels


def free_shape(layers: int) -> Shape:
    """One edge that skips them all."""
    sizes, edges = np.array([0, layers]), np.array([[1, 0, 0, TERMINAL]])
    return Shape(np.array([AND, AND]), sizes, sizes, edges, np.array([0, 1]), np.array([[0, layers]]))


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
    scopes, skips = scopes_of(layer, edges, layers)
    return Shape(layer, scopes.size, scopes.key, edges, scopes.first_skip, skips)


def with_wildcards(shape: Shape, sizes: Sequence[int]) -> Shape:
    """Puts a wildcard node in the place of each skipped layer."""
    if (shape.layer == AND).all():  # a free shape, whose one node would be left with nothing to do
        shape = _scoped(np.array([AND, 0]), np.array([[1, 0, sizes[0] - 1, TERMINAL]]), len(sizes))
    layer, size, edges = shape.layer.tolist(), shape.scope_size.tolist(), shape.edges.tolist()
    wildcards: dict[tuple[int, int], int] = {}
    for edge, (begin, end) in zip(edges.copy(), pairwise(shape.first_skip.tolist()), strict=True):
        for own in reversed([own for skip in shape.skips[begin:end].tolist() for own in range(*skip)]):
            target = edge[3]
            edge[3] = wildcards.setdefault((own, target), len(layer))
            if edge[3] == len(layer):
                layer.append(own)
                size.append(size[target] + 1)
                edges.append([edge[3], 0, sizes[own] - 1, target])
    order, rows = np.argsort(size, kind="stable"), np.array(edges)
    rows[:, [0, 3]] = np.argsort(order)[rows[:, [0, 3]]]
    return _scoped(np.array(layer)[order], rows[np.argsort(rows[:, 0], kind="stable")], len(sizes))
