"""Translates between the author's variables and the engine's."""

from collections.abc import Iterable, Sequence
from functools import lru_cache
from typing import Any

import numpy as np
from numpy.typing import NDArray

from engine.errors import Misuse
from engine.jit.struct import Floats, Ints, Longs
from engine.restriction import Restriction
from engine.runs import Runs, complement, merged, runs_of_bits
from engine.stepping.state import Engine
from engine.stored.arrays import NONE
from engine.stored.model import Model


def removals_of(model: Model, restrictions: Iterable[Restriction]) -> Ints:
    """The runs (variable, low, high) of the engine's values that the restrictions rule out."""
    return np.array(_removals(model, restrictions), np.int32)


def removals_on(variable: int, runs: Runs) -> Ints:
    """The same for runs of one of the engine's variables."""
    return np.array([(variable, *run) for run in runs], np.int32).ravel()


def removals_beside(engine: Engine, variables: NDArray[Any], values: NDArray[Any]) -> Ints:
    """Those that leave each of these variables just its value."""
    runs = variables, 0 * values, values - 1, variables, values + 1, engine.variables.size[variables] - 1
    return np.column_stack(runs).astype(np.int32).ravel()


def penalties_of(model: Model, wishes: Iterable[tuple[Restriction, int]]) -> Floats:
    """For each of the engine's values, the weight of the wishes that rule it out."""
    runs, weights = list[int](), list[int]()
    for restriction, weight in wishes:
        runs += _removals(model, [restriction])
        weights += [weight] * (len(runs) // 3 - len(weights))
    variable, low, high = np.array(runs, np.int64).reshape(-1, 3).T
    base, values = model.variables.first_value[variable], len(model.variables.cost)
    rises = np.bincount(base + low, weights, values + 1) - np.bincount(base + high + 1, weights, values + 1)
    return np.cumsum(rises[:-1], dtype=np.float64)


def _removals(model: Model, restrictions: Iterable[Restriction]) -> list[int]:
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
    return removals


def seen_by_views(model: Model, solution: Ints) -> list[int]:
    views = model.views
    value = solution[views.variable]
    beyond = (value < views.low) | (value > views.high)
    seen: list[int] = np.where(views.low == NONE, value, views.inside ^ beyond).tolist()
    return seen


def cost_of(model: Model, solution: Sequence[int]) -> int:
    """Of a value for each view. The engine's values that the views do not tell apart cost the same."""
    views, cost = model.views, 0
    for variable in model.priced:
        own = views.views[views.first_view[variable] : views.first_view[variable + 1]].tolist()
        gone = _removals(model, [Restriction(view, ((solution[view],) * 2,)) for view in own])
        left = complement(merged(zip(gone[1::3], gone[2::3], strict=True)), model.plan.size.item(variable))
        cost += model.plan.cost.item(model.variables.first_value[variable] + left[0][0])
    return cost


def engine_domain(engine: Engine, variable: int) -> Runs:
    return runs_in(engine, engine.domains.words, variable)


def runs_in(engine: Engine, words: Longs, variable: int) -> Runs:
    """A variable's values in a bit set that is laid out like the domains."""
    first_word = engine.variables.first_word
    return _runs_of_words(words[first_word[variable] : first_word[variable + 1]])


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
    """Of one word, which may be signed."""
    return runs_of_bits(mask & (1 << 64) - 1)


def _runs_of_words(words: Longs) -> Runs:
    if len(words) == 1:
        return runs_of_mask(words.item())
    octets = words.astype("<i8").tobytes()
    if len(words) <= 8:
        return runs_of_bits(int.from_bytes(octets, "little"))
    bits = np.unpackbits(np.frombuffer(b"\0" + octets + b"\0", np.uint8), bitorder="little")
    steps = np.flatnonzero(bits[8:] != bits[7:-1])
    return tuple(zip(steps[::2].tolist(), (steps[1::2] - 1).tolist(), strict=True))
