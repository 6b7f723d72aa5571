"""A catalogue's prices as they are in one of its markets."""

from dataclasses import replace
from decimal import Context, Decimal

from compiler.catalogue.outline import Charge, Market, Outline, Variable

MARKET = "market"  # the id of the variable that rules can read, which comes first in the outline

_EXACT = Context(prec=200)


def in_market(outline: Outline, market: Market) -> Outline:
    """Formula prices need no change, since they read the market's variable."""
    chooser, *variables = outline.variables
    return replace(
        outline,
        variables=(replace(chooser, kind="market"), *(variable_in(market, each) for each in variables)),
        currency=outline.currency and market.currency,
        decimals=market.decimals,
        base_price=market.base_price,
        charges=tuple(charge_in(market, each) for each in outline.charges),
        tax=market.tax,
    )


def variable_in(market: Market, variable: Variable) -> Variable:
    if not (variable.unit_price or variable.unit_prices or any(v.price or v.prices for v in variable.values)):
        return variable
    values = (
        replace(value, price=value.prices.get(market.id, converted(market, value.price)))
        for value in variable.values
    )
    rate = variable.unit_prices.get(market.id, _EXACT.multiply(variable.unit_price, market.rate))
    return replace(variable, values=tuple(values), unit_price=rate)


def charge_in(market: Market, charge: Charge) -> Charge:
    if market.id in charge.prices:
        return replace(charge, amounts=(charge.prices[market.id],))
    return replace(charge, amounts=tuple([converted(market, amount) for amount in charge.amounts]))


def converted(market: Market, amount: int) -> int:
    """Rounded to the market's minor unit, halves away from zero."""
    return int(_EXACT.multiply(Decimal(amount), market.rate).to_integral_value("ROUND_HALF_UP"))
