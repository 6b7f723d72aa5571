"""Lays diagrams out as the engine's flat arrays."""

from collections import Counter
from collections.abc import Iterator, Sequence

from compiler.forest import AND, TRUE, Diagram, Edge, Forest
from engine.runs import runs_of_bits
from engine.stored.arrays import NONE, TERMINAL


class Layout:
    """The fields mean what they do in `engine.stored.arrays`. While laying out, a scope is a bit set."""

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
            used = sorted({diagram.forest.level[node] for node in diagram.nodes} - {AND})
            shape = _Shape([diagram.forest.sizes[level] for level in used], self._wildcards)
            shape.copy(diagram, {level: layer for layer, level in enumerate(used)})
            self._write(shape, [diagram.variables[level] for level in used])

    def add_free(self, variables: Sequence[int], sizes: Sequence[int]) -> None:
        """The variables that no diagram holds, as one edge that skips them all."""
        if variables:
            shape = _Shape([sizes[variable] for variable in variables], self._wildcards)
            shape.skip_all()
            self._write(shape, variables)

    def _write(self, shape: "_Shape", variables: Sequence[int]) -> None:
        base = len(self.layer_variable)
        order = sorted(range(1, len(shape.layer)), key=lambda node: (shape.scope[node].bit_count(), node))
        number = {node: len(self.node_layer) + place for place, node in enumerate(order)} | {
            TERMINAL: TERMINAL
        }
        labels = self._write_labels(shape, len(variables))
        intervals = self._write_intervals(shape, base)
        scopes: dict[int, int] = {}
        for node in order:
            layer = shape.layer[node]
            self.node_layer.append(NONE if layer == AND else base + layer)
            self.node_scope.append(scopes.setdefault(shape.scope[node], number[node]))
            for (low, high, child), skipped in zip(shape.edges[node], shape.skipped[node], strict=True):
                self.target.append(number[child])
                self.label.append(NONE if layer == AND else labels[layer, low, high])
                self.skips += intervals[skipped]
                self.first_skip.append(len(self.skips))
            self.first_edge.append(len(self.target))
        self.layer_variable += variables
        self.first_node.append(len(self.node_layer))
        self.first_layer.append(len(self.layer_variable))
        self.first_interval.append(len(self.interval_first))

    def _write_labels(self, shape: "_Shape", layers: int) -> dict[tuple[int, int, int], int]:
        carried = zip(shape.layer, shape.edges, strict=True)
        labels = sorted(
            {(layer, low, high) for layer, edges in carried if layer != AND for low, high, _ in edges}
        )
        first, counts = len(self.label_low), Counter(layer for layer, _, _ in labels)
        self.label_low += [low for _, low, _ in labels]
        self.label_high += [high for _, _, high in labels]
        for layer in range(layers):
            self.first_label.append(self.first_label[-1] + counts[layer])
        return {label: first + place for place, label in enumerate(labels)}

    def _write_intervals(self, shape: "_Shape", base: int) -> dict[int, list[int]]:
        """Returns the intervals of each set of skipped layers."""
        runs = {skipped: runs_of_bits(skipped) for skipped in {each for row in shape.skipped for each in row}}
        intervals = sorted({run for each in runs.values() for run in each})
        number = {run: len(self.interval_first) + place for place, run in enumerate(intervals)}
        self.interval_first += [base + first for first, _ in intervals]
        self.interval_last += [base + last for _, last in intervals]
        return {skipped: [number[run] for run in each] for skipped, each in runs.items()}


class _Shape:
    """One diagram with its scopes, and what each edge skips."""

    def __init__(self, sizes: list[int], wildcards: bool) -> None:
        self._sizes, self._wildcards = sizes, wildcards
        self.layer, self.scope = [AND], [0]
        self.edges: list[list[Edge]] = [[]]
        self.skipped: list[list[int]] = [[]]
        self._wildcard: dict[tuple[int, int], int] = {}

    def copy(self, diagram: Diagram, layer_of: dict[int, int]) -> None:
        forest, copies = diagram.forest, {TRUE: TERMINAL}
        inlined, everything = _used_once_by_and(diagram), (1 << len(self._sizes)) - 1
        plain = all(
            AND < forest.level[node] < forest.level[child]
            for node in diagram.nodes
            for _, _, child in forest.edges[node]
        )
        for node in diagram.nodes:
            if node in inlined:
                continue
            layer = layer_of.get(forest.level[node], AND)
            edges = [(low, high, copies[child]) for low, high, child in _flattened(forest, node, inlined)]
            below = everything >> layer + 1 << layer + 1 if plain else 0  # so that an edge skips one interval
            for _, _, child in edges:
                below |= self.scope[child]
            if layer == AND:
                copies[node] = self._add(AND, below, edges, [0] * len(edges))
            elif self._wildcards:
                edges = [(low, high, self._padded(child, below)) for low, high, child in edges]
                copies[node] = self._add(layer, below | 1 << layer, edges, [0] * len(edges))
            else:
                copies[node] = self._add(
                    layer, below | 1 << layer, edges, [below ^ self.scope[e[2]] for e in edges]
                )

    def skip_all(self) -> None:
        everything = (1 << len(self._sizes)) - 1
        if self._wildcards:
            self._padded(TERMINAL, everything)
        else:
            self._add(AND, everything, [(0, 0, TERMINAL)], [everything])

    def _padded(self, node: int, scope: int) -> int:
        """The node behind a wildcard node for each layer of the scope that it lacks."""
        while missing := scope ^ self.scope[node]:
            layer = missing.bit_length() - 1
            if (layer, node) not in self._wildcard:
                edge = 0, self._sizes[layer] - 1, node
                self._wildcard[layer, node] = self._add(layer, self.scope[node] | 1 << layer, [edge], [0])
            node = self._wildcard[layer, node]
        return node

    def _add(self, layer: int, scope: int, edges: list[Edge], skipped: list[int]) -> int:
        self.layer.append(layer)
        self.scope.append(scope)
        self.edges.append(edges)
        self.skipped.append(skipped)
        return len(self.layer) - 1


def _used_once_by_and(diagram: Diagram) -> set[int]:
    """The nested AND nodes that turned out not to be worth their own edges."""
    forest, parents = diagram.forest, Counter[int]()
    for node in diagram.nodes:
        weight = 1 if forest.level[node] == AND else 2
        for _, _, child in forest.edges[node]:
            if forest.level[child] == AND:
                parents[child] += weight
    return {node for node, weight in parents.items() if weight == 1}


def _flattened(forest: Forest, node: int, inlined: set[int]) -> Iterator[Edge]:
    for edge in forest.edges[node]:
        yield from _flattened(forest, edge[2], inlined) if edge[2] in inlined else (edge,)
