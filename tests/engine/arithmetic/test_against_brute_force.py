"""Ranges, computed values, prices and budgets, with the circuit forced on, forced off, and left to choose."""

import math
import random
from dataclasses import replace
from functools import cache

import pytest

from compiler.artifact import dump, load
from compiler.options import Options
from compiler.pipeline import compile_catalogue
from engine.blame.allowance import Allowance
from engine.blame.clashing_rules import Blame
from engine.configurator import Configurator, Restriction
from engine.runs import contains, runs_of
from tests.reference import brute_force
from tests.reference.random_measures import random_measures

SEEDS = range(60)
MODES = {
    "circuit": Options(wide_rules=True),
    "swept": Options(wide_rules=True),
    "bent": Options(wide_rules=True),
    "diagrams": Options(wide_rules=False),
    "estimated": Options(),
    "several": Options(wide_rules=True, nodes=1),
}


@cache
def enumerated(seed):
    """The catalogue, and the total of each solution with its charges."""
    catalogue = random_measures(seed)
    return catalogue, {
        (*each, *brute_force.charge_positions(catalogue, each)): brute_force.total(catalogue, each)
        for each in brute_force.solutions(catalogue)
    }


def formula(catalogue, position, solution):
    return brute_force.formula(catalogue, position, solution[: len(catalogue.outline.variables)])


def agree(catalogue, engine, totals, within, budgeted):
    """`within` are the solutions that the budget leaves of `totals`."""
    variables = catalogue.outline.variables
    domains = [runs_of(each[at] for each in within) for at in range(len(variables))]
    assert [engine.domain(at) for at in range(len(variables))] == domains
    prices = [totals[each] for each in within]
    low, high = engine.price_range()
    assert low <= min(prices) <= max(prices) <= high
    if engine.model.exact or engine.model.circuit.searched_total:
        assert (low, high, engine.exact_prices) == (min(prices), max(prices), True)
        assert engine.cheapest() in [list(each) for each in within if totals[each] == low]
        cheapest = engine.cheapest_with()
        for at, variable in enumerate(variables):
            for value in {each[at] for each in within if each[at] >= variable.step_count}:
                least = min(totals[each] for each in within if each[at] == value)
                assert cheapest[engine.model.first_value[at] + value] == least

    assert engine.count() == len(within) or (engine.count() is None and (budgeted or engine.prover))
    combinations = math.prod(len({each[at] for each in within}) for at in range(len(variables)))
    assert engine.entailed() <= (combinations == len(within))

    holding = [each for each in within if formula(catalogue, 1, each)]
    applying = within if catalogue.outline.computed[0].applies is None else holding
    shown = [brute_force.ROUNDINGS["nearest"](100 * formula(catalogue, 0, each)) for each in applying]
    assert engine.computed(0) == ((min(shown), max(shown), True) if shown else None)
    assert engine.example(1) in (list(map(list, holding)) or [None])
    assert engine.count_where(1) in (None, len(holding))


def completions_agree(catalogue, engine, within, chance):
    variables = catalogue.outline.variables
    assert list(map(tuple, engine.solutions(None, 5))) == within[:5]
    sample = engine.sample(chance).solution
    assert tuple(sample) in within
    values = engine.values(sample)
    for at in range(len(catalogue.formulas)):
        assert values[at] == formula(catalogue, at, tuple(sample))

    at = chance.randrange(len(variables))
    wish, steps = chance.randrange(variables[at].size), variables[at].step_count
    near = [each for each in within if each[at] == wish or max(each[at], wish) < steps]
    best = min(near, key=lambda each: (abs(each[at] - wish), each[at])) if near else within[0]
    assert tuple(engine.prefer([(at, wish)])) == best


@pytest.mark.parametrize("mode", MODES)
def test_a_customer_is_told_what_brute_force_finds(mode, monkeypatch):
    if mode == "swept":
        monkeypatch.setattr("engine.arithmetic.solver._SWEEP_AFTER", (0, 0, 0))
    if mode == "bent":
        monkeypatch.setattr("engine.arithmetic.new_box.WIDE", 0)
    searched = 0
    for seed in SEEDS[:: 1 if mode == "circuit" else 3]:
        (catalogue, totals), chance = enumerated(seed), random.Random(seed)
        model = load(dump(compile_catalogue(catalogue, MODES[mode]))).model
        engine, history = Configurator(model, dynamic_reduction=seed % 5 == 0), [(totals, list(totals))]
        budgeted = False
        searched += bool(model.circuit.rules)
        for _ in range(5):
            left, within = history[-1]
            agree(catalogue, engine, left, within, budgeted)
            completions_agree(catalogue, engine, within, chance)
            at = chance.randrange(len(catalogue.outline.variables))
            low, high = sorted(chance.choices(range(catalogue.outline.variables[at].size), k=2))
            choice, budget = [Restriction(at, ((low, chance.choice((low, high))),))], None
            if model.exact and chance.random() < 0.3:
                budgeted = True
                choice, budget = [], totals[chance.choice(within)] + chance.choice((-1, 0, 30))
            left = {
                each: total for each, total in left.items() if all(contains(r, each[v]) for v, r in choice)
            }
            within = [each for each in within if each in left and (budget is None or left[each] <= budget)]
            assert engine.admits(choice, budget) == engine.push(choice, budget) == bool(within), seed
            if within:
                history.append((left, within))
            if len(history) > 1 and chance.random() < 0.3:
                engine.backtrack()
                history.pop()
    assert searched > 3


def test_blamed_rules_clash_and_each_is_needed():
    blamed = 0
    for seed in SEEDS[::2]:
        (catalogue, totals), chance = enumerated(seed), random.Random(seed)
        outline, model = catalogue.outline, compile_catalogue(catalogue, MODES["circuit"]).model
        at, budget = chance.randrange(len(outline.variables)), chance.choice((None, min(totals.values())))
        value = chance.randrange(outline.variables[at].size)

        def possible(rules, catalogue=catalogue, at=at, value=value, budget=budget):
            some = replace(catalogue, rules=tuple(catalogue.rules[rule] for rule in rules))
            chosen = (each for each in brute_force.assignments(some) if each[at] == value)
            valid = (
                each for each in chosen if all(brute_force.holds(some, r.condition, each) for r in some.rules)
            )
            return any(budget is None or brute_force.total(some, each) <= budget for each in valid)

        blame = Blame(model.cnf, outline.prices, outline.base_price, model.circuit)
        rules, minimal = blame.rules([Restriction(at, ((value, value),))], budget, Allowance(60))
        assert minimal
        assert possible(rules) == possible(range(len(catalogue.rules)))
        assert all(possible(set(rules) - {rule}) for rule in rules)
        blamed += bool(rules)
    assert blamed > 5
