"""Formulas, and the rules that are kept out of the diagrams, as one circuit of gates on integers."""

from collections.abc import Callable, Container, Iterable, Sequence
from dataclasses import dataclass
from fractions import Fraction
from functools import cached_property
from typing import NamedTuple

from engine.errors import Malformed

# A gate's output, from its operands x and its constants k:
CONSTANT = 0  # k[0]
INPUT = 1  # the number of the value that the variable k[0] has
LISTED = 2  # what the values of all variables cost together
LOOKUP = 3  # k[x[0]], where x[0] is an input
WITHIN = 4  # 1 if k[0] <= x[0] <= k[1], else 0
LINEAR = 5  # k[0] x[0] + k[1] x[1] + ..., and the last k
PRODUCT = 6  # x[0] x[1]
FLOOR = 7  # x[0] / x[1] rounded down, where x[1] is positive
GREATER = 8  # the greater of x[0] and x[1]
CHOICE = 9  # x[1] if x[0] is 1, else x[2]

WIDE = 64  # values; a number with more is reasoned about by its bounds
LARGEST = 2**61  # of what kernels meet on the way to an output

_SHAPES = {  # how many operands and constants
    CONSTANT: (0, 1),
    INPUT: (0, 1),
    LISTED: (0, 0),
    WITHIN: (1, 2),
    PRODUCT: (2, 0),
    FLOOR: (2, 0),
    GREATER: (2, 0),
    CHOICE: (3, 0),
}


class Gate(NamedTuple):
    kind: int
    operands: tuple[int, ...]  # earlier gates
    constants: tuple[int, ...]
    least: int  # bounds on its output, whatever the inputs
    most: int


@dataclass(frozen=True, eq=False)
class Circuit:
    """Its inputs are views. All other integers here are gates."""

    gates: tuple[Gate, ...] = ()
    formulas: tuple[tuple[int, int], ...] = ()  # the numerator and the denominator of each
    rules: tuple[tuple[int, int], ...] = ()  # a rule's position or ALWAYS, and a gate that must give 1
    total: int | None = None  # less the base price
    searched_total: bool = False  # the diagrams alone do not tell its bounds
    subtotal: int | None = None  # the total before its percentages
    computed: tuple[tuple[int, int] | None, ...] = ()  # each as shown, and whether it applies; or hidden

    @property
    def searches(self) -> bool:
        """Whether a step has to ask it."""
        return bool(self.rules) or self.searched_total or any(self.computed)

    def validate(self, sizes: Sequence[int]) -> None:
        for at, (kind, operands, constants, _, _) in enumerate(self.gates):
            if not all(0 <= operand < at for operand in operands):
                raise Malformed("a gate comes before its operand")
            if not self._is_shaped(kind, operands, constants, sizes):
                raise Malformed("a gate has the wrong operands")
        pairs = (*self.formulas, *filter(None, self.computed))
        named = [gate for pair in pairs for gate in pair] + [gate for _, gate in self.rules]
        named += [gate for gate in (self.total, self.subtotal) if gate is not None]
        if not all(0 <= gate < len(self.gates) for gate in named):
            raise Malformed("a gate is unknown")

    def _is_shaped(self, kind: int, x: tuple[int, ...], k: tuple[int, ...], sizes: Sequence[int]) -> bool:
        if kind == LINEAR:
            return len(k) == len(x) + 1 and all(k[:-1])
        if kind == LOOKUP:
            source = self.gates[x[0]] if len(x) == 1 else None
            return source is not None and source.kind == INPUT and len(k) == sizes[source.constants[0]]
        if _SHAPES.get(kind) != (len(x), len(k)):
            return False
        return 0 <= k[0] < len(sizes) if kind == INPUT else kind != FLOOR or self.gates[x[1]].least > 0


def cone(gates: Sequence[Gate], outputs: Iterable[int], given: Container[int] = ()) -> list[int]:
    """The gates that these depend on, and themselves, in order. A given gate depends on none."""
    reached = set(outputs)
    pending = list(reached)
    while pending:
        if (gate := pending.pop()) not in given:
            fresh = set(gates[gate].operands) - reached
            reached |= fresh
            pending += fresh
    return sorted(reached)


def views_in(circuit: Circuit, gate: int) -> list[int]:
    gates = (circuit.gates[each] for each in cone(circuit.gates, [gate]))
    return sorted(each.constants[0] for each in gates if each.kind == INPUT)


class Values:
    """The formulas of one solution, by position. Each is worked out exactly, when it is first asked for."""

    def __init__(self, circuit: Circuit, solution: Sequence[int], listed: Callable[[], int]) -> None:
        self._circuit, self._solution, self._listed_prices = circuit, solution, listed
        self._known: dict[int, int] = {}

    def __getitem__(self, formula: int) -> Fraction:
        return Fraction(*map(self.of_gate, self._circuit.formulas[formula]))

    def of_gate(self, gate: int) -> int:
        gates, known, pending = self._circuit.gates, self._known, [gate]
        while gate not in known:
            kind, operands, constants, _, _ = gates[pending[-1]]
            if missing := [each for each in operands if each not in known]:
                pending += missing
            else:
                known[pending.pop()] = self._output(kind, [known[each] for each in operands], constants)
        return known[gate]

    @cached_property
    def _listed(self) -> int:
        return self._listed_prices()

    def _output(self, kind: int, x: list[int], k: tuple[int, ...]) -> int:
        if kind == LINEAR:
            return sum(factor * operand for factor, operand in zip(k, x, strict=False)) + k[-1]
        if kind == INPUT:
            return self._solution[k[0]]
        if kind == LOOKUP:
            return k[x[0]]
        if kind == WITHIN:
            return int(k[0] <= x[0] <= k[1])
        if kind == PRODUCT:
            return x[0] * x[1]
        if kind == FLOOR:
            return x[0] // x[1]
        if kind == GREATER:
            return max(x)
        if kind == CHOICE:
            return x[1] if x[0] else x[2]
        return self._listed if kind == LISTED else k[0]
