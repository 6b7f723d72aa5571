"""The state of a configuration, as the API gives it."""

from collections.abc import Collection, Sequence
from typing import Any, Literal

from app.configuration.alternatives import alternatives, switches
from app.configuration.completion import proposal
from app.configuration.configuration import Configuration
from app.configuration.figures import figures
from app.configuration.product import Product
from app.configuration.required import open_required
from app.configuration.summary import Summary

Extra = Literal["prices", "alternatives", "defaults", "switches", "proposal", "yielding"]


def start_state(product: Product) -> dict[str, Any]:
    """The state before any choice, which most catalogues have without an engine."""
    if product.required or product.texts.variables:
        return state(Configuration(product))
    return {"choices": (), **product.domains.start._asdict(), **product.start_figures}


def state(
    configuration: Configuration, extras: Collection[Extra] = (), only: Sequence[int] | None = None
) -> dict[str, Any]:
    """`only` names the variables to show in `domains` and `ranges`. Extras are always whole."""
    product, engine = configuration.product, configuration.engine
    offer = product.domains.whole(engine) if only is None else product.domains.of(engine, only)
    answer = {"choices": configuration.choices, **offer._asdict(), **figures(product.outline, engine)}
    if product.required:
        answer["required"] = open_required(configuration)
    if product.texts.variables:
        answer["texts"] = product.texts.state(engine, configuration.choices)
    if "prices" in extras:
        answer["prices"] = product.price_list.of(engine)
        if product.model.circuit.searched_total:
            answer["prices_exact"] = engine.exact_cheapest_with
    if "alternatives" in extras:
        answer |= alternatives(product, configuration.choices, "prices" in extras, "yielding" in extras)
    if "switches" in extras:
        answer["switches"] = switches(configuration, "yielding" in extras)
    if "defaults" in extras:
        answer["defaults"] = product.names.of_solution(proposal(configuration))
    if "proposal" in extras:
        priced = product.outline.currency is not None
        answer["proposal"] = {"total": Summary(configuration).total if priced else None}
    return answer
