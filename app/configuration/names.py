"""From the ids in a request to choices, and from choices to the engine's integers."""

import math
from collections.abc import Callable, Collection, Iterable, Sequence
from fractions import Fraction

from app.configuration import texts
from app.configuration.choices import Assign, Budget, Choice, Remove
from app.configuration.money import minor_units, money_text
from app.refusals import Invalid
from compiler.catalogue.markets import MARKET
from compiler.catalogue.outline import Outline, Steps, Variable, is_numeral
from compiler.catalogue.written import unnumbered
from compiler.language.spelling import nearest
from engine.configurator import Restriction
from engine.runs import Runs, complement, intersection, runs_of

Given = str | bool | int | float
"""An id as a request may spell it."""


def meant_by(path: str, variables: Collection[str]) -> list[str]:
    """The variable of that id, or else those of all instances: `bays.inside` means each `bays[n].inside`."""
    if path in variables:
        return [path]
    return [each for each in variables if "[" in each and unnumbered(each) == path]


class Names:
    def __init__(self, outline: Outline, one_diagram: bool) -> None:
        self._outline, self._one_diagram = outline, one_diagram
        self._variables = {variable.id: at for at, variable in enumerate(outline.variables)}
        if outline.markets:
            del self._variables[MARKET]
        self._values = _value_positions(outline.variables)
        self._ids = [
            None if each.steps else [value.id for value in each.values] for each in outline.variables
        ]

    def variable(self, given: Given) -> int:
        name = id_text(given)
        if name not in self._variables:
            if name == MARKET and self._outline.markets:
                raise Invalid("fixed_market", "The market is fixed when a session opens. Open another one.")
            raise _unknown("variable", f"There is no variable {_quoted(name)}.", name, self._variables)
        return self._variables[name]

    def value(self, position: int, given: Given, offered: Callable[[int], Runs] | None = None) -> int:
        """`offered` gives a variable's domain, from which a number off its steps gets its neighbours."""
        name, named = id_text(given), self._values[position]
        if name in named:
            return named[name]
        variable, number = self._outline.variables[position], _number(given)
        if variable.steps and number is not None:
            step = _step(variable.steps, number)
            if _on_steps(variable.steps, step):
                return int(step)
            raise _off_steps(
                variable, name, step, offered(position) if offered else ((0, variable.size - 1),)
            )
        if number is not None and not isinstance(given, str):
            # JSON keeps no spelling: the number 1.1 can only mean the id "1.10" if no other id equals it.
            equal = [value for each, value in named.items() if _number(each) == number]
            if len(equal) == 1:
                return equal[0]
        message = f"{_quoted(variable.id)} has no value {_quoted(name)}."
        raise _unknown("value", message + " It takes a number." * bool(variable.steps), name, named)

    def meant_by(self, path: str) -> list[str]:
        return meant_by(path, self._variables)

    def is_text(self, variable: str) -> bool:
        return (
            variable in self._variables and self._outline.variables[self._variables[variable]].kind == "text"
        )

    def has(self, variable: str, value: str) -> bool:
        """Unlike a refusal, this spends no time on finding the nearest id."""
        if variable not in self._variables:
            return False
        position = self._variables[variable]
        if (most := self._outline.variables[position].max_length) is not None:
            return len(value) <= most
        steps, number = self._outline.variables[position].steps, _number(value)
        on_steps = steps is not None and number is not None and _on_steps(steps, _step(steps, number))
        return on_steps or value in self._values[position]

    def known(self, variable: str, values: Iterable[str]) -> tuple[str, ...]:
        """Those of the values that can be removed from the variable."""
        return () if self.is_text(variable) else tuple([each for each in values if self.has(variable, each)])

    def assign(self, variable: Given, value: Given, offered: Callable[[int], Runs] | None = None) -> Assign:
        position = self.variable(variable)
        declared = self._outline.variables[position]
        if declared.kind == "text":
            return Assign(declared.id, texts.accepted(declared, id_text(value)))
        return Assign(declared.id, declared.value_id(self.value(position, value, offered)))

    def remove(self, variable: Given, values: Iterable[Given]) -> Remove:
        position = self.variable(variable)
        declared = self._outline.variables[position]
        if declared.kind == "text":
            raise Invalid("invalid_text", f"{_quoted(declared.id)} is a text, and has no values to remove.")
        distinct = dict.fromkeys(self.value(position, value) for value in values)
        return Remove(declared.id, tuple(map(declared.value_id, distinct)))

    def budget(self, max_price: Given) -> Budget:
        if self._outline.currency is None:
            raise Invalid("no_prices", "This catalogue has no prices, so it cannot take a budget.")
        if not self._one_diagram:
            raise Invalid("inexact", "This catalogue is in several diagrams, where a budget cannot be exact.")
        amount, decimals = _number(max_price), self._outline.decimals
        if amount is None:
            raise Invalid(
                "invalid_amount", f'{_quoted(id_text(max_price))} is not an amount such as "1250.00".'
            )
        return Budget(money_text(minor_units(amount, decimals), decimals))

    def of_solution(self, solution: Sequence[int]) -> dict[str, str]:
        """A solution goes on with the charges, which are left out, and so are texts and the market."""
        return {
            variable.id: ids[value] if ids else variable.value_id(value)
            for variable, ids, value in zip(self._outline.variables, self._ids, solution, strict=False)
            if variable.listed
        }

    def restriction(self, choice: Assign | Remove) -> Restriction:
        position = self.variable(choice.variable)
        if isinstance(choice, Assign) and (variable := self._outline.variables[position]).kind == "text":
            return Restriction(position, texts.values_with(variable, choice.value))
        if isinstance(choice, Assign):
            value = self.value(position, choice.value)
            return Restriction(position, ((value, value),))
        removed = runs_of(self.value(position, value) for value in choice.values)
        return Restriction(position, complement(removed, self._outline.variables[position].size))

    def demands(self, choices: Iterable[Choice]) -> tuple[list[Restriction], int | None]:
        """The arguments that ask the engine for these choices."""
        restrictions, budget = [], None
        for choice in choices:
            if isinstance(choice, Budget):
                budget = minor_units(Fraction(choice.max_price), self._outline.decimals)
            else:
                restrictions.append(self.restriction(choice))
        return restrictions, budget


