"""Sizes that brute force cannot reach, and misuse."""

import math
import random
from collections import Counter
from dataclasses import replace
from decimal import Decimal
from itertools import accumulate, pairwise

import pytest

from compiler.catalogue import conditions as c
from compiler.catalogue.outline import Steps, Value, Variable
from compiler.options import Options
from compiler.pipeline import compile_catalogue
from engine.configurator import Configurator, Restriction
from engine.errors import Misuse
from engine.questions import budget
from tests.engine.models import assign, catalogue_of, compare, domains, has, model_of, number, remove


def with_variables(catalogue, variables, **changes):
    return replace(catalogue, outline=replace(catalogue.outline, variables=tuple(variables), **changes))


def priced(prices, *conditions):
    """A Boolean for each price."""
    variables = [
        Variable(f"x{at}", "boolean", (Value("false"), Value("true", price=p))) for at, p in enumerate(prices)
    ]
    return compile_catalogue(with_variables(catalogue_of([], *conditions), variables, currency="EUR")).model


def test_no_rules_and_a_variable_with_one_value():
    configurator = Configurator(model_of([3, 1, 2]))
    assert (configurator.count(), configurator.entailed()) == (6, True)
    assert configurator.push([assign(1, 0)])
    assert not configurator.push([remove(1, 0, 1)])
    assert domains(configurator) == [[0, 1, 2], [0], [0, 1]]


@pytest.mark.parametrize("options", [{}, {"bdd_variables": 0}, {"wildcard_edges": True}])
@pytest.mark.parametrize("reducing", [False, True])
def test_counts_of_hundreds_of_digits_are_exact(options, reducing):
    n, k, chance = 150, 70, random.Random(0)
    links = [c.Or((has(v, *range(1, k)), has(v + 1, *range(2, k)))) for v in range(n - 1)]
    configurator = Configurator(model_of([k] * (n + 40), *links, **options), reducing)
    for _ in range(12):
        offered = domains(configurator)
        ways = dict.fromkeys(offered[0], 1)
        for values in offered[1:n]:
            everything = sum(ways.values())
            ways = {value: everything - ways.get(0, 0) * (value < 2) for value in values}
        assert configurator.count() == sum(ways.values()) * math.prod(map(len, offered[n:]))
        variable = chance.randrange(n + 40)
        low = chance.choice(offered[variable][:3])
        assert configurator.push([Restriction(variable, ((low, chance.randrange(low, k)),))])


@pytest.mark.parametrize("reducing", [False, True])
def test_the_count_of_many_modules_follows_choices_and_undo(reducing):
    """Each module is a chain that hangs on variable 0. The long ones have counts beyond one word."""
    k, chance, lengths = 9, random.Random(0), [2] * 120 + [25] * 3
    chains = [range(first, end) for first, end in pairwise(accumulate(lengths, initial=1))]
    pairs = [pair for chain in chains for pair in pairwise([0, *chain])]
    links = [c.Or((has(one, *range(1, k)), has(other, *range(2, k)))) for one, other in pairs]
    configurator = Configurator(model_of([k] * chains[-1].stop, *links), reducing)

    def ways(offered, chain, start):
        ending = {start: 1}
        for variable in chain:
            ending = {v: sum(ending.values()) - ending.get(0, 0) * (v < 2) for v in offered[variable]}
        return sum(ending.values())

    for step in range(40):
        offered = domains(configurator)
        products = (math.prod(ways(offered, chain, start) for chain in chains) for start in offered[0])
        assert configurator.count() == sum(products)
        if step % 4 == 3:
            configurator.backtrack()
        else:
            variable = chance.randrange(len(offered)) if step != 22 else 0
            low = chance.choice(offered[variable][:3])
            assert configurator.push([Restriction(variable, ((low, chance.randrange(low, k)),))])


@pytest.mark.parametrize("reducing", [False, True])
def test_a_window_costs_its_intervals(reducing):
    sizes, limit = (4000, 3000), 2_500_000
    sides = [
        Variable(f"x{at}", "number", (), Steps(Decimal(300), Decimal(1), n)) for at, n in enumerate(sizes)
    ]
    area = c.Compare(c.Product((c.Amount(0), c.Amount(1))), "<=", number(limit))
    model = compile_catalogue(with_variables(catalogue_of([], area), sides)).model
    assert len(model.graph.source) < sum(sizes)
    configurator = Configurator(model, reducing)
    assert configurator.count() == sum(min(3000, limit // width - 299) for width in range(300, 4300))
    assert configurator.push([assign(1, 2000 - 300)])
    assert configurator.changes() == [0, 1]
    assert configurator.domain(0) == ((0, 1250 - 300),)
    assert configurator.push([remove(0, 500, 4000)])
    assert (configurator.changes(), configurator.count(), configurator.entailed()) == ([0], 950, True)


def test_100000_steps_with_a_threshold_are_a_few_edges():
    length = Variable("length", "number", (), Steps(Decimal("0.01"), Decimal("0.01"), 100_000))
    rule = c.implies(has(1, 0), c.Compare(c.Amount(0), "<", number("333.335")))
    catalogue = catalogue_of([1, 3], rule, compare(1, "<=", 0))
    model = compile_catalogue(
        with_variables(catalogue, [length, catalogue.outline.variables[1]]), Options()
    ).model
    assert len(model.graph.source) < 12
    assert Configurator(model).count() == 33_333 + (100_000 - 99) + (100_000 - 199)


def test_sampling_is_uniform_under_a_budget_that_almost_nothing_meets():
    configurator, chance = Configurator(priced([10] * 6 + [9] * 6 + [11] * 60)), random.Random(0)
    assert configurator.push([], budget=19)
    drawn = Counter(sum(configurator.sample(chance).solution) for _ in range(1240))
    for options, solutions in {0: 1, 1: 72, 2: 36 + 15}.items():
        assert abs(drawn[options] - 10 * solutions) < 4 * math.sqrt(10 * solutions)


def test_the_highest_total_within_a_budget_is_exact_or_marked_as_a_bound(monkeypatch):
    prices = [3 * 2**bit for bit in range(10)] + [7000 * 2**bit + 1 for bit in range(10)]
    model = priced(
        prices, c.Or(tuple(has(v, 1) for v in range(10))), c.Or(tuple(has(v, 1) for v in range(10, 20)))
    )
    configurator = Configurator(model)
    assert configurator.push([], budget=6 * 7000 + 5000)
    assert (configurator.price_range()[1], configurator.exact_prices) == (6 * 7000 + 2 + 3 * 1023, True)
    monkeypatch.setattr(budget, "_WORK", 10)
    assert configurator.push([], budget=46_000)
    assert (configurator.price_range()[1], configurator.exact_prices) == (46_000, False)


def test_the_closest_solution_gives_up_the_lightest_wishes():
    configurator = Configurator(model_of([3] * 3, compare(0, "<", 1), compare(1, "<=", 2)))
    assert configurator.closest([(assign(0, 1), 2), (assign(1, 1), 3), (assign(2, 1), 1)]) == [0, 1, 1]
    assert configurator.closest([(assign(0, 1), 5), (assign(1, 1), 3), (assign(2, 1), 1)]) == [1, 2, 2]


def test_misuse_has_a_name():
    configurator = Configurator(model_of([2, 3]))
    for wrong in (assign(2, 0), assign(-1, 0), assign(1, 3)):
        with pytest.raises(Misuse):
            configurator.push([wrong])
    with pytest.raises(Misuse):
        configurator.backtrack()
