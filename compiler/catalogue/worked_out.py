"""One product's computed values and part numbers, as text."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from fractions import Fraction
from typing import Protocol

from compiler.catalogue.outline import (
    MOST_DECIMALS,
    NOT_APPLICABLE,
    Computed,
    Formula,
    Group,
    Outline,
    Pattern,
)


def decimal_text(number: Fraction, decimals: int | None = None) -> str:
    """Rounded with halves away from zero. Without `decimals`, it has as many as it needs."""
    places = MOST_DECIMALS if decimals is None else decimals
    scaled = int(abs(number) * 10**places + Fraction(1, 2))
    whole, part = divmod(scaled, 10**places)
    digits = f"{part:0{places}}" if places else ""
    digits = digits.rstrip("0") if decimals is None else digits
    return "-" * (number < 0 < scaled) + str(whole) + f".{digits}" * bool(digits)


class FormulaValues(Protocol):
    def __getitem__(self, formula: Formula, /) -> Fraction: ...


@dataclass(frozen=True, slots=True)
class WorkedOut:
    outline: Outline
    solution: Sequence[int]
    values: FormulaValues
    texts: Mapping[str, str] = field(default_factory=dict)  # what the customer typed, by variable

    def holds(self, condition: Formula | None) -> bool:
        return condition is None or bool(self.values[condition])

    def number(self, computed: Computed) -> str:
        if not self.holds(computed.applies):
            return NOT_APPLICABLE
        return decimal_text(self.values[computed.value], computed.decimals)

    def filled(self, pattern: Pattern) -> str:
        return "".join(map(self._piece, pattern))

    def _piece(self, piece: str | int | Group | Computed) -> str:
        match piece:
            case str():
                return piece
            case Computed():
                return self.number(piece)
            case Group():
                chosen = (self.outline.variables[at] for at in piece.members if self.solution[at] == 1)
                return "+".join(each.values[1].sku or each.id[len(piece.id) + 1 :] for each in chosen)
        variable, value = self.outline.variables[piece], self.solution[piece]
        if variable.kind == "text":
            return self.texts.get(variable.id, "")
        sku = variable.values[value - variable.step_count].sku if value >= variable.step_count else None
        return sku or variable.value_id(value)
