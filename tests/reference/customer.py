"""What a customer must be told, in ids, worked out from the list of all configurations."""

from collections.abc import Iterable, Sequence
from decimal import Decimal
from random import Random

from app.configuration.choices import Assign, Budget, Choice, Remove
from compiler.catalogue import Catalogue
from tests.reference.brute_force import Solution, assignments, holds, solutions, total


class Oracle:
    def __init__(self, catalogue: Catalogue) -> None:
        self.catalogue, self.variables = catalogue, catalogue.outline.variables
        self.position = {variable.id: at for at, variable in enumerate(self.variables)}
        self.ids = [[each.value_id(value) for value in range(each.size)] for each in self.variables]
        self.totals = {solution: total(catalogue, solution) for solution in solutions(catalogue)}

    def remaining(self, choices: Sequence[Choice]) -> list[Solution]:
        return [each for each in self.totals if all(self.meets(each, choice) for choice in choices)]

    def meets(self, solution: Solution, choice: Choice) -> bool:
        if isinstance(choice, Budget):
            return total(self.catalogue, solution) <= Decimal(choice.max_price) * 100
        at = self.position[choice.variable]
        value = self.ids[at][solution[at]]
        return value == choice.value if isinstance(choice, Assign) else value not in choice.values

    def possible_under(self, rule_ids: Iterable[str], choices: Sequence[Choice]) -> bool:
        """Whether the choices could be met if these were the only rules."""
        rules = [rule for rule in self.catalogue.rules if rule.citation.id in set(rule_ids)]
        return any(
            all(self.meets(each, choice) for choice in choices)
            and all(holds(self.catalogue, rule.condition, each) for rule in rules)
            for each in assignments(self.catalogue)
        )

    def offer(self, choices: Sequence[Choice]) -> tuple[dict, dict]:
        """`domains` and `ranges`."""
        remaining, domains, ranges = self.remaining(choices), {}, {}
        for at, variable in enumerate(self.variables):
            values, ids = sorted({solution[at] for solution in remaining}), self.ids[at]
            if variable.values:
                domains[variable.id] = [ids[value] for value in values if value >= variable.step_count]
            if variable.steps:
                steps = [value for value in values if value < variable.step_count]
                lows = [ids[step] for step in steps if step - 1 not in steps]
                highs = [ids[step] for step in steps if step + 1 not in steps]
                ranges[variable.id] = [list(run) for run in zip(lows, highs, strict=True)]
        return domains, ranges

    def named(self, solution: Solution) -> dict[str, str]:
        return {each.id: self.ids[at][solution[at]] for at, each in enumerate(self.variables)}

    def solution(self, named: dict[str, str]) -> Solution:
        return tuple(self.ids[at].index(named[each.id]) for at, each in enumerate(self.variables))

    def any_choice(self, random: Random, budgets: bool = False) -> Choice:
        """It may well leave no configuration."""
        if budgets and random.random() < 0.2:
            return Budget(money(random.choice(list(self.totals.values())) + random.choice((0, 0, -1, 40))))
        at = random.randrange(len(self.variables))
        if random.random() < 0.7:
            return Assign(self.variables[at].id, random.choice(self.ids[at]))
        values = random.sample(self.ids[at], random.randint(1, (len(self.ids[at]) + 1) // 2))
        return Remove(self.variables[at].id, tuple(values))

    def some_choices(self, random: Random, tries: int, budgets: bool = False) -> tuple[Choice, ...]:
        """They leave a configuration."""
        choices: tuple[Choice, ...] = ()
        for _ in range(tries):
            longer = made(choices, self.any_choice(random, budgets))
            choices = longer if self.remaining(longer) else choices
        return choices


def made(choices: Sequence[Choice], choice: Choice) -> tuple[Choice, ...]:
    adds = isinstance(choice, Remove)
    return (*(each for each in choices if adds or each.variable != choice.variable), choice)


def money(minor: int) -> str:
    return f"{Decimal(minor) / 100:.2f}"
