"""Propagation through the circuit, forwards and backwards, and between it and the diagrams."""

from engine.arithmetic.agenda import drop, put, reset, take
from engine.arithmetic.box import Box
from engine.arithmetic.intervals import ceiling, image, is_open, operand, operand_range, sum_image
from engine.arithmetic.listed_prices import least_listed
from engine.arithmetic.scanning import offered
from engine.jit.decorators import inline, routine
from engine.stepping.backtrack import backtrack
from engine.stepping.domains import has_value, remove
from engine.stepping.remove_edge import propagate
from engine.stepping.state import Engine
from engine.stored.arrays import NONE
from engine.stored.circuit import CHOICE, FLOOR, GREATER, INPUT, LINEAR, LOOKUP, PRODUCT, WITHIN

_REVISIONS = 16  # for each gate. Bounds creep for ever under x < y and y < x; search sees through that.


@routine
def narrow(engine: Engine, box: Box, gate: int, low: int, high: int) -> bool:
    """Keeps the outputs from `low` to `high`. False if there are none."""
    gates = box.gates
    low, high = max(low, box.low[gate]), min(high, box.high[gate])
    if gates.kind[gate] == INPUT and low <= high:
        low, high = (
            offered(engine, gates.constant[gate], low, 1),
            offered(engine, gates.constant[gate], high, -1),
        )
    if low > high:
        return False
    if low == box.low[gate] and high == box.high[gate]:
        return True
    if box.saved[gate] != box.epoch:
        box.saved[gate] = box.epoch
        box.trail[box.top], box.trail[box.top + 1], box.trail[box.top + 2] = (
            gate,
            box.low[gate],
            box.high[gate],
        )
        box.top += 3
    if gates.kind[gate] == INPUT:
        _tell_diagrams(engine, box, gate, low, high)
    elif gates.kind[gate] >= LOOKUP:
        put(box.agenda, gate)
    box.low[gate], box.high[gate] = low, high
    _wake_users(box, gate)
    return True


@inline
def _tell_diagrams(engine: Engine, box: Box, gate: int, low: int, high: int) -> None:
    """Invariant 3."""
    variables, variable = engine.variables, box.gates.constant[gate]
    first, last = box.low[gate], box.high[gate]
    if box.gates.coarse[gate]:
        base = variables.first_value[variable]
        first, low = variables.atom_low[base + first], variables.atom_low[base + low]
        last, high = variables.atom_high[base + last], variables.atom_high[base + high]
    remove(engine, variable, first, low - 1)
    remove(engine, variable, high + 1, last)


@inline
def _wake_users(box: Box, gate: int) -> None:
    """But for the tests that must hold, which have done their work."""
    gates = box.gates
    for position in range(gates.first_user[gate], gates.first_user[gate + 1]):
        user = gates.users[position]
        if box.on[user] and not (gates.kind[user] == WITHIN and box.low[user]):
            put(box.agenda, user)


@inline
def _tighten(engine: Engine, box: Box, gate: int, low: int, high: int) -> bool:
    """Most revisions change nothing, and are spared the call."""
    return (low <= box.low[gate] and box.high[gate] <= high) or narrow(engine, box, gate, low, high)


@inline
def at_least(engine: Engine, box: Box, gate: int, low: int) -> bool:
    return _tighten(engine, box, gate, low, box.high[gate])


@inline
def at_most(engine: Engine, box: Box, gate: int, high: int) -> bool:
    return _tighten(engine, box, gate, box.low[gate], high)


@inline
def save_point(box: Box) -> int:
    """The height of the trail, for `restore_point`."""
    box.epoch += 1
    return box.top


@routine
def restore_point(engine: Engine, box: Box, mark: int, top: int) -> None:
    """Takes the engine back to its checkpoint, and the box to the point that was saved with it."""
    backtrack(engine, mark)
    while box.top > top:
        box.top -= 3
        gate = box.trail[box.top]
        box.low[gate], box.high[gate] = box.trail[box.top + 1], box.trail[box.top + 2]
    reset(box.agenda)
    box.seen, box.stale = engine.domains.top, 0
    box.epoch += 1


@routine
def spread(engine: Engine, box: Box) -> bool:
    """Propagates all but the listed prices, which take a pass over the diagrams."""
    gates, domains, revisions = box.gates, engine.domains, _REVISIONS * box.size
    while box.agenda.size or box.seen < domains.top:
        while box.agenda.size and revisions:
            revisions -= 1
            if not _revise(engine, box, take(box.agenda)):
                return False
        reset(box.agenda)
        if box.seen < domains.top and not propagate(engine):
            return False
        end, gate = domains.top, NONE
        for position in range(box.seen, end):
            box.stale, before = 1, gate
            gate = gates.input_of[engine.variables.word_variable[domains.trail_word[position]]]
            if gate not in (NONE, before) and box.on[gate]:
                _wake_users(box, gate)
                if not narrow(engine, box, gate, box.low[gate], box.high[gate]):
                    return False
        box.seen = end
    return True


