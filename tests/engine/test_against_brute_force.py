"""One state machine drives every mode of the compiler and the engine."""

import math
import random
from functools import cache

from hypothesis import settings
from hypothesis import strategies as st
from hypothesis.stateful import RuleBasedStateMachine, initialize, invariant, precondition, rule

from compiler.artifact import dump, load
from compiler.options import Options
from compiler.pipeline import compile_catalogue
from engine.configurator import Configurator, Restriction
from engine.errors import Inexact
from engine.questions.live_diagram import live_nodes
from engine.runs import contains, runs_of
from tests.engine.audit import audit, snapshot
from tests.reference import brute_force
from tests.reference.random_catalogues import random_catalogue

MODES = [
    Options(),
    Options(bdd="autoref"),
    Options(wildcard_edges=True),
    Options(bdd_variables=0),  # AND nodes
    Options(bdd_variables=0, wildcard_edges=True),
    Options(nodes=1),  # a diagram for each constraint, and AllDifferent by matching
    Options(nodes=6, bdd_variables=0),
]
chances = st.integers(0, 2**32).map(random.Random)


@cache
def solvable(seed):
    """A catalogue and its solutions with their totals, charges included."""
    catalogue = random_catalogue(seed, priced=True)
    totals = {
        (*each, *brute_force.charge_positions(catalogue, each)): brute_force.total(catalogue, each)
        for each in brute_force.solutions(catalogue)
    }
    return (catalogue, totals) if totals else solvable(seed + 1)


class Session(RuleBasedStateMachine):
    @initialize(chance=chances)
    def open(self, chance):
        catalogue, self.totals = solvable(chance.randrange(2000))
        self.sizes = [variable.size for variable in catalogue.outline.variables]
        self.model = load(dump(compile_catalogue(catalogue, chance.choice(MODES)))).model
        self.configurator = Configurator(self.model, dynamic_reduction=chance.random() < 0.5)
        self.phases, self.budgets, self.before = [list(self.totals)], [math.inf], []
        self.told = self.domains()

    @property
    def solutions(self):
        return self.phases[-1]

    def domains(self):
        return [runs_of(column) for column in zip(*self.solutions, strict=True)]

    def push(self, restrictions, budget=None):
        configurator, before = self.configurator, snapshot(self.configurator.engine)
        limit = min(self.budgets[-1], math.inf if budget is None else budget)
        left = [
            each
            for each in self.solutions
            if self.totals[each] <= limit and all(contains(values, each[v]) for v, values in restrictions)
        ]
        try:
            pushed = configurator.push(restrictions, budget)
        except Inexact:
            assert not self.model.exact
            pushed = False
        else:
            assert pushed == bool(left)
        if pushed:
            self.phases.append(left)
            self.budgets.append(limit)
            self.before.append(before)
        else:
            assert snapshot(configurator.engine) == before

    def restriction(self, chance, assign):
        variable = chance.randrange(len(self.sizes))
        value = (
            chance.choice(self.solutions)[variable]
            if chance.random() < 0.7
            else chance.randrange(self.sizes[variable])
        )
        kept = (
            [value]
            if assign
            else [v for v in range(self.sizes[variable]) if v != value and chance.random() < 0.9]
        )
        return Restriction(variable, runs_of(kept))

    @rule(chance=chances)
    def assign(self, chance):
        self.push([self.restriction(chance, assign=True)])

    @rule(chance=chances)
    def remove(self, chance):
        self.push([self.restriction(chance, assign=False) for _ in range(chance.randint(1, 2))])

    @rule(chance=chances)
    def limit_the_price(self, chance):
        self.push([], self.totals[chance.choice(self.solutions)] + chance.choice((-1, 0, 0, 1, 10**6)))

    @precondition(lambda self: self.before)
    @rule()
    def backtrack(self):
        self.configurator.backtrack()
        self.phases.pop()
        self.budgets.pop()
        assert snapshot(self.configurator.engine) == self.before.pop()

    @rule(chance=chances)
    def ask_without_changing_anything(self, chance):
        configurator, before = self.configurator, snapshot(self.configurator.engine)
        variable, values = asked = self.restriction(chance, assign=True)
        assert configurator.admits([asked]) == any(
            contains(values, each[variable]) for each in self.solutions
        )
        assert self.totals[tuple(configurator.cheapest())] == min(map(self.totals.get, self.solutions))
        assert tuple(configurator.cheapest()) in self.solutions
        assert tuple(configurator.sample(chance).solution) in self.solutions

        wishes = [(v, runs[0][0]) for v, runs in (self.restriction(chance, assign=True) for _ in range(3))]

        def distance(value, wish, steps):
            if value == wish or max(value, wish) < steps:
                return abs(value - wish), value
            return math.inf, 0

        steps = configurator.model.steps
        best = min(self.solutions, key=lambda s: ([distance(s[v], wish, steps[v]) for v, wish in wishes], s))
        assert tuple(configurator.prefer(wishes)) == best

        after = chance.choice(list(self.totals))
        assert list(map(tuple, configurator.solutions(None, 4))) == self.solutions[:4]
        assert (
            list(map(tuple, configurator.solutions(after, 4))) == [s for s in self.solutions if s > after][:4]
        )
        assert snapshot(configurator.engine) == before

    @rule()
    def changes_are_those_since_the_last_call(self):
        now, told = self.domains(), self.told
        assert self.configurator.changes() == [v for v in range(len(self.sizes)) if now[v] != told[v]]
        self.told = now

    @invariant()
    def domains_count_and_entailment_are_exact(self):
        configurator, domains = self.configurator, self.domains()
        assert [configurator.domain(variable) for variable in range(len(domains))] == domains
        combinations = math.prod(
            len(set(column)) for column in list(zip(*self.solutions, strict=True))[: len(self.sizes)]
        )
        entailed = len(self.solutions) == combinations
        assert configurator.complete() == (len(self.solutions) == 1)
        if self.model.exact:
            unlimited = [t for s, t in self.totals.items() if all(map(contains, domains, s))]
            assert configurator.count() == (
                len(self.solutions) if max(unlimited) <= self.budgets[-1] else None
            )
            assert configurator.entailed() == entailed
        else:
            assert configurator.count() is None
            assert configurator.complete() <= configurator.entailed() <= entailed
        if configurator.engine.reduction.on and configurator.complete():
            assert len(live_nodes(configurator.engine)) == 0

    @invariant()
    def prices_are_exact_or_marked_as_bounds(self):
        configurator, totals = self.configurator, [self.totals[each] for each in self.solutions]
        (low, high), cheapest = configurator.price_range(), configurator.cheapest_with()
        expected = {}
        for solution, total in zip(self.solutions, totals, strict=True):
            for slot in self.model.first_value[:-1] + solution:
                expected[slot] = min(expected.get(slot, total), total)
        assert configurator.exact_prices or not self.model.exact
        if configurator.exact_prices:
            assert (low, high) == (min(totals), max(totals))
            assert {slot: cheapest[slot] for slot in expected} == expected
        else:
            assert low <= min(totals) <= max(totals) <= high
            assert all(cheapest[slot] <= total for slot, total in expected.items())

    @invariant()
    def invariants_hold(self):
        audit(self.model, self.configurator.engine)


TestSession = Session.TestCase
TestSession.settings = settings(max_examples=400, stateful_step_count=14)
