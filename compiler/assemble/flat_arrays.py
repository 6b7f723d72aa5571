"""Lays diagrams out as the engine's flat arrays."""

from collections.abc import Sequence
from itertools import chain, count

import numpy as np

from compiler.assemble.shape import Shape, free_shape, shape_of, with_wildcards
from compiler.forest import AND, TRUE, Diagram
from engine.jit.struct import Longs
from engine.runs import runs_of_bits
from engine.stored.arrays import NONE, TERMINAL


class Layout:
    """The fields mean what they do in `engine.stored.arrays`."""

    def __init__(self, wildcard_edges: bool) -> None:
        self._wildcards = wildcard_edges
        self.first_node, self.first_layer, self.first_interval = [1], [0], [0]
        self.layer_variable: list[int] = []
        self.first_label, self.label_low, self.label_high = [0], list[int](), list[int]()
        self.node_layer, self.node_scope, self.first_edge = [NONE], [0], [0, 0]
        self.target, self.label = list[int](), list[int]()
        self.first_skip, self.skips = [0], list[int]()
        self.interval_first, self.interval_last = list[int](), list[int]()

    def add(self, diagram: Diagram) -> None:
        if diagram.root != TRUE:
            shape, levels = shape_of(diagram)
            sizes = [diagram.forest.sizes[level] for level in levels]
            self._write(shape, [diagram.variables[level] for level in levels], sizes)

    def add_free(self, variables: Sequence[int], sizes: Sequence[int]) -> None:
        """The variables that no diagram holds."""
        if variables:
            self._write(free_shape(len(variables)), variables, [sizes[variable] for variable in variables])

    def _write(self, shape: Shape, variables: Sequence[int], sizes: Sequence[int]) -> None:
        """Nodes are numbered by the size of their scopes, which puts children first."""
        shape = with_wildcards(shape, sizes) if self._wildcards else shape
        base, first = len(self.layer_variable), len(self.node_layer)
        order = np.argsort(list(map(int.bit_count, shape.scope)), kind="stable")[1:]
        number = np.full(len(shape.scope), TERMINAL)
        number[order] = np.arange(first, first + len(order))
        layer, scopes = shape.layer[order], dict[int, int]()
        self.node_layer += np.where(layer == AND, NONE, base + layer).tolist()
        self.node_scope += map(scopes.setdefault, map(shape.scope.__getitem__, order.tolist()), count(first))
        self.first_edge += (len(self.target) + np.cumsum(np.bincount(shape.edges[:, 0])[order])).tolist()
        edges = np.argsort(number[shape.edges[:, 0]], kind="stable")
        source, low, high, target = shape.edges[edges].T
        self.target += number[target].tolist()
        self._write_labels(shape.layer[source], low, high, sizes)
        self._write_skips(shape.skipped, edges, base)
        self.layer_variable += variables
        self.first_node.append(len(self.node_layer))
        self.first_layer.append(len(self.layer_variable))
        self.first_interval.append(len(self.interval_first))

    def _write_labels(self, layer: Longs, low: Longs, high: Longs, sizes: Sequence[int]) -> None:
        """Of the edges. With the values of all layers numbered through, a label is a single number."""
        first, first_value, widest = len(self.label_low), np.cumsum([0, *sizes]), max(sizes)
        labelled, label = layer != AND, np.full(len(layer), NONE)
        codes = ((first_value[layer] + low) * widest + high)[labelled]
        labels, places = np.unique(codes, return_inverse=True)
        label[labelled], lows = first + places, labels // widest
        self.label += label.tolist()
        self.label_low += (lows - first_value[np.searchsorted(first_value, lows, "right") - 1]).tolist()
        self.label_high += (labels % widest).tolist()
        self.first_label += (first + np.searchsorted(lows, first_value[1:])).tolist()

    def _write_skips(self, skipped: list[int], edges: Longs, base: int) -> None:
        """Few sets of layers are skipped, but by many edges."""
        runs = {layers: runs_of_bits(layers) for layers in set(skipped)}
        intervals = sorted({run for each in runs.values() for run in each})
        number = {run: len(self.interval_first) + place for place, run in enumerate(intervals)}
        self.interval_first += [base + first for first, _ in intervals]
        self.interval_last += [base + last for _, last in intervals]
        numbers = {layers: [number[run] for run in each] for layers, each in runs.items()}
        skips = list(map(numbers.__getitem__, map(skipped.__getitem__, edges.tolist())))
        self.first_skip += (len(self.skips) + np.cumsum(list(map(len, skips)))).tolist()
        self.skips += chain.from_iterable(skips)
