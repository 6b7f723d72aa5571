"""Sums of products of natural numbers of any size.

A *natural* below 2⁶³ is itself. A larger one is `~start`, where `limbs[start]` says how many 64-bit limbs
follow, from the lowest. The limbs begin with room for numbers in the making, of at most `width` limbs.
"""

from typing import Any

from llvmlite import ir
from numba import extending, types

from engine.jit.bits import lowest_bit
from engine.jit.decorators import inline, routine
from engine.jit.struct import Longs

_ONE, _OTHER, _REGISTER = 0, 2, 4  # where the limbs have two small factors, and then three products

_intrinsic: Any = extending.intrinsic
_types: Any = types


def _lower(context: Any, builder: Any, signature: Any, arguments: Any) -> Any:
    word, double = ir.IntType(64), ir.IntType(128)
    one, other, term, carry = (builder.zext(each, double) for each in arguments)
    whole = builder.add(builder.add(builder.mul(one, other), term), carry)
    halves = builder.trunc(whole, word), builder.trunc(builder.lshr(whole, double(64)), word)
    return context.make_tuple(builder, signature.return_type, halves)


@_intrinsic  # type: ignore[untyped-decorator]
def _multiply_add(_typing: Any, _one: Any, _other: Any, _term: Any, _carry: Any) -> Any:
    """The low and the high limb of `one * other + term + carry`, all without a sign."""
    return _types.UniTuple(types.int64, 2)(*[types.int64] * 4), _lower


def integer_of(limbs: Longs, natural: int) -> int:
    if natural >= 0:
        return natural
    digits = limbs[-natural : limbs.item(~natural) - natural]
    return int.from_bytes(digits.astype("<i8", copy=False).tobytes(), "little")


@inline
def first_free(width: int) -> int:
    return _REGISTER + 3 * width


@inline
def gather(limbs: Longs, width: int, large: int, small: int, factor: int) -> tuple[int, int]:
    """Multiplies a product of two factors by another. Small ones join the large only when they must."""
    if factor >= 0:
        low, high = _multiply_add(small, factor, 0, 0)
        if high == 0 and low >= 0:
            return large, low
        small, factor = factor, small
    if large == 1:
        return factor, small
    return multiply(limbs, width, large, factor), small


@inline
def multiply(limbs: Longs, width: int, large: int, factor: int) -> int:
    """Into the one of two registers that does not hold `large`."""
    return _add_long_product(limbs, _REGISTER + width * (large == ~_REGISTER), 0, large, factor)


@inline
def add_product(limbs: Longs, start: int, total: int, large: int, small: int) -> int:
    """A sum that needs limbs gets those from `start`, where `total` must have its own."""
    low, high = _multiply_add(large, small, total, 0)
    if large | total | low >= 0 and high == 0:
        return int(low)
    return _add_long_product(limbs, start, total, large, small)


@inline
def load(limbs: Longs, width: int, number: Longs) -> int:
    """Into the third register, a number that has its length and its limbs elsewhere."""
    register = limbs[_REGISTER + 2 * width :]
    for place in range(number[0] + 1):
        register[place] = number[place]
    return ~(_REGISTER + 2 * width)


@routine
def exchange_factor(number: Longs, old: int, new: int) -> None:
    """In place, and with a limb to spare. An exact quotient can be had from its lowest limb up."""
    length, shift = number[0], lowest_bit(old)
    odd = inverse = old >> shift
    for _ in range(5):  # Newton's method, modulo 2⁶⁴
        inverse *= 2 - odd * inverse
    number[length + 1] = borrow = carry = 0
    for place in range(1, length + 1):
        limb = (number[place] >> shift & ~(-2 << 63 - shift)) | number[place + 1] << 1 << 63 - shift
        quotient = (limb - borrow) * inverse
        _, borrow = _multiply_add(quotient, odd, borrow, 0)
        number[place], carry = _multiply_add(quotient, new, carry, 0)
    number[length + 1] = carry
    number[0] = _without_zeros(number, 0, length + 1)


@inline
def _without_zeros(limbs: Longs, start: int, length: int) -> int:
    while length > 1 and limbs[start + length] == 0:
        length -= 1
    return length


@inline
def _spelled(limbs: Longs, natural: int, spare: int) -> int:
    """Where its limbs start."""
    if natural < 0:
        return ~natural
    limbs[spare], limbs[spare + 1] = 1, natural
    return spare


@routine
def _add_long_product(limbs: Longs, start: int, total: int, one: int, other: int) -> int:
    short, long = _spelled(limbs, one, _ONE), _spelled(limbs, other, _OTHER)
    if limbs[short] > limbs[long]:
        short, long = long, short
    rows, columns, held = limbs[short], limbs[long], limbs[_spelled(limbs, total, start)]
    length, digits = max(held, rows + columns) + 1, limbs[long + 1 :]
    fresh = limbs[start + held + 1 :]
    for place in range(length - held):
        fresh[place] = 0
    for row in range(1, rows + 1):
        digit, sums, carry = limbs[short + row], limbs[start + row :], 0
        for place in range(columns):
            sums[place], carry = _multiply_add(digit, digits[place], sums[place], carry)
        place = columns
        while carry:
            sums[place], carry = _multiply_add(0, 0, sums[place], carry)
            place += 1
    limbs[start] = length = _without_zeros(limbs, start, length)
    return int(limbs[start + 1]) if length == 1 and limbs[start + 1] >= 0 else ~start
