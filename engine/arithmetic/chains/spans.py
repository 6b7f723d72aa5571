"""Interval arithmetic on arrays: the bounds of gates for many values of their inputs at once."""

from collections.abc import Callable, Iterable, Mapping, Sequence
from functools import reduce
from itertools import product
from typing import Any, NamedTuple

import numpy as np

from engine.stored.circuit import CHOICE, CONSTANT, FLOOR, INPUT, LINEAR, LOOKUP, PRODUCT, WITHIN, Gate, cone


class Span(NamedTuple):
    """Integers, or arrays of them that broadcast. Where it is exact, both ends are the same object."""

    low: Any
    high: Any

    @property
    def is_exact(self) -> bool:
        return self.low is self.high


def exactly(values: Any) -> Span:
    return Span(values, values)


def between(low: int, high: int) -> Span:
    return exactly(low) if low == high else Span(low, high)


def spans(
    gates: Sequence[Gate],
    outputs: Iterable[int],
    of_variable: Callable[[int], Span],
    given: Mapping[int, Span],
) -> dict[int, Span]:
    """By gate, for these and all that they depend on. An input is exact, or has integers for its ends."""
    known = dict(given)
    for at in cone(gates, outputs, given):
        if at not in given:
            gate = gates[at]
            x = [known[operand] for operand in gate.operands]
            known[at] = of_variable(gate.constants[0]) if gate.kind == INPUT else _output(gate, x)
    return known


def weighted(terms: Iterable[tuple[Span, int]], offset: int = 0) -> Span:
    terms = sorted(terms, key=lambda term: np.size(term[0].low))  # the small ones cost little together
    low = sum((k * x[k < 0] for x, k in terms), offset)
    if all(x.is_exact for x, _ in terms):
        return exactly(low)
    return Span(low, sum((k * x[k > 0] for x, k in terms), offset))


def _output(gate: Gate, x: list[Span]) -> Span:
    kind, k = gate.kind, gate.constants
    if kind == CONSTANT:
        return exactly(k[0])
    if kind == LINEAR:
        return weighted(zip(x, k, strict=False), k[-1])
    if kind == LOOKUP:
        if x[0].is_exact:
            return exactly(np.array(k)[x[0].low])
        return between(min(entries := k[x[0].low : x[0].high + 1]), max(entries))
    if kind == WITHIN:
        always = 1 * ((k[0] <= x[0].low) & (x[0].high <= k[1]))
        return Span(always, always if x[0].is_exact else 1 * ((k[0] <= x[0].high) & (x[0].low <= k[1])))
    operation: Any = {PRODUCT: np.multiply, FLOOR: np.floor_divide, CHOICE: np.where}.get(kind, np.maximum)
    corners = [operation(*each) for each in product(*(ends[: 2 - ends.is_exact] for ends in x))]
    if len(corners) == 1:
        return exactly(corners[0])
    return Span(
        np.maximum(reduce(np.minimum, corners), gate.least),
        np.minimum(reduce(np.maximum, corners), gate.most),
    )
