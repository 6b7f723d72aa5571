"""Unrolls the diagrams into a *trellis*, whose paths meet each part once.

An arc either follows an edge of the diagrams, or takes an item from a *cell*: the box of a part's table that
the edges so far have left. Every solution of the diagrams lies in the cells of one path. What decides no
variable of a part is not unrolled, since its cheapest path serves all.
"""

from collections.abc import Iterator, Sequence
from graphlib import TopologicalSorter
from typing import NamedTuple

import numpy as np

from engine.arithmetic.chains.parts import Part
from engine.arithmetic.chains.tables import Cell
from engine.jit.struct import Ints, Struct
from engine.stored.arrays import NONE
from engine.stored.model import Model, starts_of

_MOST_EDGES = 200_000  # of the diagrams
_MOST_ARCS = 40_000


class Trellis(Struct):
    """Paths run from the first node to the last, and meet them in ascending order."""

    first_arc: Ints  # splits the arcs by their target
    source: Ints
    edge: Ints  # or NONE
    cell: Ints  # numbered through all parts, from 1; cell 0 has one item, which costs and weighs nothing


class _State(NamedTuple):
    pending: frozenset[int]  # OR nodes
    runs: frozenset[tuple[int, int, int]]  # (variable, low, high), for parts that are still to come
    to_come: int  # a bit for each part


class _Arc(NamedTuple):
    source: _State
    edge: int
    cell: tuple[int, Cell] | None  # with its part


def unrolled(model: Model, parts: Sequence[Part]) -> tuple[Trellis, list[tuple[int, Cell]]] | None:
    """With the cells from 1 on, sorted by their parts. None if it is too large."""
    if len(model.graph.source) > _MOST_EDGES:
        return None
    walk = _Walk(model, parts)
    arcs_to: dict[_State, list[_Arc]] = {walk.start: []}
    states, size = [walk.start], 0
    for state in states:
        for arc, target in walk.steps(state):
            if target not in arcs_to:
                states.append(target)
            arcs_to.setdefault(target, []).append(arc)
            if (size := size + 1) > _MOST_ARCS:
                return None
    order = TopologicalSorter({state: [arc.source for arc in arcs] for state, arcs in arcs_to.items()})
    node = {state: at for at, state in enumerate(order.static_order())}
    arcs = [arc for state in node for arc in arcs_to[state]]
    cells = sorted({arc.cell for arc in arcs if arc.cell})
    number = {cell: at for at, cell in enumerate([None, *cells])}
    trellis = Trellis(
        first_arc=starts_of(np.array([len(arcs_to[state]) for state in node])),
        source=np.array([node[arc.source] for arc in arcs]),
        edge=np.array([arc.edge for arc in arcs]),
        cell=np.array([number[arc.cell] for arc in arcs]),
    )
    return trellis, cells


class _Walk:
    def __init__(self, model: Model, parts: Sequence[Part]) -> None:
        graph, self._parts, self._sizes = model.graph, parts, model.plan.size.tolist()
        self._graph, self._first_edge, self._target = graph, graph.first_edge.tolist(), graph.target.tolist()
        self._variable = np.where(
            graph.node_layer == NONE, NONE, graph.layer_variable[graph.node_layer]
        ).tolist()
        self._bit = {variable: 1 << at for at, part in enumerate(parts) for variable in part.variables}
        self._touched = [self._bit.get(variable, 0) for variable in self._variable]  # at a node or below
        for source, target in zip(graph.source.tolist(), self._target, strict=True):
            self._touched[source] |= self._touched[target]
        roots = (node for end in graph.first_node[1:].tolist() for node in self._or_nodes(end - 1))
        self.start = _State(frozenset(roots), frozenset(), (1 << len(parts)) - 1)

    def steps(self, state: _State) -> Iterator[tuple[_Arc, _State]]:
        """A part is taken as soon as no node has a say in it, so that paths meet again."""
        ready = state.to_come
        for node in state.pending:
            ready &= ~self._touched[node]
        if ready:
            yield self._take(state, ready.bit_length() - 1)
        elif state.pending:
            yield from self._follow(state, self._next_node(state))

    def _take(self, state: _State, part: int) -> tuple[_Arc, _State]:
        runs = {variable: (low, high) for variable, low, high in state.runs}
        cell = tuple(runs.pop(each, (0, self._sizes[each] - 1)) for each in self._parts[part].variables)
        left = frozenset((variable, *run) for variable, run in runs.items())
        return _Arc(state, NONE, (part, cell)), _State(state.pending, left, state.to_come ^ 1 << part)

    def _follow(self, state: _State, node: int) -> Iterator[tuple[_Arc, _State]]:
        graph, variable, others = self._graph, self._variable[node], state.pending - {node}
        for edge in range(self._first_edge[node], self._first_edge[node + 1]):
            run = variable, graph.label_low.item(graph.label[edge]), graph.label_high.item(graph.label[edge])
            runs = state.runs | {run} if variable in self._bit else state.runs
            pending = others.union(self._or_nodes(self._target[edge]))
            yield _Arc(state, edge, None), _State(pending, runs, state.to_come)

    def _next_node(self, state: _State) -> int:
        """The nearest way to finish a part that is begun, or else the node that sets the order of most."""
        begun = sum({self._bit[variable] for variable, _, _ in state.runs})
        ranked = sorted((self._touched[node].bit_count(), node) for node in state.pending)
        return next((node for _, node in ranked if self._touched[node] & begun), ranked[-1][1])

    def _or_nodes(self, node: int) -> Iterator[int]:
        if self._touched[node] and self._variable[node] != NONE:
            yield node
        elif self._touched[node]:
            for child in self._target[self._first_edge[node] : self._first_edge[node + 1]]:
                yield from self._or_nodes(child)
