"""The part of a state that speaks of all remaining configurations at once."""

from decimal import Decimal
from fractions import Fraction
from typing import Any

from app.configuration.money import money_text
from compiler.catalogue.outline import MOST_DECIMALS, Computed, Outline
from compiler.catalogue.worked_out import decimal_text
from engine.configurator import Configurator


def figures(outline: Outline, engine: Configurator) -> dict[str, Any]:
    count = engine.count()
    return {
        # `str` refuses an integer of over 4,300 digits, and `Decimal` does not.
        "count": None if count is None else str(Decimal(count)),
        "entailed": engine.entailed(),
        "complete": engine.complete(),
        "price": None if outline.currency is None else _price(outline, engine),
        "computed": {
            each.id: _ends(each, engine.computed(at))
            for at, each in enumerate(outline.computed)
            if not each.hidden
        },
    }


def _ends(computed: Computed, found: tuple[int, int, bool] | None) -> dict[str, Any] | None:
    if found is None:
        return None
    scale = 10 ** (MOST_DECIMALS if computed.decimals is None else computed.decimals)
    low, high = (decimal_text(Fraction(end, scale), computed.decimals) for end in found[:2])
    return {"min": low, "max": high, "exact": found[2]}


def _price(outline: Outline, engine: Configurator) -> dict[str, Any]:
    lowest, highest = engine.price_range()
    return {
        "currency": outline.currency,
        "min": money_text(lowest, outline.decimals),
        "max": money_text(highest, outline.decimals),
        "exact": engine.exact_prices,
    }
