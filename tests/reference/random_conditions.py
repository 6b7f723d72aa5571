"""Random conditions and terms of every kind, over given variables."""

from collections.abc import Sequence
from fractions import Fraction
from random import Random

import numpy as np

from compiler.catalogue import conditions as c
from compiler.catalogue.outline import Variable
from engine.runs import Runs, runs_of


class RandomConditions:
    def __init__(self, random: Random, variables: Sequence[Variable], scope: Sequence[int]) -> None:
        self.random, self.variables, self.scope = random, variables, list(scope)

    def rule(self) -> c.Condition:
        """Mostly of the loose shapes that authors write, so that several rules leave solutions."""
        makers = (
            self.implication,
            self.implication,
            self.clause,
            self.table,
            self.comparison,
            self.condition,
        )
        return self.random.choice(makers)()

    def implication(self) -> c.Condition:
        return c.implies(self.membership(), self.condition(1))

    def clause(self) -> c.Condition:
        return c.Or(tuple(self.membership() for _ in range(self.random.randint(2, 3))))

    def condition(self, depth: int = 2) -> c.Condition:
        if depth == 0:
            return self.membership()
        operands = tuple(
            self.condition(depth - 1) for _ in range(self.random.choice((0, 1, 2, 2, 2, 3, 3, 4)))
        )
        match self.random.randrange(10):
            case 0:
                return c.Not(self.condition(depth - 1))
            case 1:
                return c.And(operands[:2])
            case 2 | 3:
                return c.Or(operands)
            case 4:
                return c.Iff(self.condition(depth - 1), self.condition(depth - 1))
            case 5:
                least = self.random.randint(0, len(operands))
                return c.Between(least, self.random.randint(least, len(operands)), operands)
            case 6:
                return self.comparison()
            case 7:
                return self.random.choice((self.table, self.all_different))()
        return self.membership()

    def membership(self) -> c.In:
        variable = self.random.choice(self.scope)
        return c.In(variable, self.values(variable))

    def values(self, variable: int) -> Runs:
        size = self.variables[variable].size
        if self.variables[variable].steps and self.random.random() < 0.7:
            low = self.random.randrange(size)
            return ((low, self.random.randrange(low, size)),)
        return runs_of(self.random.sample(range(size), self.random.randint(1, max(1, size - 1))))

    def table(self) -> c.Table:
        columns = self._some(1, 3)
        cells = tuple(
            (((0, self.variables[column].size - 1),), *(self.values(column) for _ in range(4)))
            for column in columns
        )
        height = self.random.choice((0, 1, 2, 3, 4, 6))
        rows = np.array([self.random.randrange(5) for _ in range(height * len(columns))], np.int32)
        return c.Table(columns, cells, rows.reshape(height, len(columns)), allow=self.random.random() < 0.7)

    def all_different(self) -> c.AllDifferent:
        return c.AllDifferent(self._some(2, 3))

    def comparison(self) -> c.Compare:
        relation = self.random.choice(("==", "!=", "<", "<=", ">", ">="))
        return c.Compare(self.term(self.random.randint(0, 2)), relation, self.term(self.random.randint(0, 1)))

    def term(self, depth: int) -> c.Term:
        if depth == 0:
            if self.random.random() < 0.7:
                return c.Amount(self.random.choice(self.scope))
            return c.Number(Fraction(self.random.randint(-4, 12), self.random.choice((1, 1, 2, 3))))
        operands = tuple(self.term(depth - 1) for _ in range(self.random.randint(2, 3)))
        match self.random.randrange(4):
            case 0:
                return c.Product(operands)
            case 1:
                return c.IfElse(self.membership(), operands[0], operands[1])
        return c.Sum(operands)

    def _some(self, least: int, most: int) -> tuple[int, ...]:
        return tuple(self.random.sample(self.scope, min(len(self.scope), self.random.randint(least, most))))
