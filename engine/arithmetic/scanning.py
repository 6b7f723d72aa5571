"""Walking a variable's bits, in its domain or in a set laid out like it, upwards or downwards."""

from engine.jit.bits import lowest_bit, population, span
from engine.jit.decorators import inline, routine
from engine.jit.struct import Longs
from engine.stepping.state import Engine


@inline
def highest_bit(word: int) -> int:
    for shift in (1, 2, 4, 8, 16, 32):
        word |= word >> shift
    return int(population(word)) - 1


@routine
def first_with(engine: Engine, words: Longs, variable: int, start: int, step: int, bit: bool) -> int:
    """The first value with this bit, from `start` on in steps of 1 or -1; one beyond the end if none has."""
    base, size = engine.variables.first_word[variable], engine.variables.size[variable]
    flip = 0 if bit else -1
    while 0 <= start < size:
        word = words[base + (start >> 6)] ^ flip
        if step > 0:
            if word & (-1 << (start & 63)):
                return int(min((start & -64) + lowest_bit(word & (-1 << (start & 63))), size))
            start = (start | 63) + 1
        else:
            if word & ~(-2 << (start & 63)):
                return (start & -64) + highest_bit(word & ~(-2 << (start & 63)))
            start = (start & -64) - 1
    return int(size) if step > 0 else -1


@inline
def offered(engine: Engine, variable: int, start: int, step: int) -> int:
    return first_with(engine, engine.domains.words, variable, start, step, True)


@routine
def clear_run(engine: Engine, words: Longs, variable: int, low: int, high: int) -> None:
    base, first, last = engine.variables.first_word[variable], low >> 6, high >> 6
    words[base + first] &= ~span(first, low, high)
    for position in range(first + 1, last):
        words[base + position] = 0
    words[base + last] &= ~span(last, low, high)
