"""Choices that were possible until something became unavailable. They are kept, and some are set aside."""

from collections.abc import Collection
from typing import Any, NamedTuple

from app.configuration.availability import Listed, as_json, cause, is_possible
from app.configuration.choice_subsets import Demand
from app.configuration.choices import Choices, without
from app.configuration.configuration import Configuration, Conflict
from app.configuration.explanation import first_repair
from app.configuration.product import Product
from app.configuration.state import Extra, state

_MOST_CAUSES = 20


class Remainder(NamedTuple):
    choices: Choices  # as many as are possible together
    set_aside: Choices
    unavailable: Listed  # why


def remainder(product: Product, choices: Choices) -> Remainder:
    """What the first repair would leave. If nothing at all is left of the product, all is set aside."""
    if not product.unavailable or is_possible(product, choices):
        return Remainder(choices, (), [])
    kept: Choices = ()
    if not product.nothing_left:
        kept = without(choices, *first_repair(Conflict(product, choices)) or ())
    subjects = {choice.variable for choice in kept}
    set_aside = tuple([choice for choice in choices if choice.variable not in subjects])
    # One cause for each choice, so that the customer hears of all that is sold out at once.
    given_up = list(dict.fromkeys(choice.variable for choice in set_aside))[:_MOST_CAUSES]
    clashes = [(*kept, *(each for each in set_aside if each.variable == subject)) for subject in given_up]
    demands = (Demand(*product.names.demands(each)) for each in ([()] if product.nothing_left else clashes))
    causes = (remove for demand in demands for remove in cause(product, demand))
    return Remainder(kept, set_aside, as_json(dict.fromkeys(causes)))


def may_join(product: Product, standing: Choices, wanted: Choices) -> bool:
    """Whatever a stranded state offers can be chosen, though the whole then stays impossible."""
    return not wanted or is_possible(product, (*remainder(product, standing).choices, *wanted))


def stranded_state(product: Product, choices: Choices, extras: Collection[Extra] = ()) -> dict[str, Any]:
    """Offers and prices are those of the remainder, so that the customer sees how to go on."""
    left = remainder(product, choices)
    if product.nothing_left:
        shown = _nothing(product, extras)
    else:
        shown = state(Configuration(product, left.choices), extras)
    if not left.unavailable:
        return shown
    none = {"count": "0", "entailed": False, "complete": False}
    return shown | none | {"choices": choices, "unavailable": left.unavailable, "set_aside": left.set_aside}


def _nothing(product: Product, extras: Collection[Extra]) -> dict[str, Any]:
    """The fields of any other state, each of them empty."""
    full = state(Configuration(product.stocked), extras)
    empty = {name: type(value)() if isinstance(value, dict | list) else value for name, value in full.items()}
    offers = {name: dict.fromkeys(full[name], ()) for name in ("domains", "ranges")}
    return (
        empty
        | offers
        | {"price": None, "nothing_left": True}
        | ({"proposal": {"total": None}} if "proposal" in full else {})
        | ({"picture": None} if "picture" in full else {})
    )
