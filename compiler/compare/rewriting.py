"""Walks over conditions and terms by their fields, so that a new kind needs no case of its own here."""

from collections.abc import Callable, Iterator
from dataclasses import fields, is_dataclass, replace
from typing import Any

import numpy as np

from compiler.catalogue import conditions as c

Node = Any  # a condition or a term

ON_VARIABLES = c.In | c.Amount | c.Attribute | c.Table | c.AllDifferent
"""The kinds that name variables. All others only combine nodes."""


def parts_of(node: Node) -> Iterator[Node]:
    if not isinstance(node, ON_VARIABLES):
        for value in (getattr(node, field.name) for field in fields(node)):
            yield from filter(is_dataclass, value if isinstance(value, tuple) else (value,))


def with_parts(node: Node, change: Callable[[Node], Node]) -> Node:
    def changed(value: Any) -> Any:
        if isinstance(value, tuple):
            return tuple(map(changed, value))
        return change(value) if is_dataclass(value) else value

    return replace(node, **{field.name: changed(getattr(node, field.name)) for field in fields(node)})


class Nodes:
    """Keeps one object for all nodes that are built alike, so that `is` compares them at no cost."""

    def __init__(self) -> None:
        self._by_key: dict[object, Node] = {}
        self._seen: dict[int, tuple[Node, Node]] = {}  # by identity, which the entry keeps
        self._scopes: dict[int, frozenset[int]] = {}

    def one(self, node: Node) -> Node:
        if id(node) not in self._seen:
            built = node if isinstance(node, ON_VARIABLES) else with_parts(node, self.one)
            kept = self._by_key.setdefault(_key(built), built)
            self._seen[id(node)], self._seen[id(kept)] = (node, kept), (kept, kept)
        return self._seen[id(node)][1]

    def scope(self, node: Node) -> frozenset[int]:
        """The variables of a node that `one` has given."""
        if id(node) not in self._scopes:
            self._scopes[id(node)] = frozenset(_named_by(node)).union(*map(self.scope, parts_of(node)))
        return self._scopes[id(node)]

    def __len__(self) -> int:
        return len(self._seen)


def _named_by(node: Node) -> tuple[int, ...]:
    match node:
        case c.In(variable) | c.Amount(variable) | c.Attribute(variable):
            return (variable,)
        case c.Table(variables) | c.AllDifferent(variables):
            return variables
    return ()


def _key(node: Node) -> object:
    def of(value: Any) -> object:
        if isinstance(value, tuple):
            return tuple(map(of, value))
        return id(value) if is_dataclass(value) else value

    if isinstance(node, c.Table):
        return _table_key(node)
    if isinstance(node, ON_VARIABLES):
        return node
    return type(node), *(of(getattr(node, field.name)) for field in fields(node))


def _table_key(table: c.Table) -> object:
    """The same in any order of the rows, and however their cells are numbered."""
    cells, rows = [], np.empty(table.rows.shape, np.int32)
    for column, declared in enumerate(table.cells):
        used = sorted({declared[at] for at in np.unique(table.rows[:, column])})
        ranks = {cell: rank for rank, cell in enumerate(used)}
        rows[:, column] = np.array([ranks.get(cell, -1) for cell in declared], np.int32)[
            table.rows[:, column]
        ]
        cells.append(tuple(used))
    return table.columns, tuple(cells), np.unique(rows, axis=0).tobytes(), table.allow