def _value_positions(variables: Sequence[Variable]) -> list[dict[str, int]]:
    """Variables with the same values, such as thousands of features, share one dictionary."""
    shared: dict[tuple[int, tuple[str, ...]], dict[str, int]] = {}
    positions = []
    for variable in variables:
        first, ids = key = variable.step_count, tuple(value.id for value in variable.values)
        if key not in shared:
            shared[key] = {name: at for at, name in enumerate(ids, first)}
        positions.append(shared[key])
    return positions


def id_text(given: Given) -> str:
    return str(given).lower() if isinstance(given, bool) else str(given)


def _number(given: Given) -> Fraction | None:
    if isinstance(given, bool) or (isinstance(given, str) and not is_numeral(given)):
        return None
    return Fraction(str(given))


def _step(steps: Steps, number: Fraction) -> Fraction:
    return (number - Fraction(steps.first)) / Fraction(steps.step)


def _on_steps(steps: Steps, step: Fraction) -> bool:
    return step.denominator == 1 and 0 <= step < steps.count


def _quoted(name: str) -> str:
    return f'"{name}"' if len(name) <= 200 else f'"{name[:200]}…"'


def _unknown(kind: str, message: str, name: str, candidates: Iterable[str]) -> Invalid:
    guess = nearest(name, list(candidates))
    hint = "" if guess is None else f" Did you mean {_quoted(guess)}?"
    return Invalid(f"unknown_{kind}", message + hint, nearest=guess)


def _off_steps(variable: Variable, name: str, step: Fraction, domain: Runs) -> Invalid:
    last = variable.step_count - 1
    below = intersection(domain, ((0, min(last, math.floor(step))),))
    above = intersection(domain, ((max(0, math.ceil(step)), last),))
    neighbours = [variable.value_id(high) for _, high in below[-1:]]
    neighbours += [variable.value_id(low) for low, _ in above[:1]]
    hint = f" The nearest valid: {' and '.join(neighbours)}." if neighbours else ""
    message = f"{_quoted(name)} is not among the steps of {_quoted(variable.id)}."
    return Invalid("off_steps", message + hint, neighbours=neighbours)
