"""The paper's bounds on a path from the root of a search tree to a leaf, in counted operations."""

import math
import random

import numpy as np
import pytest

from compiler.catalogue import conditions as c
from engine.configurator import Configurator
from engine.stepping.allocation import new_engine
from engine.stepping.full_scan import new_scan, scan_step
from tests.engine.models import assign, compare, domains, has, model_of, one_diagram, remove, table


def random_table(scale):
    rows = np.random.default_rng(scale).integers(0, 5, (40 * scale, 8))
    return model_of([5] * 8, table(range(8), rows))


def at_most(scale):
    return model_of([2 * scale] * 8, one_diagram(*(compare(0, "<=", other) for other in range(1, 8))))


def funnel(scale):
    """A wide layer above a long chain. Bypassing the chain from the top would move its edges each time."""
    width, length = 12 * scale, 12 * scale
    same = table([0, 1], [(value, value) for value in range(width)] + [(width, width + 1)])
    chain = [c.Or((has(0, width), has(link, 0, 1))) for link in range(2, 2 + length)]
    return model_of([width + 2] * 2 + [3] * length, one_diagram(same, *chain))


def removals_to_a_leaf(configurator, chance):
    """One value at a time, which makes the longest path."""
    while undecided := [(v, values) for v, values in enumerate(domains(configurator)) if len(values) > 1]:
        variable, values = chance.choice(undecided)
        size = int(np.diff(configurator.model.first_value)[variable])
        assert configurator.push([remove(variable, chance.choice(values), size)])
        yield


@pytest.mark.parametrize("reducing", [False, True])
@pytest.mark.parametrize("family", [random_table, at_most, funnel])
def test_each_edge_dies_at_most_once(family, reducing):
    configurator = Configurator(family(4), reducing)
    live = configurator.engine.live
    for _ in removals_to_a_leaf(configurator, random.Random(1)):
        assert live.deaths == np.count_nonzero(~live.alive)
    assert 0 < live.deaths <= len(live.alive)


def edges_times_log_nodes(model):
    """In the paper, an edge has one value."""
    graph = model.graph
    return (graph.label_high - graph.label_low + 1)[graph.label].sum() * math.log2(len(graph.node_layer))


@pytest.mark.parametrize("scale", [1, 4, 16])
@pytest.mark.parametrize("family", [random_table, at_most, funnel])
def test_reduction_work_is_within_e_log_v(family, scale):
    configurator = Configurator(family(scale), dynamic_reduction=True)
    before = configurator.engine.reduction.work
    for _ in removals_to_a_leaf(configurator, random.Random(scale)):
        pass
    assert 0 < configurator.engine.reduction.work - before <= 3 * edges_times_log_nodes(configurator.model)


def test_bypassing_a_chain_from_the_top_does_not_move_the_same_edges_each_time():
    configurator = Configurator(funnel(16), dynamic_reduction=True)
    before = configurator.engine.reduction.work
    for link in range(2, configurator.model.authored):
        assert configurator.push([remove(link, 2, 3)])
    assert configurator.engine.reduction.work - before <= 3 * edges_times_log_nodes(configurator.model)


def test_delta_cutoff_visits_fewer_edges_than_the_full_scan():
    model, visits = random_table(16), []
    for cutoff in (False, True):
        engine = new_engine(model, reducing=False)
        scan = new_scan(engine)
        assert scan_step(engine, scan, np.array([0, 0, 0], np.int32), cutoff)
        visits.append(scan.visits)
    assert visits[1] < visits[0] / 2


def test_a_choice_kills_no_edge_of_an_independent_part():
    model = model_of([4] * 4, compare(0, "<", 1), compare(2, "<", 3))
    configurator = Configurator(model)
    configurator.count()
    assert configurator.push([assign(0, 2)])
    assert configurator.engine.uncounted.size == 1
    assert configurator.count() == 6
