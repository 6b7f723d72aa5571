"""The gates that wait to be revised. They are taken in passes towards the outputs and back, so that a gate
mostly sees all its operands' changes at once."""

import numpy as np

from engine.arithmetic.scanning import highest_bit
from engine.jit.bits import has_bit, lowest_bit
from engine.jit.decorators import inline
from engine.jit.struct import Longs, Struct


class Agenda(Struct):
    words: Longs  # a bit set of gates
    size: int
    last: int  # the gate taken last
    rising: int


def agenda(gates: int) -> Agenda:
    return Agenda(words=np.zeros(gates // 64 + 1, np.int64), size=0, last=0, rising=1)


@inline
def put(waiting: Agenda, gate: int) -> None:
    waiting.size += not has_bit(waiting.words, gate)
    waiting.words[gate >> 6] |= 1 << (gate & 63)


@inline
def drop(waiting: Agenda, gate: int) -> None:
    waiting.size -= has_bit(waiting.words, gate)
    waiting.words[gate >> 6] &= ~(1 << (gate & 63))


@inline
def take(waiting: Agenda) -> int:
    """It must not be empty."""
    at, bit = waiting.last >> 6, waiting.last & 63
    word = waiting.words[at] & (-1 << bit if waiting.rising else ~(-2 << bit))
    while not word:
        if at == (len(waiting.words) - 1 if waiting.rising else 0):
            waiting.rising ^= 1
        else:
            at += 1 if waiting.rising else -1
        word = waiting.words[at]
    waiting.last = 64 * at + (lowest_bit(word) if waiting.rising else highest_bit(word))
    drop(waiting, waiting.last)
    return waiting.last


@inline
def reset(waiting: Agenda) -> None:
    for at in range(len(waiting.words) if waiting.size else 0):
        waiting.words[at] = 0
    waiting.size, waiting.last, waiting.rising = 0, 0, 1
