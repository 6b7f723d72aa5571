"""Random solutions where no single diagram holds them all."""

import math
import random
from collections import Counter

import pytest

from compiler.catalogue import conditions as c
from engine.configurator import Configurator
from engine.questions import sampling
from engine.questions.random_matchings import Matchings
from tests.engine.models import assign, catalogue_of, compare, has, model_of
from tests.reference.brute_force import solutions

LOPSIDED = [has(0, 0, 1), has(1, 0, 1, 2, 3), c.implies(has(2, 0), has(3, 4)), compare(3, ">=", 0)]


@pytest.mark.parametrize(("members", "keys"), [(5, 5), (4, 5)])
def test_draws_beside_all_different_are_uniform(members, keys):
    rules = [c.AllDifferent(tuple(range(members))), *LOPSIDED]
    expected = solutions(catalogue_of([keys] * members, *rules))
    configurator, chance = Configurator(model_of([keys] * members, *rules, nodes=1)), random.Random(0)
    assert Matchings(configurator.engine, 0).beat_free_draws()
    samples = [configurator.sample(chance) for _ in range(20 * len(expected))]
    drawn = Counter(tuple(each.solution) for each in samples if each.uniform)
    assert sorted(drawn) == expected
    statistic, freedom = sum((times - 20) ** 2 / 20 for times in drawn.values()), len(expected) - 1
    assert abs(statistic - freedom) < 4 * math.sqrt(2 * freedom)


def test_a_permutation_too_long_for_plain_rejection_is_drawn_uniformly():
    n = 40
    configurator = Configurator(model_of([n] * n, c.AllDifferent(tuple(range(n))), compare(0, "<", 1)))
    assert configurator.push([assign(5, 7)])
    solution, uniform = configurator.sample(random.Random(0))
    assert uniform
    assert sorted(solution) == list(range(n)) and solution[0] < solution[1] and solution[5] == 7


def test_a_sample_says_when_every_uniform_draw_was_rejected(monkeypatch):
    monkeypatch.setattr(sampling, "_TRIES", 0)
    rules = [c.AllDifferent(tuple(range(5))), *LOPSIDED]
    solution, uniform = Configurator(model_of([5] * 5, *rules, nodes=1)).sample(random.Random(0))
    assert not uniform
    assert tuple(solution) in solutions(catalogue_of([5] * 5, *rules))
