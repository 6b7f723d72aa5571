"""Bit sets in 64-bit words, and hashing."""

from typing import Any

from llvmlite import ir
from numba import extending, types

from engine.jit.decorators import inline
from engine.jit.struct import Longs

_intrinsic: Any = extending.intrinsic


def _instruction(emit: Any) -> Any:
    def lower(_context: Any, builder: Any, _signature: Any, arguments: Any) -> Any:
        return emit(builder, arguments[0])

    return _intrinsic(lambda _typing, word: (types.int64(types.int64), lower))


population = _instruction(lambda builder, word: builder.ctpop(word))
lowest_bit = _instruction(lambda builder, word: builder.cttz(word, ir.IntType(1)(0)))


@inline
def span(word: int, low: int, high: int) -> int:
    """The bits from `low` to `high` that fall into the word with this position."""
    return (-1 << max(low - 64 * word, 0)) & ~(-2 << min(high - 64 * word, 63))


@inline
def has_bit(words: Longs, bit: int) -> bool:
    return bool(words[bit >> 6] >> (bit & 63) & 1)


@inline
def set_bit(words: Longs, bit: int) -> None:
    words[bit >> 6] |= 1 << (bit & 63)


@inline
def next_bit(words: Longs, bit: int, end: int) -> int:
    """The first set bit at or after `bit`, or `end` if there is none before `end`."""
    while bit < end:
        rest = words[bit >> 6] & (-1 << (bit & 63))
        if rest:
            return min((bit & -64) + int(lowest_bit(rest)), end)
        bit = (bit | 63) + 1
    return end


@inline
def scramble(word: int) -> int:
    """A bijection that spreads every bit over the word, and keeps 0."""
    word = (word ^ (word >> 32 & 0xFFFFFFFF)) * 0x5851F42D4C957F2D
    word = (word ^ (word >> 29 & 0x7FFFFFFFF)) * 0x2545F4914F6CDD1D
    return word ^ (word >> 32 & 0xFFFFFFFF)
