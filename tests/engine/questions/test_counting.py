"""Counts on a diagram whose edges skip the same few intervals over and over."""

import random

import numpy as np

from compiler.catalogue import conditions as c
from engine.configurator import Configurator
from engine.questions.node_counts import _SKIPS
from tests.engine.models import assign, domains, has, model_of

VARIABLES = 20


def test_counts_follow_choices_and_undo_where_skips_far_outnumber_their_intervals():
    chance = random.Random(0)
    clauses = [chance.sample(range(VARIABLES), 4) for _ in range(40)]
    model = model_of([2] * VARIABLES, *(c.Or(tuple(has(at, 1) for at in each)) for each in clauses))
    assert len(model.plan.skips) > 2 * _SKIPS * len(model.plan.interval_first)
    solutions = np.arange(1 << VARIABLES)
    for clause in clauses:
        solutions = solutions[solutions & sum(1 << at for at in clause) > 0]
    session, left = Configurator(model), [solutions]
    for _ in range(100):
        assert session.count() == len(left[-1])
        if session.depth and chance.random() < 0.4:
            session.backtrack()
            left.pop()
        else:
            variable = chance.randrange(VARIABLES)
            value = chance.choice(domains(session)[variable])
            assert session.push([assign(variable, value)])
            left.append(left[-1][left[-1] >> variable & 1 == value])
