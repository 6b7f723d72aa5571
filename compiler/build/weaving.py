"""Threads spines through the AND/OR diagram of all other constraints.

A spine, such as a sum over a hundred instances, ties together what would otherwise fall apart. So the rest
is built without it, and then walked from the top with the spines' nodes as the state. Whatever lies below
no variable of a spine is not walked: it hangs beside the thread, and all states share it.
"""

from collections.abc import Iterable, Iterator, Sequence
from functools import cache
from typing import NamedTuple, TypeVar

from compiler.build.andor import Search
from compiler.build.clausal import Clausal
from compiler.build.packing import packed
from compiler.constraints import Buildable, Spine
from compiler.forest import AND, FALSE, TRUE, Diagram, Edge, Forest
from compiler.options import Limit, TooLarge
from compiler.table import as_diagram

State = tuple[int, ...]  # the nodes that the spines which have begun, and are not yet satisfied, have come to
Move = tuple[int, int, State]

_WORK_PER_NODE = 1_000
_MOST_EDGES = 2_500_000  # at the pace so far; a session on more would be large and slow
_A = TypeVar("_A")
_B = TypeVar("_B")


class _Place(NamedTuple):
    """How far the walk through the rest has come."""

    pending: tuple[int, ...]  # its OR nodes that are still to be walked, by level
    turn: int  # how many of the spines' variables have values


class _Onward(NamedTuple):
    beside: int  # a node for all that needs no walking
    forced: int  # a run of values that were no choice, as a position in `_Weaver._runs`
    place: int


def weave(constraints: Sequence[Buildable], clausal: Clausal, sizes: Sequence[int], limit: Limit) -> Diagram:
    spines = [each for each in constraints if isinstance(each, Spine)]
    clauses = clausal.clauses(each for each in constraints if not isinstance(each, Spine))
    if not all(clause.literals for clause in clauses):
        return Diagram((), Forest([]), FALSE)
    every: list[Buildable] = [*clauses, *spines]
    used = {variable for each in every for variable in each.variables}
    order = [variable for variable in spines[0].order if variable in used]
    order += sorted(used.difference(order))  # the helpers of clauses
    rest = Diagram(tuple(order), Forest([sizes[variable] for variable in order], limit), TRUE)
    if clauses:
        search = Search(packed(clauses, sizes), order, sizes, limit)
        if not search.run(_WORK_PER_NODE * limit.nodes):
            raise TooLarge
        rest = as_diagram(search.diagram(), limit)
    root = FALSE if rest.root == FALSE else _Weaver(rest, _Threads(spines, rest), limit).root()
    return Diagram(rest.variables, rest.forest, root)


class _Threads:
    """All the spines as one automaton. Their variables take turns in the order of the levels."""

    def __init__(self, spines: Sequence[Spine], rest: Diagram) -> None:
        level_of = {variable: level for level, variable in enumerate(rest.variables)}
        self.levels = sorted({level_of[variable] for spine in spines for variable in spine.variables})
        turn_of = {rest.variables[level]: turn for turn, level in enumerate(self.levels)}
        self._sizes = [rest.forest.sizes[level] for level in self.levels]
        self._turn, self._edges = [-1, -1], list[list[Edge]]([[], []])
        self.beginning: list[State] = [()] * (len(self.levels) + 1)
        for diagram in (spine.diagram for spine in spines):
            numbers = {TRUE: TRUE}
            for node in diagram.nodes:
                numbers[node] = len(self._turn)
                self._turn.append(turn_of[diagram.variables[diagram.forest.level[node]]])
                self._edges.append([(low, high, numbers[to]) for low, high, to in diagram.forest.edges[node]])
            self.beginning[self._turn[-1]] += (numbers[diagram.root],)

    def moves(self, turn: int, state: State) -> list[Move]:
        waiting = (*(node for node in state if self._turn[node] != turn), *self.beginning[turn + 1])
        moves = [(0, self._sizes[turn] - 1, tuple(sorted(waiting)))]
        for node in state:
            if self._turn[node] == turn:
                moves = [
                    (low, high, others if to == TRUE else tuple(sorted((*others, to))))
                    for low, high, others, to in _overlaps(moves, self._edges[node])
                ]
        return moves


