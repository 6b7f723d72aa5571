"""What picking each value would do to the total of the proposed product."""

import time
from collections.abc import Iterator
from fractions import Fraction
from typing import Any

from app.configuration.choices import Assign, Budget, Choices, without
from app.configuration.configuration import Configuration
from app.configuration.giving_way import firm, kept_for
from app.configuration.money import minor_units, money_text
from app.configuration.product import Product
from app.configuration.summary import Summary
from compiler.catalogue.outline import NOT_APPLICABLE, Outline, Variable
from engine.errors import Inexact, Unproved

_SECONDS = 1.0  # a page asks after every step, and a late answer is of no use to it


def differences(product: Product, choices: Choices) -> dict[str, Any]:
    """Each value is tried as an assignment to which filled-in choices give way, for as long as time lasts."""
    found: dict[str, dict[str, dict[str, str]]] = {"differences": {}, "over_budget": {}}
    if product.outline.currency is None:
        return {**found, "whole": True}
    deadline = time.monotonic() + _SECONDS
    trial, unlimited = Configuration(product, choices), Configuration(product)
    total = _total(trial)
    _, budget = product.names.demands(choice for choice in choices if isinstance(choice, Budget))

    def note(kind: str, pick: Assign, amount: int) -> None:
        found[kind].setdefault(pick.variable, {})[pick.value] = money_text(amount, product.outline.decimals)

    try:
        for standing, pick in _picks(product.outline, choices):
            if time.monotonic() > deadline:
                return {**found, "whole": False}
            if _reaches(trial, kept_for(trial, standing, pick), pick):
                note("differences", pick, _total(trial) - total)
            elif budget is not None and _reaches(unlimited, without(firm(standing), None), pick):
                lowest, _ = unlimited.engine.price_range()
                if unlimited.engine.exact_prices:
                    note("over_budget", pick, lowest - budget)
    except (Unproved, Inexact):
        return {**found, "whole": False}
    return {**found, "whole": True}


def _total(configuration: Configuration) -> int:
    return minor_units(Fraction(Summary(configuration).total or 0), configuration.product.outline.decimals)


def _reaches(trial: Configuration, standing: Choices, pick: Assign) -> bool:
    """In two phases, so that the next pick beside the same choices finds them in place."""
    return trial.try_move(standing) and trial.try_move((*standing, pick))


def _picks(outline: Outline, choices: Choices) -> Iterator[tuple[Choices, Assign]]:
    """Each with the choices that it leaves standing. Long lists come last."""
    rivalries = _Rivalries(outline, choices)
    for at, variable in sorted(enumerate(outline.variables), key=lambda pair: len(pair[1].values)):
        standing = without(choices, variable.id, *rivalries.displaced_by(at))
        for value in _pickable(variable):
            yield standing, Assign(variable.id, value)


def _pickable(variable: Variable) -> list[str]:
    if variable.kind == "boolean":
        return ["true"]
    if variable.kind in ("text", "market"):
        return []
    return [value.id for value in variable.values if value.id != NOT_APPLICABLE]


class _Rivalries:
    """A feature of an alternative group takes the place of what is selected in that group and below it."""

    def __init__(self, outline: Outline, choices: Choices) -> None:
        self._groups = {member: group for group in outline.groups for member in group.members}
        taken = {each.variable for each in firm(choices) if isinstance(each, Assign) and each.value == "true"}
        self._taken = {at: each.id for at, each in enumerate(outline.variables) if each.id in taken}

    def displaced_by(self, feature: int) -> list[str]:
        group = self._groups.get(feature)
        if group is None or group.kind != "alternative":
            return []
        rivals = set(group.members) - {feature}
        return [name for at, name in self._taken.items() if not rivals.isdisjoint(self._lineage(at))]

    def _lineage(self, feature: int | None) -> Iterator[int]:
        while feature is not None:
            yield feature
            feature = self._groups[feature].parent if feature in self._groups else None
