"""Finds Boolean literals that exclude one another, and lays them out as the values of one variable.

A literal is `2 * variable + value`. An alternative group is a clause whose literals exclude one another:
its children, and its parent being false. A child that is the parent of such a group in turn is replaced
by that group's children, so every feature becomes a run of values.
"""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, field
from itertools import combinations

_SMALLEST_CLIQUE = 4  # smaller ones, without a clause that asks for one member, are likely an accident


@dataclass
class Group:
    size: int = 0
    runs: dict[int, tuple[int, int]] = field(default_factory=dict)  # by literal: the values that make it true


def find_groups(clauses: Sequence[Sequence[int]], exclusive: Sequence[Sequence[int]]) -> Iterator[Group]:
    """No variable is in two groups. `exclusive` lists literals of which at most one holds."""
    exclusion = _Exclusion(clauses, exclusive)
    alternatives = [clause for clause in clauses if len(clause) > 2 and exclusion.is_clique(clause)]
    layout = _Layout(alternatives)
    for members in sorted(alternatives, key=len, reverse=True):
        yield from layout.place(members, exhaustive=True)
    for members in exclusive:
        yield from layout.place(members, exhaustive=False)
    for literal in sorted(exclusion.rivals, key=lambda literal: -len(exclusion.rivals[literal])):
        members = exclusion.clique_around(literal, layout.claimed)
        if len(members) >= _SMALLEST_CLIQUE and not exclusion.are_hubs(members):
            yield from layout.place(members, exhaustive=False)


class _Exclusion:
    def __init__(self, clauses: Iterable[Sequence[int]], exclusive: Sequence[Sequence[int]]) -> None:
        self.rivals: dict[int, set[int]] = defaultdict(set)
        self._lists: dict[int, set[int]] = defaultdict(set)
        for one, other in (clause for clause in clauses if len(clause) == 2):
            self.rivals[one ^ 1].add(other ^ 1)
            self.rivals[other ^ 1].add(one ^ 1)
        for number, literals in enumerate(exclusive):
            for literal in literals:
                self._lists[literal].add(number)

    def is_clique(self, literals: Sequence[int]) -> bool:
        return all(
            other in self.rivals[one] or not self._lists[one].isdisjoint(self._lists[other])
            for one, other in combinations(literals, 2)
        )

    def are_hubs(self, clique: Sequence[int]) -> bool:
        """Whether their rivals are mostly outside. As one variable they would tie all those together."""
        return sum(len(self.rivals[each]) for each in clique) > 2 * len(clique) * (len(clique) - 1)

    def clique_around(self, literal: int, claimed: set[int]) -> list[int]:
        clique, candidates = list[int](), {literal}
        while candidates := {each for each in candidates if each >> 1 not in claimed}:
            best = max(sorted(candidates), key=lambda each: len(self.rivals[each]))
            candidates = self.rivals[best] & candidates if clique else self.rivals[best]
            clique.append(best)
        return clique


class _Layout:
    def __init__(self, alternatives: Iterable[Sequence[int]]) -> None:
        self.claimed: set[int] = set()
        self._containing: dict[int, list[Sequence[int]]] = defaultdict(list)
        for members in alternatives:
            for literal in members:
                self._containing[literal].append(members)

    def place(self, members: Sequence[int], exhaustive: bool) -> Iterator[Group]:
        free = [literal for literal in members if literal >> 1 not in self.claimed]
        if len(free) > 1:
            group = Group(size=int(not exhaustive or len(free) < len(members)))  # a value for "none of these"
            self.claimed.update(literal >> 1 for literal in free)
            pending = [(literal, -1) for literal in reversed(free)]
            while pending:
                literal, low = pending.pop()
                if low >= 0:
                    group.runs[literal] = low, group.size - 1
                    continue
                children = self._claim_children(literal)
                pending += [(literal, group.size), *((child, -1) for child in reversed(children))]
                group.size += not children
            yield group

    def _claim_children(self, literal: int) -> list[int]:
        """Free literals of which exactly one holds when this one does, and none when it does not."""
        for members in self._containing[literal ^ 1]:
            children = [member for member in members if member != literal ^ 1]
            if self.claimed.isdisjoint(child >> 1 for child in children):
                self.claimed.update(child >> 1 for child in children)
                return children
        return []
