"""The paper's own examples, and its mistake about entailment. Values count from 0 here."""

import random
from itertools import combinations, pairwise, permutations

import numpy as np
import pytest

from compiler.catalogue import conditions as c
from engine.configurator import Configurator
from engine.questions.live_diagram import live_nodes
from tests.engine.models import assign, compare, domains, has, model_of, one_diagram, remove, table

FIGURE_1 = [(0, 2), (1, 0), (2, 2), (3, 0), (3, 1), (3, 2)]


def test_figure_1_is_fully_reduced():
    graph = model_of([4, 3], table([0, 1], FIGURE_1)).graph
    assert graph.node_layer.tolist() == [-1, 1, 1, 0]  # the terminal, two nodes for x2, and the root
    assert len(graph.source) == 6
    assert np.diff(graph.first_skip).sum() == 1  # x1 = 4 is a long edge


def test_figure_1_loses_support_and_gets_it_back():
    configurator = Configurator(model_of([4, 3], table([0, 1], FIGURE_1)))
    assert configurator.solutions(None, 10) == list(map(list, FIGURE_1))
    assert configurator.push([remove(0, 3, 4)])
    assert domains(configurator) == [[0, 1, 2], [0, 2]]
    configurator.backtrack()
    assert domains(configurator) == [[0, 1, 2, 3], [0, 1, 2]]


def test_wildcard_edges_replace_the_long_edge():
    graph = model_of([4, 3], table([0, 1], FIGURE_1), wildcard_edges=True).graph
    assert len(graph.skips) == 0
    assert len(graph.node_layer) == 5


def test_x1_at_most_xj_merges_a_branch_for_each_value_lost():
    j, k = 6, 5
    model = model_of([k] * j, one_diagram(*(compare(0, "<=", other) for other in range(1, j))))
    reducing, plain = Configurator(model, dynamic_reduction=True), Configurator(model)
    for lost in range(k - 1):
        assert len(live_nodes(reducing.engine)) == 1 + (k - 1 - lost) * (j - 1)
        for configurator in (reducing, plain):
            assert configurator.push([remove(other, lost, k) for other in range(1, j)])
    assert len(live_nodes(reducing.engine)) == 0
    assert len(live_nodes(plain.engine)) == 1 + (k - 1) * (j - 1)
    assert reducing.entailed()
    assert plain.entailed()


@pytest.mark.parametrize("reducing", [False, True])
def test_one_node_in_each_layer_is_not_entailment(reducing):
    configurator = Configurator(model_of([2, 2], c.implies(has(0, 0), has(1, 0))), reducing)
    assert [layer["width"] for layer in configurator.picture()["layers"]] == [1, 1]
    assert domains(configurator) == [[0, 1], [0, 1]]
    assert not configurator.entailed()
    assert configurator.push([assign(1, 0)])
    assert configurator.entailed()


def test_a_value_that_occurs_at_least_once_needs_about_2n_nodes_without_long_edges():
    somewhere = c.Or(tuple(has(variable, 0) for variable in range(20)))
    assert len(model_of([3] * 20, somewhere).graph.node_layer) == 20 + 1
    assert len(model_of([3] * 20, somewhere, wildcard_edges=True).graph.node_layer) == 2 * 20


@pytest.mark.parametrize("reducing", [False, True])
@pytest.mark.parametrize("seed", range(6))
def test_hamiltonian_paths_are_a_walk_diagram_plus_all_different(seed, reducing):
    n, chance = 7, random.Random(seed)
    edges = {*pairwise(chance.sample(range(n), n)), *chance.sample(list(combinations(range(n), 2)), 4)}
    edges = sorted(edges | {edge[::-1] for edge in edges})
    walk = one_diagram(*(table([step, step + 1], edges) for step in range(n - 1)))
    model = model_of([n] * n, walk, c.AllDifferent(tuple(range(n))), nodes=1)
    assert (len(model.graph.first_node), len(model.distincts.first_member)) == (2, 2)  # one of each

    paths = [list(path) for path in permutations(range(n)) if set(pairwise(path)) <= set(edges)]
    configurator = Configurator(model, reducing)
    assert configurator.solutions(None, 10_000) == paths
    for step in chance.sample(range(n), n):
        assert domains(configurator) == [sorted(set(column)) for column in zip(*paths, strict=True)]
        vertex = chance.choice(paths)[step]
        assert configurator.push([assign(step, vertex)])
        paths = [path for path in paths if path[step] == vertex]
    assert configurator.complete()
