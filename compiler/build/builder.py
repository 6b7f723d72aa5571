"""Chooses how a set of constraints becomes one diagram."""

from collections.abc import Sequence
from contextlib import suppress
from dataclasses import replace

from compiler.build.andor import Search
from compiler.build.bdd import build_with_bdd
from compiler.build.clausal import Clausal
from compiler.build.dominant_piece import build_around
from compiler.build.ordering import elimination_tree, tree_of
from compiler.build.packing import packed
from compiler.build.race import Race
from compiler.build.weaving import weave
from compiler.clock import is_past, now
from compiler.constraints import Buildable, Clause, Piece, Spine
from compiler.forest import FALSE, TRUE, Diagram, Forest
from compiler.options import UNLIMITED, Limit, Options, TooLarge
from compiler.table import Built
from engine.runs import complement

_HANDY = 50_000  # edges; a larger piece is built around, and a larger result of dd is tried again by search
_FEW = 24  # variables, among which even a smaller piece sets the order
_SLOW_AS_CLAUSES = 2_000  # edges of a piece

_WITH_AND_NODES = 4  # times the nodes of the limit

# The search counts its work, and so ends alike on every machine. A unit takes about ten nanoseconds.
_EASY_WORK = 3_000_000
_WORK_PER_CLAUSE = 500  # by when a race could have been lined up
_WORK_PER_NODE = 10_000  # that it may make
_WORK_PER_SECOND = 25_000_000  # of the budget, for all races together


class Tangled(Exception):
    """The spines do not fit one diagram. As diagrams of their own they would be slower than the circuit."""


class Builder:
    def __init__(self, sizes: list[int], options: Options, has_parts: bool = False) -> None:
        self._has_parts = has_parts
        self.sizes, self._options, self._clausal = sizes, options, Clausal(sizes)
        self._work = int(_WORK_PER_SECOND * options.seconds)
        self._least_work = self._work // 20  # for a part that comes after a hopeless one
        self.out_of_time = False  # an attempt has been given up that a longer budget would have let go on

    def build(self, constraints: Sequence[Buildable], limit: Limit) -> Built:
        """Raises TooLarge if no way fits the limit, and Tangled if that is due to spines."""
        if len(constraints) == 1:
            return self.alone(constraints[0])
        if any(isinstance(each, Spine) for each in constraints):
            try:
                return weave(constraints, self._clausal, self.sizes, limit)
            except TooLarge:
                raise Tangled from None
        largest = max(constraints, key=lambda each: isinstance(each, Piece) and each.diagram.edge_count)
        variables = {variable for constraint in constraints for variable in constraint.variables}
        if self._has_parts and len(variables) > _FEW:
            return self._of_instances(constraints, largest, limit)
        enough = _HANDY // 10 if len(variables) <= _FEW else _HANDY
        if isinstance(largest, Piece) and largest.diagram.edge_count > enough:
            with suppress(TooLarge):
                order = elimination_tree(constraints, self.sizes).order
                return build_around(largest, constraints, order, self.sizes, limit)
        return self._by_bdd_or_search(constraints, len(variables), limit)

    def _of_instances(self, constraints: Sequence[Buildable], largest: Buildable, limit: Limit) -> Built:
        """They need AND nodes. A piece that would slow the search down goes on top, as a spine."""
        if isinstance(largest, Piece) and largest.diagram.edge_count > _SLOW_AS_CLAUSES:
            own, others = largest.diagram.variables, [each for each in constraints if each is not largest]
            if own == largest.variables:
                below = (each for each in elimination_tree(others, self.sizes).order if each not in own)
                spine = Spine(largest.rule, largest.diagram, (*own, *below))
                with suppress(TooLarge):
                    return weave([spine, *others], self._clausal, self.sizes, limit)
        return self.by_search(constraints, limit)

    def _by_bdd_or_search(self, constraints: Sequence[Buildable], variables: int, limit: Limit) -> Built:
        """Tables, arithmetic and small parts suit a BDD; the logic of feature models needs AND nodes."""
        pieces = [each.diagram for each in constraints if isinstance(each, Piece)]
        literals = sum(len(each.literals) for each in constraints if isinstance(each, Clause))
        tabular, few = sum(each.edge_count for each in pieces) > literals, self._options.bdd_variables
        suits_bdd = few > 0 and (tabular or variables <= few)
        halfway = replace(limit, deadline=(now() + limit.deadline) / 2)  # then search
        built = self._by_bdd(constraints, halfway, small=not tabular) if suits_bdd else []
        if not built or built[0].edge_count > _HANDY:
            with suppress(TooLarge):
                lesser = replace(limit, nodes=min(limit.nodes, len(built[0].nodes))) if built else limit
                built.append(self.by_search(constraints, lesser))
        if not built and suits_bdd and not tabular:  # slow, as each clause is conjoined with all before it
            built = self._by_bdd(constraints, limit, small=False)
        if not built:
            raise TooLarge
        return min(built, key=lambda diagram: diagram.edge_count)

    def _by_bdd(self, constraints: Sequence[Buildable], limit: Limit, small: bool) -> list[Built]:
        """Empty if it does not fit."""
        with suppress(TooLarge):
            return [build_with_bdd(constraints, self.sizes, self._options, limit, small)]
        self.out_of_time |= is_past(limit.deadline)
        return []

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

    def by_search(self, constraints: Sequence[Buildable], limit: Limit, racing: bool = True) -> Built:
        """Most parts yield to the first order at once. Only the others are worth a race."""
        if not (clauses := self._clausal.clauses(constraints)):
            return Diagram((), Forest([]), TRUE)
        if not all(clause.literals for clause in clauses):
            return Diagram((), Forest([]), FALSE)
        arrays = packed(clauses, self.sizes)
        search = Search(arrays, tree_of(arrays.scopes(), self.sizes).order, self.sizes, limit)
        patience = max(_EASY_WORK // 10, _WORK_PER_CLAUSE * len(clauses)) if racing else _EASY_WORK
        if search.run(min(patience, _EASY_WORK, _WORK_PER_NODE * limit.nodes)):
            return search.diagram()
        if not racing:
            raise TooLarge
        race = Race(arrays, self.sizes, replace(limit, nodes=_WITH_AND_NODES * limit.nodes))
        work, enough = self._work, _WORK_PER_NODE * _WITH_AND_NODES * limit.nodes
        diagram = race.run(min(work, enough))
        self._work = max(work - race.work, self._least_work)
        if diagram is None:
            self.out_of_time |= race.undecided and work < enough
            raise TooLarge
        return diagram
