"""A linear relaxation of a box, for what intervals miss: that bays add up to their niche, whichever is wider.

Each relevant gate gets a linear *form* below it and one above it. Their unknowns, the *columns*, are the
inputs and the gates that have no such forms. The demands become rows, and the goal the cost.
"""

import math

from engine.arithmetic.box import COLUMNS, ROWS, Box
from engine.arithmetic.intervals import is_open, operand, operand_range
from engine.arithmetic.narrowing import at_least, at_most
from engine.arithmetic.simplex import MARGIN, minimise
from engine.arithmetic.survey import group_of, taken
from engine.jit.decorators import inline, routine
from engine.stepping.domains import has_value
from engine.stepping.state import Engine
from engine.stored.arrays import NONE
from engine.stored.circuit import CHOICE, FLOOR, LINEAR, LOOKUP, PRODUCT

_BELOW, _ABOVE = 0, 1


@routine
def relax(engine: Engine, box: Box) -> bool:
    """Bounds the goal, and makes the optimum the hints. False if the box has no solution."""
    problem = box.relaxation
    _place_gates(box)
    _write_forms(box)
    _write_rows(box)
    aims = box.goal != NONE and box.relevant[box.goal]
    form = _form(box, box.goal, _BELOW if box.sign > 0 else _ABOVE) if aims else 0
    for column in range(problem.columns):
        problem.cost[column] = box.sign * problem.forms[form + column] if aims else 0.0
    bound = minimise(problem)
    if bound == math.inf:
        return False
    for column in range(problem.columns):
        if _matters(box, column):
            _hint(engine, box, problem.column_gate[column], problem.value[column])
    if not aims:
        return True
    offset = box.sign * problem.forms[form + problem.columns]
    least = math.ceil(max(-(2.0**62), min(bound + offset - MARGIN * (abs(offset) + abs(bound)), 2.0**62)))
    return at_least(engine, box, box.goal, least) if box.sign > 0 else at_most(engine, box, box.goal, -least)


@inline
def _form(box: Box, gate: int, side: int) -> int:
    return int((2 * box.relaxation.place[gate] + side) * (box.relaxation.columns + 1))


@inline
def _is_column(box: Box, gate: int) -> bool:
    kind = box.gates.kind[gate]
    return bool(kind < LINEAR or (kind == CHOICE and taken(box, gate) == NONE))


@inline
def _place_gates(box: Box) -> None:
    """Only the groups of the goal and of the culprit take part. The others keep their hints."""
    problem, places = box.relaxation, 0
    aim = NONE if box.goal == NONE else group_of(box, box.goal)
    trouble = NONE if box.culprit == NONE else group_of(box, box.culprit)
    problem.columns = 0
    for position in range(box.size):
        gate = box.active[position]
        problem.place[gate] = NONE
        if box.relevant[gate] and (group_of(box, gate) == aim or group_of(box, gate) == trouble):
            problem.place[gate], places = places, places + 1
            if is_open(box, gate) and _is_column(box, gate) and problem.columns < COLUMNS:
                problem.column_gate[problem.columns] = gate
                problem.columns += 1


@routine
def _write_forms(box: Box) -> None:
    problem, column = box.relaxation, 0
    for position in range(box.size):
        gate = box.active[position]
        if problem.place[gate] != NONE:
            below, above = _form(box, gate, _BELOW), _form(box, gate, _ABOVE)
            for at in range(below, above + problem.columns + 1):
                problem.forms[at] = 0.0
            if column < problem.columns and problem.column_gate[column] == gate:
                problem.forms[below + column] = problem.forms[above + column] = box.high[gate] - box.low[gate]
                _shift(box, gate, _BELOW, box.low[gate])
                _shift(box, gate, _ABOVE, box.low[gate])
                column += 1
            else:
                _write_form(box, gate, _BELOW)
                _write_form(box, gate, _ABOVE)


@routine
def _write_form(box: Box, gate: int, side: int) -> None:
    gates, kind = box.gates, box.gates.kind[gate]
    if _is_column(box, gate):  # that is fixed, or found no room
        _shift(box, gate, side, box.high[gate] if side else box.low[gate])
    elif kind == LINEAR:
        _shift(box, gate, side, gates.constant[gate])
        for position in operand_range(gates, gate):
            _add(box, gate, side, gates.operands[position], gates.factors[position])
    elif kind == PRODUCT:
        _write_product(box, gate, side)
    elif kind == FLOOR and is_open(box, operand(gates, gate, 1)):
        _write_ratio(box, gate, side)
    elif kind == FLOOR:  # the remainder keeps to the dividend's lattice, so rounding errors are known well
        x, divisor = operand(gates, gate, 0), box.low[operand(gates, gate, 1)]
        stride = math.gcd(box.stride[x], divisor)
        _add(box, gate, side, x, 1 / divisor)
        _shift(box, gate, side, -(box.anchor[x] % stride + (0 if side else divisor - stride)) / divisor)
    elif taken(box, gate) != NONE:
        _add(box, gate, side, taken(box, gate), 1.0)
    else:
        _write_greater(box, gate, side)


