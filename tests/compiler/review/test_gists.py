import itertools
from dataclasses import replace

import pytest

from compiler.catalogue import Citation, Rule
from compiler.review.gists import citations
from engine.runs import contains
from tests.compiler.read.files import load
from tests.reference import brute_force
from tests.reference.random_catalogues import random_catalogue


def hold(facts, solution):
    return (any if facts.any else all)(contains(fact.values, solution[fact.variable]) for fact in facts.of)


def test_demands_say_exactly_what_their_rule_does():
    checked = 0
    for catalogue in map(random_catalogue, range(150)):
        catalogue = replace(
            catalogue, rules=tuple(Rule(Citation("r"), each.condition) for each in catalogue.rules)
        )
        sizes = [range(each.size) for each in catalogue.outline.variables]
        for rule, cited in zip(catalogue.rules, citations(catalogue), strict=True):
            if cited.gist and all(gist.kind == "demand" for gist in cited.gist):
                checked += 1
                for solution in itertools.islice(itertools.product(*sizes), 2000):
                    said = all(hold(each.then, solution) for each in cited.gist if hold(each.given, solution))
                    assert said == brute_force.holds(catalogue, rule.condition, solution)
    assert checked > 30


@pytest.mark.parametrize(
    ("rule", "kinds"),
    [
        ("a and b => c", ["demand"]),
        ("not (a and b)", ["demand"]),
        ("a <=> b", ["demand", "demand"]),
        ("(a or b) and c => n * n > 3 + a", ["combination"]),
        ("{rule: a => b, message: Said.}", []),
    ],
)
def test_what_no_flat_sentence_can_say_only_names_its_variables(rule, kinds):
    variables = "{a: boolean, b: boolean, c: boolean, n: {type: number, min: 0, max: 3}}"
    (cited,) = citations(load(f"variables: {variables}\nrules:\n  - {rule}\n"))
    assert [gist.kind for gist in cited.gist] == kinds
