"""Conditions over many instances, such as long sums, as diagrams in the order of the product's structure."""

import math
from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import suppress

from compiler.catalogue import conditions as c
from compiler.catalogue.mentions import variables_in
from compiler.catalogue.outline import Outline
from compiler.constraints import Clause, Constraint, Piece, Spine
from compiler.encode.clauses import clauses_of
from compiler.encode.pieces import PieceBuilder, operands_of
from compiler.encode.polynomials import Polynomial
from compiler.encode.running_sums import RunningSum, is_linear
from compiler.encode.structure import Structure
from compiler.forest import TRUE, Diagram, Forest
from compiler.options import Limit, TooLarge
from engine.runs import Runs, intersection, merged

_MANY = 8  # instances; with fewer, only a condition that is not small is worth the trouble
_SMALL = 20_000  # edges
MOST_SPINE_EDGES = 1_100_000
_PATIENCE = 400_000  # steps on one condition, beside those on its sums


class Spines:
    """Holds such conditions back until the other rules tell which values their variables can take."""

    def __init__(
        self, outline: Outline, sizes: list[int], expand: Callable[[c.Compare], Polynomial], limit: Limit
    ) -> None:
        self._variables, self._sizes, self._expand = outline.variables, sizes, expand
        self._limit = Limit(MOST_SPINE_EDGES, 2 * MOST_SPINE_EDGES, limit.deadline)
        self._structure = Structure(outline) if outline.parts else None
        self._held: list[tuple[c.Condition, int]] = []

    def holds_back(self, condition: c.Condition, rule: int) -> bool:
        if self._structure is None or not (spread := self._structure.spread(variables_in(condition))):
            return False
        with suppress(TooLarge):
            clauses_of(condition, self._sizes)
            return False
        try:
            polynomials = list(map(self._expand, _sums(condition)))
        except TooLarge:
            return False
        linear = [
            RunningSum(each, self._variables, self._sizes, {}) for each in polynomials if is_linear(each)
        ]
        products = sum(_combinations(each, self._sizes) for each in polynomials if not is_linear(each))
        edges = products + sum(each.edges(each.narrowest_first()) for each in linear if spread > 1)
        if products > MOST_SPINE_EDGES or (spread < _MANY and edges < _SMALL):
            return False
        self._held.append((condition, rule))
        return True

    def release(self, constraints: list[Constraint], otherwise: Callable[[c.Condition, int], None]) -> None:
        """Adds them to the constraints. Those that do not fit go the other way."""
        structure, self._structure = self._structure, None
        if structure is None or not self._held:
            return
        builder = _SpineBuilder(self._variables, self._sizes, self._expand, self._limit)
        scopes = [builder.scope(condition) for condition, _ in self._held]
        structure.adopt_helpers(constraints)
        rank, possible = structure.ranks(scopes, self._sizes), _possible(constraints, set().union(*scopes))
        built: list[tuple[int, Diagram]] = []
        for (condition, rule), scope in zip(self._held, scopes, strict=True):
            try:
                diagram = builder.spine(condition, sorted(scope, key=rank.__getitem__), possible)
            except (TooLarge, RecursionError):
                otherwise(condition, rule)
                continue
            if diagram.root > TRUE:
                built.append((rule, diagram))
            elif diagram.root != TRUE:
                constraints.append(Clause(rule, ()))
        structure.adopt_helpers(constraints)
        order = structure.order(rank, constraints, self._sizes)
        constraints += [Spine(rule, diagram, order) for rule, diagram in built]


class _SpineBuilder(PieceBuilder):
    def scope(self, condition: c.Condition) -> set[int]:
        return set(self._mentions(condition))

    def spine(self, condition: c.Condition, order: Sequence[int], possible: dict[int, Runs]) -> Diagram:
        """A sum that the rule asks for may also hold on impossible values: that only weakens the rule."""
        asked = {id(each) for each in _sums(condition, asked_for=True)}
        self._level_of = {variable: level for level, variable in enumerate(order)}
        sums = []
        for each in (each for each in _sums(condition) if is_linear(self._expand(each))):
            known = possible if id(each) in asked else {}
            running = RunningSum(self._expand(each), self._variables, self._sizes, known)
            sums.append((each, running, sorted(running.variables, key=self._level_of.__getitem__)))
        if sum(running.edges(own) for _, running, own in sums) > MOST_SPINE_EDGES:
            raise TooLarge
        self._forest = forest = Forest([self._sizes[variable] for variable in order], self._limit)
        forest.patience = _PATIENCE
        self._sums = {
            id(each): running.node(forest, own, self._level_of, each.relation) for each, running, own in sums
        }
        return Diagram(tuple(order), forest, self._node(condition))

    def _node(self, condition: c.Condition) -> int:
        return self._sums[id(condition)] if id(condition) in self._sums else super()._node(condition)


def _sums(condition: c.Condition, asked_for: bool = False) -> list[c.Compare]:
    """Its comparisons; or only those that occur nowhere but under `and` and `or`."""
    signs: dict[int, tuple[c.Compare, bool]] = {}
    pending = [(condition, True)]
    while pending:
        part, plain = pending.pop()
        if isinstance(part, c.Compare):
            signs[id(part)] = part, plain and signs.get(id(part), (part, True))[1]
        pending += [(each, plain and isinstance(part, c.And | c.Or)) for each in operands_of(part)]
    return [part for part, plain in signs.values() if plain or not asked_for]


def _combinations(polynomial: Polynomial, sizes: Sequence[int]) -> int:
    """Of all its variables but the widest, which is solved for."""
    variables = {variable for monomial in polynomial for variable, _ in monomial}
    return math.prod(sorted(sizes[variable] for variable in variables)[:-1])


def _possible(constraints: Iterable[Constraint], wanted: set[int]) -> dict[int, Runs]:
    """The values that no single constraint rules out."""
    possible: dict[int, Runs] = {}
    for constraint in constraints:
        allowed: Iterable[tuple[int, Runs]] = ()
        if isinstance(constraint, Clause) and len(constraint.literals) == 1:
            allowed = constraint.literals
        elif isinstance(constraint, Piece) and not wanted.isdisjoint(constraint.variables):
            allowed = _projections(constraint.diagram)
        for variable, values in allowed:
            possible[variable] = intersection(possible.get(variable, values), values)
    return possible


def _projections(diagram: Diagram) -> Iterator[tuple[int, Runs]]:
    """For each variable that no path skips, the values on its edges."""
    forest, runs = diagram.forest, dict[int, set[tuple[int, int]]]()
    jumps = {(-1, forest.level[diagram.root])}
    for node in diagram.nodes:
        level = forest.level[node]
        for low, high, child in forest.edges[node]:
            runs.setdefault(level, set()).add((low, high))
            jumps.add((level, forest.level[child]))
    skipped = {level for above, below in jumps for level in range(above + 1, below)}
    yield from ((diagram.variables[level], merged(runs[level])) for level in runs.keys() - skipped)
