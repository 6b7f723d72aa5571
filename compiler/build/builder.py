"""Chooses how a set of constraints becomes one diagram."""

import time
from collections.abc import Sequence
from contextlib import suppress
from dataclasses import replace

from compiler.build.andor import Search
from compiler.build.bdd import build_with_bdd
from compiler.build.clausal import Clausal
from compiler.build.dominant_piece import build_around
from compiler.build.ordering import HEURISTICS, Heuristic, elimination_tree
from compiler.build.weaving import weave
from compiler.constraints import Buildable, Clause, Piece, Spine
from compiler.forest import FALSE, TRUE, Diagram, Forest
from compiler.options import UNLIMITED, Limit, Options, TooLarge
from engine.runs import complement

_HANDY = 50_000  # edges; a larger piece is built around, and a larger result of dd is tried again by search
_FEW = 24  # variables, among which even a smaller piece sets the order

# In literals that the search looks at:
_WORK_PER_NODE = 1_000  # that it may make
_TRIVIAL = 100_000
_FIRST_LAP = 20_000_000


class Builder:
    def __init__(self, sizes: list[int], options: Options) -> None:
        self.sizes, self._options, self._clausal = sizes, options, Clausal(sizes)

    def build(self, constraints: Sequence[Buildable], limit: Limit) -> Diagram:
        """Raises TooLarge if no way fits the limit."""
        if len(constraints) == 1:
            return self.alone(constraints[0])
        if any(isinstance(each, Spine) for each in constraints):
            with suppress(TooLarge):
                return weave(constraints, self._clausal, self.sizes, limit)
        largest = max(constraints, key=lambda each: isinstance(each, Piece) and each.diagram.edge_count)
        variables = {variable for constraint in constraints for variable in constraint.variables}
        enough = _HANDY // 10 if len(variables) <= _FEW else _HANDY
        if isinstance(largest, Piece) and largest.diagram.edge_count > enough:
            with suppress(TooLarge):
                order = elimination_tree(constraints, self.sizes).order
                return build_around(largest, constraints, order, self.sizes, limit)
        return self._by_bdd_or_search(constraints, len(variables), limit)

    def _by_bdd_or_search(self, constraints: Sequence[Buildable], variables: int, limit: Limit) -> Diagram:
        """Tables, arithmetic and small parts suit a BDD; the logic of feature models needs AND nodes."""
        pieces = [each.diagram for each in constraints if isinstance(each, Piece)]
        literals = sum(len(each.literals) for each in constraints if isinstance(each, Clause))
        tabular, few = sum(each.edge_count for each in pieces) > literals, self._options.bdd_variables
        built = []
        if few and (tabular or variables <= few):
            halfway = replace(limit, deadline=(time.monotonic() + limit.deadline) / 2)  # then search
            with suppress(TooLarge):
                built.append(build_with_bdd(constraints, self.sizes, self._options, halfway))
        if not built or built[0].edge_count > _HANDY:
            with suppress(TooLarge):
                lesser = replace(limit, nodes=min(limit.nodes, len(built[0].nodes))) if built else limit
                built.append(self.by_search(constraints, lesser))
        if not built:
            raise TooLarge
        return min(built, key=lambda diagram: diagram.edge_count)

    def alone(self, constraint: Buildable) -> Diagram:
        """One constraint is a diagram already, or nearly. It cannot be split, so no limit applies."""
        if isinstance(constraint, Piece):
            if len(constraint.variables) == len(constraint.diagram.variables):
                return constraint.diagram
            return build_with_bdd([constraint], self.sizes, self._options, UNLIMITED)
        forest, rest = Forest([self.sizes[variable] for variable in constraint.variables]), FALSE
        for level, (_, values) in reversed(list(enumerate(constraint.literals))):
            others = complement(values, forest.sizes[level])
            rest = forest.node(
                level, sorted([(*run, TRUE) for run in values] + [(*run, rest) for run in others])
            )
        return Diagram(constraint.variables, forest, rest)

    def by_search(
        self, constraints: Sequence[Buildable], limit: Limit, heuristics: Sequence[Heuristic] = HEURISTICS
    ) -> Diagram:
        """No order suits every catalogue, so several race. They are timed in work, which is repeatable."""
        if not (clauses := self._clausal.clauses(constraints)):
            return Diagram((), Forest([]), TRUE)
        if not all(clause.literals for clause in clauses):
            return Diagram((), Forest([]), FALSE)

        def search_by(heuristic: Heuristic) -> Search:
            return Search(clauses, elimination_tree(clauses, self.sizes, heuristic).order, self.sizes, limit)

        most = _WORK_PER_NODE * limit.nodes
        racers, work = [search_by(heuristics[0])], min(_TRIVIAL, most)
        if racers[0].run(work):
            return racers[0].diagram()
        racers += map(search_by, heuristics[1:])
        while work < most and (racers := [racer for racer in racers if not racer.given_up]):
            work = min(2 * work + _FIRST_LAP, most)
            # The first heuristic is the best more often than not, and runs twice as far.
            if done := [racer for racer in racers if racer.run(work if racer is racers[0] else work // 2)]:
                return min(done, key=lambda racer: racer.length).diagram()
        raise TooLarge
