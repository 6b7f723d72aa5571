"""Numbers as people and spreadsheets write them."""

import re
from decimal import Decimal

_PLAIN = re.compile(r"[+-]?([0-9]{1,18}([.,][0-9]{0,18})?|[.,][0-9]{1,18})([eE][+-]?0?[0-9])?")
_GROUPED = re.compile(r"[+-]?[1-9][0-9]{0,2}([.,\s'’])[0-9]{3}(\1[0-9]{3}){0,4}((?!\1)[.,][0-9]{1,18})?")
_AMBIGUOUS = re.compile(r"[+-]?[1-9][0-9]{0,2},[0-9]{3}")
_WITH_COMMA = re.compile(r"[+-]?([0-9]+|[1-9][0-9]{0,2}((\s[0-9]{3})+|(\.[0-9]{3})+(?=,)))(,[0-9]+)?")


def with_point(text: str) -> str | None:
    """`1.200,50` as `1200.50`. None for what is no number where commas mark decimals."""
    return re.sub(r"[.\s]", "", text).replace(",", ".") if _WITH_COMMA.fullmatch(text) else None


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
