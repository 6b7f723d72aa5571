"""Amounts of money, from the way people write them to minor units."""

import re
from collections.abc import Mapping
from dataclasses import dataclass, field
from decimal import Decimal

from compiler.catalogue.nodes import Word
from compiler.catalogue.outline import Market
from compiler.diagnostics import Location
from compiler.language.spelling import suggestion
from compiler.language.wording import quoted
from compiler.read.numbers import parse_number
from compiler.read.report import Fault, Report

_UNNAMED = "XXX"  # ISO 4217 for "no currency"
_SIGNS = {"€": "EUR", "$": "USD", "£": "GBP", "¥": "JPY", "₹": "INR", "EURO": "EUR"}
_WHOLE = "BIF CLP DJF GNF ISK JPY KMF KRW PYG RWF UGX VND VUV XAF XOF XPF"
_THOUSANDTHS = "BHD IQD JOD KWD LYD OMR TND"
_DECIMALS = dict.fromkeys(_WHOLE.split(), 0) | dict.fromkeys(_THOUSANDTHS.split(), 3)
_LARGEST = 10**13  # minor units; the prices of every variable together must fit in 64 bits
_FLOAT_NOISE = Decimal("1e-6")
_POINTED_THOUSAND = re.compile(r"[+-]?[1-9][0-9]{0,2}\.[0-9]{2}0")  # a spreadsheet in German shows 1200 so
_MARK = re.compile(r"[€$£¥₹]|^[A-Z]{3}(?![A-Za-z])|(?<![A-Za-z])[A-Z]{3}$")


@dataclass(slots=True)
class Currency:
    """Reads the prices of one catalogue, and remembers whether it met any."""

    code: str | None = None
    first_price: Location | None = None
    markets: dict[str, Market] = field(default_factory=dict)

    @classmethod
    def named(cls, text: str, location: Location | None) -> "Currency":
        code = _SIGNS.get(text.upper(), text.upper())
        if not re.fullmatch("[A-Z]{3}", code):
            message = f"{quoted(text)} is not a currency. Write its three-letter code, such as EUR."
            raise Fault("currency", message, location)
        return cls(code)

    @property
    def decimals(self) -> int:
        return _DECIMALS.get(self.code or _UNNAMED, 2)

    def rate(self, text: str, location: Location, units: Decimal = Decimal(1)) -> Decimal:
        """Minor units, with any fraction of one, for something of which up to `units` are bought."""
        self.first_price = self.first_price or location
        if mark := _MARK.search(text):
            # Many countries call their money dollars, so that sign agrees with every code.
            if self.code and mark[0] not in "$¥" and _SIGNS.get(mark[0], mark[0]) != self.code:
                message = f"The price {quoted(text)} is not in the catalogue's currency, {self.code}."
                raise Fault("currency", message, location)
            text = text.replace(mark[0], "", 1).strip()
        if location.cell and self.decimals < 3 and _POINTED_THOUSAND.fullmatch(text):
            whole, fraction = text.replace(".", ""), text[:-1]
            message = f"{quoted(text)} could mean {whole} or {fraction}. Write it in one of these two ways."
            raise Fault("ambiguous_number", message, location)
        rate = parse_number(text, location).scaleb(self.decimals)
        if abs(rate) * max(units, Decimal(1)) > _LARGEST:
            largest = _LARGEST // 10**self.decimals
            raise Fault("limit", f"The price {text} is too large: the limit is {largest:,}.", location)
        return rate

    def amount(self, text: str, location: Location) -> int:
        rate = self.rate(text, location)
        if abs(rate - round(rate)) > _FLOAT_NOISE:
            message = (
                f"The price {quoted(text)} has more than {self.decimals} decimals. "
                "Round it, and write thousands without a separator."
            )
            raise Fault("price", message, location)
        return round(rate)

    def of_market(self, name: Word) -> "Currency":
        """For a price that the market has of its own."""
        if name not in self.markets:
            advice = suggestion(name, self.markets) if self.markets else " Declare it under 'markets'."
            raise Fault("unknown_market", f"There is no market {quoted(name)}.{advice}", name.location)
        self.first_price = self.first_price or name.location
        return Currency(self.markets[name].currency)

    def own_amounts(self, prices: Mapping[Word, Word]) -> dict[str, int]:
        return {str(name): self.of_market(name).amount(text, text.location) for name, text in prices.items()}

    def of_outline(self, report: Report, advice: str) -> str | None:
        """The code to publish: None without prices. `advice` tells how this format names a currency."""
        if self.first_price is None:
            return None
        if self.code is None and not report.errors:
            report.warn("currency", f"The prices have no currency. {advice}", self.first_price)
        return self.code or _UNNAMED
