"""The dual simplex method, in floating point, on a small dense problem.

It only proposes multipliers for the rows. The bound is worked out from those afresh and with a margin
(Neumaier and Shcherbina, 2004), so rounding can weaken it, but not make it wrong.
"""

import math

from engine.arithmetic.box import COLUMNS, Relaxation
from engine.jit.decorators import inline, routine
from engine.stored.arrays import NONE

MARGIN = 1e-13  # of the magnitudes that were added
_TINY = 1e-9


@routine
def minimise(problem: Relaxation) -> float:
    """A lower bound on the cost, which is infinite if there is no solution. Leaves the optimum in `value`."""
    columns, width = problem.columns, problem.columns + problem.rows
    _begin(problem)
    for _ in range(2 * width):
        row, excess = _most_violated(problem)
        if row == NONE:
            break
        side = 1.0 if excess < 0 else -1.0
        entering = _entering(problem, row, side)
        if entering == NONE:
            for other in range(problem.rows):
                problem.weight[other] = max(side * problem.tableau[row * width + columns + other], 0.0)
            if _bound(problem, 0.0) > 0:
                return math.inf
            break
        _pivot(problem, row, entering, excess)
    for row in range(problem.rows):
        problem.weight[row] = max(problem.reduced[columns + row], 0.0)
    return _bound(problem, 1.0)


@inline
def _begin(problem: Relaxation) -> None:
    """Each column at its cheaper end, and the slacks in the basis."""
    columns, width = problem.columns, problem.columns + problem.rows
    for column in range(width):
        problem.reduced[column] = problem.cost[column] if column < columns else 0.0
        problem.value[column] = 1.0 if problem.reduced[column] < 0 else 0.0
        problem.basic[column] = column >= columns
    for row in range(problem.rows):
        slack = problem.limit[row]
        for column in range(width):
            entry = (
                problem.matrix[row * COLUMNS + column]
                if column < columns
                else 1.0 * (column == columns + row)
            )
            problem.tableau[row * width + column] = entry
            slack -= entry * problem.value[column]
        problem.basis[row], problem.value[columns + row] = columns + row, slack


@inline
def _most_violated(problem: Relaxation) -> tuple[int, float]:
    """The row, and how far its basic variable lies above or below its bounds."""
    worst, most = NONE, _TINY
    for row in range(problem.rows):
        value = problem.value[problem.basis[row]]
        excess = value if value < 0 else max(value - 1, 0.0) if problem.basis[row] < problem.columns else 0.0
        if abs(excess) > abs(most):
            worst, most = row, excess
    return worst, most


@inline
def _entering(problem: Relaxation, row: int, side: float) -> int:
    width, best, least, steepest = problem.columns + problem.rows, NONE, math.inf, 0.0
    for column in range(width):
        gain = side * problem.tableau[row * width + column] * (1 if problem.value[column] else -1)
        if gain > _TINY and not problem.basic[column]:
            ratio = abs(problem.reduced[column]) / gain
            if ratio < least or (ratio == least and gain > steepest):
                best, least, steepest = column, ratio, gain
    return best


@inline
def _pivot(problem: Relaxation, row: int, entering: int, excess: float) -> None:
    tableau, width, leaving = problem.tableau, problem.columns + problem.rows, problem.basis[row]
    pivot = tableau[row * width + entering]
    for other in range(problem.rows):
        problem.value[problem.basis[other]] -= tableau[other * width + entering] * excess / pivot
    problem.value[entering] += excess / pivot
    problem.value[leaving] = 0.0 if excess < 0 else 1.0
    problem.basis[row], problem.basic[leaving], problem.basic[entering] = entering, False, True
    reduced = problem.reduced[entering]
    for column in range(width):
        tableau[row * width + column] /= pivot
        problem.reduced[column] -= reduced * tableau[row * width + column]
    for other in range(problem.rows):
        factor = tableau[other * width + entering]
        if other != row and factor:
            for column in range(width):
                tableau[other * width + column] -= factor * tableau[row * width + column]


@routine
def _bound(problem: Relaxation, share: float) -> float:
    """The least of `share` times the cost, plus each row's excess times its weight."""
    bound = magnitude = 0.0
    for row in range(problem.rows):
        bound -= problem.weight[row] * problem.limit[row]
        magnitude += abs(problem.weight[row] * problem.limit[row])
    for column in range(problem.columns):
        cost = share * problem.cost[column]
        magnitude += abs(cost)
        for row in range(problem.rows):
            cost += problem.weight[row] * problem.matrix[row * COLUMNS + column]
            magnitude += abs(problem.weight[row] * problem.matrix[row * COLUMNS + column])
        bound += min(cost, 0.0)
    return bound - MARGIN * magnitude
