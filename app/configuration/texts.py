"""Text variables. The words stay in the choices, and the engine learns only that there are some."""

import unicodedata
from collections.abc import Iterable
from typing import Any

from app.configuration.choices import Assign, Choice
from app.refusals import Invalid
from compiler.catalogue.outline import FILLED, Outline, Variable
from engine.configurator import Configurator, Restriction
from engine.runs import Runs, complement, contains

_UNWRITABLE = ("Cc", "Cs", "Zl", "Zp")  # control characters, halves of surrogate pairs, and line breaks


def accepted(variable: Variable, text: str) -> str:
    """The text as it is recorded. One of nothing but spaces is empty."""
    if len(text) > (most := variable.max_length or 0):
        message = f'"{variable.id}" takes at most {most} characters, and this text has {len(text)}.'
        raise Invalid("too_long", message, max_length=most)
    if any(unicodedata.category(letter) in _UNWRITABLE for letter in text):
        raise Invalid("invalid_text", f'"{variable.id}" takes one line, without control characters.')
    return text if text.strip() else ""


def values_with(variable: Variable, text: str) -> Runs:
    """An empty text asks for nothing but that it is not charged for."""
    at = _filled(variable)
    if text:
        return ((at, at),)
    return complement(((at, at),) if at else (), variable.size)


def _filled(variable: Variable) -> int:
    return [value.id for value in variable.values].index(FILLED.id)


class Texts:
    def __init__(self, outline: Outline) -> None:
        self.variables = {at: each for at, each in enumerate(outline.variables) if each.kind == "text"}
        self._priced = {at: each for at, each in self.variables.items() if _filled(each)}
        self._ids = {each.id for each in self.variables.values()}

    def typed(self, choices: Iterable[Choice]) -> dict[str, str]:
        assigned = (each for each in choices if isinstance(each, Assign)) if self._ids else ()
        return {each.variable: each.value for each in assigned if each.variable in self._ids}

    def left_empty(self, choices: Iterable[Choice]) -> list[Restriction]:
        """Keeps the texts that nobody has typed out of the count, and their prices out of the totals."""
        typed = self.typed(choices)
        return [Restriction(at, values_with(v, "")) for at, v in self._priced.items() if v.id not in typed]

    def state(self, engine: Configurator, choices: Iterable[Choice]) -> dict[str, dict[str, Any]]:
        typed, shown = self.typed(choices), {}
        for at, variable in self.variables.items():
            absent, domain = _filled(variable) + 1, engine.domain(at)
            applies = None if domain[0][0] < absent and contains(domain, absent) else domain[0][0] < absent
            shown[variable.id] = {"value": typed.get(variable.id, ""), "applies": applies}
        return shown
