"""Lays diagrams out as the engine's flat arrays."""

from collections.abc import Sequence
from typing import Any

import numpy as np
from numpy.typing import ArrayLike, NDArray

from compiler.assemble.shape import Shape, free_shape, shape_of, with_wildcards
from compiler.forest import AND, TRUE
from compiler.table import Built, as_table
from engine.jit.struct import Ints, Longs
from engine.stored.arrays import NONE, TERMINAL


class _Column:
    """An array that grows by a part for each diagram."""

    def __init__(self, *start: int) -> None:
        self._parts, self._length = [np.array(start, np.int32)], len(start)

    def __len__(self) -> int:
        return self._length

    def extend(self, part: ArrayLike) -> None:
        self._parts.append(np.array(part, np.int32, ndmin=1))
        self._length += len(self._parts[-1])

    def whole(self) -> Ints:
        return np.concatenate(self._parts)


class Layout:
    """The fields mean what they do in `engine.stored.arrays`."""

    def __init__(self, wildcard_edges: bool) -> None:
        self._wildcards = wildcard_edges
        self.layer_variable: list[int] = []
        self.first_node, self.first_layer, self.first_interval = _Column(1), _Column(0), _Column(0)
        self.first_label, self.label_low, self.label_high = _Column(0), _Column(), _Column()
        self.node_layer, self.node_scope, self.first_edge = _Column(NONE), _Column(0), _Column(0, 0)
        self.target, self.label = _Column(), _Column()
        self.first_skip, self.skips = _Column(0), _Column()
        self.interval_first, self.interval_last = _Column(), _Column()

    def arrays(self) -> dict[str, Ints]:
        """All but `layer_variable`."""
        return {name: field.whole() for name, field in vars(self).items() if isinstance(field, _Column)}

    def add(self, diagram: Built) -> None:
        if diagram.root != TRUE:
            shape, levels = shape_of(table := as_table(diagram))
            sizes = [table.sizes[level] for level in levels]
            self._write(shape, [table.variables[level] for level in levels], sizes)

    def add_free(self, variables: Sequence[int], sizes: Sequence[int]) -> None:
        """The variables that no diagram holds."""
        if variables:
            self._write(free_shape(len(variables)), variables, [sizes[variable] for variable in variables])

    def _write(self, shape: Shape, variables: Sequence[int], sizes: Sequence[int]) -> None:
        """Nodes are numbered by the size of their scopes, which puts children first."""
        shape = with_wildcards(shape, sizes) if self._wildcards else shape
        base, first = len(self.layer_variable), len(self.node_layer)
        order = np.argsort(shape.scope_size, kind="stable")[1:]
        number = np.full(len(shape.layer), TERMINAL)
        number[order] = np.arange(first, first + len(order))
        layer = shape.layer[order]
        self.node_layer.extend(np.where(layer == AND, NONE, base + layer))
        self.node_scope.extend(first + np.unique(shape.scope_key[order], return_inverse=True)[1])
        edges, ends = _reordered(np.append(0, np.bincount(shape.edges[:, 0]).cumsum()), order)
        self.first_edge.extend(len(self.target) + ends)
        source, low, high, target = shape.edges[edges].T
        self.target.extend(number[target])
        self._write_labels(shape.layer[source], low, high, sizes)
        self._write_skips(shape, edges, base, len(sizes))
        self.layer_variable += variables
        self.first_node.extend(len(self.node_layer))
        self.first_layer.extend(len(self.layer_variable))
        self.first_interval.extend(len(self.interval_first))

    def _write_labels(self, layer: Longs, low: Longs, high: Longs, sizes: Sequence[int]) -> None:
        """Of the edges. With the values of all layers numbered through, a label is a single number."""
        first, first_value, widest = len(self.label_low), np.cumsum([0, *sizes]), max(sizes)
        labelled, label = layer != AND, np.full(len(layer), NONE)
        codes = ((first_value[layer] + low) * widest + high)[labelled]
        labels, places = np.unique(codes, return_inverse=True)
        label[labelled], lows = first + places, labels // widest
        self.label.extend(label)
        self.label_low.extend(lows - first_value[np.searchsorted(first_value, lows, "right") - 1])
        self.label_high.extend(labels % widest)
        self.first_label.extend(first + np.searchsorted(lows, first_value[1:]))

    def _write_skips(self, shape: Shape, edges: Longs, base: int, layers: int) -> None:
        skips, ends = _reordered(shape.first_skip, edges)
        first, end = shape.skips[skips].T
        intervals, places = np.unique(first * layers + end - 1, return_inverse=True)
        self.first_skip.extend(len(self.skips) + ends)
        self.skips.extend(len(self.interval_first) + places)
        self.interval_first.extend(base + intervals // layers)
        self.interval_last.extend(base + intervals % layers)


def _reordered(first: NDArray[Any], order: Longs) -> tuple[Longs, Longs]:
    """The entries of a split list with its items in this order, and where those of each item end."""
    lengths = np.diff(first)[order]
    ends = lengths.cumsum()
    return np.arange(ends[-1]) + np.repeat(first[order] - (ends - lengths), lengths), ends
