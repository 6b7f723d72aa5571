"""Constraints as CNF."""

from collections.abc import Iterable, Iterator, Sequence
from functools import cache
from itertools import chain, combinations

import numpy as np

from compiler.constraints import AtMostOne, Clause, Constraint, Distinct, Piece, Problem, lengths_of
from compiler.forest import FALSE, TRUE, Diagram, Forest
from engine.jit.struct import Ints, Longs
from engine.stored.cnf import ALWAYS, Cnf
from engine.stored.model import starts_of

_PAIRWISE = 6  # literals, up to which at-most-one needs no ladder


class CnfWriter:
    """Each variable has a ladder of literals "the value is in this atom or a later one"."""

    def __init__(self, problem: Problem) -> None:
        self._sizes = np.array(problem.sizes, np.int64)
        self._bases = (self._sizes + 1).cumsum() - self._sizes - 1  # which number the values through
        self._cuts = self._cuts_of(problem)
        variable = np.searchsorted(self._bases, self._cuts, "right") - 1
        value = self._cuts - self._bases[variable]
        is_atom = value < self._sizes[variable]
        is_inner = is_atom & (value > 0)
        self._rungs = np.where(is_inner, 1 + is_inner.cumsum(), np.where(is_atom, 1, -1))  # by cut
        self._rung_at: dict[int, int] = dict(zip(self._cuts.tolist(), self._rungs.tolist(), strict=True))
        self._gates: dict[tuple[int, int], int] = {}  # for the runs that lie between two inner rungs
        self.top = 1 + int(is_inner.sum())  # and SAT variable 1 is true
        lower = self._rungs[:-1][is_inner[:-1] & is_inner[1:]].tolist()
        self.definitions = [[1], *([rung, -rung - 1] for rung in lower)]
        atoms = variable[is_atom], value[is_atom], value[1:][is_atom[:-1]] - 1
        atom_literal = self._outer_runs(*atoms)
        gated = np.column_stack(atoms)[atom_literal == 0].tolist()
        atom_literal[atom_literal == 0] = [self.run(*atom) for atom in gated]
        first_atom = starts_of(np.bincount(atoms[0], minlength=len(self._sizes)))
        columns = first_atom, *atoms[1:], atom_literal, *self._written(problem)
        self.cnf = Cnf(*(column.astype(np.int32) for column in columns))
        self.definitions = []  # from here on, of the literals that `cnf` lacks

    def fresh(self) -> int:
        self.top += 1
        return self.top

    def run(self, variable: int, low: int, high: int) -> int:
        """The literal that holds exactly when the value is in a run of whole atoms."""
        base = self._bases.item(variable)
        reaches, stops = self._rung_at[base + low], -self._rung_at[base + high + 1]
        if reaches == 1 or stops == 1:
            return reaches * stops
        if (reaches, stops) not in self._gates:
            gate = self._gates[reaches, stops] = self.fresh()
            self.definitions += [-gate, reaches], [-gate, stops], [gate, -reaches, -stops]
        return self._gates[reaches, stops]

    def clauses(self, constraint: Constraint) -> Iterator[list[int]]:
        match constraint:
            case Clause(_, literals):
                yield [self.run(variable, low, high) for variable, values in literals for low, high in values]
            case AtMostOne(_, literals):
                yield from self._at_most_one(
                    [self.run(variable, *values[0]) for variable, values in literals]
                )
            case Piece(_, diagram):
                yield from self._paths(diagram)
            case Distinct(_, variables, keys):
                holders: dict[int, list[int]] = {}
                for variable, row in zip(variables, keys, strict=True):
                    for value, key in enumerate(row):
                        holders.setdefault(key, []).append(self.run(variable, value, value))
                for each in holders.values():
                    yield from self._at_most_one(each)

    def violation(self, constraint: Clause | AtMostOne | Piece) -> Iterator[list[int]]:
        """Clauses that say the constraint is broken."""
        match constraint:
            case Clause():
                yield from ([-literal] for literal in next(self.clauses(constraint)))
            case AtMostOne(_, literals):
                forest = Forest([2] * len(literals))
                once = twice = FALSE
                for level, (_, values) in reversed(list(enumerate(literals))):
                    test = forest.literal(level, values)
                    once, twice = forest.choose(test, TRUE, once), forest.choose(test, once, twice)
                yield from self._paths(Diagram(tuple(variable for variable, _ in literals), forest, twice))
            case Piece(_, diagram):
                yield from self._paths(diagram.negation())

    def _cuts_of(self, problem: Problem) -> Longs:
        """Where an atom begins or a variable ends."""
        others = np.array([run for each in problem.rowless for run in _runs_in(each)], np.int64)
        variable, low, high = np.hstack((problem.rows[1:], others.reshape(-1, 3).T))
        bases = self._bases
        cuts = np.sort(
            np.hstack((bases, bases + self._sizes, bases[variable] + low, bases[variable] + high + 1))
        )
        return cuts[np.diff(cuts, prepend=-1) > 0]

    def _outer_runs(self, variable: Longs, low: Longs, high: Longs) -> Longs:
        """Like `run`, but 0 for those that touch neither end of their variable."""
        reaches = self._rungs[np.searchsorted(self._cuts, self._bases[variable] + low)]
        stops = -self._rungs[np.searchsorted(self._cuts, self._bases[variable] + high + 1)]
        return np.where((reaches == 1) | (stops == 1), reaches * stops, 0)

    def _written(self, problem: Problem) -> tuple[Ints, Longs, Longs]:
        """The first literals, the literals and the owners. A clause of outer runs is its rows as they are."""
        rows, constraints = problem.rows, problem.constraints
        outer = self._outer_runs(*rows[1:])
        is_plain = problem.is_clause & ~problem.having(outer == 0)
        positions, clauses = list[int](), list[list[int]]()
        for position in np.flatnonzero(~is_plain).tolist():
            clauses += self.clauses(constraints[position])
            positions += [position] * (len(clauses) - len(positions))
        clauses += self.definitions
        positions += [len(constraints)] * len(self.definitions)
        origin = np.append(np.flatnonzero(is_plain), positions)
        lengths = np.bincount(rows.constraint, minlength=len(constraints))[is_plain]
        lengths = np.append(lengths, lengths_of(clauses))
        literals = np.append(
            outer[is_plain[rows.constraint]], np.fromiter(chain.from_iterable(clauses), np.int64)
        )
        order = np.argsort(origin, kind="stable")
        return (
            starts_of(lengths[order]),
            literals[np.argsort(origin.repeat(lengths), kind="stable")],
            np.append(problem.rules, ALWAYS)[origin[order]],
        )

    def _at_most_one(self, literals: Sequence[int]) -> Iterator[list[int]]:
        if len(literals) <= _PAIRWISE:
            yield from ([-one, -other] for one, other in combinations(literals, 2))
            return
        earlier = literals[0]
        for literal in literals[1:]:
            so_far = self.fresh()
            yield from ([-earlier, -literal], [-earlier, so_far], [-literal, so_far])
            earlier = so_far

    def _paths(self, diagram: Diagram) -> Iterator[list[int]]:
        """A literal for each node: the solution's path passes it."""
        forest, passes, run = diagram.forest, {node: self.fresh() for node in diagram.nodes}, cache(self.run)
        yield [passes.get(diagram.root, 1 if diagram.root == TRUE else -1)]
        for node, here in passes.items():
            variable, onwards = diagram.variables[forest.level[node]], [-here]
            for low, high, child in forest.edges[node]:
                onwards.append(run(variable, low, high))
                if child != TRUE:
                    yield [-here, -onwards[-1], passes[child]]
            yield onwards


def _runs_in(constraint: Piece | Distinct) -> Iterable[tuple[int, int, int]]:
    """Each after its variable."""
    if isinstance(constraint, Distinct):
        keys = zip(constraint.variables, constraint.keys, strict=True)
        return ((variable, value, value) for variable, row in keys for value in range(len(row)))
    diagram, forest = constraint.diagram, constraint.diagram.forest
    return {
        (diagram.variables[forest.level[node]], low, high)
        for node in diagram.nodes
        for low, high, _ in forest.edges[node]
    }
