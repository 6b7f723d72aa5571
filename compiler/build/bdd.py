"""The paper's construction: a BDD in dd with log encoding, read back as a fully reduced MDD.

A value is its number in binary, the highest bit first, so that runs of values stay small. The codes
beyond a variable's size stand for its last value, so no constraint has to rule them out.
"""

import importlib
import math
from bisect import bisect_left
from collections.abc import Iterator, Sequence
from dataclasses import replace
from functools import cache
from typing import Any

from compiler.build.ordering import elimination_tree
from compiler.build.tree import ROOT, Tree
from compiler.constraints import Buildable, Clause
from compiler.forest import FALSE, TRUE, Diagram, Edge, Forest
from compiler.options import Limit, Options, TooLarge
from engine.runs import complement

Function = Any  # a node of either manager

_MOST_NODES = {"cudd": 300_000, "autoref": 20_000}  # beyond those that the constraints bring themselves
_SMALL = 10_000
_WORTH_SIFTING = 500  # nodes
_TOO_SLOW_TO_SIFT = 300_000  # sifting cannot be interrupted


@cache
def bdd_package(wanted: str) -> str:
    """The module of dd that will be used: "cudd" where it is installed, and else "autoref"."""
    if wanted == "auto":
        try:
            importlib.import_module("dd.cudd")
        except ImportError:
            return "autoref"
    return "cudd" if wanted == "auto" else wanted


def build_with_bdd(
    constraints: Sequence[Buildable],
    sizes: Sequence[int],
    options: Options,
    limit: Limit,
    small: bool = False,
) -> Diagram:
    """Where a `small` one is asked for, it gives up early."""
    tree = elimination_tree(constraints, sizes)
    try:
        return _Manager(tree.order, sizes, options, limit).build(constraints, tree, small)
    except (ValueError, RuntimeError, MemoryError) as error:  # how dd reports that its memory is used up
        reason = str(error)
    raise TooLarge(reason)  # out here, so that no traceback keeps nodes alive past their manager


