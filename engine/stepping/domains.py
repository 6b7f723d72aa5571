"""Domains as bit sets, on a trail. Nothing here propagates."""

from engine.jit.bits import has_bit, next_bit, population, span
from engine.jit.decorators import inline, routine
from engine.jit.worklist import add
from engine.stepping.state import Engine


@inline
def has_value(engine: Engine, variable: int, value: int) -> bool:
    return has_bit(engine.domains.words, 64 * engine.variables.first_word[variable] + value)


@inline
def next_value(engine: Engine, variable: int, value: int) -> int:
    """The first value in the domain from `value` on; the variable's size if there is none."""
    base: int = 64 * engine.variables.first_word[variable]
    return next_bit(engine.domains.words, base + value, base + engine.variables.size[variable]) - base


@inline
def mark_changed(engine: Engine, variable: int) -> None:
    add(engine.unreported, variable)
    add(engine.uncounted, engine.graph.layer_diagram[engine.variables.home[variable]])
    if engine.reduction.on:
        add(engine.unweighed, variable)


@routine
def remove(engine: Engine, variable: int, low: int, high: int) -> None:
    """The paper's Remove, of a run of values."""
    if low > high:
        return
    domains = engine.domains
    for position in range(low >> 6, (high >> 6) + 1):
        word = engine.variables.first_word[variable] + position
        lost = domains.words[word] & span(position, low, high)
        if lost:
            domains.words[word] ^= lost
            domains.size[variable] -= population(lost)
            domains.trail_word[domains.top] = word
            domains.trail_bits[domains.top] = lost
            domains.top += 1
            add(engine.narrowed, variable)
            mark_changed(engine, variable)


@inline
def keep(engine: Engine, variable: int, low: int, high: int) -> None:
    """Removes all other values: with `low == high`, the paper's Assign."""
    remove(engine, variable, 0, low - 1)
    remove(engine, variable, high + 1, engine.variables.size[variable] - 1)


@routine
def restore(engine: Engine, top: int) -> None:
    """Takes back every removal since the trail had this height."""
    domains = engine.domains
    while domains.top > top:
        domains.top -= 1
        word, lost = domains.trail_word[domains.top], domains.trail_bits[domains.top]
        variable = engine.variables.word_variable[word]
        domains.words[word] |= lost
        domains.size[variable] += population(lost)
        mark_changed(engine, variable)
