"""A polynomial compared with zero, as a diagram with interval edges.

Giving a variable a value leaves a polynomial over the others, and its coefficients are the state. A run
of values becomes one edge as soon as bounds decide it, so the cost follows the intervals.
"""

import math
from collections.abc import Iterator, Mapping, Sequence
from fractions import Fraction
from itertools import pairwise
from typing import NamedTuple

from compiler.catalogue.conditions import Relation
from compiler.catalogue.outline import Variable
from compiler.encode.polynomials import AMOUNT, Monomial, Polynomial
from compiler.forest import Forest
from engine.runs import Runs, contains

Bounds = tuple[int, int]
Coefficients = tuple[int, ...]
Step = tuple[int, int, Coefficients | bool]

_SIGNS: dict[Relation, set[int]] = {
    "==": {0},
    "!=": {-1, 1},
    "<": {-1},
    "<=": {-1, 0},
    ">": {1},
    ">=": {0, 1},
}


class _Stretch(NamedTuple):
    """Values over which no test changes, and whose amounts, made whole, are `first + slope * value`."""

    low: int
    high: int
    first: int
    slope: int


class _Move(NamedTuple):
    """What becomes of one monomial at one level."""

    source: int | None  # its place in the state; None if this is its first variable
    coefficient: int  # if so
    tests: list[Runs]
    power: int
    target: int


def comparison_node(
    forest: Forest,
    level_of: Mapping[int, int],
    variables: Sequence[Variable],
    polynomial: Polynomial,
    relation: Relation,
) -> int:
    order = sorted(
        {variable for monomial in polynomial for variable, _ in monomial}, key=level_of.__getitem__
    )
    if not order:
        return int(_sign(polynomial.get((), 0)) in _SIGNS[relation])
    sizes = {variable: forest.sizes[level_of[variable]] for variable in order}
    automaton = _Automaton(polynomial, sizes, variables, _SIGNS[relation])
    return forest.unfold([level_of[variable] for variable in order], automaton.start, automaton.step)


