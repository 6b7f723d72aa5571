"""Makes the gates of a circuit: each once, with its bounds, and none that bounds already decide."""

from collections.abc import Iterable, Mapping, Sequence

from engine.runs import Runs, contains
from engine.stored.circuit import (
    CHOICE,
    CONSTANT,
    FLOOR,
    GREATER,
    INPUT,
    LARGEST,
    LINEAR,
    LISTED,
    LOOKUP,
    PRODUCT,
    WIDE,
    WITHIN,
    Gate,
    cone,
)


class Wiring:
    def __init__(self) -> None:
        self.gates: list[Gate] = []
        self._made: dict[tuple[int, tuple[int, ...], tuple[int, ...]], int] = {}

    def bounds(self, gate: int) -> tuple[int, int]:
        return self.gates[gate].least, self.gates[gate].most

    def fixed(self, gate: int) -> int | None:
        least, most = self.bounds(gate)
        return least if least == most else None

    def constant(self, value: int) -> int:
        return self._gate(CONSTANT, (), (value,), (value,))

    def input(self, variable: int, size: int) -> int:
        return self._gate(INPUT, (), (variable,), (0, size - 1))

    def listed(self, least: int, most: int) -> int:
        return self._gate(LISTED, (), (), (least, most))

    def lookup(self, source: int, table: Sequence[int]) -> int:
        return self._gate(LOOKUP, (source,), tuple(table), table)

    def among(self, source: int, values: Runs) -> int:
        """Whether an input has one of these values."""
        size = self.gates[source].most + 1
        if size <= WIDE:
            return self.lookup(source, [int(contains(values, value)) for value in range(size)])
        tests = {self.within(source, *run): 1 for run in values}
        return self.clipped(self.linear(tests), 0, 1)

    def within(self, x: int, low: int, high: int) -> int:
        least, most = self.bounds(x)
        low, high = max(low, least), min(high, most)
        if low > high or (low, high) == (least, most):
            return self.constant(int(low <= high))
        return self._gate(WITHIN, (x,), (low, high), (0, 1))

    def linear(self, factors: Mapping[int, int], offset: int = 0) -> int:
        offset += sum(factor * (self.fixed(x) or 0) for x, factor in factors.items())
        terms = sorted((x, factor) for x, factor in factors.items() if factor and self.fixed(x) is None)
        if not offset and [factor for _, factor in terms] == [1]:
            return terms[0][0]
        ends = [sorted(factor * end for end in self.bounds(x)) for x, factor in terms]
        bounds = [offset + sum(each[side] for each in ends) for side in (0, 1)]
        return self._gate(LINEAR, tuple(x for x, _ in terms), (*(k for _, k in terms), offset), bounds)

    def product(self, x: int, y: int) -> int:
        for one, other in ((x, y), (y, x)):
            if (factor := self.fixed(one)) is not None:
                return self.linear({other: factor})
        corners = [a * b for a in self.bounds(x) for b in self.bounds(y)]
        return self._gate(PRODUCT, (min(x, y), max(x, y)), (), corners)

    def floor(self, x: int, divisor: int) -> int:
        if self.fixed(divisor) == 1:
            return x
        return self._gate(
            FLOOR, (x, divisor), (), [a // b for a in self.bounds(x) for b in self.bounds(divisor)]
        )

    def greater(self, x: int, y: int) -> int:
        (x_least, x_most), (y_least, y_most) = self.bounds(x), self.bounds(y)
        if x == y or x_most <= y_least or y_most <= x_least:
            return y if x_most <= y_least else x
        return self._gate(GREATER, (min(x, y), max(x, y)), (), (max(x_least, y_least), max(x_most, y_most)))

    def choice(self, condition: int, then: int, otherwise: int) -> int:
        if then == otherwise or self.fixed(condition) is not None:
            return then if self.fixed(condition) else otherwise
        return self._gate(
            CHOICE, (condition, then, otherwise), (), self.bounds(then) + self.bounds(otherwise)
        )

    def clipped(self, gate: int, least: int, most: int) -> int:
        """Notes bounds that hold whatever the inputs, but that those of the operands do not show."""
        known = self.gates[gate]
        self.gates[gate] = known._replace(least=max(least, known.least), most=min(most, known.most))
        return gate

    def fits(self, outputs: Iterable[int]) -> bool:
        """Whether kernels can reason about these without overflow."""
        return all(self._magnitude(gate) <= LARGEST for gate in cone(self.gates, outputs))

    def _magnitude(self, gate: int) -> int:
        kind, operands, constants, least, most = self.gates[gate]
        sizes = [max(map(abs, self.bounds(x))) for x in operands]
        if kind == LINEAR:
            return sum(abs(k) * size for k, size in zip(constants, (*sizes, 1), strict=True))
        return (max(-least, most) + 1) * (sizes[1] if kind == FLOOR else 1)

    def _gate(self, kind: int, x: tuple[int, ...], k: tuple[int, ...], extremes: Sequence[int]) -> int:
        least, most = min(extremes), max(extremes)
        if least == most and kind not in (CONSTANT, INPUT):
            return self.constant(least)
        if (gate := self._made.setdefault((kind, x, k), len(self.gates))) == len(self.gates):
            self.gates.append(Gate(kind, x, k, least, most))
        return gate
