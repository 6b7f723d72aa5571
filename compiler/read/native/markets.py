"""A draft's markets, its tax, and its discounts for quantities."""

from dataclasses import replace
from decimal import Decimal

from compiler.catalogue.conditions import In
from compiler.catalogue.draft import Draft, MarketDraft, ValueDraft, VariableDraft
from compiler.catalogue.markets import MARKET, converted, in_market
from compiler.catalogue.nodes import Word
from compiler.catalogue.outline import Discount, Market, Outline, Tax
from compiler.diagnostics import Diagnostic
from compiler.language.wording import quoted
from compiler.read.money import Currency
from compiler.read.native.scope import Scope
from compiler.read.numbers import parse_count, parse_number
from compiler.read.report import Fault, Report, check_limit

_MOST_MARKETS = 100
_LARGEST_FACTOR = 10**6
_MOST_MONEY = 2**42  # minor units of one product in a market; formulas are compiled for no more


def home_currency(draft: Draft) -> Word | None:
    """That of the prices as written: the catalogue's, or else its first market's."""
    first = next(iter(draft.markets.values()), None)
    return draft.currency or (first.currency if first else None)


def markets_of(draft: Draft, home: Currency, base_price: int, report: Report) -> dict[str, Market]:
    check_limit(len(draft.markets), _MOST_MARKETS, "markets", draft.location)
    markets = {}
    for name, written in draft.markets.items():
        market = Market(str(name), home.code or "XXX", home.decimals, label=written.label)
        with report:
            market = _priced(market, written, home, base_price)
        markets[market.id] = replace(market, tax=tax_of(draft, written, report))
    return markets


def _priced(market: Market, draft: MarketDraft, home: Currency, base_price: int) -> Market:
    currency = Currency.named(draft.currency, draft.currency.location) if draft.currency else home
    factor = Decimal(1) if draft.factor is None else parse_number(draft.factor, draft.factor.location)
    if draft.factor is not None and not 0 < factor <= _LARGEST_FACTOR:
        message = f"The factor of {quoted(market.id)} must be more than 0, and {_LARGEST_FACTOR:,} at most."
        raise Fault("range", message, draft.factor.location)
    rate = factor.scaleb(currency.decimals - home.decimals)
    market = replace(market, currency=currency.code or market.currency, decimals=currency.decimals, rate=rate)
    if draft.base_price is None:
        return replace(market, base_price=converted(market, base_price))
    home.first_price = home.first_price or draft.base_price.location
    return replace(market, base_price=currency.amount(draft.base_price, draft.base_price.location))


def tax_of(draft: Draft, market: MarketDraft | None, report: Report) -> Tax | None:
    """What a market does not say, the catalogue does."""
    percent = draft.tax if market is None or market.tax is None else market.tax
    included = draft.tax_included if market is None or market.tax_included is None else market.tax_included
    with report:
        return None if percent is None else Tax(_percent(percent, "A tax"), bool(included))
    return None


def discounts_of(draft: Draft, report: Report) -> tuple[Discount, ...]:
    discounts: dict[int, Discount] = {}
    for each in draft.discounts:
        with report:
            least = parse_count(each.from_, each.from_.location)
            if not least:
                raise Fault("range", "A discount begins at a quantity of 1 or more.", each.from_.location)
            if least in discounts:
                raise Fault("duplicate", f"Two discounts begin at {least}.", each.from_.location)
            discounts[least] = Discount(least, _percent(each.percent, "A discount"))
    return tuple(discounts[least] for least in sorted(discounts))


def _percent(word: Word, what: str) -> Decimal:
    percent = parse_number(word.removesuffix("%").strip(), word.location)
    if not 0 <= percent <= 100:
        raise Fault("range", f"{what} is from 0 to 100 percent, not {quoted(word)}.", word.location)
    return percent


def with_market_variable(draft: Draft, report: Report) -> Draft:
    """Rules read the market as a choice, which the service makes beneath the customer's own."""
    if not draft.markets:
        return draft
    if own := next((name for name in (*draft.variables, *draft.computed) if name == MARKET), None):
        message = f"With 'markets', the name {quoted(MARKET)} stands for the customer's market. Rename this."
        report.error("duplicate", message, own.location)
    values = [
        ValueDraft(location=each.location, id=name, label=each.label) for name, each in draft.markets.items()
    ]
    chooser = VariableDraft(location=values[0].location, values=values, hidden=True)
    others = {name: each for name, each in draft.variables.items() if name != MARKET}
    return replace(draft, variables={Word(MARKET, values[0].id.location): chooser, **others})


def check_markets(draft: Draft, outline: Outline, scope: Scope) -> None:
    """Each must have a product, and prices that can be added up."""
    if scope.report.errors:
        return
    for at, (market, (name, written)) in enumerate(zip(outline.markets, draft.markets.items(), strict=True)):
        message = f"No product satisfies the rules in the market {quoted(name)}."
        empty = Diagnostic("error", "empty_market", message, name.location)
        scope.formulas.check("some", In(0, ((at, at),)), empty)
        if _dearest(in_market(outline, market)) > _MOST_MONEY:
            message = f"In {quoted(name)}, prices could add up to more than {_MOST_MONEY:,} minor units."
            scope.report.error("prices_too_large", message, name.location)
        if market.currency != outline.currency and written.factor is None and _lacks_price(outline, name):
            message = (
                f"The market {quoted(name)} has no factor, so where it has no price of its own, "
                f"1 {outline.currency} becomes 1 {market.currency}. If that is meant, write 'factor: 1'."
            )
            scope.report.warn("currency", message, name.location)


def _dearest(outline: Outline) -> int:
    prices = [
        [each.price(at) for at in (0, *range(max(each.step_count - 1, 0), each.size))]
        for each in outline.variables
    ]
    rows = (*prices, *(charge.amounts for charge in outline.charges))
    return abs(outline.base_price) + sum(max(map(abs, row)) for row in rows)


def _lacks_price(outline: Outline, market: str) -> bool:
    values = (value for variable in outline.variables for value in variable.values)
    return (
        bool(outline.formula_prices)
        or any(value.price and market not in value.prices for value in values)
        or any(each.unit_price and market not in each.unit_prices for each in outline.variables)
        or any(market not in charge.prices for charge in outline.charges)
    )
