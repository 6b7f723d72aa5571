"""Witnesses: full solutions, kept from step to step, that prove the values in them."""

from engine.jit.bits import has_bit, lowest_bit, span
from engine.jit.decorators import inline, kernel, routine
from engine.jit.struct import Ints, Longs, Struct
from engine.jit.worklist import clear
from engine.proving.search import FOUND, Search, mend, realign, start_from
from engine.stepping.backtrack import backtrack, checkpoint, removals_at
from engine.stepping.domains import keep
from engine.stepping.remove_edge import propagate
from engine.stepping.state import Engine
from engine.stored.arrays import NONE

_GLANCE = 4  # conflicts spent on making a witness prove one value more


class Witnesses(Struct):
    rows: Ints  # one solution after another; each satisfies the rules, if not the choices
    count: int  # at least 1
    unproved: Longs  # like the domains
    width: int  # of a row


@inline
def _copy(source: Ints | Longs, target: Ints | Longs) -> None:
    for position in range(len(source)):
        target[position] = source[position]


@inline
def _store(witnesses: Witnesses, row: int, solution: Ints) -> None:
    _copy(solution, witnesses.rows[row * witnesses.width :])


@routine
def _credit(engine: Engine, witnesses: Witnesses, solution: Ints) -> bool:
    """Strikes a solution's values off the unproved ones. Returns whether any of them was there."""
    variables, unproved, useful = engine.variables, witnesses.unproved, False
    for variable, value in enumerate(solution):
        base = variables.first_word[variable]
        if unproved[base + (value >> 6)] >> (value & 63) & 1:
            atom, useful = variables.first_value[variable] + value, True
            low, high = variables.atom_low[atom], variables.atom_high[atom]
            for position in range(low >> 6, (high >> 6) + 1):
                unproved[base + position] &= ~span(position, low, high)
    return useful


@routine
def _next_unproved(engine: Engine, witnesses: Witnesses, word: int) -> tuple[int, int]:
    variables = engine.variables
    while word < len(witnesses.unproved):
        bits = witnesses.unproved[word] & engine.domains.words[word]
        if bits:
            variable = variables.word_variable[word]
            return variable, 64 * (word - variables.first_word[variable]) + lowest_bit(bits)
        word += 1
    return NONE, NONE


@kernel
def review(engine: Engine, search: Search, witnesses: Witnesses, solution: Ints) -> None:
    """Begins a proof: mends the witnesses that a choice contradicts, and drops those that add nothing."""
    _copy(engine.domains.words, witnesses.unproved)
    for word, variable in enumerate(engine.variables.word_variable):
        if engine.views.first_view[variable] == engine.views.first_view[variable + 1]:  # nobody sees it
            witnesses.unproved[word] = 0
    kept = 0
    for row in range(witnesses.count):
        start_from(engine, search, witnesses.rows[row * witnesses.width : (row + 1) * witnesses.width])
        if mend(engine, search, _GLANCE) == FOUND and _credit(engine, witnesses, search.candidate):
            _store(witnesses, kept, search.candidate)
            kept += 1
    witnesses.count = kept
    admit(engine, witnesses, solution)


@kernel
def admit(engine: Engine, witnesses: Witnesses, solution: Ints) -> None:
    """Takes a solution within the domains as a witness. When the rows are full, it replaces the last."""
    if _credit(engine, witnesses, solution) or witnesses.count == 0:
        witnesses.count = min(witnesses.count + 1, len(witnesses.rows) // len(solution))
        _store(witnesses, witnesses.count - 1, solution)


@kernel
def next_unproved(engine: Engine, witnesses: Witnesses) -> int:
    """A variable with a value that no witness has, or NONE."""
    return _next_unproved(engine, witnesses, 0)[0]


@kernel
def widen(engine: Engine, search: Search, witnesses: Witnesses, solution: Ints) -> None:
    """Changes a solution to hold as many unproved values as is easy, so that few witnesses are needed."""
    start = checkpoint(engine)
    start_from(engine, search, solution)
    variable, value = _next_unproved(engine, witnesses, 0)
    while variable != NONE:
        held = solution[variable]
        if has_bit(witnesses.unproved, 64 * engine.variables.first_word[variable] + held):
            value = held
        mark = checkpoint(engine)
        keep(engine, variable, value, value)
        found = propagate(engine)
        if found and value != held:
            realign(engine, search, removals_at(mark))
            found = mend(engine, search, _GLANCE) == FOUND
            _copy(search.candidate if found else solution, solution if found else search.candidate)
            clear(search.suspects)
        if not found:
            backtrack(engine, mark)
        variable, value = _next_unproved(engine, witnesses, engine.variables.first_word[variable + 1])
    backtrack(engine, start)
