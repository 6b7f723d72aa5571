"""Splits a circuit into *parts*, each of which fits a table once a few *shared* variables are known.

The subtotal is a sum of terms, and so is the *link*: the comparison that ties most wide numbers, such as the
bays that fill a niche. Each term falls to one part. A rule that fits no part is left out, so the optimum of
the parts is a bound, until a product is seen to have it.
"""

import math
from collections import Counter
from collections.abc import Iterable, Sequence
from itertools import combinations
from typing import NamedTuple

import networkx as nx

from engine.arithmetic.rewiring import Rewired
from engine.stored.arrays import NONE
from engine.stored.circuit import CONSTANT, INPUT, LINEAR, LISTED, WIDE, WITHIN, Gate, cone
from engine.stored.model import Model

Terms = dict[int, int]  # a factor for each gate

_LARGEST_TABLE = 500_000
_MOST_WIDE_SHARED = 2
_LARGEST_SUM = 2**45  # floats add such whole numbers exactly, and have digits left for a slope


class Part(NamedTuple):
    variables: tuple[int, ...]  # the axes of its table
    shared: tuple[int, ...]  # those that it reads
    prices: Terms
    weights: Terms  # in the link
    rules: tuple[int, ...]


class Link(NamedTuple):
    gate: int = NONE
    rule: int = NONE  # it may hold only under a condition
    low: int = 0  # on the sum of the weights
    high: int = 0


class Split(NamedTuple):
    parts: list[Part]
    link: Link
    shared: list[int]  # the smallest first
    decisive: set[int]  # of these: there is no bound until they are fixed
    listed: int  # the factor of the listed prices in the subtotal
    offset: int  # the subtotal's constant


def split(model: Model, rewired: Rewired) -> Split | None:
    """None if the circuit has no such form."""
    circuit, gates = model.circuit, rewired.wiring.gates
    assert circuit.total is not None and circuit.subtotal is not None
    reader = _Reader(gates, model.plan.size.tolist())
    subtotal, rules = rewired.place[circuit.subtotal], [rewired.place[gate] for _, gate in circuit.rules]
    prices, offset = reader.terms(subtotal)
    listed = prices.pop(rewired.listed, 0)
    link, weights = reader.link(rules)
    leaders = reader.wide(reader.reads(weights))
    local = [rule for rule in rules if len(reader.reads([rule]) & leaders) <= 1]
    total = rewired.place[circuit.total]
    percentages = reader.reads([total], short_of=subtotal)
    if (
        reader.magnitude(prices) > _LARGEST_SUM
        or reader.wide(percentages)
        or any(
            gates[gate].kind == LISTED
            for gate in cone(gates, [*prices, total], {subtotal})
            if gate != subtotal
        )
        or any(len(reader.reads([term]) & leaders) > 1 for term in prices)
    ):
        return None
    conditions = reader.reads([link.rule], short_of=link.gate) if weights else set()
    shared = percentages | conditions - reader.wide(conditions)
    groups = reader.groups([*prices, *weights, *local], leaders, shared)
    if groups is None or len(reader.wide(shared)) > _MOST_WIDE_SHARED:
        return None
    parts = [reader.part(group, shared, prices, weights, local) for group in (*groups, set[int]())]
    decisive = percentages | shared & reader.reads(weights)
    return Split(parts, link, sorted(shared, key=lambda v: (reader.sizes[v], v)), decisive, listed, offset)


class _Reader:
    def __init__(self, gates: Sequence[Gate], sizes: Sequence[int]) -> None:
        self._gates, self.sizes = gates, sizes

    def wide(self, variables: Iterable[int]) -> set[int]:
        return {variable for variable in variables if self.sizes[variable] > WIDE}

    def reads(self, outputs: Iterable[int], short_of: int = NONE) -> set[int]:
        gates = (self._gates[gate] for gate in cone(self._gates, outputs, {short_of}) if gate != short_of)
        return {gate.constants[0] for gate in gates if gate.kind == INPUT}

    def terms(self, gate: int) -> tuple[Terms, int]:
        """With sums of sums multiplied out, and the constant."""
        terms, offset, pending = Counter[int](), 0, [(gate, 1)]
        while pending:
            gate, factor = pending.pop()
            kind, operands, constants, _, _ = self._gates[gate]
            if kind in (LINEAR, CONSTANT):
                pending += [(x, factor * k) for x, k in zip(operands, constants, strict=False)]
                offset += factor * constants[-1]
            else:
                terms[gate] += factor
        return {gate: factor for gate, factor in terms.items() if factor}, offset

    def magnitude(self, terms: Terms) -> int:
        return sum(abs(k) * max(-self._gates[x].least, self._gates[x].most) for x, k in terms.items())

    def link(self, rules: Iterable[int]) -> tuple[Link, Terms]:
        """Of two sums over as many wide numbers, an equation binds more surely."""
        best, rank = (Link(), Terms()), (1, True)
        for rule in rules:
            for gate in (each for each in cone(self._gates, [rule]) if self._gates[each].kind == WITHIN):
                _, (operand,), (low, high), _, _ = self._gates[gate]
                terms, offset = self.terms(operand)
                apart = all(len(self.wide(self.reads([term]))) <= 1 for term in terms)
                own = len(self.wide(self.reads(terms))), low == high
                if apart and own > rank and self.magnitude(terms) <= _LARGEST_SUM:
                    best, rank = (Link(gate, rule, low - offset, high - offset), terms), own
        return best

    def groups(self, outputs: Iterable[int], leaders: set[int], shared: set[int]) -> list[set[int]] | None:
        """The variables that are read together. Adds to `shared` until each group fits a table."""
        together: nx.Graph[int] = nx.Graph()
        for output in outputs:
            together.add_nodes_from(variables := sorted(self.reads([output]) - shared))
            together.add_edges_from(combinations(variables, 2))
        while True:
            groups = list(nx.connected_components(together))
            if not (group := next((each for each in groups if not self._fits(each)), None)):
                return groups
            if not group - leaders:
                return None
            shared.add(hub := max(sorted(group - leaders), key=lambda v: (len(together[v]), -self.sizes[v])))
            together.remove_node(hub)

    def part(
        self, group: set[int], shared: set[int], prices: Terms, weights: Terms, rules: list[int]
    ) -> Part:
        """The empty group gets what reads only shared variables."""

        def is_own(output: int) -> bool:
            unshared = self.reads([output]) - shared
            return unshared <= group and bool(unshared) == bool(group)

        prices, weights = ({x: k for x, k in terms.items() if is_own(x)} for terms in (prices, weights))
        rules = list(filter(is_own, rules))
        read = self.reads([*prices, *weights, *rules]) & shared
        axes = sorted(group, key=lambda variable: (self.sizes[variable], variable))
        return Part(tuple(axes), tuple(sorted(read)), prices, weights, tuple(rules))

    def _fits(self, group: set[int]) -> bool:
        return len(self.wide(group)) <= 1 and math.prod(self.sizes[each] for each in group) <= _LARGEST_TABLE
