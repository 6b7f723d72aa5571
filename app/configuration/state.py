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

Extra = Literal["prices", "alternatives", "defaults", "switches", "proposal", "picture", "yielding"]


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
    if "proposal" in extras or "picture" in extras:
        answer |= _proposed(configuration, extras)
    elif "defaults" in extras:
        answer["defaults"] = product.names.of_solution(proposal(configuration))
    return answer


def _proposed(configuration: Configuration, extras: Collection[Extra]) -> dict[str, Any]:
    """The extras that speak of the proposed product, which is found once for them all."""
    summary = Summary(configuration)
    answer: dict[str, Any] = {}
    if "defaults" in extras:
        answer["defaults"] = configuration.product.names.of_solution(summary.solution)
    if "proposal" in extras:
        computed = summary.computed()
        answer["proposal"] = {"total": summary.total} | ({"computed": computed} if computed else {})
    if "picture" in extras:
        answer["picture"] = summary.picture()
    return answer
