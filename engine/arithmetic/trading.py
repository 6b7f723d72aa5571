"""One witness proves many values of a sum's term, as the other terms make up for the change.

A term is *loose* if it is an input or a lookup of one, and nothing but the sum reads that input. Loose terms
move freely within their atoms. What they can make up for is a set of changes, which is kept as a few runs.
Where it would take more, some are forgotten, and search proves the rest.
"""

import math

from engine.arithmetic.box import RUNS, Box, Changes
from engine.arithmetic.intervals import ceiling, is_open, operand, operand_range
from engine.arithmetic.lines import holds_along
from engine.arithmetic.scanning import clear_run, first_with, offered
from engine.jit.decorators import inline, routine
from engine.stepping.domains import has_value
from engine.stepping.state import Engine
from engine.stored.arrays import NONE
from engine.stored.circuit import INPUT, LINEAR, LOOKUP, WITHIN

_SHARED = -2


@routine
def find_readers(box: Box) -> None:
    """Gives each gate its only active user, if neither a demand nor the listed prices read it too."""
    gates = box.gates
    for position in range(box.size):
        gate = box.active[position]
        box.reader[gate] = NONE
        for at in operand_range(gates, gate):
            x = gates.operands[at]
            box.reader[x] = gate if box.reader[x] == NONE else _SHARED
    for position in range(0, box.demanded, 3):
        box.reader[box.demands[position]] = _SHARED


@routine
def trade(engine: Engine, box: Box, source: int) -> bool:
    """Credits the values of an input that the others can make up for. False unless it is a loose term."""
    gates, term = box.gates, source
    if box.reader[term] >= 0 and gates.kind[box.reader[term]] == LOOKUP:
        term = box.reader[term]
    total, unit, factor, partners = box.reader[term], 0, 0, 0
    if total < 0 or gates.kind[total] != LINEAR or not _is_only_tested(box, total):
        return False
    for at in operand_range(gates, total):
        if gates.operands[at] == term:
            factor = gates.factors[at]
        elif _loose_input(box, total, gates.operands[at]) != NONE:
            unit, partners = math.gcd(unit, gates.factors[at]), partners + 1
    if not partners or not holds_along(engine, box, box.witness, 0):
        return False
    unit = math.gcd(unit, factor)
    low, high = _leeway(box, total)
    box.changes.runs[0], box.changes.runs[1], box.changes.size = ceiling(low, unit), high // unit, 2
    for dense in (True, False):  # which fill the gaps between the values of the others
        for at in operand_range(gates, total):
            x, weight = gates.operands[at], gates.factors[at] // unit
            if x != term and _loose_input(box, total, x) != NONE and dense == _is_dense(box, x, weight):
                _let_move(engine, box, x, weight)
    _credit(engine, box, term, factor // unit)
    return True


@inline
def _source(box: Box, term: int) -> int:
    return operand(box.gates, term, 0) if box.gates.kind[term] == LOOKUP else term


@inline
def _loose_input(box: Box, total: int, term: int) -> int:
    source = _source(box, term)
    alone = box.reader[term] == total and (source == term or box.reader[source] == term)
    return source if alone and box.gates.kind[source] == INPUT and is_open(box, source) else NONE


@inline
def _is_dense(box: Box, term: int, weight: int) -> bool:
    return bool(box.gates.kind[term] == INPUT and abs(weight) == 1)


@inline
def _is_only_tested(box: Box, total: int) -> bool:
    gates = box.gates
    for position in range(gates.first_user[total], gates.first_user[total + 1]):
        if box.on[gates.users[position]] and gates.kind[gates.users[position]] != WITHIN:
            return False
    return True


@inline
def _leeway(box: Box, total: int) -> tuple[int, int]:
    """The changes to the witness's sum that keep it in the box, and all its tests as they are."""
    gates, now, low, high = box.gates, box.line_low[total], box.low[total], box.high[total]
    for position in range(gates.first_user[total], gates.first_user[total + 1]):
        test = gates.users[position]
        if box.on[test]:
            for end in (gates.constant[test], gates.limit[test] + 1):
                low, high = (max(low, end), high) if end <= now else (low, min(high, end - 1))
    return low - now, high - now


@inline
def _atom(engine: Engine, box: Box, source: int) -> tuple[int, int]:
    """Around the witness."""
    variables = engine.variables
    value = variables.first_value[box.gates.constant[source]] + box.witness[source]
    return max(variables.atom_low[value], box.low[source]), min(variables.atom_high[value], box.high[source])


@inline
def _change(box: Box, term: int, value: int) -> int:
    """To a term, if its input takes this value."""
    gates = box.gates
    output = gates.table[gates.constant[term] + value] if gates.kind[term] == LOOKUP else value
    return int(output - box.line_low[term])


@inline
def _let_move(engine: Engine, box: Box, term: int, weight: int) -> None:
    """Adds the changes that this term can make up for."""
    source, changes = _source(box, term), box.changes
    variable, (first, end) = box.gates.constant[source], _atom(engine, box, source)
    changes.grown = 0
    for _ in range(RUNS):
        last = first
        if _is_dense(box, term, weight):
            last = min(first_with(engine, engine.domains.words, variable, first, 1, False) - 1, end)
        if has_value(engine, variable, first):
            one, other = -weight * _change(box, term, first), -weight * _change(box, term, last)
            _unite(changes, min(one, other), max(one, other))
        first = offered(engine, variable, max(first, last) + 1, 1)
        if first > end:
            break
    for at in range(changes.grown):
        changes.runs[at] = changes.growing[at]
    changes.size = changes.grown


@routine
def _unite(changes: Changes, low: int, high: int) -> None:
    """Merges into `growing` each of the `runs` plus anything from `low` to `high`."""
    old = new = size = 0
    while (old < changes.grown or new < changes.size) and size < 2 * RUNS:
        if new == changes.size or (old < changes.grown and changes.growing[old] <= changes.runs[new] + low):
            first, last, old = changes.growing[old], changes.growing[old + 1], old + 2
        else:
            first, last, new = changes.runs[new] + low, changes.runs[new + 1] + high, new + 2
        if size and first <= changes.merged[size - 1] + 1:
            changes.merged[size - 1] = max(changes.merged[size - 1], last)
        else:
            changes.merged[size], changes.merged[size + 1], size = first, last, size + 2
    for at in range(size):
        changes.growing[at] = changes.merged[at]
    changes.grown = size


@inline
def _credit(engine: Engine, box: Box, term: int, weight: int) -> None:
    source, changes = _source(box, term), box.changes
    variable, (first, last) = box.gates.constant[source], _atom(engine, box, source)
    for at in range(0, changes.size, 2):
        low, high = changes.runs[at], changes.runs[at + 1]
        if source == term:
            low, high = (low, high) if weight > 0 else (-high, -low)
            low, high = box.witness[term] + ceiling(low, abs(weight)), box.witness[term] + high // abs(weight)
            if max(low, first) <= min(high, last):
                clear_run(engine, box.unproved, variable, max(low, first), min(high, last))
        else:
            for value in range(first, last + 1):
                if low <= weight * _change(box, term, value) <= high:
                    clear_run(engine, box.unproved, variable, value, value)
