"""Seeded catalogues of many shapes, each small enough to enumerate."""

import itertools
import math
from dataclasses import replace
from decimal import Decimal
from random import Random

from compiler.catalogue import Catalogue, Citation, Rule
from compiler.catalogue import conditions as c
from compiler.catalogue.outline import BOOLEAN, NOT_APPLICABLE, Charge, Group, Outline, Steps, Value, Variable
from compiler.diagnostics import Location
from tests.reference.brute_force import assignments, holds
from tests.reference.random_conditions import RandomConditions

MOST_ASSIGNMENTS = 2500


def random_catalogue(seed: int, priced: bool = False) -> Catalogue:
    """About one in twenty-five has no solution. `priced` adds prices and changes nothing else."""
    draft = _Draft(Random(seed))
    shapes = (draft.mixed, draft.tree, draft.clusters, draft.mixed, draft.slots, draft.tree, draft.numbers)
    if seed % 25 == 0:
        draft.add_variables(draft.random.randint(1, 4))
    else:
        shapes[seed % len(shapes)]()
    catalogue = draft.catalogue(may_clash=draft.random.random() < 0.1)
    return _with_prices(catalogue, draft.random) if priced else catalogue


class _Draft:
    def __init__(self, random: Random) -> None:
        self.random = random
        self.variables: list[Variable] = []
        self.groups: list[Group] = []
        self.conditions: list[c.Condition] = []

    def mixed(self) -> None:
        self.add_rules(self.add_variables(self.random.randint(2, 7)), self.random.randint(1, 6))

    def numbers(self) -> None:
        scope = self.add(self.number()) + self.add(self.number()) + self.add_variables(2)
        maker = RandomConditions(self.random, self.variables, scope)
        self.conditions += [maker.comparison() for _ in range(self.random.randint(1, 3))]
        self.add_rules(scope, self.random.randint(0, 2))

    def clusters(self) -> None:
        """Independent parts, which half of the time hang below one shared decision."""
        hub = self.add(self.boolean()) if self.random.random() < 0.5 else []
        for _ in range(self.random.randint(2, 4)):
            if scope := self.add_variables(self.random.randint(2, 3), largest=3):
                self.add_rules(hub + scope, self.random.randint(1, 3))

    def slots(self) -> None:
        cards = [f"card{number}" for number in range(self.random.randint(3, 5))]
        scope = []
        for _ in range(self.random.randint(2, 4)):
            ids = self.random.sample(cards, self.random.randint(2, len(cards)))
            ids += [NOT_APPLICABLE] * (self.random.random() < 0.3)
            scope += self.add(Variable("", "choice", tuple(map(Value, ids))))
        self.conditions.append(c.AllDifferent(tuple(scope)))
        self.add_rules(scope + self.add_variables(1), self.random.randint(0, 3))

    def tree(self) -> None:
        features = self.add(self.boolean())
        self.conditions.append(c.selected(0))
        for _ in range(self.random.randint(2, 5)):
            parent = self.random.choice(features)
            children = [child for _ in range(self.random.randint(1, 4)) for child in self.add(self.boolean())]
            if children:
                self.add_group(parent, tuple(children))
                features += children
        for _ in range(self.random.randint(0, 3)):
            left, right = map(c.selected, self.random.sample(features, 2))
            across = (c.implies(left, right), c.implies(left, c.Not(right)), c.Iff(left, right))
            self.conditions.append(self.random.choice((*across, c.Iff(left, c.Not(right)))))

    def add_group(self, parent: int, children: tuple[int, ...]) -> None:
        size, above, below = len(children), c.selected(parent), tuple(map(c.selected, children))
        kind = self.random.choice(
            ("mandatory", "optional", "alternative", "alternative", "or", "cardinality")
        )
        bounds = {"mandatory": (size, size), "optional": (0, size), "alternative": (1, 1), "or": (1, size)}
        least, most = bounds.get(kind) or sorted(self.random.randint(1, size) for _ in range(2))
        parts: list[c.Condition] = [c.implies(child, above) for child in below]
        if least:
            parts.append(c.implies(above, c.Or(below) if least == 1 else c.Between(least, size, below)))
        if most == 1 and self.random.random() < 0.5:
            self.conditions += parts + [
                c.Or((c.Not(a), c.Not(b))) for a, b in itertools.combinations(below, 2)
            ]
        else:
            self.conditions.append(c.And((*parts, *[c.Between(0, most, below)] * (most < size))))
        self.groups.append(Group(f"group{len(self.groups)}", kind, children, least, most, parent))

    def add_rules(self, scope: list[int], count: int) -> None:
        maker = RandomConditions(self.random, self.variables, scope)
        self.conditions += [maker.rule() for _ in range(count)]

    def add_variables(self, count: int, largest: int = 5) -> list[int]:
        added = []
        for _ in range(count):
            variable = self.random.choice((self.boolean, self.choice, self.choice, self.number))()
            variable = variable if variable.size <= largest or variable.steps else self.boolean()
            if added and variable.kind != "boolean" and self.random.random() < 0.25:
                added += self.add_conditional(variable, added)
            else:
                added += self.add(variable)
        return added

    def add_conditional(self, variable: Variable, scope: list[int]) -> list[int]:
        when = RandomConditions(self.random, self.variables, scope).membership()
        added = self.add(replace(variable, values=(*variable.values, Value(NOT_APPLICABLE))))
        self.conditions += [c.Iff(c.Not(when), c.In(each, ((variable.size,) * 2,))) for each in added]
        return added

    def add(self, variable: Variable) -> list[int]:
        """Its position, or nothing if the catalogue would grow too large."""
        if variable.size * math.prod(each.size for each in self.variables) > MOST_ASSIGNMENTS:
            return []
        default = self.random.randrange(variable.size) if self.random.random() < 0.4 else None
        self.variables.append(replace(variable, id=f"v{len(self.variables)}", default=default))
        return [len(self.variables) - 1]

    def boolean(self) -> Variable:
        return Variable("", "boolean", BOOLEAN)

    def choice(self) -> Variable:
        ids = self.random.choice((["a", "b", "c", "d", "e"], ["1", "2", "2.5", "-3", "10"]))
        chosen = self.random.sample(ids, self.random.choice((1, 2, 3, 3, 3, 4, 5)))
        return Variable("", "choice", tuple(map(Value, chosen)))

    def number(self) -> Variable:
        first, step = self.random.choice(("0", "1", "-2", "0.5")), self.random.choice(("1", "0.5", "2"))
        count = self.random.choice((1, 3, 4, 5, 6, 7, 9, 12, 12, 70))
        return Variable("", "number", (), Steps(Decimal(first), Decimal(step), count))

    def catalogue(self, may_clash: bool) -> Catalogue:
        """Unless `may_clash`, leaves out each rule that would take the last solution."""
        bare = Catalogue(Outline({"en": "Random"}, tuple(self.variables), groups=tuple(self.groups)))
        left, rules = assignments(bare), []
        for line, condition in enumerate(self.conditions, 1):
            kept = [each for each in left if holds(bare, condition, each)]
            if kept or may_clash:
                left = kept
                citation = Citation(f"rule{line}", {"en": f"Rule {line}"}, Location("random", line, 1))
                rules.append(Rule(citation, condition))
        return replace(bare, rules=tuple(rules))


def _with_prices(catalogue: Catalogue, random: Random) -> Catalogue:
    def money() -> int:
        return random.choice((0, 0, 100, 250, random.randint(1, 5000), -random.randint(1, 1500)))

    def with_price(variable: Variable) -> Variable:
        free = ("false", NOT_APPLICABLE)
        values = tuple(replace(each, price=0 if each.id in free else money()) for each in variable.values)
        unit_price = Decimal(random.choice(("0", "100", "12.5", "-33.3")) if variable.steps else 0)
        return replace(variable, values=values, unit_price=unit_price)

    variables = tuple(map(with_price, catalogue.outline.variables))
    maker = RandomConditions(random, variables, range(len(variables)))
    cases = tuple(
        tuple(maker.condition(random.randint(0, 1)) for _ in range(random.randint(1, 3)))
        for _ in range(random.choice((0, 0, 1, 2)))
    )
    charges = tuple(Charge(f"charge{at}", tuple(money() for _ in each)) for at, each in enumerate(cases))
    outline = replace(
        catalogue.outline, variables=variables, currency="EUR", base_price=abs(money()), charges=charges
    )
    return replace(catalogue, outline=outline, charge_cases=cases)