@routine
def settle(engine: Engine, box: Box) -> bool:
    listed = box.gates.listed
    while spread(engine, box):
        if listed == NONE or not box.on[listed] or not box.stale:
            return True
        box.stale = 0
        if not narrow(engine, box, listed, least_listed(engine, box, 1), -least_listed(engine, box, -1)):
            break
    return False


@routine
def _revise(engine: Engine, box: Box, gate: int) -> bool:
    gates, kind = box.gates, box.gates.kind[gate]
    if kind < LOOKUP:
        return True
    least, most = image(engine, gates, gate, box.low, box.high)
    if not _tighten(engine, box, gate, least, most):
        return False
    drop(box.agenda, gate)
    if box.low[gate] == least and most == box.high[gate]:  # the output asks nothing of the operands
        return True
    x, low, high = operand(gates, gate, 0), box.low[gate], box.high[gate]
    if kind == LINEAR:
        return _revise_sum(engine, box, gate)
    if kind == WITHIN:
        return _revise_test(engine, box, gate, x)
    if kind == LOOKUP:
        for value in range(box.low[x], box.high[x] + 1):
            entry = gates.table[gates.constant[gate] + value]
            if not low <= entry <= high and has_value(engine, gates.constant[x], value):
                remove(engine, gates.constant[x], value, value)
        return True
    y = operand(gates, gate, 1)
    if kind == PRODUCT:
        return _revise_factor(engine, box, gate, x, y) and _revise_factor(engine, box, gate, y, x)
    if kind == FLOOR:
        return _revise_floor(engine, box, gate, x, y)
    if kind == GREATER:
        x_low, y_low = (low if box.high[y] < low else box.low[x]), (low if box.high[x] < low else box.low[y])
        return _tighten(engine, box, x, x_low, high) and _tighten(engine, box, y, y_low, high)
    return kind != CHOICE or _revise_choice(engine, box, gate, x, y)


@inline
def _revise_sum(engine: Engine, box: Box, gate: int) -> bool:
    gates = box.gates
    least, most = sum_image(gates, gate, box.low, box.high)
    rise, fall = box.high[gate] - least, most - box.low[gate]
    for position in operand_range(gates, gate):
        x, factor = gates.operands[position], gates.factors[position]
        low, high, size = box.low[x], box.high[x], abs(factor)
        if (high - low) * size > min(rise, fall):
            up, down = (rise, fall) if factor > 0 else (fall, rise)
            if not narrow(engine, box, x, high - down // size, low + up // size):
                return False
    return True


@inline
def _revise_test(engine: Engine, box: Box, gate: int, x: int) -> bool:
    first, last = box.gates.constant[gate], box.gates.limit[gate]
    if box.low[gate]:
        return _tighten(engine, box, x, first, last)
    if box.low[x] >= first:
        return at_least(engine, box, x, last + 1)
    return box.high[x] > last or at_most(engine, box, x, first - 1)


@routine
def _revise_factor(engine: Engine, box: Box, gate: int, x: int, other: int) -> bool:
    low, high, least, most = box.low[gate], box.high[gate], box.low[other], box.high[other]
    if most <= 0:
        low, high, least, most = -high, -low, -most, -least
    if least == 0 and not low <= 0 <= high:
        least = 1
    if not 0 < least <= most:
        return True
    return _tighten(
        engine, box, x, ceiling(low, most if low >= 0 else least), high // (least if high >= 0 else most)
    )


@inline
def _revise_floor(engine: Engine, box: Box, gate: int, x: int, divisor: int) -> bool:
    low, beyond, least, most = box.low[gate], box.high[gate] + 1, box.low[divisor], box.high[divisor]
    return (
        _tighten(engine, box, x, min(low * least, low * most), max(beyond * least, beyond * most) - 1)
        and (low <= 0 or at_most(engine, box, divisor, box.high[x] // low))
        and (beyond <= 0 or at_least(engine, box, divisor, box.low[x] // beyond + 1))
    )


@inline
def _revise_choice(engine: Engine, box: Box, gate: int, test: int, then: int) -> bool:
    otherwise, low, high = operand(box.gates, gate, 2), box.low[gate], box.high[gate]
    if not is_open(box, test):
        return _tighten(engine, box, then if box.low[test] else otherwise, low, high)
    may_hold = box.low[then] <= high and low <= box.high[then]
    may_fail = box.low[otherwise] <= high and low <= box.high[otherwise]
    return _tighten(engine, box, test, int(not may_fail), int(may_hold))
