"""Finds Boolean literals that exclude one another, and lays them out as the values of one variable.

A literal is `2 * variable + value`. An alternative group is a clause whose literals exclude one another:
its children, and its parent being false. A child that is the parent of such a group in turn is replaced
by that group's children, so every feature becomes a run of values.
"""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, field

_SMALLEST_CLIQUE = 4  # smaller ones, without a clause that asks for one member, are likely an accident

Lists = Sequence[Sequence[int]]  # of literals


@dataclass
class Group:
    size: int = 0
    runs: dict[int, tuple[int, int]] = field(default_factory=dict)  # by literal: the values that make it true


def find_groups(pairs: Lists, longer: Lists, exclusive: Lists) -> Iterator[Group]:
    """From clauses, and lists of literals of which at most one holds. No variable is in two groups."""
    exclusion = _Exclusion(pairs, exclusive)
    alternatives = [clause for clause in longer if exclusion.is_clique(clause)]
    layout = _Layout(alternatives)
    for members in sorted(alternatives, key=len, reverse=True):
        yield from layout.place(members, exhaustive=True)
    for members in exclusive:
        yield from layout.place(members, exhaustive=False)
    rivalled = [
        literal for literal, rivals in exclusion.rivals.items() if len(rivals) + 1 >= _SMALLEST_CLIQUE
    ]
    for literal in sorted(rivalled, key=lambda literal: -len(exclusion.rivals[literal])):
        members = exclusion.clique_around(literal, layout.claimed)
        if len(members) >= _SMALLEST_CLIQUE and not exclusion.are_hubs(members):
            yield from layout.place(members, exhaustive=False)


class _Exclusion:
    def __init__(self, pairs: Lists, exclusive: Lists) -> None:
        self.rivals: dict[int, set[int]] = defaultdict(set)
        self._lists: dict[int, list[set[int]]] = defaultdict(list)
        for one, other in pairs:
            self.rivals[one ^ 1].add(other ^ 1)
            self.rivals[other ^ 1].add(one ^ 1)
        for literals in map(set, exclusive):
            for literal in literals:
                self._lists[literal].append(literals)

    def is_clique(self, literals: Sequence[int]) -> bool:
        """Those that share a list with the last, usually all but one, need no test among themselves."""
        members = set(literals)
        unlisted = min((members - each for each in self._lists[literals[-1]]), key=len, default=members)
        return not any(members.difference((one,), self.rivals[one], *self._lists[one]) for one in unlisted)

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
