"""Sums of products of natural numbers of any size, in 32-bit limbs with the lowest first."""

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from engine.jit.decorators import inline, routine

Limbs = NDArray[np.uint32]

EXACT = 2.0**53  # below this, floating point adds and multiplies natural numbers exactly
_BITS, _ONE = np.uint64(32), np.uint64(1)


class Registers(NamedTuple):
    """Numbers in the making. The first limb of each holds how many follow."""

    term: Limbs  # the product at hand, but for a `small` factor that the caller holds
    total: Limbs
    spare: Limbs
    factor: Limbs  # two limbs, and no length


@inline
def load(factor: Limbs, small: float) -> None:
    factor[0], factor[1] = int(small) & 0xFFFFFFFF, int(small) >> 32


@inline
def begin_sum(registers: Registers) -> None:
    registers.total[0], registers.term[0], registers.term[1] = 0, 1, 1


@inline
def scale(registers: Registers, small: float, factor: float) -> float:
    """Gathers small factors, and moves them into the term only when they no longer fit."""
    if small * factor < EXACT:
        return small * factor
    load(registers.factor, small)
    multiply(registers, registers.factor)
    return factor


@routine
def multiply(registers: Registers, factor: Limbs) -> None:
    registers.spare[0] = 0
    _add_product(registers.spare, registers.term, factor)
    for position, limb in enumerate(registers.spare[: registers.spare[0] + 1]):
        registers.term[position] = limb


@inline
def add_term(registers: Registers, small: float) -> None:
    """Adds the term to the total, and begins the next."""
    load(registers.factor, small)
    _add_product(registers.total, registers.term, registers.factor)
    registers.term[0], registers.term[1] = 1, 1


@routine
def _add_product(total: Limbs, register: Limbs, factor: Limbs) -> None:
    """Long multiplication."""
    length = max(total[0], register[0] + len(factor)) + 1
    for position in range(total[0] + 1, length + 1):
        total[position] = 0
    digits = register[1 : register[0] + 1]
    short, long = (digits, factor) if len(digits) < len(factor) else (factor, digits)
    for row, digit in enumerate(short):
        carry, place = np.uint64(0), np.uint64(row + 1)
        for limb in long:
            carry += np.uint64(digit) * np.uint64(limb) + np.uint64(total[place])
            total[place], carry, place = carry, carry >> _BITS, place + _ONE
        while carry:
            carry += np.uint64(total[place])
            total[place], carry, place = carry, carry >> _BITS, place + _ONE
    while length and total[length] == 0:
        length -= 1
    total[0] = length
