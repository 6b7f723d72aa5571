"""Every racer, and the thinning before the race, keep the solutions of the clauses."""

import random
from itertools import pairwise, product

import pytest

from compiler.build import andor, builder, race, vivification
from compiler.build.andor import Search
from compiler.build.packing import packed
from compiler.build.vivification import vivified
from compiler.constraints import Clause
from compiler.forest import AND, FALSE, TRUE
from compiler.options import Limit, Options
from compiler.table import as_diagram
from engine.runs import merged, runs_of
from tests.compiler.test_pipeline import check


def random_clauses(seed):
    chance = random.Random(seed)
    sizes = [chance.choice([2, 2, 2, 3]) for _ in range(6)] + [chance.choice([2] * 9 + [70])]

    def literal(variable):
        size = sizes[variable]
        return variable, runs_of(sorted(chance.sample(range(size), chance.randint(1, size - 1))))

    scopes = [sorted(chance.sample(range(7), chance.randint(2, 4))) for _ in range(chance.randint(3, 25))]
    return [Clause(0, tuple(map(literal, scope))) for scope in scopes], sizes


def unpacked(clauses):
    def literal(at):
        cuts, words = clauses.cuts[clauses.variable[at]], clauses.masks[clauses.first_mask[at] :].tolist()
        runs = (run for bit, run in enumerate(pairwise(cuts)) if words[bit // 64] >> bit % 64 & 1)
        return clauses.variable[at], merged((low, end - 1) for low, end in runs)

    return [Clause(0, tuple(map(literal, range(*ends)))) for ends in pairwise(clauses.first_literal)]


def solutions(clauses, sizes):
    return [
        values
        for values in product(*map(range, sizes))
        if all(any(a <= values[v] <= b for v, runs in each.literals for a, b in runs) for each in clauses)
    ]


def accepts(diagram, values, node):
    if node in (FALSE, TRUE):
        return node == TRUE
    level, edges = diagram.forest.level[node], diagram.forest.edges[node]
    if level == AND:
        return all(accepts(diagram, values, child) for _, _, child in edges)
    value = values[diagram.variables[level]]
    return any(low <= value <= high and accepts(diagram, values, child) for low, high, child in edges)


@pytest.mark.parametrize("by_use", [False, True])
def test_a_search_that_outgrows_its_first_tables_finds_the_same_solutions(by_use, monkeypatch):
    monkeypatch.setattr(andor, "_FIRST_NODES", 4)
    for seed in range(60):
        clauses, sizes = random_clauses(seed)
        order = random.Random(seed).sample(range(7), 7)
        search = Search(packed(clauses, sizes), order, sizes, Limit(1000, 10_000), by_use)
        assert search.run(10**6)
        diagram = as_diagram(search.diagram())
        found = [values for values in product(*map(range, sizes)) if accepts(diagram, values, diagram.root)]
        assert found == solutions(clauses, sizes), seed


@pytest.mark.parametrize("work", [100, 10**6])
def test_vivification_keeps_the_solutions(work, monkeypatch):
    monkeypatch.setattr(vivification, "_BATCH", 5)
    dropped = 0
    for seed in range(60):
        clauses, sizes = random_clauses(seed)
        thinned = unpacked(vivified(packed(clauses, sizes), work))
        assert solutions(thinned, sizes) == solutions(clauses, sizes), seed
        dropped += len(clauses) - len(thinned)
    assert dropped


def test_a_rule_that_was_multiplied_out_becomes_one_clause_again():
    rule = (0, ((1, 1),)), (1, ((0, 0),))
    copies = [
        Clause(0, (*rule, *((2 + at, ((value, value),)) for at, value in enumerate(values))))
        for values in product(range(2), repeat=3)
    ]
    assert unpacked(vivified(packed(copies, [2] * 5), 10**6)) == [Clause(0, rule)]


@pytest.mark.parametrize("by_use", [False, True])
def test_the_engine_is_exact_on_the_winner_of_a_race(by_use, monkeypatch):
    monkeypatch.setattr(builder, "_EASY_WORK", 0)
    monkeypatch.setattr(race, "_FIRST_LAP", 50)
    monkeypatch.setattr(race, "Search", lambda *given, **_: Search(*given, by_use=by_use))
    found = check(range(700, 760), Options(bdd_variables=0, audit=True))
    assert sum(stats["and_nodes"] > 0 for stats in found) > 5
