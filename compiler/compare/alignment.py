"""Says the conditions of one version in the variables and values of another. Ids tell which are the same."""

from collections.abc import Callable, Sequence
from dataclasses import replace
from fractions import Fraction
from functools import cache

from compiler.catalogue import conditions as c
from compiler.catalogue.outline import EMPTY, FILLED, Variable
from compiler.compare.rewriting import Node, with_parts
from engine.runs import Runs, runs_of, values_of


class Alignment:
    """From `source` to `target`. Variables that the target lacks follow its own, in `variables`.

    A translated node means what it meant, wherever each variable has a value that both versions know.
    """

    def __init__(self, source: Sequence[Variable], target: Sequence[Variable]) -> None:
        self._source = source
        known = {variable.id for variable in target}
        self.variables = [*target, *(variable for variable in source if variable.id not in known)]
        positions = {variable.id: at for at, variable in enumerate(self.variables)}
        self.position = [positions[variable.id] for variable in source]
        self.values: Callable[[int], Sequence[int | None]] = cache(self._values)
        self._translated: dict[int, tuple[Node, Node]] = {}

    def runs(self, variable: int, values: Runs) -> Runs:
        found = self.values(variable)
        if isinstance(found, range):
            return values
        return runs_of(sorted({each for value in values_of(values) if (each := found[value]) is not None}))

    def translated(self, node: Node) -> Node:
        if id(node) not in self._translated:
            self._translated[id(node)] = node, self._translate(node)
        return self._translated[id(node)][1]

    def _values(self, variable: int) -> Sequence[int | None]:
        """For each value of the source, that of the target."""
        here, there = self._source[variable], self.variables[self.position[variable]]
        named = [[value.id for value in each.values] for each in (here, there)]
        if here.steps == there.steps and named[0] == named[1]:
            return range(here.size)
        positions = {there.value_id(value): value for value in range(there.size)}
        if here.kind == there.kind == "text":  # only a price tells an empty one from a filled one
            positions |= {EMPTY.id: 0, FILLED.id: 0}
        return [positions.get(here.value_id(value)) for value in range(here.size)]

    def _translate(self, node: Node) -> Node:
        match node:
            case c.In(variable, values):
                return c.In(self.position[variable], self.runs(variable, values))
            case c.Amount(variable):
                here, there = self._source[variable], self.variables[self.position[variable]]
                if (here.kind == "boolean") == (there.kind == "boolean"):
                    return c.Amount(self.position[variable])
                return self._attribute(variable, list(map(here.amount, range(here.size))))
            case c.Attribute(variable, amounts):
                if (charge := variable - len(self._source)) >= 0:  # they follow the variables
                    return c.Attribute(len(self.variables) + charge, amounts)
                return self._attribute(variable, amounts)
            case c.Table(columns, cells):
                moved = (tuple(self.runs(at, cell) for cell in cells[n]) for n, at in enumerate(columns))
                return replace(node, columns=tuple(self.position[at] for at in columns), cells=tuple(moved))
            case c.AllDifferent(variables):
                return c.AllDifferent(tuple(self.position[at] for at in variables))
        return with_parts(node, self.translated)

    def _attribute(self, variable: int, amounts: Sequence[Fraction]) -> c.Attribute:
        by_value = dict(zip(self.values(variable), amounts, strict=True))
        size = self.variables[self.position[variable]].size
        return c.Attribute(
            self.position[variable], tuple(by_value.get(at, Fraction(0)) for at in range(size))
        )
