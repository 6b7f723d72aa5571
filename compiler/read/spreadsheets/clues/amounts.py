"""Prices as they stand in price lists: `+ 1.200,- €`, `$1,200`, `120 zł` or `included`."""

import re
from dataclasses import dataclass

from compiler.catalogue.nodes import Word
from compiler.language.numerals import is_ambiguous, number_in
from compiler.language.wording import quoted
from compiler.read.report import Fault
from compiler.read.spreadsheets.clues.glossary import is_one

DASHES = ("-", "–", "—", "--", "−")

_SIGNS = {
    "€": "EUR",
    "euro": "EUR",
    "euros": "EUR",
    "£": "GBP",
    "₹": "INR",
    "zł": "PLN",
    "kč": "CZK",
    "us$": "USD",
    "r$": "BRL",
    "c$": "CAD",
    "a$": "AUD",
    "fr.": "CHF",
    "₺": "TRY",
    "₽": "RUB",
    "руб": "RUB",
    "₩": "KRW",
    "円": "JPY",
    "元": "CNY",
    "$": "USD",
    "¥": "JPY",
    "￥": "JPY",
    "kr": "",
}
_SHARED = ("$", "¥", "￥")  # by several currencies, so these agree with every code
_CODES = "EUR USD GBP CHF JPY CNY CAD AUD NZD SEK NOK DKK PLN CZK HUF RON BRL MXN INR ZAR KRW SGD HKD AED"
_NAMES = "|".join(map(re.escape, sorted([*_SIGNS, *_CODES.split()], key=len, reverse=True)))
_CURRENCY = re.compile(rf"(?<![^\W\d])({_NAMES})(?![^\W\d])\.?|([€£$])", re.IGNORECASE)
_WHOLE = re.compile(r"[.,:][-–—]{1,2}$")
_THOUSANDS = re.compile(r"-?[1-9][0-9]{0,2}[.,][0-9]{3}")
_EMISSIONS = re.compile(r"euro\s?\d", re.IGNORECASE)
_TAX = re.compile(r"\s+(HT|TTC|net|netto|brutto)$", re.IGNORECASE)


def sign_in(text: str) -> str:
    """The sign or code of a currency that the text has, if any."""
    found = _CURRENCY.search(text)
    return (found[1] or found[2]) if found else ""


def digits_of(text: str) -> str | None:
    """The number alone. Beside a currency, three digits after a point or comma are thousands."""
    if text.isdigit():
        return text
    if _EMISSIONS.fullmatch(text):
        return None
    unsigned = _CURRENCY.sub("", _TAX.sub("", text), 1).strip()
    number = re.sub(r"^\+\s*|(?<=^-)\s+", "", _WHOLE.sub("", unsigned).replace("−", "-").replace("–", "-"))
    if (sign_in(text) or _WHOLE.search(text)) and _THOUSANDS.fullmatch(number):
        return re.sub("[.,]", "", number)
    return number if is_ambiguous(number) or number_in(number) is not None else None


def is_amount(text: str) -> bool:
    return digits_of(text) is not None


def costs_nothing(text: str) -> bool:
    return text in DASHES or is_one(text, "marks.free", "marks.standard")


def is_price(text: str) -> bool:
    return is_amount(text) or costs_nothing(text)


@dataclass(slots=True)
class Till:
    """Reads the prices of a workbook, and sees to it that they are in one currency."""

    currency: Word | None = None
    _certain: bool = False

    def state(self, currency: Word) -> None:
        self.currency = Word(_SIGNS.get(currency.lower(), currency.upper()), currency.location)
        self._certain = True

    def notice(self, word: Word) -> None:
        """Takes the currency from a price, a heading or a title."""
        sign = sign_in(word)
        code = _SIGNS.get(sign.lower(), sign.upper())
        if not code or code == self.currency:
            return
        if self.currency is None or (
            self.currency in ("USD", "JPY") and not self._certain and sign.isalpha()
        ):
            self.currency, self._certain = Word(code, word.location), sign not in _SHARED
        elif sign not in _SHARED or self.currency in ("EUR", "GBP"):
            message = f"{quoted(word)} is in {code}, but other prices are in {self.currency}."
            raise Fault("currency", f"{message} A catalogue has one currency.", word.location)

    def price(self, word: Word) -> Word:
        if word.replace(".", "", 1).isdigit():
            return word
        if costs_nothing(word):
            return Word("0", word.location)
        if (digits := digits_of(word)) is None:
            message = f"{quoted(word)} is not a price. Write one amount, such as 12.50, or delete the row."
            raise Fault("number", message, word.location)
        self.notice(word)
        return Word(digits, word.location)
