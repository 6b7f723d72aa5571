"""Numbers as people and spreadsheets write them."""

import re
from decimal import Decimal

from compiler.diagnostics import Location
from compiler.language.spelling import quoted
from compiler.readers.report import Fault

_PLAIN = re.compile(r"[+-]?([0-9]{1,18}([.,][0-9]{0,18})?|[.,][0-9]{1,18})([eE][+-]?0?[0-9])?")
_GROUPED = re.compile(r"[+-]?[1-9][0-9]{0,2}([.,\s'’])[0-9]{3}(\1[0-9]{3}){0,4}((?!\1)[.,][0-9]{1,18})?")
_AMBIGUOUS = re.compile(r"[+-]?[1-9][0-9]{0,2},[0-9]{3}")


def is_ambiguous(text: str) -> bool:
    """Whether its comma could mark decimals as well as thousands."""
    return _AMBIGUOUS.fullmatch(text) is not None


def number_in(text: str) -> Decimal | None:
    """The number that the text clearly is, with a decimal point or comma and any thousands separator."""
    text = text.replace("−", "-")
    if is_ambiguous(text):
        return None
    if _PLAIN.fullmatch(text):
        return Decimal(text.replace(",", "."))
    if grouped := _GROUPED.fullmatch(text):
        return Decimal(text.replace(grouped[1], "").replace(",", "."))
    return None


def parse_number(text: str, location: Location | None) -> Decimal:
    number = number_in(text)
    if number is not None:
        return number
    if is_ambiguous(text):
        whole, fraction = text.replace(",", ""), text.replace(",", ".")
        message = f"{quoted(text)} could mean {whole} or {fraction}. Write it in one of these two ways."
        raise Fault("ambiguous-number", message, location)
    raise Fault("number", f"{quoted(text)} is not a number. Write one such as 12 or 12.50.", location)


def parse_count(text: str, location: Location | None) -> int:
    number = parse_number(text, location)
    if number < 0 or number != int(number):
        raise Fault("number", f"{quoted(text)} must be a whole number, 0 or more.", location)
    return int(number)