class _Automaton:
    def __init__(
        self, polynomial: Polynomial, sizes: dict[int, int], variables: Sequence[Variable], signs: set[int]
    ) -> None:
        self._signs = signs
        tests: dict[int, set[Runs]] = {variable: set() for variable in sizes}
        for monomial in polynomial:
            for variable, values in monomial:
                tests[variable].add(values)
        scales = {v: _scale(variables[v]) if AMOUNT in tests[v] else 1 for v in sizes}
        self._stretches = [_stretches(variables, v, sizes[v], tests[v], scales[v]) for v in sizes]
        self._amounts = {
            v: _amount_bounds(stretches) for v, stretches in zip(sizes, self._stretches, strict=True)
        }

        scaled = {m: x / math.prod(scales[v] for v, t in m if t == AMOUNT) for m, x in polynomial.items()}
        whole = math.lcm(*(coefficient.denominator for coefficient in scaled.values()))
        self.start: Coefficients = (int(scaled.pop((), 0) * whole),)
        self._plan(list(sizes), {monomial: int(x * whole) for monomial, x in scaled.items()})

    def _plan(self, order: list[int], polynomial: dict[Monomial, int]) -> None:
        depth_of = {variable: depth for depth, variable in enumerate(order)}
        entering: list[list[Monomial]] = [[] for _ in order]
        for monomial in polynomial:
            entering[min(depth_of[variable] for variable, _ in monomial)].append(monomial)
        self._moves, self._factors = list[list[_Move]](), list[list[Bounds]]()
        begun: dict[Monomial, int] = {(): 0}
        for variable, fresh in zip(order, entering, strict=True):
            sources = [(m, place, 0) for m, place in begun.items()] + [
                (m, None, polynomial[m]) for m in fresh
            ]
            begun, moves = {(): 0}, []
            for monomial, source, coefficient in sources:
                here = [values for other, values in monomial if other == variable]
                target = begun.setdefault(tuple(f for f in monomial if f[0] != variable), len(begun))
                moves.append(_Move(source, coefficient, [t for t in here if t], here.count(AMOUNT), target))
            self._moves.append(moves)
            self._factors.append([self._bounds(monomial) for monomial in begun])
        self._untouched = [(0, 0)]  # after each level: bounds on the monomials that have not begun
        for fresh in reversed(entering[1:]):
            low, high = self._untouched[-1]
            parts = [_times(self._bounds(monomial), (polynomial[monomial],) * 2) for monomial in fresh]
            self._untouched.append((low + sum(p[0] for p in parts), high + sum(p[1] for p in parts)))
        self._untouched.reverse()

    def _bounds(self, monomial: Monomial) -> Bounds:
        bounds = 1, 1
        for variable, values in monomial:
            bounds = _times(bounds, self._amounts[variable] if values == AMOUNT else (0, 1))
        return bounds

    def step(self, depth: int, state: Coefficients) -> Iterator[Step]:
        for stretch in self._stretches[depth]:
            terms = [
                (move.coefficient if move.source is None else state[move.source], move.power, move.target)
                for move in self._moves[depth]
                if all(contains(values, stretch.low) for values in move.tests)
            ]
            if depth == len(self._moves) - 1 and all(power < 2 for _, power, _ in terms):
                yield from self._solve(stretch, terms)
            else:
                yield from self._bisect(depth, stretch, terms)

    def _solve(self, stretch: _Stretch, terms: list[tuple[int, int, int]]) -> Iterator[Step]:
        """On the last level, a line changes its sign at one place."""
        at_zero = sum(coefficient * stretch.first**power for coefficient, power, _ in terms)
        slope = sum(coefficient * stretch.slope for coefficient, power, _ in terms if power)
        root = -at_zero // slope if slope else stretch.low
        cuts = {stretch.low, stretch.high + 1} | {
            v for v in (root, root + 1) if stretch.low < v <= stretch.high
        }
        for low, end in pairwise(sorted(cuts)):
            yield low, end - 1, _sign(at_zero + slope * low) in self._signs

    def _bisect(self, depth: int, stretch: _Stretch, terms: list[tuple[int, int, int]]) -> Iterator[Step]:
        factors, pending = self._factors[depth], [(stretch.low, stretch.high)]
        while pending:
            low, high = pending.pop()
            amounts = stretch.first + stretch.slope * low, stretch.first + stretch.slope * high
            least, most = [0] * len(factors), [0] * len(factors)
            for coefficient, power, target in terms:
                bounds = coefficient, coefficient
                for _ in range(power):
                    bounds = _times(bounds, amounts)
                least[target] += bounds[0]
                most[target] += bounds[1]
            floor, ceiling = self._untouched[depth]
            for bounds in map(_times, zip(least, most, strict=True), factors):
                floor, ceiling = floor + bounds[0], ceiling + bounds[1]
            verdicts = {sign in self._signs for sign in range(_sign(floor), _sign(ceiling) + 1)}
            if len(verdicts) == 1:
                yield low, high, verdicts.pop()
            elif least == most:
                yield low, high, tuple(least)
            else:
                pending += ((low + high) // 2 + 1, high), (low, (low + high) // 2)


def _sign(number: int | Fraction) -> int:
    return (number > 0) - (number < 0)


def _times(left: Bounds, right: Bounds) -> Bounds:
    corners = left[0] * right[0], left[0] * right[1], left[1] * right[0], left[1] * right[1]
    return min(corners), max(corners)


def _scale(variable: Variable) -> int:
    """What makes all its amounts whole."""
    values = [*range(min(variable.step_count, 2)), *range(variable.step_count, variable.size)]
    return math.lcm(*(variable.amount(value).denominator for value in values))


def _stretches(
    variables: Sequence[Variable], position: int, size: int, tests: set[Runs], scale: int
) -> list[_Stretch]:
    cuts = {0, size} | {cut for values in tests for low, high in values for cut in (low, high + 1)}
    if AMOUNT not in tests:
        return [_Stretch(low, end - 1, 0, 0) for low, end in pairwise(sorted(cuts))]
    variable, stretches = variables[position], []
    for low, end in pairwise(sorted(cuts.union(range(variable.step_count, size)))):
        amount = int(variable.amount(low) * scale)
        slope = int(variable.amount(low + 1) * scale) - amount if low + 1 < end else 0
        stretches.append(_Stretch(low, end - 1, amount - slope * low, slope))
    return stretches


def _amount_bounds(stretches: list[_Stretch]) -> Bounds:
    ends = [each.first + each.slope * value for each in stretches for value in (each.low, each.high)]
    return min(ends), max(ends)
