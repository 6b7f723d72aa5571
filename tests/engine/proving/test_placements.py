"""Cards in slots: AllDifferent by matching, with prices and further rules."""

import random
from dataclasses import replace

import pytest

from compiler.catalogue import conditions as c
from compiler.options import Options
from compiler.pipeline import compile_catalogue
from engine.configurator import Configurator
from tests.engine.models import assign, catalogue_of, domains, has, remove
from tests.reference.brute_force import solutions, total


def rack(prices, *rules):
    """With a price for each slot and card."""
    catalogue = catalogue_of(list(map(len, prices)), *rules)
    slots = tuple(
        replace(slot, values=tuple(replace(card, price=row[at]) for at, card in enumerate(slot.values)))
        for slot, row in zip(catalogue.outline.variables, prices, strict=True)
    )
    return replace(catalogue, outline=replace(catalogue.outline, variables=slots, currency="EUR"))


def random_prices(chance, slots):
    return [[chance.randint(-5, 20) for _ in range(chance.randint(4, 5))] for _ in range(slots)]


def configurator_of(catalogue, reducing=False):
    return Configurator(compile_catalogue(catalogue, Options(nodes=1)).model, reducing)


def test_beside_all_different_alone_the_price_bounds_are_reached():
    for seed in range(20):
        catalogue = rack(random_prices(random.Random(seed), 4), c.AllDifferent((0, 1, 2, 3)))
        totals = [total(catalogue, each) for each in solutions(catalogue)]
        assert configurator_of(catalogue).price_range() == (min(totals), max(totals))


@pytest.mark.parametrize("reducing", [False, True])
def test_overlapping_all_different_with_rules_agree_with_brute_force(reducing):
    steps = 0
    for seed in range(15):
        chance = random.Random(seed)
        rules = [c.AllDifferent(tuple(chance.sample(range(5), 4))) for _ in range(chance.randint(1, 2))]
        for _ in range(5):
            rules.append(c.Or(tuple(has(v, *chance.sample(range(4), 2)) for v in chance.sample(range(5), 2))))
        catalogue = rack(prices := random_prices(chance, 5), *rules)
        if not (left := {each: total(catalogue, each) for each in solutions(catalogue)}):
            continue
        configurator = configurator_of(catalogue, reducing)
        for _ in range(6):
            assert domains(configurator) == [sorted(set(column)) for column in zip(*left, strict=True)]
            assert left[tuple(configurator.cheapest())] == min(left.values())
            low, high = configurator.price_range()
            assert low <= min(left.values()) <= max(left.values()) <= high
            slot, card = chance.randrange(5), chance.randrange(4)
            after = {each: price for each, price in left.items() if each[slot] != card}
            assert configurator.push([remove(slot, card, len(prices[slot]))]) == bool(after)
            left, steps = after or left, steps + 1
    assert steps > 50


def test_the_cheapest_of_36_cards_fill_30_slots():
    cards = random.Random(0).sample(range(50, 900), 36)
    dearest = cards.index(max(cards))
    configurator = configurator_of(rack([cards] * 30, c.AllDifferent(tuple(range(30)))))
    assert configurator.push([assign(7, dearest)])
    assert sum(cards[card] for card in configurator.cheapest()) == max(cards) + sum(sorted(cards)[:29])
