"""A linear sum compared with zero, as a diagram whose nodes are its running totals."""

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

_HOLDS: dict[Relation, tuple[bool, bool, bool]] = {  # below zero, at it, and above
    "==": (False, True, False),
    "!=": (True, False, True),
    "<": (True, False, False),
    "<=": (True, True, False),
    ">": (False, False, True),
    ">=": (False, True, True),
}


class _Stretch(NamedTuple):
    """Values that add `first`, `first + slope`, and so on. `first` is None for impossible ones."""

    low: int
    high: int
    first: int | None
    slope: int


def is_linear(polynomial: Polynomial) -> bool:
    return all(
        len({variable for variable, _ in monomial}) <= 1 and sum(test == AMOUNT for _, test in monomial) <= 1
        for monomial in polynomial
    )


class RunningSum:
    def __init__(
        self,
        polynomial: Polynomial,
        variables: Sequence[Variable],
        sizes: Sequence[int],
        possible: Mapping[int, Runs],
    ) -> None:
        """It holds wherever a value is not `possible`."""
        addends: dict[int, dict[Monomial, Fraction]] = {}
        for monomial, coefficient in polynomial.items():
            if monomial:
                addends.setdefault(monomial[0][0], {})[monomial] = coefficient
        lines = {
            at: list(_lines(at, own, variables, sizes[at], possible.get(at))) for at, own in addends.items()
        }
        constant = polynomial.get((), Fraction(0))
        numbers = (number for each in lines.values() for line in each for number in line[2:] if number)
        scale = math.lcm(constant.denominator, *(number.denominator for number in numbers))
        self.variables, self._start = list(lines), int(constant * scale)
        self._stretches = {
            at: [
                _Stretch(low, high, None if a is None else int(a * scale), int(b * scale))
                for low, high, a, b in each
            ]
            for at, each in lines.items()
        }

    def narrowest_first(self) -> list[int]:
        return sorted(self.variables, key=lambda variable: self._stretches[variable][-1].high)

    def edges(self, order: Sequence[int]) -> int:
        """About how many the diagram has at most."""
        edges, totals, reach, stride = 0, 1, 0, 0
        for variable, (least, most) in zip(order, self._rests(order), strict=True):
            ends, stretches = self._ends(variable), self._stretches[variable]
            open_values = sum(
                min(s.high - s.low, (most - least) // abs(s.slope)) for s in stretches if s.slope
            )
            edges += totals * (len(stretches) + open_values)
            reach += max(ends) - min(ends)
            stride = math.gcd(stride, *(end - ends[0] for end in ends), *(each.slope for each in stretches))
            totals = min(
                totals * (len(stretches) + open_values), min(reach, most - least) // (stride or 1) + 1
            )
        return edges

    def node(
        self, forest: Forest, order: Sequence[int], level_of: Mapping[int, int], relation: Relation
    ) -> int:
        holds, rests = _HOLDS[relation], self._rests(order)

        def outcome(total: int, least: int, most: int) -> tuple[int] | bool:
            low, high = total + least, total + most
            verdicts = holds[(low >= 0) + (low > 0) : (high >= 0) + (high > 0) + 1]
            return (total,) if True in verdicts and False in verdicts else verdicts[0]

        def step(depth: int, state: tuple[int]) -> Iterator[tuple[int, int, tuple[int] | bool]]:
            least, most = rests[depth]
            for low, high, first, slope in self._stretches[order[depth]]:
                if first is None:
                    yield low, high, True
                elif not slope:
                    yield low, high, outcome(state[0] + first, least, most)
                else:
                    base = state[0] + first - slope * low
                    near, far = sorted(((-most - base) // slope, (-least - base) // slope))
                    cuts = [low, *range(max(near, low + 1), min(far + 1, high) + 1), high + 1]
                    yield from (
                        (at, end - 1, outcome(base + slope * at, least, most)) for at, end in pairwise(cuts)
                    )

        if not order:
            return int(outcome(self._start, 0, 0) is True)
        return forest.unfold([level_of[variable] for variable in order], (self._start,), step)

    def _ends(self, variable: int) -> list[int]:
        stretches = self._stretches[variable]
        ends = [
            s.first + s.slope * way for s in stretches if s.first is not None for way in (0, s.high - s.low)
        ]
        return ends or [0]

    def _rests(self, order: Sequence[int]) -> list[tuple[int, int]]:
        """The least and the most that the variables after each can add."""
        rests = [(0, 0)]
        for variable in reversed(order):
            ends = self._ends(variable)
            rests.append((rests[-1][0] + min(ends), rests[-1][1] + max(ends)))
        return rests[-2::-1]


def _lines(
    position: int, addend: Polynomial, variables: Sequence[Variable], size: int, possible: Runs | None
) -> Iterator[tuple[int, int, Fraction | None, Fraction]]:
    """Stretches, before their numbers are made whole."""

    def added(value: int) -> Fraction:
        def factor(test: Runs) -> Fraction:
            return variables[position].amount(value) if test == AMOUNT else Fraction(contains(test, value))

        parts = (math.prod((factor(test) for _, test in each), start=x) for each, x in addend.items())
        return sum(parts, Fraction(0))

    tests = [test for monomial in addend for _, test in monomial]
    cuts = {0, size} | {
        cut for runs in (*tests, possible or ()) for low, high in runs for cut in (low, high + 1)
    }
    if AMOUNT in tests:
        cuts.update(range(variables[position].step_count, size))
    for low, end in pairwise(sorted(cuts)):
        if possible is not None and not contains(possible, low):
            yield low, end - 1, None, Fraction(0)
        else:
            yield low, end - 1, added(low), added(low + 1) - added(low) if low + 1 < end else Fraction(0)