class _Weaver:
    def __init__(self, rest: Diagram, threads: _Threads, limit: Limit) -> None:
        self._rest, self._forest, self._threads, self._limit = rest, rest.forest, threads, limit
        self._levels = [*threads.levels, len(rest.variables)]
        threaded, self._walked = set(threads.levels), set[int]()
        for node in rest.nodes:
            if rest.forest.level[node] in threaded or any(
                e[2] in self._walked for e in rest.forest.edges[node]
            ):
                self._walked.add(node)
        self._places: dict[_Place, int] = {}
        self._by_level: list[list[_Place]] = [[] for _ in range(len(rest.variables) + 1)]
        self._runs: list[tuple[int, int, int]] = [(0, 0, 0)]  # a shorter run, and the turn and value after it
        self._run_numbers: dict[tuple[int, int, int], int] = {}
        self._ran: dict[tuple[int, State], State | None] = {}
        self._moves = cache(threads.moves)

    def root(self) -> int:
        """Numbers the states from the top, and then makes their nodes from the bottom."""
        first = self._onward([self._rest.root], 0)
        if (start := self._after(first.forced, self._threads.beginning[0])) is None:
            return FALSE
        numbers: dict[int, dict[State, int]] = {first.place: {start: 0}}
        found: list[tuple[int, int, list[tuple[int, int, int, int]]]] = []
        count, edge_count = 1, 0
        for level, places in enumerate(self._by_level[:-1]):
            for place in places:
                plan, threaded = self._plan(place, level), level == self._levels[place.turn]
                for state, number in numbers.pop(self._places[place], {}).items():
                    whole = [(0, self._forest.sizes[level] - 1, state)]
                    edges = []
                    for low, high, onward, moved in _overlaps(
                        plan, self._moves(place.turn, state) if threaded else whole
                    ):
                        if (
                            after := self._after(onward.forced, moved) if onward.forced else moved
                        ) is not None:
                            child = numbers.setdefault(onward.place, {}).setdefault(after, count)
                            count += child == count
                            edges.append((low, high, onward.beside, child))
                    found.append((number, level, edges))
                    edge_count += len(edges)
                self._limit.check(count, edge_count)
                if edge_count * len(self._levels) > _MOST_EDGES * (place.turn + 2):
                    raise TooLarge
        nodes = [TRUE] * count  # those that are never walked are at the end
        for number, level, edges in reversed(found):
            joined = [(low, high, self._joined(beside, nodes[child])) for low, high, beside, child in edges]
            nodes[number] = self._forest.node(level, joined)
        return self._joined(first.beside, nodes[0])

    def _joined(self, beside: int, node: int) -> int:
        return node if beside == TRUE or node == FALSE else self._forest.conjunction((beside, node))

    def _plan(self, place: _Place, level: int) -> list[tuple[int, int, _Onward]]:
        """Where each value leads. A variable that the rest leaves free here has no node in it."""
        pending, turn = place.pending, place.turn + (level == self._levels[place.turn])
        if not pending or self._forest.level[pending[0]] != level:
            return [(0, self._forest.sizes[level] - 1, self._onward(pending, turn))]
        onward = cache(lambda child: self._onward([child, *pending[1:]], turn))
        return [(low, high, onward(child)) for low, high, child in self._forest.edges[pending[0]]]

    def _onward(self, nodes: Iterable[int], turn: int) -> _Onward:
        """Goes on to the next true choice, so that absent instances cost no state a node."""
        forest, beside, run = self._forest, list[int](), 0
        pending = sorted(self._split(nodes, beside), key=forest.level.__getitem__, reverse=True)
        while pending and forest.level[pending[-1]] == self._levels[turn]:
            (low, high, child), *others = forest.edges[pending[-1]]
            if others or low < high:
                break
            beside.append(forest.literal(forest.level[pending.pop()], ((low, low),)))
            if (step := (run, turn, low)) not in self._run_numbers:
                self._run_numbers[step] = len(self._runs)
                self._runs.append(step)
            run, turn = self._run_numbers[step], turn + 1
            if below := list(self._split([child], beside)):
                pending = sorted(pending + below, key=forest.level.__getitem__, reverse=True)
        place = _Place(tuple(reversed(pending)), turn)
        if place not in self._places:
            self._places[place] = len(self._places)
            self._by_level[min([self._levels[turn], *(forest.level[each] for each in pending[-1:])])].append(
                place
            )
        return _Onward(forest.conjunction(beside), run, self._places[place])

    def _split(self, nodes: Iterable[int], beside: list[int]) -> Iterator[int]:
        """The OR nodes that must be walked. The others are put beside."""
        for node in nodes:
            if node not in self._walked:
                beside.append(node)
            elif self._forest.level[node] == AND:
                yield from self._split((edge[2] for edge in self._forest.edges[node]), beside)
            else:
                yield node

    def _after(self, run: int, state: State) -> State | None:
        """None if a spine refuses the run. Runs share their beginnings, which are followed only once."""
        unknown = []
        while run and (run, state) not in self._ran:
            unknown.append(run)
            run = self._runs[run][0]
        reached = self._ran[run, state] if run else state
        for run in reversed(unknown):
            _, turn, value = self._runs[run]
            moves = () if reached is None else self._moves(turn, reached)
            reached = self._ran[run, state] = next(
                (to for low, high, to in moves if low <= value <= high), None
            )
        return reached


def _overlaps(
    left: Sequence[tuple[int, int, _A]], right: Sequence[tuple[int, int, _B]]
) -> Iterator[tuple[int, int, _A, _B]]:
    """Of two ascending lists of runs, with what each of them leads to."""
    here = there = 0
    while here < len(left) and there < len(right):
        (low, high, one), (start, end, other) = left[here], right[there]
        if low <= end and start <= high:
            yield max(low, start), min(high, end), one, other
        here, there = here + (high <= end), there + (end <= high)
