"""What a choice is to the engine."""

from collections.abc import Iterable
from typing import NamedTuple

from engine.runs import Runs, intersection


class Restriction(NamedTuple):
    """Keeps only these values of one of the author's variables."""

    variable: int
    values: Runs


def kept_by(restrictions: Iterable[Restriction]) -> dict[int, Runs]:
    """For each restricted variable, the values that all its restrictions keep."""
    kept: dict[int, Runs] = {}
    for variable, values in restrictions:
        kept[variable] = intersection(kept.get(variable, values), values)
    return kept
