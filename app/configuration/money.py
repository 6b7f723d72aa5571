"""Amounts as customers write them, and as the integers of minor units that the engine adds."""

import math
from fractions import Fraction
from functools import lru_cache

LARGEST = 10**17
"""Beyond every total, and far enough from the end of 64 bits that the engine can subtract prices."""


@lru_cache(maxsize=1 << 14)
def money_text(minor: int, decimals: int) -> str:
    whole, part = divmod(abs(minor), 10**decimals)
    return "-" * (minor < 0) + (f"{whole}.{part:0{decimals}}" if decimals else str(whole))


def minor_units(amount: Fraction, decimals: int) -> int:
    """Rounds down: as a limit on totals, which are whole, the result means the same as the amount."""
    return max(-LARGEST, min(LARGEST, math.floor(amount * 10**decimals)))
