"""What a version changes for customers, before it is published."""

import itertools
from collections.abc import Iterator
from typing import Any

from app.configuration.description import unit_price_text
from app.configuration.money import money_text
from app.configuration.product import Product
from compiler.catalogue.outline import Outline, Variable
from engine.runs import Runs, runs_of, values_of

_PriceKey = tuple[str, str | None, str | None]


def compare(old: Product, new: Product) -> dict[str, Any]:
    """The JSON of the `changes` route, but for `from` and `to`. Steps come as runs, such as `80..100`."""
    before, after = _offers(old), _offers(new)
    values: dict[str, list[dict[str, str]]] = {
        kind: [] for kind in ("added", "removed", "impossible", "possible", "forced")
    }
    for name, (variable, domain) in after.items():
        if before.get(name) != (variable, domain):
            for kind, value in _value_changes(before.get(name), variable, domain):
                values[kind].append({"variable": name, "value": value})
    old_prices, new_prices = _prices(old.outline), _prices(new.outline)
    return {
        "variables": {
            "added": [name for name in after if name not in before],
            "removed": [name for name in before if name not in after],
        },
        "values": values,
        "count": {"before": old.start_figures["count"], "after": new.start_figures["count"]},
        "price": {"before": old.start_figures["price"], "after": new.start_figures["price"]},
        "prices": [
            {"kind": key[0], "variable": key[1], "value": key[2], "before": old_prices[key], "after": price}
            for key, price in new_prices.items()
            if old_prices.get(key, price) != price
        ],
    }


def _offers(product: Product) -> dict[str, tuple[Variable, Runs]]:
    engine = product.engine()
    return {each.id: (each, engine.domain(at)) for at, each in enumerate(product.outline.variables)}


def _value_changes(
    earlier: tuple[Variable, Runs] | None, variable: Variable, domain: Runs
) -> Iterator[tuple[str, str]]:
    """A new variable has its values left out of `added`, but can be born with one impossible or forced."""
    declared, offered = _ids(variable, domain)
    was_declared, was_offered = _ids(*earlier) if earlier else (declared, set(declared))
    if earlier:
        yield from _listed("removed", earlier[0], was_declared, was_declared.keys() - declared.keys())
    yield from _listed("added", variable, declared, declared.keys() - was_declared.keys())
    was_impossible = was_declared.keys() - was_offered
    yield from _listed("impossible", variable, declared, declared.keys() - offered - was_impossible)
    yield from _listed("possible", variable, declared, offered & was_impossible)
    if len(offered) == 1 and offered != was_offered:
        yield from _listed("forced", variable, declared, offered)


def _ids(variable: Variable, domain: Runs) -> tuple[dict[str, int], set[str]]:
    ids = [variable.value_id(value) for value in range(variable.size)]
    return {name: value for value, name in enumerate(ids)}, {ids[value] for value in values_of(domain)}


def _listed(
    kind: str, variable: Variable, declared: dict[str, int], ids: set[str]
) -> Iterator[tuple[str, str]]:
    values = sorted(declared[name] for name in ids)
    steps = list(itertools.takewhile(lambda value: value < variable.step_count, values))
    for low, high in (*runs_of(steps), *((value, value) for value in values[len(steps) :])):
        yield kind, variable.value_id(low) + f"..{variable.value_id(high)}" * (low < high)


def _prices(outline: Outline) -> dict[_PriceKey, str]:
    """A charge with several amounts, such as a grid, has them numbered from 1."""
    if outline.currency is None:
        return {}
    amounts: dict[_PriceKey, int] = {("base", None, None): outline.base_price}
    for variable in outline.variables:
        amounts |= {("value", variable.id, value.id): value.price for value in variable.values}
    for charge in outline.charges:
        for number, amount in enumerate(charge.amounts, 1):
            amounts["charge", charge.id, str(number) if len(charge.amounts) > 1 else None] = amount
    prices = {key: money_text(amount, outline.decimals) for key, amount in amounts.items()}
    numbers = (variable for variable in outline.variables if variable.steps)
    return prices | {("unit", each.id, None): unit_price_text(outline, each) for each in numbers}
