"""What to tell an author who gave a field the wrong name."""

import re
from collections.abc import Sequence

from compiler.language.spelling import nearest, suggestion
from compiler.language.wording import listed

_MONEY = {"price", "unit_price", "base_price", "percent"}
_BY_MEASURE = re.compile(r"(^|_)(unit|per|rate|each|m|m2|sqm|mm|kg|area|factor|formula)(_|$)|[/²]")
_SHARE = re.compile(r"percent|pct|%")
_FORMULA = "an entry of 'prices' with a formula, such as 'formula: width * 0.05'"


def advice_on(key: str, known: Sequence[str]) -> str:
    """A sentence to append. It names a field for money only after a slip of the keys.

    A rate or a percentage that moved into `price` would compile, and be charged as a fixed amount.
    """
    guess = nearest(key, known)
    if guess is not None and (guess not in _MONEY or _is_slip(key, guess)):
        return suggestion(key, known)
    if not _MONEY.isdisjoint(known):
        if _SHARE.search(key):
            return " A share of other prices is an entry of 'prices' with 'percent', as in 'percent: 15'."
        if _BY_MEASURE.search(key) and "swatch" in known:
            return f" Give each value its rate, as in 'attributes: {{rate: 0.05}}', and use it in {_FORMULA}."
        if _BY_MEASURE.search(key):
            return (
                f" A price by measure is the 'unit_price' of a number, for one of its units, or {_FORMULA}."
            )
    return f" It can have {listed(known, most=len(known))}."


def _is_slip(key: str, field: str) -> bool:
    letters, wanted = key.replace("_", ""), field.replace("_", "")
    if field == "percent" and key == "percentage":
        return True
    return abs(len(letters) - len(wanted)) <= 1 and len(set(letters) ^ set(wanted)) <= 2 and "%" not in key
