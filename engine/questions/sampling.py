"""Uniformly random solutions: in one pass, under a budget, and over several diagrams."""

import math
import random
import time
from collections.abc import Callable

import numpy as np

from engine.errors import Unproved
from engine.jit.struct import Ints
from engine.questions.one_solution import draw
from engine.questions.random_matchings import Matchings
from engine.questions.shortest_paths import lowest_costs
from engine.questions.valid_domains import ValidDomains
from engine.runs import size_of
from engine.stepping.phases import close_phase, open_phase, open_phase_within
from engine.stepping.state import Engine
from engine.stepping.views import removals_beside, view_domain
from engine.stored.arrays import NONE
from engine.stored.model import Model

_TRIES = 10_000  # over several diagrams; a number and not a time, so that a seed repeats
_SEARCHED_TRIES = 300


def draw_within(engine: Engine, ceiling: int, chance: random.Random, deadline: float) -> Ints:
    """On one diagram, among the solutions that cost at most `ceiling`.

    Plain rejection would hardly ever hit a tight budget. So solutions are drawn with the weight
    exp(-tilt * cost), and accepted with a probability that cancels that weight. Any tilt is uniform;
    the one with the lowest Chernoff bound is accepted most often.
    """
    cost, first_value = engine.variables.cost, engine.variables.first_value[:-1]

    def bound(tilt: float) -> float:
        return tilt * ceiling - lowest_costs(engine, tilt * cost, True)[0]

    tilt = min([0.0] + [2.0 ** (-half / 2) for half in range(-6, 80)], key=bound)
    lowest, solution = lowest_costs(engine, tilt * cost, True)[1], np.zeros_like(first_value)
    while time.monotonic() < deadline:
        draw(engine, lowest, chance.getrandbits(32), solution)
        spare = ceiling - cost[first_value + solution].sum()
        if spare >= 0 and chance.random() < math.exp(-tilt * spare):
            return solution
    raise Unproved("the time limit passed before a solution within the budget was drawn")


def draw_any(engine: Engine, chance: random.Random) -> Ints | None:
    """None if every try is rejected, which on one diagram none is.

    AllDifferent constraints draw their members first. Then each diagram draws the variables that are at
    home in it, given the others. It rejects in proportion to the solutions that those others have cost it.
    """
    variables = engine.variables.copy()
    matchings = []
    for distinct in range(len(engine.distincts.first_member) - 1):
        matching = Matchings(engine, distinct)
        if (variables.home[matching.variables] != NONE).all() and matching.beat_free_draws():
            variables.home[matching.variables] = NONE
            matchings.append(matching)
    rehomed, generator = engine.copy(variables=variables), np.random.default_rng(chance.getrandbits(64))
    lowest = lowest_costs(rehomed, np.zeros_like(variables.cost), True)[1]
    solution = np.zeros_like(variables.size)
    for _, *drawn in zip(range(_TRIES), *(each.draws(generator) for each in matchings), strict=False):
        for matching, values in zip(matchings, drawn, strict=True):
            solution[matching.variables] = values
        excess = draw(rehomed, lowest, chance.getrandbits(32), solution)
        if chance.random() < math.exp(-excess) and _keys_differ(engine, solution):
            return solution
    return None


def draw_searched(
    model: Model,
    engine: Engine,
    chance: random.Random,
    count: Callable[[], int | None] | None,
    solvable: Callable[[], bool],
) -> Ints | None:
    """Where the diagrams allow more than the rules and the budget do: by `count`, or else by rejection."""
    start, variable = open_phase(engine, np.zeros(0, np.int32)), np.arange(len(model.plan.size))
    try:
        if count:
            _fix_by_count(model, engine, chance, count)
        for _ in range(_SEARCHED_TRIES):
            if (solution := draw_any(engine, chance)) is None:
                break
            mark = open_phase(engine, removals_beside(engine, variable, solution))
            if solvable():
                return solution
            close_phase(engine, mark)
        return None
    finally:
        close_phase(engine, start)


def _fix_by_count(
    model: Model, engine: Engine, chance: random.Random, count: Callable[[], int | None]
) -> None:
    """Halves each variable of the tally, and takes each half with its share of the solutions."""
    left = count() or 0
    for view in model.tally.level_view.tolist():
        while size_of(domain := view_domain(model, engine, view)) > 1:
            low, high = domain[0][0], domain[-1][1]
            mark = open_phase_within(engine, view, low, (low + high) // 2)
            if chance.randrange(left) < (lower := count() or 0):
                left = lower
            else:
                close_phase(engine, mark)
                open_phase_within(engine, view, (low + high) // 2 + 1, high)
                left -= lower


def random_wishes(model: Model, valid: ValidDomains, chance: random.Random) -> list[tuple[int, int]]:
    """A value for each open variable, in random order. Granting these is valid, but not uniform."""
    wishes = []
    for view in chance.sample(range(model.authored), model.authored):
        runs = valid.domain(view)
        if size_of(runs) > 1:
            low, high = chance.choices(runs, [high - low + 1 for low, high in runs])[0]
            wishes.append((view, chance.randint(low, high)))
    return wishes


def _keys_differ(engine: Engine, solution: Ints) -> bool:
    distincts = engine.distincts
    keys = distincts.keys[distincts.first_key[:-1] + solution[distincts.member_variable]]
    return all(len(np.unique(own)) == len(own) for own in np.split(keys, distincts.first_member[1:-1]))
