"""The totals of parts that one sum ties together, against all combinations."""

import random

import numpy as np
import pytest

from compiler.options import Options
from compiler.pipeline import compile_file
from engine.arithmetic.chains import parts, search
from engine.arithmetic.chains.chain import shape_of
from engine.arithmetic.chains.search import ChainSearch
from engine.arithmetic.solver import EFFORT
from engine.configurator import Configurator, Restriction
from engine.runs import runs_of

SIZES = {"w0": 8, "w1": 7, "w2": 9, "k0": 2, "k1": 3, "k2": 2, "height": 10, "span": 12, "trade": 2}
LINKS = (
    "w0 + w1 + w2 == span + {a}",
    "w0 + 2 * w1 - w2 + k0 == span",
    "w0 + w1 + w2 >= span + {a}",
    "w0 + w1 + 3 * w2 <= 2 * span + {a}",
    "trade == 1 or w0 + w1 + w2 == {a} + 6",
    "w0 * (k0 + 1) + w1 + w2 == span + {a}",
)
SIDES = (
    "k0 == 0 or w0 <= 4",
    "k1 != 2 or w1 >= 3",
    "k0 + k1 + k2 <= 2",
    "k0 == 1 or k2 == 1",
    "w2 * height <= 30",
    "w1 * height * (k1 + 1) >= 5",
    "w0 <= w2 + 2",
    "w1 != 3",
)
LINES = "w{i} * height", "w{i} * (k{i} + 1)", "w{i} * w{i}", "w{i} * height * k{i}", "(w{i} + height)"


def rounded(thousandths, step):
    return np.sign(thousandths) * ((abs(thousandths) + step // 2) // step)


class Product:
    """Its rules and formulas are Python too."""

    def __init__(self, chance):
        self.rules = [chance.choice(LINKS).format(a=chance.randrange(9)), *chance.sample(SIDES, 3)]
        self.lines = [
            (line.format(i=i), chance.randrange(-300, 999))
            for i in range(3)
            for line in chance.sample(LINES, chance.randrange(3))
        ] + [("w0", 7)]
        self.listed = {name: chance.choices(range(-3, 9), k=SIZES[name]) for name in ("k0", "k1", "trade")}
        self.percent, self.of_base = chance.choice((0, 0, 0, -7, -7, 19, 19, -100)), chance.random() < 0.3

    def source(self):
        variables = {name: {"type": "number", "min": 0, "max": size - 1} for name, size in SIZES.items()}
        for name, prices in self.listed.items():
            variables[name] = [{"id": value, "price": price} for value, price in enumerate(prices)]
        prices = [
            {"id": f"line{at}", "formula": f"{line} * {rate} / 1000"}
            for at, (line, rate) in enumerate(self.lines)
        ]
        share = {"id": "share", "when": "trade == 1", "percent": self.percent}
        prices += [share | ({"of": ["base", "k1"]} if self.of_base else {})] * bool(self.percent)
        whole = {"currency": "EUR", "base_price": 90, "variables": variables, "prices": prices}
        return str(whole | {"rules": self.rules}).encode()

    def totals(self):
        """By combination, in cents above the base price. Those that break a rule are masked."""
        names = dict(zip(SIZES, np.ix_(*map(range, SIZES.values())), strict=True))
        listed = {name: 100 * np.array(prices)[names[name]] for name, prices in self.listed.items()}
        total = 9000 + sum(listed.values())
        total = total + sum(rounded(eval(line, {}, names) * rate, 10) for line, rate in self.lines)
        shared = 9000 + listed["k1"] if self.of_base else total
        total = total + rounded(shared * self.percent * names["trade"], 100)
        holds = np.ones(tuple(SIZES.values()), bool)
        for rule in self.rules:
            holds &= sum(eval(each, {}, names) for each in rule.split(" or ")) > 0
        return np.ma.array(np.broadcast_to(total - 9000, holds.shape), mask=~holds)


@pytest.fixture(autouse=True)
def small_numbers_are_wide(monkeypatch):
    for module in parts, search:
        monkeypatch.setattr(module, "WIDE", 4)


def searched(seed):
    """By step of a walk and sign: the chain's answer, the true optimum, and the witness's total."""
    chance = random.Random(seed)
    while not (totals := (product := Product(chance)).totals()).count():
        pass
    engine = Configurator(compile_file("parts.yaml", product.source(), Options(wide_rules=True)).model)
    solver = engine._solver
    for _ in range(4 if (shape := shape_of(solver)) else 0):
        for sign in 1, -1:
            found = ChainSearch(solver, shape, sign).extreme(EFFORT)
            witness = totals[tuple(engine._around_witness()[: len(SIZES)])] if found.exact else None
            yield sign, found, sign * (sign * totals).min(), witness
        at = chance.randrange(len(SIZES))
        offered = np.unique(np.nonzero(~totals.mask)[at]).tolist()
        kept = chance.sample(offered, chance.choice((1, (len(offered) + 1) // 2)))
        assert engine.push([Restriction(at, runs_of(sorted(kept)))])
        np.moveaxis(totals.mask, at, 0)[np.setdiff1d(range(totals.shape[at]), kept)] = True


def test_each_answer_is_a_true_bound_and_most_are_the_optimum_of_a_product():
    exact = []
    for seed in range(30):
        for sign, found, optimum, witness in searched(seed):
            assert sign * found.value <= sign * optimum, seed
            assert not found.exact or found.value == optimum == witness, seed
            exact.append(found.exact)
    assert len(exact) > 150
    assert sum(exact) > 0.7 * len(exact)
