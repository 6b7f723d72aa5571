"""The part of a state that speaks of all remaining configurations at once."""

from decimal import Decimal
from typing import Any

from app.configuration.money import money_text
from compiler.catalogue.outline import Outline
from engine.configurator import Configurator


def figures(outline: Outline, engine: Configurator) -> dict[str, Any]:
    count = engine.count()
    return {
        # `str` refuses an integer of over 4,300 digits, and `Decimal` does not.
        "count": None if count is None else str(Decimal(count)),
        "entailed": engine.entailed(),
        "complete": engine.complete(),
        "price": None if outline.currency is None else _price(outline, engine),
    }


def _price(outline: Outline, engine: Configurator) -> dict[str, Any]:
    lowest, highest = engine.price_range()
    return {
        "currency": outline.currency,
        "min": money_text(lowest, outline.decimals),
        "max": money_text(highest, outline.decimals),
        "exact": engine.exact_prices,
    }
