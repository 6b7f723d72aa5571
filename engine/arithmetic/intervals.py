"""Interval arithmetic: the bounds of a gate's output from those of its operands."""

from engine.arithmetic.box import Box, Gates
from engine.jit.decorators import inline
from engine.jit.struct import Longs
from engine.stepping.domains import has_value
from engine.stepping.state import Engine
from engine.stored.circuit import CHOICE, FLOOR, GREATER, LARGEST, LINEAR, LOOKUP, PRODUCT, WITHIN


@inline
def operand(gates: Gates, gate: int, which: int) -> int:
    return int(gates.operands[gates.first_operand[gate] + which])


@inline
def operand_range(gates: Gates, gate: int) -> range:
    return range(gates.first_operand[gate], gates.first_operand[gate + 1])


@inline
def is_open(box: Box, gate: int) -> bool:
    return bool(box.low[gate] < box.high[gate])


@inline
def ceiling(dividend: int, divisor: int) -> int:
    return -(-dividend // divisor)


@inline
def sum_image(gates: Gates, gate: int, low: Longs, high: Longs) -> tuple[int, int]:
    least = most = gates.constant[gate]
    for position in operand_range(gates, gate):
        x, factor = gates.operands[position], gates.factors[position]
        least += min(factor * low[x], factor * high[x])
        most += max(factor * low[x], factor * high[x])
    return least, most


@inline
def image(engine: Engine, gates: Gates, gate: int, low: Longs, high: Longs) -> tuple[int, int]:
    """Exact where all operands are fixed. A gate that reads the engine keeps the bounds that it has."""
    kind, least, most = gates.kind[gate], low[gate], high[gate]
    if kind < LOOKUP:
        return least, most
    x = operand(gates, gate, 0)
    if kind == LINEAR:
        least, most = sum_image(gates, gate, low, high)
    elif kind == WITHIN:
        least = int(gates.constant[gate] <= low[x] and high[x] <= gates.limit[gate])
        most = int(gates.constant[gate] <= high[x] and low[x] <= gates.limit[gate])
    elif kind == LOOKUP:
        least, most = LARGEST, -LARGEST
        for value in range(low[x], high[x] + 1):
            if has_value(engine, gates.constant[x], value):
                entry = gates.table[gates.constant[gate] + value]
                least, most = min(least, entry), max(most, entry)
    else:
        y = operand(gates, gate, 1)
        if kind == PRODUCT:
            corners = low[x] * low[y], low[x] * high[y], high[x] * low[y], high[x] * high[y]
            least, most = min(*corners), max(*corners)
        elif kind == FLOOR:
            least = low[x] // (high[y] if low[x] >= 0 else low[y])
            most = high[x] // (low[y] if high[x] >= 0 else high[y])
        elif kind == GREATER:
            least, most = max(low[x], low[y]), max(high[x], high[y])
        elif kind == CHOICE:
            one = y if high[x] else operand(gates, gate, 2)
            other = y if low[x] else operand(gates, gate, 2)
            least, most = min(low[one], low[other]), max(high[one], high[other])
    return max(least, gates.least[gate]), min(most, gates.most[gate])
