"""Pieces as clauses, which are all that the AND/OR search knows."""

from collections.abc import Iterable, Iterator

from compiler.constraints import Buildable, Clause, Literal, Piece, disjunction
from compiler.forest import FALSE, TRUE, Diagram
from compiler.options import TooLarge
from engine.runs import Runs, complement, merged

_MOST_BITS = 1 << 31  # the search keeps a bit set of states for each edge


class Clausal:
    """May append helper variables to `sizes`. Each is determined by the variables of its piece."""

    def __init__(self, sizes: list[int]) -> None:
        self._sizes = sizes
        self._known: dict[Piece, list[Clause]] = {}

    def clauses(self, constraints: Iterable[Buildable]) -> list[Clause]:
        return [c for each in constraints for c in ([each] if isinstance(each, Clause) else self._of(each))]

    def _of(self, piece: Piece) -> list[Clause]:
        if piece not in self._known:
            diagram = piece.diagram
            if diagram.edge_count * len(diagram.nodes) > _MOST_BITS:
                raise TooLarge
            few = _path_count(diagram) <= 2 * len(diagram.nodes) + 64
            clauses = _paths(diagram) if few else self._states(diagram)
            joined = (disjunction(each, self._sizes) for each in clauses)
            self._known[piece] = [Clause(piece.rule, literals) for literals in joined if literals is not None]
        return self._known[piece]

    def _states(self, diagram: Diagram) -> Iterator[list[Literal]]:
        """A helper for each level says which node a path has come to, there or further down."""
        forest, states, helper = diagram.forest, [diagram.root], None
        for level, variable in enumerate(diagram.variables):
            moves = [_by_child(forest.cover(node, level)) for node in states]
            onward = sorted({child for move in moves for child in move} - {FALSE})
            place, following = {node: value for value, node in enumerate(onward)}, None
            if len(onward) > 1:
                following = len(self._sizes)
                self._sizes.append(len(onward))
            for value, move in enumerate(moves):
                other_states = complement(((value, value),), len(states))
                elsewhere: list[Literal] = [] if helper is None else [(helper, other_states)]
                for child, values in move.items():
                    unless = [*elsewhere, (variable, complement(values, forest.sizes[level]))]
                    if child == FALSE:
                        yield unless
                    elif following is not None:
                        yield [*unless, (following, ((place[child], place[child]),))]
            states, helper = onward, following


def _by_child(edges: Iterable[tuple[int, int, int]]) -> dict[int, Runs]:
    runs: dict[int, list[tuple[int, int]]] = {}
    for low, high, child in edges:
        runs.setdefault(child, []).append((low, high))
    return {child: merged(each) for child, each in runs.items()}


def _path_count(diagram: Diagram) -> int:
    """How many times `_paths` comes to a node."""
    visits = {TRUE: 0}
    for node in diagram.nodes:
        visits[node] = 1 + sum(visits[child] for child in {edge[2] for edge in diagram.forest.edges[node]})
    return visits[diagram.root]


def _paths(diagram: Diagram) -> Iterator[list[Literal]]:
    """A clause against each path to FALSE."""
    forest, pending = diagram.forest, [(diagram.root, list[Literal]())]
    while pending:
        node, unless = pending.pop()
        if node == FALSE:
            yield unless
        elif node != TRUE:
            level = forest.level[node]
            for child, values in _by_child(forest.cover(node, level)).items():
                pending.append(
                    (child, [*unless, (diagram.variables[level], complement(values, forest.sizes[level]))])
                )
