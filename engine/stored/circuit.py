"""Formulas as a circuit of gates on integers, each after its operands."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from fractions import Fraction
from typing import NamedTuple

from engine.errors import Malformed

# What a gate's value is, from its operands x and its constants k:
CONSTANT = 0  # k[0]
VALUE = 1  # the number of the value of the view k[0]
LOOKUP = 2  # k[x[0]]
WITHIN = 3  # 1 if x[0] lies in one of the runs k[0]..k[1], k[2]..k[3] and so on, else 0
LINEAR = 4  # k[0] x[0] + k[1] x[1] + ..., and the last k
PRODUCT = 5  # x[0] x[1]
FLOOR = 6  # x[0] / x[1], rounded down; x[1] is positive
GREATER = 7  # the greater of x[0] and x[1]
CHOICE = 8  # x[1] if x[0] is 1, else x[2]
LISTED = 9  # what the values and the charges cost together


class Gate(NamedTuple):
    kind: int
    operands: tuple[int, ...] = ()
    constants: tuple[int, ...] = ()


@dataclass(frozen=True, eq=False)
class Circuit:
    gates: tuple[Gate, ...] = ()
    formulas: tuple[tuple[int, int], ...] = ()  # the gates of each one's numerator and denominator

    def validate(self) -> None:
        if not all(0 <= x < at for at, gate in enumerate(self.gates) for x in gate.operands):
            raise Malformed("a gate comes before its operand")


@dataclass(eq=False)
class Values:
    """The formulas of one solution, by position. Each is worked out exactly, when it is first asked for."""

    circuit: Circuit
    solution: Sequence[int]
    listed: int
    _known: dict[int, int] = field(default_factory=dict)

    def __getitem__(self, formula: int) -> Fraction:
        return Fraction(*map(self.of_gate, self.circuit.formulas[formula]))

    def of_gate(self, gate: int) -> int:
        gates, known, pending = self.circuit.gates, self._known, [gate]
        while gate not in known:
            if missing := [each for each in gates[pending[-1]].operands if each not in known]:
                pending += missing
            else:
                kind, operands, constants = gates[pending[-1]]
                known[pending.pop()] = self._output(kind, [known[each] for each in operands], constants)
        return known[gate]

    def _output(self, kind: int, x: list[int], k: tuple[int, ...]) -> int:
        if kind == LINEAR:
            return sum(factor * operand for factor, operand in zip(k, x, strict=False)) + k[-1]
        if kind == VALUE:
            return self.solution[k[0]]
        if kind == LOOKUP:
            return k[x[0]]
        if kind == WITHIN:
            return int(any(low <= x[0] <= high for low, high in zip(k[::2], k[1::2], strict=True)))
        if kind == PRODUCT:
            return x[0] * x[1]
        if kind == FLOOR:
            return x[0] // x[1]
        if kind == GREATER:
            return max(x)
        if kind == CHOICE:
            return x[1] if x[0] else x[2]
        return self.listed if kind == LISTED else k[0]
