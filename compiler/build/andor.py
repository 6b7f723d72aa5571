"""AND/OR diagrams, by a search that splits into components below every decision."""

import time
from bisect import bisect_left
from collections.abc import Sequence
from itertools import groupby

import numpy as np

from compiler.build.branching import DONE, FULL, Branching, advance
from compiler.build.components import Components
from compiler.build.unit_propagation import Clauses, new_clauses
from compiler.constraints import Clause
from compiler.forest import FALSE, Diagram, Edge, Forest
from compiler.options import Limit
from engine.jit.struct import Ints, Longs
from engine.runs import Runs
from engine.stored.arrays import NONE
from engine.stored.model import starts_of

_SLICE = 20_000_000  # literals between looks at the clock
_BLOCK = 3  # bits of a level that the children of one nested AND node may differ in


class Search:
    """Can be run for a while, and taken up again."""

    def __init__(
        self, clauses: Sequence[Clause], order: Sequence[int], sizes: Sequence[int], limit: Limit
    ) -> None:
        self._order, self._sizes, self._limit = tuple(order), [sizes[variable] for variable in order], limit
        level_of = {variable: level for level, variable in enumerate(order)}
        literals = [
            (level_of[variable], values) for clause in clauses for variable, values in clause.literals
        ]
        cuts = [{0, size} for size in self._sizes]
        for level, values in literals:
            for low, high in values:
                cuts[level].update((low, high + 1))
        self._cuts = [sorted(each) for each in cuts]  # the search's values are the runs between these
        counts = [len(each) - 1 for each in self._cuts]
        store = new_clauses(
            full=_words([((1 << count) - 1, count) for count in counts]),
            widths=(np.array(counts, np.int32) + 63) // 64,
            first_literal=starts_of(np.array([len(clause.literals) for clause in clauses])),
            variable=np.array([level for level, _ in literals], np.int32),
            masks=_words([(_mask(values, self._cuts[level]), counts[level]) for level, values in literals]),
        )
        self._state = _branching(store, limit)
        self.given_up = False

    @property
    def length(self) -> int:
        """Of the trace so far: about the number of edges before sharing."""
        return self._state.written

    def run(self, work: int) -> bool:
        """Whether it has finished within this much work in all."""
        while not self.given_up and (done := self._state.clauses.work) < work:
            outcome = advance(self._state, min(work, done + _SLICE))
            if outcome == DONE:
                return True
            self.given_up = outcome == FULL or time.monotonic() > self._limit.deadline
        return False

    def diagram(self) -> Diagram:
        forest = Forest(self._sizes, self._limit)
        trace, position = self._state.trace[: self._state.written].tolist(), 0
        branches: dict[int, list[Edge]] = {}
        finished: dict[int, tuple[int, int]] = {}  # the level that each was searched on, and its node
        root = FALSE
        while position < len(trace):
            number, runs = trace[position], trace[position + 1]
            if runs == NONE:
                level, position = trace[position + 2], position + 3
                cuts, edges = self._cuts[level], sorted(branches.pop(number))
                node = forest.node(level, [(cuts[low], cuts[high + 1] - 1, to) for low, high, to in edges])
                finished[number] = level, node
                continue
            ends, position = trace[position + 2 : position + 2 + 2 * runs], position + 3 + 2 * runs
            parts, position = trace[position : position + trace[position - 1]], position + trace[position - 1]
            root = _conjunction(forest, [finished[part] for part in parts])
            branches.setdefault(number, []).extend(
                (ends[at], ends[at + 1], root) for at in range(0, len(ends), 2)
            )
        return Diagram(self._order, forest, root if self._state.solvable[0] else FALSE)


def _conjunction(forest: Forest, parts: list[tuple[int, int]]) -> int:
    """Nests the parts by blocks of levels. Branches imply much the same, and so come to share blocks."""
    while len(parts) > 2:
        blocks = groupby(parts, key=lambda part: part[0] >> _BLOCK)
        parts = [(block, forest.conjunction([node for _, node in members])) for block, members in blocks]
    return forest.conjunction([node for _, node in parts])


def _mask(values: Runs, cuts: list[int]) -> int:
    mask = 0
    for low, high in values:
        mask += (1 << bisect_left(cuts, high + 1)) - (1 << bisect_left(cuts, low))
    return mask


def _words(masks: list[tuple[int, int]]) -> Longs:
    """Of bit sets, each with its length."""
    octets = b"".join([mask.to_bytes((length + 63) // 64 * 8, "little") for mask, length in masks])
    return np.frombuffer(octets, "<i8").astype(np.int64)


def _branching(clauses: Clauses, limit: Limit) -> Branching:
    """The large arrays take memory only as they are written."""
    variables, count = len(clauses.first_word) - 1, len(clauses.first_literal) - 1
    slots, whole = variables + 2, variables + count
    most_nodes = min(2 * limit.nodes, 1 << min(4 + len(clauses.trail_word), 22))
    stack = Components(
        count=1,
        start=_ints(slots + 1),
        middle=_ints(slots),
        key=np.zeros(2 * slots, np.int64),
        members=_ints(min(whole * (variables + 3), max(100_000_000, 3 * whole))),
        leader=_ints(variables),
        slot=_ints(variables),
        anchor=_ints(count),
        fill=_ints(slots),
        cache=np.zeros(3 << (most_nodes + 2).bit_length() + 1, np.int64),
    )
    stack.middle[0], stack.start[1] = variables, whole
    stack.members[:variables], stack.members[variables:whole] = np.arange(variables), np.arange(count)
    return Branching(
        clauses=clauses,
        stack=stack,
        current=NONE,
        above=_ints(slots),
        node=_ints(slots),
        solvable=np.zeros(slots, np.bool_),
        mark=_ints(slots),
        first_part=_ints(slots),
        next_part=_ints(slots),
        untried=np.zeros_like(clauses.full),
        branch=np.zeros_like(clauses.full),
        trace=_ints(min(4 * limit.edges, 1 << 26) + len(clauses.trail_word) + variables + 8),
        written=0,
        nodes=0,
        most_nodes=most_nodes,
    )


def _ints(length: int) -> Ints:
    return np.zeros(length, np.int32)