class _Manager:
    def __init__(self, order: Sequence[int], sizes: Sequence[int], options: Options, limit: Limit) -> None:
        self._package, self._sizes, self._limit = bdd_package(options.bdd), sizes, limit
        module = importlib.import_module(f"dd.{self._package}")
        if self._package == "cudd":
            bits = sum((sizes[variable] - 1).bit_length() for variable in order)
            estimate = min(options.memory // 2, 1 << min(21 + bits // 4, 29))  # it clears tables to match
            self._bdd = module.BDD(memory_estimate=estimate, initial_cache_size=1 << 12)
            self._bdd.configure(reordering=False, max_memory=options.memory // 2)
        else:
            self._bdd = module.BDD()
            self._bdd.configure(reordering=False)
        self._bits = {v: [f"x{v}_{bit}" for bit in range((sizes[v] - 1).bit_length())] for v in order}
        self._bdd.declare(*(name for names in self._bits.values() for name in names))

    def build(self, constraints: Sequence[Buildable], tree: Tree, small: bool) -> Diagram:
        """Conjoins from the leaves of the tree up, so that a constraint meets only its own subtree."""
        buckets: dict[int, list[Function]] = {variable: [] for variable in (ROOT, *tree.order)}
        for constraint in constraints:
            buckets[tree.deepest(constraint.variables)].append(self._encode(constraint))
        given = sum(len(each) for bucket in buckets.values() for each in bucket)
        most = min((_SMALL if small else _MOST_NODES[self._package]) + 4 * given, 32 * self._limit.nodes)
        for variable in reversed(tree.order):
            buckets[tree.parent[variable]].append(self._conjunction(buckets.pop(variable), most))
        conjunction = self._conjunction(buckets.pop(ROOT), most)
        if self._package == "cudd" and _WORTH_SIFTING < len(conjunction) < _TOO_SLOW_TO_SIFT:
            self._sift()
        return self._read(conjunction)

    def _conjunction(self, functions: list[Function], most: int) -> Function:
        result = self._bdd.true
        for function in sorted(functions, key=len) if len(functions) > 2 else functions:
            result &= function
            self._limit.check(0, 0)
            if len(result) > most:
                raise RuntimeError("too many nodes")
        return result

    def _encode(self, constraint: Buildable) -> Function:
        bdd = self._bdd
        if isinstance(constraint, Clause):
            rest = bdd.false
            for variable, values in constraint.literals:
                ends = [(high, bdd.true) for _, high in values]
                ends += [(high, rest) for _, high in complement(values, self._sizes[variable])]
                rest = self._branch(variable, sorted(ends, key=lambda end: end[0]))
            return rest
        diagram, forest = constraint.diagram, constraint.diagram.forest
        functions = {FALSE: bdd.false, TRUE: bdd.true}
        for node in diagram.nodes:
            ends = [(high, functions[child]) for _, high, child in forest.cover(node, forest.level[node])]
            functions[node] = self._branch(diagram.variables[forest.level[node]], ends)
        return functions[diagram.root]

    def _branch(self, variable: int, ends: list[tuple[int, Function]]) -> Function:
        """Each function holds for the values up to its end."""
        names, highs = self._bits[variable], [high for high, _ in ends[:-1]]
        return self._split([self._bdd.var(name) for name in names], highs, [each for _, each in ends], 0, 0)

    def _split(
        self, bits: list[Function], highs: list[int], functions: list[Function], depth: int, low: int
    ) -> Function:
        width, part = 1 << len(bits) - depth, bisect_left(highs, low)
        if part == len(highs) or low + width - 1 <= highs[part]:
            return functions[part]
        upper = self._split(bits, highs, functions, depth + 1, low + width // 2)
        return self._bdd.ite(bits[depth], upper, self._split(bits, highs, functions, depth + 1, low))

    def _sift(self) -> None:
        """Moves whole variables. Sifting may shuffle the bits within one, so they are put back in order."""
        bdd = self._bdd
        bdd.group({names[0]: len(names) for names in self._bits.values() if len(names) > 1})
        bdd.reorder()
        self._bits = dict(sorted(self._bits.items(), key=lambda item: [bdd.level_of_var(n) for n in item[1]]))
        bdd.reorder(
            {name: level for level, name in enumerate(n for names in self._bits.values() for n in names)}
        )

    def _read(self, root: Function) -> Diagram:
        order, limit = tuple(self._bits), replace(self._limit, deadline=math.inf)  # the hard part is done
        forest = Forest([self._sizes[variable] for variable in order], limit)
        level_of_bit = [level for level, names in enumerate(self._bits.values()) for _ in names]
        numbers = {int(self._bdd.false): FALSE, int(self._bdd.true): TRUE}
        layers: list[list[Function]] = [[] for _ in order]
        found: list[list[tuple[int, list[Edge]]]] = [[] for _ in order]

        def number(function: Function) -> int:
            if (key := int(function)) not in numbers:
                numbers[key] = len(numbers)
                layers[level_of_bit[function.level]].append(function)
            return numbers[key]

        top, first_bit, edge_count = number(root), 0, 0
        for level, size in enumerate(forest.sizes):
            bits = range(first_bit, first_bit + (size - 1).bit_length())
            while layers[level]:
                function = layers[level].pop()
                edges = [(low, high, number(child)) for low, high, child in _cofactors(function, bits, size)]
                found[level].append((numbers[int(function)], edges))
                edge_count += len(edges)
                limit.check(0, edge_count // 2)  # about so many are left once runs are joined
            first_bit = bits.stop
        nodes = {FALSE: FALSE, TRUE: TRUE}
        for level in reversed(range(len(order))):
            for key, edges in found.pop():
                nodes[key] = forest.node(level, [(low, high, nodes[child]) for low, high, child in edges])
        return Diagram(order, forest, nodes[top])


def _cofactors(function: Function, bits: range, size: int) -> Iterator[tuple[int, int, Function]]:
    """What is left of a function for each run of values of the variable with these bits."""
    pending = [(function, bits.start, 0)]
    while pending:
        function, bit, low = pending.pop()
        if low >= size:
            continue
        if function.var is None or function.level >= bits.stop:
            yield low, min(low + (1 << bits.stop - bit), size) - 1, function
            continue
        lower = upper = function
        if function.level == bit:
            lower, upper = function.low, function.high
            if function.negated:  # which `low` and `high` ignore
                lower, upper = ~lower, ~upper
        pending += (upper, bit + 1, low + (1 << bits.stop - bit - 1)), (lower, bit + 1, low)