@inline
def _write_product(box: Box, gate: int, side: int) -> None:
    """One of McCormick's planes: that which is exact where the narrower factor is at its extreme.

    But a factor of many products, as the height of all sashes, is the likelier to be there.
    """
    x, y = operand(box.gates, gate, 0), operand(box.gates, gate, 1)
    lead = _products_of(box, x) - _products_of(box, y) if _is_wide(box, x) and _is_wide(box, y) else 0
    if lead > 0 or (not lead and _spread(box, x) < _spread(box, y)):
        x, y = y, x
    x_end = float(box.low[x])
    y_end = float(box.high[y] if side else box.low[y])
    _add(box, gate, side, x, y_end)
    _add(box, gate, side, y, x_end)
    _shift(box, gate, side, -x_end * y_end)


@inline
def _write_ratio(box: Box, gate: int, side: int) -> None:
    """From `q d <= x < (q + 1) d`. It is tight at the end of q that a better solution must pass."""
    x, divisor = operand(box.gates, gate, 0), operand(box.gates, gate, 1)
    end, least = box.low[gate] if side else box.high[gate], box.low[divisor]
    _add(box, gate, side, x, 1 / least)
    _add(box, gate, side, divisor, -(end + 1 - side) / least)
    _shift(box, gate, side, end + (1 - side) / least)


@inline
def _products_of(box: Box, factor: int) -> int:
    gates, products = box.gates, 0
    for position in range(gates.first_user[factor], gates.first_user[factor + 1]):
        user = gates.users[position]
        if gates.kind[user] == PRODUCT and box.on[user] and box.relevant[user]:
            products += _is_wide(box, operand(gates, user, 0)) and _is_wide(box, operand(gates, user, 1))
    return products


@inline
def _is_wide(box: Box, gate: int) -> bool:
    return bool(box.gates.kind[gate] != LOOKUP and is_open(box, gate))


@inline
def _spread(box: Box, gate: int) -> float:
    return float((box.high[gate] - box.low[gate]) / (abs(box.high[gate]) + abs(box.low[gate]) + 1))


@inline
def _write_greater(box: Box, gate: int, side: int) -> None:
    """Below it lies the likelier operand. Above it lies the chord of max(0, x - y), added to y."""
    x, y = operand(box.gates, gate, 0), operand(box.gates, gate, 1)
    least, most = float(box.low[x] - box.high[y]), float(box.high[x] - box.low[y])
    share = most / (most - least) if side else 1.0 * (most > -least)
    _add(box, gate, side, x, share)
    _add(box, gate, side, y, 1 - share)
    _shift(box, gate, side, -share * least if side else 0.0)


@routine
def _add(box: Box, gate: int, side: int, x: int, factor: float) -> None:
    """Adds a multiple of an operand to one of a gate's forms."""
    problem, own = box.relaxation, side if factor > 0 else 1 - side
    if not box.relevant[x] or not is_open(box, x):
        _shift(box, gate, side, float(factor) * (box.high[x] if own else box.low[x]))
        return
    target, source, magnitude = _form(box, gate, side), _form(box, x, own), 0.0
    for at in range(problem.columns + 1):
        problem.forms[target + at] += factor * problem.forms[source + at]
        magnitude += abs(factor * problem.forms[source + at])
    problem.forms[target + problem.columns] += MARGIN * magnitude * (1 if side else -1)


@inline
def _shift(box: Box, gate: int, side: int, offset: float) -> None:
    margin = MARGIN * abs(offset) * (1 if side else -1)
    box.relaxation.forms[_form(box, gate, side) + box.relaxation.columns] += offset + margin


@routine
def _write_rows(box: Box) -> None:
    box.relaxation.rows = 0
    for position in range(box.size):
        gate = box.active[position]
        if box.relaxation.place[gate] != NONE and box.bounded[gate] and not _is_column(box, gate):
            _write_row(box, _form(box, gate, _BELOW), 1.0, box.high[gate])
            _write_row(box, _form(box, gate, _ABOVE), -1.0, box.low[gate])


@routine
def _write_row(box: Box, form: int, sign: float, end: int) -> None:
    """Says that `sign` times the form is at most `sign` times `end`, unless it always is."""
    problem, most, scale = box.relaxation, 0.0, 0.0
    offset = problem.forms[form + problem.columns]
    limit = sign * (end - offset) + MARGIN * (abs(offset) + abs(end))
    for column in range(problem.columns):
        most += max(sign * problem.forms[form + column], 0.0)
        scale = max(scale, abs(problem.forms[form + column]))
    if scale and most > limit and problem.rows < ROWS:
        for column in range(problem.columns):
            problem.matrix[problem.rows * COLUMNS + column] = sign * problem.forms[form + column] / scale
        problem.limit[problem.rows] = limit / scale
        problem.rows += 1


@inline
def _matters(box: Box, column: int) -> bool:
    problem, row = box.relaxation, 0
    while row < problem.rows and not problem.matrix[row * COLUMNS + column]:
        row += 1
    return bool(row < problem.rows or problem.cost[column])


@routine
def _hint(engine: Engine, box: Box, gate: int, share: float) -> None:
    gates = box.gates
    box.hint[gate] = box.low[gate] + round(min(max(share, 0.0), 1.0) * (box.high[gate] - box.low[gate]))
    if gates.kind[gate] == LOOKUP:
        x, nearest = operand(gates, gate, 0), NONE
        for value in range(box.low[x], box.high[x] + 1):
            distance = abs(gates.table[gates.constant[gate] + value] - box.hint[gate])
            if (nearest == NONE or distance < nearest) and has_value(engine, gates.constant[x], value):
                box.hint[x], nearest = value, distance
