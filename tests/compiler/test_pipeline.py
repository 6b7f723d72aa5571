"""Whatever the compiler chooses, the solutions are those of the rules."""

import random
import time
from itertools import combinations

import pytest

from compiler import pipeline
from compiler.artifact import dump
from compiler.build import builder, clausal
from compiler.catalogue import conditions as c
from compiler.diagnostics import CatalogueError
from compiler.encode import clauses, rules
from compiler.options import Options
from compiler.pipeline import compile_catalogue
from engine.configurator import Configurator
from tests.engine.models import catalogue_of, compare, has, number, table
from tests.reference import brute_force
from tests.reference.random_catalogues import random_catalogue


def check(seeds, options):
    """Returns the statistics of those that have a solution."""
    found = []
    for seed in seeds:
        catalogue = random_catalogue(seed)
        if not (expected := brute_force.solutions(catalogue)):
            with pytest.raises(CatalogueError, match="No product satisfies"):
                compile_catalogue(catalogue, options)
            continue
        artifact = compile_catalogue(catalogue, options)
        configurator = Configurator(artifact.model)
        assert list(map(tuple, configurator.solutions(None, 150))) == expected[:150], seed
        assert configurator.count() == (len(expected) if artifact.model.exact else None), seed
        found.append(artifact.stats)
    return found


@pytest.mark.parametrize("package", ["cudd", "autoref"])
def test_either_bdd_package(package):
    pytest.importorskip(f"dd.{package}")
    assert {stats["bdd"] for stats in check(range(100), Options(bdd=package))} == {package}


def test_and_nodes():
    assert sum(stats["and_nodes"] > 0 for stats in check(range(100, 250), Options(bdd_variables=0))) > 20


@pytest.mark.parametrize("budget", [{"nodes": 1}, {"nodes": 3}, {"seconds": 0}])
def test_tiny_budgets(budget):
    assert sum(stats["count"] is None for stats in check(range(250, 350), Options(**budget))) > 10


def chain():
    return catalogue_of([3] * 400, *(compare(v, "<=", v + 1) for v in range(399)))


def test_a_version_says_what_the_budget_has_cost_it():
    artifact = compile_catalogue(chain(), Options(seconds=0))
    (warning,) = (each for each in artifact.diagnostics if each.code == "compile_cut_short")
    assert artifact.stats["count"] is None
    assert "no count" in warning.message


