"""An order of the variables that follows the parts, so that an instance is finished before the next begins.

Within an instance come first the few-valued variables that its measures hang on, what it adds to sums, and
what its parts depend on. Then come its parts, and last its totals and all else.

A part's count comes before its instances, and these run from the last to the first: whatever the count, the
instances that are left are then the same ones.
"""

from collections import Counter
from collections.abc import Iterable, Mapping, Sequence

from compiler.catalogue.outline import Instance, Outline
from compiler.constraints import AtMostOne, Constraint

Rank = tuple[int, ...]

_SWITCH, _ADDEND, _PREMISE, _PART, _TOTAL, _REST = range(6)

_NARROW = 64  # values


class Structure:
    def __init__(self, outline: Outline) -> None:
        self._home: dict[int, Rank] = dict.fromkeys(range(len(outline.variables)), ())  # its instance
        self._counts: dict[int, Rank] = {}
        self._options: dict[int, Instance] = {}  # by its count, each part that is there once or not at all
        for number, part in enumerate(outline.parts):
            for index, instance in enumerate(part.instances):
                if instance.first < instance.end:
                    home = (*self._home[instance.first], _PART, number, -index)
                    self._home |= dict.fromkeys(range(instance.first, instance.end), home)
            if part.count is not None:
                self._counts[part.count] = (*self._home[part.count], _PART, number, -len(part.instances))
                if len(part.instances) == 1:
                    self._options[part.count] = part.instances[0]

    def spread(self, variables: Iterable[int]) -> int:
        """Over how many instances."""
        return len({self._home.get(variable, ()) for variable in variables} - {()})

    def adopt_helpers(self, constraints: Iterable[Constraint]) -> None:
        """A helper or a charge belongs to the innermost instance that it is defined on."""
        for constraint in constraints:
            variables = _variables(constraint)
            if strangers := [each for each in variables if each not in self._home]:
                home = max(
                    (self._home.get(each, ()) for each in variables), key=lambda each: (len(each), each)
                )
                self._home |= dict.fromkeys(strangers, home)

    def ranks(self, spines: Sequence[set[int]], sizes: Sequence[int]) -> dict[int, Rank]:
        """Of the variables of the spines. Those that share a limit would each keep its sum until then."""
        uses = Counter(at for scope in set(map(frozenset, spines)) for at in self._above_others(scope))
        totals = {at for at, times in uses.items() if times == 1 or sizes[at] > _NARROW}
        return {
            at: self._counts.get(at)
            or (*self._home.get(at, ()), _TOTAL if at in totals else _ADDEND, sizes[at], at)
            for scope in spines
            for at in scope
        }

    def order(
        self, ranks: Mapping[int, Rank], constraints: Iterable[Constraint], sizes: Sequence[int]
    ) -> tuple[int, ...]:
        scopes = list(map(_variables, constraints))
        premises = {variable for scope in scopes for variable in self._above_others(scope)}
        measures = {at for at in ranks if sizes[at] > _NARROW and at not in premises and self._home.get(at)}
        switches = {
            at
            for scope in scopes
            for measure in measures.intersection(scope)
            for at in scope
            if sizes[at] <= _NARROW and self._home.get(at) == self._home[measure]
        }

        def rank(at: int) -> Rank:
            option = self._options.get(at)
            if option and ranks.keys().isdisjoint((at, *range(option.first, option.end))):
                return *self._home[at], _PREMISE, at  # once that is settled, it comes off the spines
            place = _SWITCH if at in switches else _PREMISE if at in premises else _REST
            return ranks.get(at) or self._counts.get(at) or (*self._home.get(at, ()), place, at)

        return tuple(sorted(range(len(sizes)), key=rank))

    def _above_others(self, variables: Iterable[int]) -> list[int]:
        """Those whose instance holds the instance of another."""
        homes = {variable: self._home.get(variable, ()) for variable in variables}
        outer = {home[:length] for home in homes.values() for length in range(0, len(home), 3)}
        return [variable for variable, home in homes.items() if home in outer]


def _variables(constraint: Constraint) -> Sequence[int]:
    if isinstance(constraint, AtMostOne):
        return [variable for variable, _ in constraint.literals]
    return constraint.variables
