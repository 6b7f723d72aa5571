"""The configuration that the author's defaults lead to."""

from collections.abc import Iterable, Sequence
from fractions import Fraction

from compiler.catalogue import Citation
from compiler.catalogue.outline import NOT_APPLICABLE, Outline, Variable
from engine.configurator import Configurator
from engine.runs import contains
from engine.stored.circuit import Values

Wishes = dict[int, int]  # a value for each of some variables

_MOST_PASSES = 8  # defaults whose conditions read each other may never settle
_LOWEST_WISHED = 64


class Defaults:
    """Defaults are granted in the order of the variables, as far as they fit.

    Some must wait: those of conditional variables, and those with conditions of their own. They are granted
    only once a solution without them is seen to call for them, so none switches its own condition on.
    """

    def __init__(self, outline: Outline, rules: Iterable[Citation]) -> None:
        self._variables = variables = outline.variables
        implied = {rule.id for rule in rules if rule.implicit}
        proposing = {
            at: each for at, each in enumerate(variables) if each.default is not None or each.defaults
        }
        self._conditional = {at for at, each in proposing.items() if _is_conditional(each, implied)}
        waiting = {at for at, each in proposing.items() if each.defaults or at in self._conditional}
        self._waiting = sorted(waiting, key=lambda at: (variables[at].turn, at))
        self._plain = {
            at: each.default
            for at, each in proposing.items()
            if each.default is not None and at not in waiting
        }
        groups = [group for group in outline.groups if group.kind in ("alternative", "or")]
        self._last = [(member, 0) for group in groups for member in reversed(group.members[1:])]
        # A waiting variable that took its lowest value before the others took theirs would switch itself on.
        others = [at for at in range(len(variables)) if at not in waiting] if self._conditional else []
        if others and others[-1] > min(self._conditional):
            self._last += [(at, value) for at in others for value in _lowest(variables[at])]

    def proposal(self, engine: Configurator) -> list[int]:
        granted: Wishes = {}
        solution = self._prefer(engine, granted)
        if not self._waiting:
            return solution
        if at_once := self._at_once(engine, solution):
            return at_once
        for _ in range(_MOST_PASSES):
            granted, solution = self._in_turn(engine, granted, solution)
            if self._wanted(engine, solution, self._waiting) == granted:
                break
        return solution

    def _at_once(self, engine: Configurator, solution: list[int]) -> list[int] | None:
        """The usual case, in which granting all that is called for changes nothing else."""
        wanted = self._wanted(engine, solution, self._waiting)
        expected = [wanted.get(at, value) for at, value in enumerate(solution[: len(self._variables)])]
        if solution[: len(expected)] == expected:
            return solution
        solution = self._prefer(engine, wanted)
        settled = (
            solution[: len(expected)] == expected and self._wanted(engine, solution, self._waiting) == wanted
        )
        return solution if settled else None

    def _in_turn(
        self, engine: Configurator, granted: Wishes, solution: list[int]
    ) -> tuple[Wishes, list[int]]:
        for at in self._waiting:
            value = self._wanted(engine, solution, [at]).get(at)
            if value == granted.get(at):
                continue
            others = {each: wish for each, wish in granted.items() if each != at}
            granted = others if value is None else others | {at: value}
            if value != solution[at]:
                solution = self._prefer(engine, granted)
            if value is not None and value != solution[at] and others:
                # Those that stand in its way give way if they were called for only as long as it was missing.
                alone = self._wanted(engine, self._prefer(engine, {at: value}), others)
                if alone != others:
                    granted = {each: wish for each, wish in granted.items() if alone.get(each) == wish}
                    granted[at] = value
                    solution = self._prefer(engine, granted)
        return granted, solution

    def _wanted(self, engine: Configurator, solution: Sequence[int], among: Iterable[int]) -> Wishes:
        """The defaults that the solution calls for, less those that the choices rule out."""
        values, wanted = engine.values(solution), {}
        for at in among:
            variable = self._variables[at]
            if at in self._conditional and solution[at] == variable.size - 1:
                continue
            value = _default(variable, values)
            if value is not None and (variable.steps or contains(engine.domain(at), value)):
                wanted[at] = value
        return wanted

    def _prefer(self, engine: Configurator, granted: Wishes) -> list[int]:
        return engine.prefer([*sorted((self._plain | granted).items()), *self._last])


def _is_conditional(variable: Variable, implied: set[str]) -> bool:
    """A choice without a `when` may list a value n/a of its own."""
    ends_absent = bool(variable.values) and variable.values[-1].id == NOT_APPLICABLE
    return ends_absent and (variable.kind != "choice" or f"when:{variable.id}" in implied)


def _lowest(variable: Variable) -> range:
    """Wishes of which the lowest that fits is granted. A number gets the step nearest to its one wish."""
    return range(1 if variable.steps else min(variable.size - 1, _LOWEST_WISHED))


def _default(variable: Variable, values: Values) -> int | None:
    for entry in variable.defaults:
        if entry.when is None or values[entry.when]:
            if entry.formula is None or variable.steps is None:
                return entry.value
            step = (values[entry.formula] - Fraction(variable.steps.first)) / Fraction(variable.steps.step)
            return max(0, min(int(step + Fraction(1, 2)), variable.steps.count - 1))
    return variable.default