def test_waiting_for_the_processor_costs_no_budget(monkeypatch):
    monotonic, waits = time.monotonic, []
    monkeypatch.setattr(time, "monotonic", lambda: monotonic() + 3600 * len(waits))
    artifact = compile_catalogue(chain(), progress=lambda stage, fraction: waits.append(stage))
    assert (artifact.stats["count"], artifact.diagnostics) == (str(402 * 401 // 2), ())


@pytest.mark.parametrize("nodes", [1000, 8])
def test_helper_variables_change_no_count(nodes, monkeypatch):
    monkeypatch.setattr(rules, "_PATIENCE", 1)
    monkeypatch.setattr(clauses, "_MOST_CLAUSES", 0)
    monkeypatch.setattr(clausal, "_path_count", lambda diagram: 10**9)
    found = check(range(350, 470), Options(bdd_variables=0, nodes=nodes))
    assert sum(stats["diagram_variables"] > stats["variables"] for stats in found) > 5


def test_building_around_a_large_piece(monkeypatch):
    built, build_around = [], builder.build_around
    monkeypatch.setattr(builder, "_HANDY", 0)
    monkeypatch.setattr(builder, "build_around", lambda *given: built.append(given) or build_around(*given))
    check(range(470, 620), Options())
    assert len(built) > 30


@pytest.mark.parametrize("options", [{}, {"bdd_variables": 0}, {"nodes": 1}])
def test_the_audit_passes(options):
    assert all("audit" in stats["stages"] for stats in check(range(620, 650), Options(audit=True, **options)))


def test_the_audit_notices_a_propagator_that_lacks_a_support_list(monkeypatch):
    def without_supports(*given):
        model = assemble(*given)
        model.graph.first_support[:] = 0
        return model

    assemble = pipeline.assemble
    monkeypatch.setattr(pipeline, "assemble", without_supports)
    with pytest.raises(CatalogueError, match="full scan"):
        compile_catalogue(catalogue_of([4, 4], compare(0, "<=", 1)), Options(audit=True))


def booleans(count, *conditions):
    return compile_catalogue(catalogue_of([2] * count, *conditions))


def test_pairwise_clauses_become_one_variable_and_nested_groups_join_it():
    def group(parent, children):
        yield c.implies(has(parent, 1), c.Or(tuple(has(child, 1) for child in children)))
        yield from (c.implies(has(child, 1), has(parent, 1)) for child in children)
        yield from (c.Or((has(a, 0), has(b, 0))) for a, b in combinations(children, 2))

    stats = booleans(31, *group(0, range(1, 21)), *group(7, range(21, 31))).stats
    assert (stats["diagram_variables"], stats["count"]) == (1, str(1 + 19 + 10))


@pytest.mark.parametrize(("outsiders", "merged"), [(0, 3), (4, 0)])
def test_options_that_exclude_one_another_stay_apart_if_each_excludes_many_others(outsiders, merged):
    hubs = [(hub, 4 + outsiders * hub + each) for hub in range(4) for each in range(outsiders)]
    rules = [c.Or((has(one, 0), has(other, 0))) for one, other in (*combinations(range(4), 2), *hubs)]
    stats = compile_catalogue(catalogue_of([2] * (4 + len(hubs)), *rules)).stats
    assert stats["variables"] - stats["diagram_variables"] == merged


def test_fixed_and_equivalent_variables_vanish():
    forced = [c.Or((has(0, 1), has(1, value))) for value in (0, 1)]
    stats = booleans(5, *forced, c.Iff(has(1, 1), has(2, 0)), c.Iff(has(2, 1), has(3, 1)), has(4, 0)).stats
    assert (stats["diagram_variables"], stats["count"]) == (2, "2")


def test_parts_that_meet_only_in_one_decision_are_compiled_apart_below_it():
    pairs = [c.Or((has(0, 0), has(1 + at, 0), has(41 + at, 0))) for at in range(40)]
    stats = booleans(81, *pairs).stats
    assert stats["count"] == str(4**40 + 3**40)
    assert stats["and_nodes"] > 0
    assert stats["nodes"] < 100


def test_a_parity_too_deep_for_clauses_compiles():
    parity = has(0, 1)
    for variable in range(1, 60):
        parity = c.Iff(has(variable, 1), parity)
    assert booleans(60, parity).stats["count"] == str(2**59)


def test_the_same_catalogue_gives_the_same_artifact():
    chance = random.Random(0)
    tables = [
        table([v, v + 1, (v + 5) % 30], [chance.choices(range(4), k=3) for _ in range(90)]) for v in range(29)
    ]
    catalogue = catalogue_of([4] * 30, *tables[:12], compare(0, "<=", 9))
    for options in (Options(), Options(bdd_variables=0), Options(nodes=40)):
        assert dump(compile_catalogue(catalogue, options)) == dump(compile_catalogue(catalogue, options))


def test_a_rule_too_large_for_the_budget_is_named():
    total = c.Compare(c.Sum(tuple(map(c.Amount, range(4)))), "==", number(150))
    with pytest.raises(CatalogueError) as refusal:
        compile_catalogue(catalogue_of([80] * 4, has(0, 1, 2), total), Options(memory=1, wide_rules=False))
    assert [(each.code, each.message[:7]) for each in refusal.value.diagnostics] == [
        ("rule_too_large", "Rule r1")
    ]


def test_progress_only_goes_forward_and_each_stage_is_timed():
    seen = []
    stats = compile_catalogue(random_catalogue(3), progress=lambda *step: seen.append(step)).stats
    assert [fraction for _, fraction in seen] == sorted(fraction for _, fraction in seen)
    assert {stage for stage, _ in seen} == {*stats["stages"], "done"}


def test_the_costliest_rule_is_the_large_one():
    rows = [random.Random(row).choices(range(5), k=4) for row in range(100)]
    stats = compile_catalogue(catalogue_of([5] * 6, compare(4, "<", 5), table(range(4), rows))).stats
    assert [rule["id"] for rule in stats["costly_rules"]] == ["r1", "r0"]
