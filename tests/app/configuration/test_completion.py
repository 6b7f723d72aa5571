import math
from collections import Counter

import pytest

from app.configuration.completion import completion
from app.configuration.configuration import Configuration
from app.configuration.listing import page
from app.refusals import Invalid
from tests.app.configuration.products import cases, every_shape, written


@every_shape
@pytest.mark.parametrize("strategy", ["defaults", "cheapest", "random"])
def test_a_completion_leaves_one_of_the_remaining_configurations(shape, strategy):
    for case in cases(shape, rounds=2):
        choices, oracle = case.choices(2), case.oracle
        added = completion(Configuration(case.product, choices), strategy, seed=7).choices
        (solution,) = oracle.remaining(choices + added)
        assert added == completion(Configuration(case.product, choices), strategy, seed=7).choices
        if strategy == "cheapest":
            assert oracle.totals[solution] == min(oracle.totals[each] for each in oracle.remaining(choices))


@every_shape
def test_random_completion_is_uniform(shape):
    """One chi-squared statistic over all cases, held within five standard deviations of its mean."""
    statistic = freedom = 0
    for case in cases(shape, rounds=2):
        choices = case.choices(2)
        remaining, configuration = case.oracle.remaining(choices), Configuration(case.product, choices)
        if 1 < len(remaining) <= 30:
            completions = [completion(configuration, "random", seed) for seed in range(30 * len(remaining))]
            assert all(each.remarks == {"uniform": True} for each in completions)
            drawn = Counter(each.choices for each in completions)
            assert len(drawn) == len(remaining)
            statistic += sum((times - 30) ** 2 / 30 for times in drawn.values())
            freedom += len(remaining) - 1
    assert freedom > 100
    assert abs(statistic - freedom) < 5 * math.sqrt(2 * freedom)


@every_shape
def test_pages_list_every_remaining_configuration_once_and_in_order(shape):
    for case in cases(shape):
        choices, limit = case.choices(3), case.random.choice((1, 7, 50))
        configuration = Configuration(case.product, choices)
        pages = [page(configuration, limit, None)]
        while pages[-1]["next"]:
            pages.append(page(configuration, limit, pages[-1]["next"]))
        listed = [each for one in pages for each in one["configurations"]]
        assert listed == [case.oracle.named(solution) for solution in case.oracle.remaining(choices)]
        assert len(pages) == math.ceil(len(listed) / limit)


@every_shape
def test_a_cursor_stays_good_when_the_choices_change(shape):
    for case in cases(shape):
        first, choices = page(Configuration(case.product), 3, None), case.choices(3)
        if first["next"]:
            last = case.oracle.solution(first["configurations"][-1])
            later = [case.oracle.named(each) for each in case.oracle.remaining(choices) if each > last]
            assert page(Configuration(case.product, choices), 5, first["next"])["configurations"] == later[:5]


@pytest.mark.parametrize("cursor", ["?", "é", "AAA", "////"])
def test_a_made_up_cursor_is_refused(cursor):
    with pytest.raises(Invalid, match="cursor"):
        page(Configuration(written("name: One\nvariables: {a: {values: [x, y]}}")), 1, cursor)
