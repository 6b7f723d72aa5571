"""An order in one language, as the plain strings that the PDF and the mail lay out."""

from copy import copy
from datetime import datetime
from decimal import Context, Decimal, localcontext
from typing import Any, NamedTuple

from babel import Locale, UnknownLocaleError
from babel.dates import format_date
from babel.numbers import format_decimal, format_percent

from app.configuration.description import translated
from app.orders.documents.words import words_in
from compiler.catalogue.outline import is_numeral

_EXACT = Context(prec=200)
_NO_CURRENCY = "XXX"


class Row(NamedTuple):
    subject: str
    answer: str = ""
    sku: str = ""
    amount: str = ""


class Sheet:
    def __init__(self, order: dict[str, Any], language: str) -> None:
        self._order, self._language, self._locale = order, language, _locale(language)
        self.words = words_in(language)
        self.language: str = self._locale.language
        self.name: str = translated(order["name"], language) or order["catalogue"]
        self.contact: list[str] = [
            order["contact"][each]
            for each in ("name", "company", "address", "email", "phone")
            if each in (order["contact"] or ())
        ]
        self.note: str = order["note"] or ""
        with localcontext(_EXACT):  # Babel rounds in the context of its caller
            self.facts = self._facts()
            self.rows = [self._row(each) for each in order["items"] if not _is_empty_base(each)]
            self.sums = self._sums()

    def _facts(self) -> list[Row]:
        order, say = self._order, self.words
        date = format_date(datetime.fromisoformat(order["created_at"]), "long", self._locale)
        facts = [
            Row(say.reference, order["reference"]),
            Row(say.date, date),
            Row(say.sku, order["summary"].get("sku") or ""),
            Row(say.quantity, self._number(order["quantity"])),
        ]
        return [each for each in facts if each.answer]

    def _row(self, item: dict[str, Any]) -> Row:
        subject, answer = translated(item["label"], self._language) or item["id"], self._answer(item)
        if item["kind"] == "base":
            subject = self.words.base
        elif item.get("group_label") and item["value"] == "true":  # "Extras: Bell", and not "Bell: Yes"
            subject, answer = translated(item["group_label"], self._language), subject
        return Row(subject, answer, item["sku"] or "", self._money(item["amount"]))

    def _answer(self, item: dict[str, Any]) -> str:
        value: str = item["value"] or ""
        if label := translated(item["value_label"], self._language):
            return label
        if item["type"] == "boolean":
            return {"true": self.words.yes, "false": self.words.no}.get(value, value)
        if not is_numeral(value):
            return value
        return f"{self._number(value) if item['type'] == 'number' else value} {item['unit'] or ''}".strip()

    def _sums(self) -> list[Row]:
        """From the price of one piece to the total, which is the last. A tax that it includes is a remark."""
        order, say = self._order, self.words
        if order["total"] is None:
            return []
        sums = []
        if order["quantity"] > 1:
            sums.append(Row(say.each, amount=self._money(order["summary"]["total"])))
            sums.append(Row(say.quantity, amount=f"× {self._number(order['quantity'])}"))
        if not all(line["included"] for line in order["lines"]):
            sums.append(Row(say.subtotal, amount=self._money(order["subtotal"])))
        for line in order["lines"]:
            subject = say.tax_included if line["included"] else getattr(say, line["kind"])
            share = format_percent(
                Decimal(line["percent"]) / 100, locale=self._locale, decimal_quantization=False
            )
            sums.append(Row(subject, share, amount=self._money(line["amount"])))
        return [*sums, Row(say.total, amount=self._money(order["total"]))]

    def _money(self, amount: str | None) -> str:
        if amount is None:
            return ""
        # With the amount's own decimals. Those of the locale's data would cut forints and rupiahs short.
        currency, decimals = self._order["currency"], len(amount.partition(".")[2])
        plain, with_sign = self._locale.decimal_formats[None], self._locale.currency_formats["standard"]
        pattern = copy(plain if currency == _NO_CURRENCY else with_sign)
        pattern.frac_prec = decimals, decimals
        return str(pattern.apply(Decimal(amount), self._locale, currency=currency, currency_digits=False))

    def _number(self, number: str | int) -> str:
        return format_decimal(Decimal(number), locale=self._locale, decimal_quantization=False)


def _is_empty_base(item: dict[str, Any]) -> bool:
    return item["kind"] == "base" and not Decimal(item["amount"])


def _locale(language: str) -> Locale:
    for name in (language, language.partition("-")[0]):
        try:
            return Locale.parse(name, sep="-")
        except (ValueError, UnknownLocaleError):
            continue
    return Locale("en")
