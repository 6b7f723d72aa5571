"""Models in several diagrams, where propagation alone would offer too much."""

import random
from itertools import combinations, permutations, product

import pytest

from compiler.catalogue import conditions as c
from compiler.diagnostics import CatalogueError
from engine.configurator import Configurator
from engine.errors import Unproved
from engine.proving import prover
from tests.engine.audit import snapshot
from tests.engine.models import assign, compare, domains, has, model_of, one_diagram, remove, table


def triangle(**options):
    """Three variables that differ pairwise. Each pair is arc consistent even where the whole is not."""
    return model_of([3] * 3, *(compare(a, "!=", b) for a, b in combinations(range(3), 2)), nodes=1, **options)


def test_a_value_without_a_witness_is_not_offered():
    configurator = Configurator(triangle())
    assert configurator.push([remove(0, 2, 3), remove(1, 2, 3)])
    assert domains(configurator) == [[0, 1], [0, 1], [2]]
    assert configurator.count() is None


def test_a_contradiction_that_only_search_finds_is_a_conflict():
    configurator = Configurator(triangle())
    assert not configurator.push([remove(variable, 2, 3) for variable in range(3)])
    assert domains(configurator) == [[0, 1, 2]] * 3


def test_a_step_that_is_not_proved_in_time_changes_nothing():
    configurator = Configurator(triangle(), seconds=0)
    before = snapshot(configurator.engine)
    with pytest.raises(Unproved):
        configurator.push([assign(0, 0)])
    assert configurator.depth == 0
    assert snapshot(configurator.engine) == before


def test_a_recorded_nogood_spares_the_diagram_a_second_death():
    configurator = Configurator(model_of([9] * 3, compare(0, "!=", 1), compare(1, "!=", 2), nodes=1))
    engine, deaths = configurator.engine, []
    for _ in range(2):
        before = engine.live.deaths
        assert not configurator.admits([assign(1, 4), assign(0, 4)])
        deaths.append(engine.live.deaths - before)
    assert deaths[1] == 0 < deaths[0]
    assert engine.nogoods.hits == 1


def test_an_entailed_diagram_is_skipped():
    model = model_of([4] * 3, compare(0, "<=", 1), compare(1, "<=", 2), nodes=1)
    configurator = Configurator(model, dynamic_reduction=True)
    assert configurator.push([assign(1, 1)])
    assert configurator.entailed()
    deaths = configurator.engine.live.deaths
    assert configurator.push([remove(2, 3, 4)])
    assert configurator.engine.live.deaths == deaths


@pytest.mark.parametrize("patience", [0, prover.PATIENCE])
def test_hard_random_clauses_agree_with_brute_force(patience, monkeypatch):
    """Without patience, every search that meets a conflict is handed to CDCL."""
    monkeypatch.setattr(prover, "PATIENCE", patience)
    cdcl_calls = steps = 0
    for seed in range(25):
        chance, n = random.Random(seed), 7
        nogoods = [[(v, chance.randrange(3)) for v in chance.sample(range(n), 2)] for _ in range(34)]
        left = [
            s
            for s in product(range(3), repeat=n)
            if not any(all(s[v] == x for v, x in each) for each in nogoods)
        ]
        rules = [c.Not(c.And(tuple(has(*pair) for pair in each))) for each in nogoods]
        if not left:
            with pytest.raises(CatalogueError, match="No product"):
                model_of([3] * n, *rules, nodes=1)
            continue
        configurator = Configurator(model_of([3] * n, *rules, nodes=1), dynamic_reduction=seed % 2 == 1)
        for _ in range(8):
            choices = [(chance.randrange(n), chance.randrange(3)) for _ in range(2)]
            after = [each for each in left if all(each[v] != x for v, x in choices)]
            assert configurator.push([remove(v, x, 3) for v, x in choices]) == bool(after)
            left, steps = after or left, steps + 1
            assert domains(configurator) == [sorted(set(column)) for column in zip(*left, strict=True)]
        cdcl_calls += configurator.prover.cdcl_calls
    assert steps > 100
    assert (cdcl_calls > 0) == (patience == 0)


def test_matching_finds_a_hall_set_among_more_members_than_a_word_has_bits():
    n = 70
    configurator = Configurator(model_of([n] * n, c.AllDifferent(tuple(range(n)))))
    assert configurator.push([assign(v, 0)._replace(values=((0, 2),)) for v in (3, 40, 69)])
    assert domains(configurator) == [[0, 1, 2] if v in (3, 40, 69) else list(range(3, n)) for v in range(n)]


def test_a_walk_on_a_star_has_no_hamiltonian_path():
    n = 5
    edges = [edge for leaf in range(1, n) for edge in ((0, leaf), (leaf, 0))]
    walk = one_diagram(*(table([step, step + 1], edges) for step in range(n - 1)))
    with pytest.raises(CatalogueError, match="No product"):
        model_of([n] * n, walk, c.AllDifferent(tuple(range(n))), nodes=1)


@pytest.mark.parametrize("order", list(permutations(range(3))))
def test_entailment_recounts_every_diagram_of_a_variable(order):
    """Six pairs of x and y differ, and six pairs are all that is left once x has lost a value."""
    x, y, z = order
    rules = c.Or((has(x, 1, 2), has(z, 1, 2))), compare(x, "!=", y)
    configurator = Configurator(model_of([3] * 3, *rules, nodes=1))
    for variable in (z, x):
        assert configurator.push([remove(variable, 0, 3)])
        assert not configurator.entailed()


def test_a_shortage_of_fans_is_proved_without_permuting_the_cards():
    """Five of 30 cards are hot, and go into the first ten slots, where each pair of slots can cool one."""
    n, hot = 30, (3, 8, 14, 21, 27)
    cool = [card for card in range(n) if card not in hot]
    fans = [c.Or((has(slot, *cool), has(slot + 1, *cool))) for slot in range(0, 10, 2)]
    others = [has(slot, *cool) for slot in range(10, n)]
    configurator = Configurator(model_of([n] * n, c.AllDifferent(tuple(range(n))), *fans, *others))
    assert configurator.push([assign(4, cool[0])])
    assert domains(configurator)[5] == list(hot)
    assert configurator.prover.search.conflicts < 100
    assert configurator.prover.cdcl_calls == 0
