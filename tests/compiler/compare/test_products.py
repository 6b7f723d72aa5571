"""Lost and gained products, against brute force on the uncompiled rules."""

from dataclasses import replace
from decimal import Decimal
from random import Random

import pytest

from compiler.catalogue import Catalogue, Citation, Rule
from compiler.catalogue.outline import BOOLEAN, Outline, Steps, Value, Variable
from compiler.compare.products import Missing, Version, missing
from compiler.options import Options
from compiler.pipeline import compile_catalogue
from compiler.read import read
from engine.configurator import Configurator
from tests.app.configuration.products import corpus_file
from tests.reference.brute_force import solutions
from tests.reference.random_catalogues import random_catalogue
from tests.reference.random_conditions import RandomConditions

DESK = """
variables:
  top: [oak, glass]
  legs: [wood, steel]
  size: [small, medium, large]
rules:
  - top == glass => legs == steel
"""


def compiled(catalogue, options=Options()):  # noqa: B008
    return Version(catalogue, Configurator(compile_catalogue(catalogue, options).model))


def written(text):
    return compiled(read("desk.yaml", text.encode()))


def products_of(catalogue):
    variables = catalogue.outline.variables
    return [
        {variable.id: variable.value_id(value) for variable, value in zip(variables, each, strict=True)}
        for each in solutions(catalogue)
    ]


def refusal_by(new, old):
    """Tells whether no product of `new` has some choices of `old`."""
    theirs, known = products_of(new), {variable.id for variable in new.outline.variables}
    ours, variables = products_of(old), old.outline.variables
    mandatory = {
        variables[at].id for each in old.outline.groups if each.kind == "mandatory" for at in each.members
    }
    booleans = {each.id for each in variables if each.kind == "boolean"} - known - mandatory
    extras = {name for name in booleans if any(product[name] != "true" for product in ours)}
    projections = {}

    def refused(choices):
        shared = tuple(name for name in choices if name in known)
        if shared not in projections:
            projections[shared] = {tuple(product[name] for name in shared) for product in theirs}
        dropped = any(choices.get(name) == "true" for name in extras)
        return dropped or tuple(choices[name] for name in shared) not in projections[shared]

    return refused


def with_rules(catalogue, random, count):
    variables, rules = catalogue.outline.variables, list(catalogue.rules)
    for _ in range(count):
        condition = RandomConditions(random, variables, range(len(variables))).rule()
        more = [*rules, Rule(Citation(f"more{len(rules)}"), condition)]
        rules = more if solutions(replace(catalogue, rules=tuple(more))) else rules
    return replace(catalogue, rules=tuple(rules))


def edited(seed):
    """A catalogue, and one with other rules in which some variables have new ids."""
    old, random = random_catalogue(seed), Random(seed)
    variables = tuple(
        replace(each, id=f"new_{each.id}") if random.random() < 0.15 else each
        for each in old.outline.variables
    )
    rules = tuple(rule for rule in old.rules if random.random() < 0.75)
    new = replace(old, outline=replace(old.outline, variables=variables), rules=rules)
    return old, with_rules(new, random, random.randint(0, 2))


def unrelated(seed):
    """Two catalogues that draw their variables and values from one stock, in any order."""
    random = Random(seed)

    def one():
        stock = [
            *(Variable(name, "boolean", BOOLEAN) for name in "pq"),
            *(Variable(name, "choice", tuple(map(Value, random.sample("1234", 3)))) for name in "xyz"),
            Variable(
                "n", "number", (), Steps(Decimal(random.randint(0, 1)), Decimal(random.randint(1, 2)), 4)
            ),
        ]
        bare = Catalogue(Outline({}, tuple(random.sample(stock, random.randint(3, 5)))))
        return with_rules(bare, random, random.randint(1, 3))

    return one(), one()


@pytest.mark.parametrize("pair", [edited, unrelated])
@pytest.mark.parametrize("seeds", [0, 20])
def test_lost_and_gained_products_match_brute_force(pair, seeds):
    outcomes = set()
    for seed in range(seeds, seeds + 20):
        catalogues = pair(seed)
        if not all(map(solutions, catalogues)):
            continue
        versions = [compiled(each) for each in catalogues]
        for old, new in (versions, versions[::-1]):
            ours, refused = products_of(old.catalogue), refusal_by(new.catalogue, old.catalogue)
            lost = sum(map(refused, ours))
            found = missing(old, new, Options())
            assert (found.any, found.count, bool(found.examples)) == (lost > 0, lost, lost > 0), seed
            for example in found.examples:
                assert any(example.items() <= product.items() for product in ours), seed
                assert refused(example), seed
                for spared in example:
                    assert not refused({name: example[name] for name in example if name != spared}), seed
            outcomes.add(found.any)
    assert True in outcomes


