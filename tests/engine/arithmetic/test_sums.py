"""Sums of numbers and choices, whose terms make up for each other, against all combinations."""

import random

import numpy as np
import pytest

from compiler.options import Options
from compiler.pipeline import compile_file
from engine.configurator import Configurator, Restriction
from engine.runs import runs_of

TESTS = "{sum} == {a}", "{sum} != {a}", "{a} <= {sum} <= {b}", "{sum} <= {a}", "{sum} == {a} or {sum} == {b}"


def random_sum(chance):
    """Its rules are Python too. Side rules cut the variables into atoms, and may read a term again."""
    values = [range(chance.randrange(9), chance.choice((12, 80))), range(chance.choice((2, 3, 30)))]
    values += [sorted(chance.sample(range(0, 200, chance.choice((1, 10))), 4)) for _ in range(3)]
    factors = chance.choices((1, 1, -1, -1, 2, -3, 10), k=len(values))
    a, b = sorted(sum(k * chance.choice(each) for k, each in zip(factors, values, strict=True)) for _ in "ab")
    total = " + ".join(f"{factor} * v{at}" for at, factor in enumerate(factors))
    sides = f"v0 != 10 or v2 > {values[2][0]}", f"v3 <= {values[3][1]} or v4 > 0", "v0 + 2 * v1 <= 70"
    return values, [
        chance.choice(TESTS).format(sum=total, a=a, b=b),
        *chance.sample(sides, chance.randrange(3)),
    ]


def holding(values, rules):
    grids = np.meshgrid(*map(np.array, values), indexing="ij")
    names = {f"v{at}": grid for at, grid in enumerate(grids)}

    def chain(text):
        low, *rest = text.split(" <= ")
        pairs = [f"{low} <= {rest[0]}", f"{rest[0]} <= {rest[1]}"] if len(rest) == 2 else [text]
        return np.logical_and.reduce([eval(each, {}, names) for each in pairs])

    return np.logical_and.reduce([np.logical_or.reduce(list(map(chain, r.split(" or ")))) for r in rules])


@pytest.mark.parametrize("seed", range(40))
def test_just_the_values_of_some_combination_are_offered(seed):
    chance = random.Random(seed)
    while not (left := holding(*(made := random_sum(chance)))).any():
        pass
    values, rules = made
    written = [
        f"{{type: number, min: {each[0]}, max: {each[-1]}}}" if isinstance(each, range) else str(each)
        for each in values
    ]
    variables = "".join(f"  v{at}: {each}\n" for at, each in enumerate(written))
    source = f"variables:\n{variables}rules: {rules}".encode()
    engine = Configurator(compile_file("sum.yaml", source, Options(wide_rules=True)).model)
    for _ in range(6):
        offered = [sorted(set(each.tolist())) for each in np.nonzero(left)]
        assert [engine.domain(at) for at in range(len(values))] == list(map(runs_of, offered))
        assert engine.count() == left.sum()
        at = chance.randrange(len(values))
        kept = chance.sample(offered[at], chance.choice((1, (len(offered[at]) + 1) // 2)))
        assert engine.push([Restriction(at, runs_of(kept))])
        np.moveaxis(left, at, 0)[np.setdiff1d(range(len(values[at])), kept)] = False
