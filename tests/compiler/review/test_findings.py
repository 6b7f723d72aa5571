"""What the author is told, against brute force."""

import random
import re
from dataclasses import replace

import pytest

from compiler.catalogue import Expectation
from compiler.catalogue import conditions as c
from compiler.diagnostics import CatalogueError, Location
from compiler.options import Options
from compiler.pipeline import compile_catalogue, compile_file
from compiler.review import findings
from engine.blame import clashing_rules as blame
from engine.blame.allowance import Allowance
from engine.stored.circuit import Circuit
from tests.engine.models import assign, catalogue_of, compare, has
from tests.reference.brute_force import solutions
from tests.reference.random_catalogues import random_catalogue


def only(catalogue, positions):
    return replace(catalogue, rules=tuple(catalogue.rules[position] for position in positions))


def errors_of(catalogue):
    with pytest.raises(CatalogueError) as refusal:
        compile_catalogue(catalogue)
    return [each for each in refusal.value.diagnostics if each.severity == "error"]


@pytest.mark.parametrize("small", [0, 10**9])
def test_blamed_rules_clash_and_each_is_needed(small, monkeypatch):
    monkeypatch.setattr(blame, "_SMALL", small)
    clashes = 0
    for seed in range(80):
        catalogue, chance = random_catalogue(seed), random.Random(seed)
        if not solutions(catalogue):
            continue
        variables = catalogue.outline.variables
        choices = {v: chance.randrange(variables[v].size) for v in chance.choices(range(len(variables)), k=3)}

        def possible(positions, catalogue=catalogue, choices=choices):
            return any(
                all(s[v] == x for v, x in choices.items()) for s in solutions(only(catalogue, positions))
            )

        found = blame.Blame(compile_catalogue(catalogue).formula, catalogue.outline.prices, 0, Circuit())
        rules, minimal = found.rules([assign(*choice) for choice in choices.items()], None, Allowance(60))
        assert minimal
        assert bool(rules) != possible(range(len(catalogue.rules)))
        if rules:
            clashes += 1
            assert not possible(rules)
            assert all(possible(set(rules) - {rule}) for rule in rules)
    assert clashes > 25


@pytest.mark.parametrize("budget", [None, 100])
def test_blame_says_when_it_had_no_time(budget):
    artifact = compile_catalogue(catalogue_of([2, 2], compare(0, "<", 1)))
    found = blame.Blame(artifact.formula, artifact.outline.prices, 0, Circuit())
    assert found.rules([assign(0, 1)], budget, Allowance(0)) == ([], False)


def test_rules_are_called_redundant_exactly_when_they_can_go():
    found = 0
    for seed in range(80):
        catalogue = random_catalogue(seed)
        if expected := solutions(catalogue):
            warned = [
                each.location
                for each in compile_catalogue(catalogue).diagnostics
                if each.code == "redundant_rule"
            ]
            kept = [at for at, rule in enumerate(catalogue.rules) if rule.citation.location not in warned]
            found += len(warned)
            assert solutions(only(catalogue, kept)) == expected
            written = [at for at in kept if not catalogue.rules[at].citation.implicit]
            assert all(solutions(only(catalogue, set(kept) - {at})) != expected for at in written), seed
    assert found > 20


def test_a_contradiction_names_a_minimal_clash():
    cycle = [compare(0, "<", 1), has(3, 0, 1), compare(1, "<", 2), compare(2, "<", 0), compare(3, "!=", 0)]
    first, *others = errors_of(catalogue_of([5] * 4, *cycle))
    assert first.code == "contradiction"
    assert re.findall(r"r\d", first.message) == ["r0", "r2", "r3"]
    assert [each.code for each in others] == ["clashing_rule"] * 3


def test_a_contradiction_is_placed_at_a_rule():
    text = b"variables:\n  a: {values: [x, y]}\nrules:\n  - rule: a == x\n  - rule: a == y\n"
    with pytest.raises(CatalogueError) as refusal:
        compile_file("clash.yaml", text)
    assert (refusal.value.diagnostics[0].location.file, refusal.value.diagnostics[0].location.line) == (
        "clash.yaml",
        5,
    )


def test_dead_values_and_forced_options_name_the_rules_to_blame():
    catalogue = catalogue_of([3, 3, 3], compare(0, "<", 1), has(1, 0, 1), c.Or((has(2, 0, 1), has(1, 1))))
    assert [each.message for each in compile_catalogue(catalogue).diagnostics] == [
        "x0 = 1 can never be chosen, because of the rules r0, r1.",
        "x0 = 2 can never be chosen, because of the rule r0.",
        "x1 = 0 can never be chosen, because of the rule r0.",
        "x1 = 2 can never be chosen, because of the rule r1.",
        "x0 = 0 is always forced, because of the rules r0, r1.",
        "x1 = 1 is always forced, because of the rules r0, r1.",
        "Rule r2 changes nothing: it holds in every product that the other rules allow.",
    ]


def test_a_failed_test_case_fails_the_compile():
    place = Location("cases.yaml", 9)
    cases = (
        Expectation("passes", (has(0, 0), has(1, 1)), valid=True),
        Expectation("passes too", (has(0, 1), has(1, 1)), valid=False),
        Expectation("equal", (has(0, 1), has(1, 1)), valid=True, location=place),
        Expectation("lowest", (has(0, 0),), valid=False),
    )
    equal, lowest = errors_of(replace(catalogue_of([3, 3], compare(0, "<", 1)), expectations=cases))
    assert (equal.code, equal.location) == ("test_failed", place)
    assert "“equal”" in equal.message
    assert "rule r0" in equal.message
    assert "“lowest”" in lowest.message


def hard_formula(variables=120, clauses=560):
    """Random, with few solutions, so that refuting a value takes a long proof."""
    chance, lines = random.Random(1), []
    while len(lines) < clauses:
        clause = [each * chance.choice((1, -1)) for each in chance.sample(range(1, variables + 1), 3)]
        if min(clause) < 0:
            lines.append(" ".join(map(str, clause)) + " 0\n")
    return f"p cnf {variables} {clauses}\n{''.join(lines)}".encode()


def test_warnings_on_hard_rules_are_limited_by_work_and_not_by_the_clock():
    hurried, patient = (
        compile_file("hard.cnf", hard_formula(), Options(seconds=seconds)).diagnostics for seconds in (20, 60)
    )
    assert hurried == patient
    codes = [each.code for each in hurried]
    assert codes.count("dead_value") > 10
    assert "review_cut_short" not in codes


def test_a_version_says_when_the_clock_ended_the_search_for_a_cause(monkeypatch):
    number = "{type: number, min: 0, max: 9000}"
    text = f"variables:\n  a: {number}\n  b: {number}\nrules:\n  - rule: a * b > 9000\n".encode()
    before = compile_file("wide.yaml", text, Options(wide_rules=True)).diagnostics
    assert [each.code for each in before] == ["dead_value"] * 2
    assert all("because of" in each.message for each in before)
    monkeypatch.setattr(findings, "_BLAME_SECONDS", 0)
    after = compile_file("wide.yaml", text, Options(wide_rules=True)).diagnostics
    assert [each.code for each in after] == ["dead_value", "dead_value", "review_cut_short"]
    assert not any("because of" in each.message for each in after)
