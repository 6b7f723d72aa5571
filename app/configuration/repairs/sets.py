"""A set of demands is an integer with a bit for each, the oldest lowest."""

from collections.abc import Iterable

Rank = tuple[int, int]


def rank(given_up: int) -> Rank:
    """Orders repairs: the fewest first, and on a tie the one that keeps the newer."""
    return given_up.bit_count(), given_up


def set_of(positions: Iterable[int]) -> int:
    return sum(1 << at for at in positions)


def members(bits: int) -> list[int]:
    return [at for at, digit in enumerate(reversed(f"{bits:b}")) if digit == "1"]
