"""Chooses how a set of constraints becomes one diagram."""

from collections.abc import Sequence
from contextlib import suppress

from compiler.building.andor import Search
from compiler.building.bdd import build_with_bdd
from compiler.building.clausal import Clausal
from compiler.building.ordering import elimination_tree
from compiler.constraints import Buildable, Piece
from compiler.forest import FALSE, TRUE, Diagram, Forest
from compiler.options import UNLIMITED, Limit, Options, TooLarge
from engine.runs import complement

_WORK_PER_NODE = 6_000  # literals that the search may look at, for each node that it may make


class Builder:
    def __init__(self, sizes: list[int], options: Options) -> None:
        self.sizes, self._options, self._clausal = sizes, options, Clausal(sizes)

    def build(self, constraints: Sequence[Buildable], limit: Limit) -> Diagram:
        """Tables, arithmetic and small parts suit a BDD; the logic of feature models needs AND nodes."""
        if len(constraints) == 1:
            return self.alone(constraints[0])
        variables = {variable for constraint in constraints for variable in constraint.variables}
        tabular = sum(
            each.diagram.edge_count if isinstance(each, Piece) else -len(each.literals)
            for each in constraints
        )
        attempts = [self.by_search]
        if self._options.bdd_variables and (len(variables) <= self._options.bdd_variables or tabular > 0):
            attempts.insert(0, self.by_bdd)
        for attempt in attempts:
            with suppress(TooLarge):
                return attempt(constraints, limit)
        raise TooLarge

    def alone(self, constraint: Buildable) -> Diagram:
        """One constraint is a diagram already, or nearly. It cannot be split, so no limit applies."""
        if isinstance(constraint, Piece):
            if len(constraint.variables) == len(constraint.diagram.variables):
                return constraint.diagram
            return build_with_bdd([constraint], constraint.variables, self.sizes, self._options, UNLIMITED)
        forest, rest = Forest([self.sizes[variable] for variable in constraint.variables]), FALSE
        for level, (_, values) in reversed(list(enumerate(constraint.literals))):
            others = complement(values, forest.sizes[level])
            rest = forest.node(
                level, sorted([(*run, TRUE) for run in values] + [(*run, rest) for run in others])
            )
        return Diagram(constraint.variables, forest, rest)

    def by_bdd(self, constraints: Sequence[Buildable], limit: Limit) -> Diagram:
        order = elimination_tree(constraints, self.sizes).order
        return build_with_bdd(constraints, order, self.sizes, self._options, limit)

    def by_search(self, constraints: Sequence[Buildable], limit: Limit) -> Diagram:
        if not (clauses := self._clausal.clauses(constraints)):
            return Diagram((), Forest([]), TRUE)
        if not all(clause.literals for clause in clauses):
            return Diagram((), Forest([]), FALSE)
        search = Search(clauses, elimination_tree(clauses, self.sizes).order, self.sizes, limit)
        if not search.run(_WORK_PER_NODE * limit.nodes):
            raise TooLarge
        return search.diagram()
