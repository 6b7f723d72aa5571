"""Where a rule stands: in the product itself, or in one instance of a part."""

from __future__ import annotations

from dataclasses import dataclass, field

from compiler.catalogue import conditions as c
from compiler.catalogue.conditions import TRUE, Condition, Term
from compiler.catalogue.outline import Text
from compiler.language.arithmetic import ZERO, all_of, only_if
from engine.runs import Runs, intersection


@dataclass(slots=True, eq=False)
class Place:
    id: str = ""  # such as bays[2]
    label: Text = field(default_factory=dict)
    exists: Condition = TRUE
    parent: Place | None = None
    part: str = ""  # the id of the variable that counts it, such as bays
    siblings: list[Place] = field(default_factory=list)  # all instances of that part
    index: int = 0  # its number among them, from 1
    parts: dict[str, list[Place]] = field(default_factory=dict)  # by their names here
    variables: range = range(0)  # with those of its parts
    witnesses: dict[int, Runs] = field(default_factory=dict)  # variables that have these values just then

    def full(self, name: str) -> str:
        return f"{self.id}.{name}" if self.id else name

    def holding(self, condition: Condition) -> Condition:
        """It exists, and the condition holds. Where one of its variables tells both, no other is named."""
        if self.exists == TRUE:
            return condition
        if isinstance(condition, c.In) and condition.variable in self.witnesses:
            return c.In(
                condition.variable, intersection(condition.values, self.witnesses[condition.variable])
            )
        return all_of([self.exists, condition])

    def requiring(self, condition: Condition) -> Condition:
        """The condition holds if it exists."""
        if self.exists == TRUE:
            return condition
        if isinstance(condition, c.And):
            return c.And(tuple(map(self.requiring, condition.operands)))
        if isinstance(condition, c.AllDifferent) and all(
            each in self.variables for each in condition.variables
        ):
            return condition
        return c.implies(self.exists, condition)

    def or_zero(self, term: Term) -> Term:
        """The term while it exists, and else 0. A sum stays linear, since its own variables are 0 already."""
        if self.exists == TRUE or self._vanishes(term):
            return term
        if isinstance(term, c.Sum):
            return c.Sum(tuple(map(self.or_zero, term.operands)))
        if isinstance(term, c.IfElse) and term.otherwise is ZERO:
            return (
                term
                if term.condition is self.exists
                else c.IfElse(self.holding(term.condition), term.then, ZERO)
            )
        return only_if(self.exists, term)

    def _vanishes(self, term: Term) -> bool:
        match term:
            case c.Amount(variable) | c.Attribute(variable, _):
                return variable in self.variables
            case c.Product(operands):
                return any(map(self._vanishes, operands))
            case c.Sum(operands):
                return all(map(self._vanishes, operands))
        return False