def test_a_swap_of_rules_that_keeps_the_count_shows_both_ways():
    old = written(DESK)
    new = written(DESK.replace("top == glass => legs == steel", "top == glass => size == small"))
    lost, gained = missing(old, new, Options()), missing(new, old, Options())
    assert lost == Missing(True, 2, [{"top": "glass", "size": "medium"}, {"top": "glass", "size": "large"}])
    assert gained == Missing(True, 1, [{"top": "glass", "legs": "wood"}])


def test_a_rewritten_rule_loses_and_gains_nothing():
    old, new = (
        written(DESK),
        written(DESK.replace("top == glass => legs == steel", "top == oak or legs != wood")),
    )
    assert missing(old, new, Options()) == missing(new, old, Options()) == Missing(False, 0)


def test_a_loss_is_found_where_products_cannot_be_counted():
    slots = "".join(f"  s{n}: [a, b, c, d, e, f, g, h, i, j, k, l, m, n, o, p]\n" for n in range(14))
    rack = f"variables:\n{slots}rules:\n  - all_different: [{', '.join(f's{n}' for n in range(14))}]\n"
    old = written(rack)
    assert missing(old, written(rack + "  - s0 == a => s1 != a\n"), Options()) == Missing(False, 0)
    found = missing(old, written(rack + "  - s0 == a => s1 != b\n"), Options())
    assert found == Missing(True, None, [{"s0": "a", "s1": "b"}])


def test_a_new_wide_number_loses_only_what_none_of_its_steps_allows():
    old = written("variables:\n  width: {type: number, min: 1, max: 50}\n")
    wide = "variables:\n  width: {type: number, min: 1, max: 50}\n  drop: {type: number, min: 10, max: 900}\n"
    assert missing(old, written(wide + "rules: [width * drop <= 500]"), Options()) == Missing(False, 0)
    found = missing(old, written(wide + "rules: [width * drop <= 490]"), Options())
    assert (found.any, found.examples) == (True, [{"width": "50"}])


def test_a_spent_budget_gives_no_verdict_that_the_domains_do_not():
    old, new = written(DESK), written(DESK + "  - size != large or top == oak\n")
    assert missing(old, new, Options(seconds=0)) == Missing(None, None)
    narrower = written(DESK + "  - size != large\n")
    assert missing(old, narrower, Options(seconds=0)) == Missing(True, None, [{"size": "large"}])


def test_parts_that_fill_a_wide_number_are_compared():
    wardrobe = """
parts:
  bay: {variables: {width: {type: number, min: 300, max: 1000}, door: boolean}}
variables:
  niche: {type: number, min: 1000, max: 2000}
  bays: {type: part, of: bay, min: 1, max: 2}
rules:
  - sum(bays.width) + 19 * (bays + 1) == niche
"""
    old, longer = written(wardrobe), written(wardrobe.replace("max: 2}", "max: 3}"))
    assert missing(old, longer, Options()) == Missing(False, 0)
    assert {"bays": "3"} in missing(longer, old, Options()).examples
    found = missing(old, written(wardrobe + "  - count(bays.door) < 2"), Options())
    pairs = sum(1000 <= left + right + 57 <= 2000 for left in range(300, 1001) for right in range(300, 1001))
    assert found == Missing(True, pairs, [{"bays[1].door": "true", "bays[2].door": "true"}])


def test_two_months_of_a_financial_product_differ_both_ways():
    names = "financial-2018-04.uvl", "financial-2018-05.uvl"
    april, may = (compiled(read(name, corpus_file(name).read_bytes())) for name in names)
    for old, new in (april, may), (may, april):
        found = missing(old, new, Options())
        assert 0 < found.count <= old.engine.count()
        assert found.examples


def test_a_text_makes_no_other_product_whether_it_has_a_price_or_not():
    free = DESK.replace("variables:", "currency: EUR\nvariables:\n  name: {type: text, when: top == oak}")
    old, new = written(free.replace("text,", "text, price: 5,")), written(free + "  - size != large\n")
    assert missing(old, new, Options()) == Missing(True, 3, [{"size": "large"}])
    assert missing(new, old, Options()) == Missing(False, 0)
