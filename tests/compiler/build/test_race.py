"""Every racer, and the thinning before the race, keep the solutions of the clauses."""

import random
from itertools import combinations, pairwise, product

import pytest

from compiler.build import andor, bdd, builder, race, vivification
from compiler.build.andor import Search
from compiler.build.ordering import HEURISTICS, tree_of
from compiler.build.packing import packed
from compiler.build.vivification import vivified
from compiler.constraints import Clause
from compiler.forest import AND, FALSE, TRUE
from compiler.options import UNLIMITED, Limit, Options
from compiler.table import Table, as_diagram
from engine.runs import complement, merged, runs_of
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


@pytest.mark.parametrize("heuristic", HEURISTICS)
def test_both_orders_of_a_tree_have_each_variable_once(heuristic):
    chance = random.Random(0)
    for _ in range(50):
        scopes = [
            chance.sample(range(40), chance.choice([1, 2, 2, 3, 15])) for _ in range(chance.randint(1, 30))
        ]
        tree = tree_of(scopes, [2] * 40, heuristic)
        assert sorted(tree.order) == sorted(tree.order_from_widest()) == sorted(set().union(*scopes))


def test_a_clique_comes_before_the_long_paths_that_hang_from_it():
    paths = [pair for start in range(3) for pair in pairwise(range(start, 60, 4))]
    assert set(tree_of([range(4), *paths], [2] * 60).order_from_widest()[:4]) == {0, 1, 2, 3}


def test_few_variables_that_clauses_tie_closely_are_left_to_the_search(monkeypatch):
    monkeypatch.setattr(bdd, "_SMALL", -(10**6))
    queens = [
        Clause(0, ((row, complement(((at, at),), 6)), (other, complement(runs_of(attacked), 6))))
        for (row, other), at in product(combinations(range(6), 2), range(6))
        for attacked in [{at, at + other - row, at - other + row} & set(range(6))]
    ]
    built = builder.Builder([6] * 6, Options()).build(queens, UNLIMITED)
    assert isinstance(built, Table)
    monkeypatch.setattr(builder, "_EASY_WORK", 0)
    for diagram in as_diagram(built), builder.Builder([6] * 6, Options(seconds=0)).build(queens, UNLIMITED):
        found = [values for values in product(range(6), repeat=6) if accepts(diagram, values, diagram.root)]
        assert found == solutions(queens, [6] * 6)
