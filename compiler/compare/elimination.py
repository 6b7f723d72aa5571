"""Takes variables out of conditions: what is left holds where some values of theirs satisfy them all."""

from collections.abc import Iterable, Iterator, Sequence
from itertools import groupby

import numpy as np

from compiler.catalogue import conditions as c
from compiler.catalogue.outline import NOT_APPLICABLE, Variable
from compiler.compare.rewriting import Node, Nodes, with_parts
from compiler.options import TooLarge
from engine.runs import contains

_MOST_CASES = 256  # of one variable
_SAMPLED_CASES = 16
_MOST_NODES = 2_000_000


class Elimination:
    """Unless it stays `exact`, only some values of a wide number were tried, and the result is stricter."""

    def __init__(self, variables: Sequence[Variable], nodes: Nodes) -> None:
        self._variables, self._nodes = variables, nodes
        self._true, self._false = nodes.one(c.TRUE), nodes.one(c.FALSE)
        self._most = len(nodes) + _MOST_NODES
        self.exact = True

    def without(self, variables: Iterable[int], conditions: Iterable[Node]) -> list[Node]:
        """One variable at a time, first the one that ties the fewest others together. Raises `TooLarge`."""
        scope = self._nodes.scope
        left = self._conjuncts(conditions)
        hidden = set(variables)
        while buckets := _buckets(hidden, left, self._nodes):
            variable = min(buckets, key=lambda at: len(frozenset().union(*map(scope, buckets[at]))))
            together = self._joined(c.And, buckets[variable])
            others = [each for each in left if variable not in scope(each)]
            left = self._conjuncts([*others, self._some(variable, together)])
        return left

    def _conjuncts(self, conditions: Iterable[Node]) -> list[Node]:
        whole = self._joined(c.And, conditions)
        return list(whole.operands) if isinstance(whole, c.And) else [whole]

    def _some(self, variable: int, condition: Node) -> Node:
        values = self._distinct_values(variable, condition)
        if len(values) > _MOST_CASES:
            self.exact = False
            values = [*values[:: len(values) // _SAMPLED_CASES], *values[-2:]]
        return self._joined(c.Or, (self._given(condition, variable, value, {}) for value in values))

    def _distinct_values(self, variable: int, condition: Node) -> list[int]:
        """One of each run that no test tells apart."""
        size, cuts, seen = self._variables[variable].size, {0}, set[int]()

        def visit(node: Node) -> Node:
            if id(node) not in seen and variable in self._nodes.scope(node):
                seen.add(id(node))
                if isinstance(node, c.In | c.Table):
                    cells = (
                        [node.values] if isinstance(node, c.In) else node.cells[node.columns.index(variable)]
                    )
                    cuts.update(end for runs in cells for low, high in runs for end in (low, high + 1))
                elif isinstance(node, c.Amount | c.Attribute | c.AllDifferent):
                    cuts.update(range(size))
                else:
                    with_parts(node, visit)
            return node

        visit(condition)
        return sorted(cuts - {size})

    def _given(self, node: Node, variable: int, value: int, done: dict[int, Node]) -> Node:
        """The node, once the variable has that value."""
        if variable not in self._nodes.scope(node):
            return node
        if id(node) not in done:
            if len(self._nodes) > self._most:
                raise TooLarge
            done[id(node)] = self._simplified(self._substituted(node, variable, value, done))
        return done[id(node)]

    def _substituted(self, node: Node, variable: int, value: int, done: dict[int, Node]) -> Node:
        match node:
            case c.In(_, values):
                return c.TRUE if contains(values, value) else c.FALSE
            case c.Amount():
                return c.Number(self._variables[variable].amount(value))
            case c.Attribute(_, amounts):
                return c.Number(amounts[value])
            case c.Table():
                return _rows_with(node, node.columns.index(variable), value)
            case c.AllDifferent(variables):
                others = tuple(each for each in variables if each != variable)
                rest = [c.AllDifferent(others)] if len(others) > 1 else []
                return c.And((*rest, *self._avoiding(others, self._variables[variable].value_id(value))))
        return with_parts(node, lambda part: self._given(part, variable, value, done))

    def _avoiding(self, variables: Sequence[int], name: str) -> Iterator[c.Condition]:
        for at in variables if name != NOT_APPLICABLE else ():
            declared = self._variables[at]
            for value in (each for each in range(declared.size) if declared.value_id(each) == name):
                yield c.Not(c.In(at, ((value, value),)))

    def _simplified(self, node: Node) -> Node:
        true, false = self._true, self._false
        match node := self._nodes.one(node):
            case c.And(operands) | c.Or(operands):
                return self._joined(type(node), operands)
            case c.Not(operand) if operand is true or operand is false:
                return false if operand is true else true
            case c.Iff(left, right):
                for one, other in (left, right), (right, left):
                    if one is true or one is false:
                        return other if one is true else self._simplified(c.Not(other))
            case c.Between(least, most, operands):
                held = sum(each is true for each in operands)
                rest = tuple(each for each in operands if each is not true and each is not false)
                least, most = max(least - held, 0), min(most - held, len(rest))
                if least > most or (least, most) == (0, len(rest)):
                    return false if least > most else true
                return self._nodes.one(c.Between(least, most, rest))
        return node

    def _joined(self, kind: type[c.And | c.Or], operands: Iterable[Node]) -> Node:
        decisive = self._false if kind is c.And else self._true
        flat: dict[int, Node] = {}
        for operand in operands:
            if operand is decisive:
                return decisive
            flat |= {
                id(each): each for each in (operand.operands if isinstance(operand, kind) else [operand])
            }
        return next(iter(flat.values())) if len(flat) == 1 else self._nodes.one(kind(tuple(flat.values())))


def _buckets(hidden: set[int], conditions: list[Node], nodes: Nodes) -> dict[int, list[Node]]:
    """The conditions on each hidden variable that has any."""
    uses = sorted((at, n) for n, each in enumerate(conditions) for at in nodes.scope(each) & hidden)
    return {at: [conditions[n] for _, n in group] for at, group in groupby(uses, lambda use: use[0])}


def _rows_with(table: c.Table, column: int, value: int) -> c.Condition:
    matching = np.array([contains(cell, value) for cell in table.cells[column]], bool)
    rows = table.rows[matching[table.rows[:, column]]]
    if not len(rows) or len(table.columns) == 1:
        return c.TRUE if bool(len(rows)) == table.allow else c.FALSE
    columns, cells = (each[:column] + each[column + 1 :] for each in (table.columns, table.cells))
    return c.Table(columns, cells, np.delete(rows, column, axis=1), table.allow)  # type: ignore[arg-type]
