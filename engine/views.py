"""Translates between the author's variables and the engine's."""

from collections.abc import Iterable
from functools import lru_cache

import numpy as np

from engine.errors import Misuse
from engine.formula import Restriction
from engine.kernels.struct import Ints, Longs
from engine.kernels.tables import NONE, Engine
from engine.model import Model
from engine.runs import Runs, complement, runs_of


def removals_of(model: Model, restrictions: Iterable[Restriction]) -> Ints:
    """The runs (variable, low, high) of the engine's values that the restrictions rule out."""
    table, removals = model.view_table, list[int]()
    for view, values in restrictions:
        if not 0 <= view < len(table):
            raise Misuse(f"there is no variable {view}")
        variable, size, low, high, inside = table[view]
        if values and not 0 <= values[0][0] <= values[-1][1] < (size if low == NONE else 2):
            raise Misuse(f"variable {view} does not have the values {values}")
        if low == NONE:
            for first, last in complement(values, size):
                removals += variable, first, last
            continue
        if not values or not values[0][0] <= inside <= values[-1][1]:
            removals += variable, low, high
        if not values or not values[0][0] <= 1 - inside <= values[-1][1]:
            removals += variable, 0, low - 1, variable, high + 1, size - 1
    return np.array(removals, np.int32)


def seen_by_views(model: Model, solution: Ints) -> list[int]:
    views = model.views
    value = solution[views.variable]
    beyond = (value < views.low) | (value > views.high)
    seen: list[int] = np.where(views.low == NONE, value, views.inside ^ beyond).tolist()
    return seen


def engine_domain(engine: Engine, variable: int) -> Runs:
    first_word = engine.variables.first_word
    return _runs_of_words(engine.domains.words[first_word[variable] : first_word[variable + 1]])


def view_domain(model: Model, engine: Engine, view: int) -> Runs:
    variable, _, low, high, inside = model.view_table[view]
    runs = engine_domain(engine, variable)
    if low == NONE:
        return runs
    within = any(first <= high and low <= last for first, last in runs)
    beyond = runs[0][0] < low or high < runs[-1][1]
    return runs_of_mask(within << inside | beyond << 1 - inside)


@lru_cache(maxsize=4096)
def runs_of_mask(mask: int) -> Runs:
    return runs_of(value for value in range(64) if mask >> value & 1)


def _runs_of_words(words: Longs) -> Runs:
    if len(words) == 1:
        return runs_of_mask(words.item())
    bits = np.unpackbits(words.astype("<i8").view(np.uint8), bitorder="little")
    steps = np.flatnonzero(np.diff(bits, prepend=np.uint8(0), append=np.uint8(0)))
    return tuple(zip(steps[::2].tolist(), (steps[1::2] - 1).tolist(), strict=True))
