"""The state of a configuration, as the API gives it."""

from collections.abc import Collection, Sequence
from typing import Any, Literal

from app.configuration.alternatives import alternatives, switches
from app.configuration.completion import proposal
from app.configuration.configuration import Configuration
from app.configuration.domains import Offer
from app.configuration.figures import figures
from app.configuration.listing import named
from app.configuration.money import money_text
from app.configuration.product import Product

Extra = Literal["prices", "alternatives", "defaults", "switches"]


def start_state(product: Product) -> dict[str, Any]:
    """The state before any choice, which takes no engine."""
    return {"choices": (), **product.domains.start._asdict(), **product.start_figures}


def state(
    configuration: Configuration, extras: Collection[Extra] = (), only: Sequence[int] | None = None
) -> dict[str, Any]:
    """`only` names the variables to show in `domains` and `ranges`. Extras are always whole."""
    product, engine = configuration.product, configuration.engine
    offer = product.domains.whole(engine) if only is None else product.domains.of(engine, only)
    answer = {"choices": configuration.choices, **offer._asdict(), **figures(product.outline, engine)}
    if "prices" in extras:
        answer["prices"] = _prices(configuration, offer if only is None else product.domains.whole(engine))
    if "alternatives" in extras:
        answer |= alternatives(product, configuration.choices, priced="prices" in extras)
    if "switches" in extras:
        answer["switches"] = switches(configuration)
    if "defaults" in extras:
        answer["defaults"] = named(product.outline, proposal(configuration))
    return answer


def _prices(configuration: Configuration, offer: Offer) -> dict[str, dict[str, str]]:
    product = configuration.product
    if product.outline.currency is None:
        return {}
    totals, decimals = configuration.engine.cheapest_with(), product.outline.decimals
    return {
        variable.id: {
            value.id: money_text(int(totals[first + at]), decimals)
            for at, value in enumerate(variable.values, variable.step_count)
            if value.id in offer.domains[variable.id]
        }
        for variable, first in zip(product.outline.variables, product.model.first_value, strict=False)
        if variable.values
    }
