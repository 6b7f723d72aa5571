"""Constraints as CNF."""

from bisect import bisect_left
from collections.abc import Iterator, Sequence
from functools import cache
from itertools import chain, combinations, pairwise

import numpy as np

from compiler.constraints import AtMostOne, Clause, Constraint, Distinct, Literal, Piece, Problem
from compiler.forest import FALSE, TRUE, Diagram, Forest
from engine.stored.cnf import ALWAYS, Cnf
from engine.stored.model import starts_of

_PAIRWISE = 6  # literals, up to which at-most-one needs no ladder


class CnfWriter:
    """Each variable has a ladder of literals "the value is in this atom or a later one"."""

    def __init__(self, problem: Problem) -> None:
        self.top = 1  # and SAT variable 1 is true
        self.definitions: list[list[int]] = [[1]]
        cuts: list[set[int]] = [{0, size} for size in problem.sizes]
        literals = {each for one in problem.constraints if isinstance(one, Clause) for each in one.literals}
        others = (each for each in problem.constraints if not isinstance(each, Clause))
        for variable, values in chain(literals, *map(_literals_in, others)):
            for low, high in values:
                cuts[variable].update((low, high + 1))
        self._cuts = [sorted(each) for each in cuts]
        self._ladders = [self._ladder(len(each) - 1) for each in self._cuts]
        self._runs: dict[tuple[int, int, int], int] = {}
        self._any_of = cache(self._literals_for)
        atoms = [(v, low, end - 1) for v, each in enumerate(self._cuts) for low, end in pairwise(each)]
        atom_literals = [self.run(*atom) for atom in atoms]
        owned = [(each.rule, clause) for each in problem.constraints for clause in self.clauses(each)]
        owned += [(ALWAYS, clause) for clause in self.definitions]
        self.definitions = []  # from here on, of the literals that `cnf` lacks
        self.cnf = Cnf(
            first_atom=starts_of(np.array([len(each) - 1 for each in self._cuts])),
            atom_low=np.array([low for _, low, _ in atoms], np.int32),
            atom_high=np.array([high for _, _, high in atoms], np.int32),
            atom_literal=np.array(atom_literals, np.int32),
            first_literal=starts_of(np.array([len(clause) for _, clause in owned])),
            literals=np.array([literal for _, clause in owned for literal in clause], np.int32),
            owner=np.array([owner for owner, _ in owned], np.int32),
        )

    def fresh(self) -> int:
        self.top += 1
        return self.top

    def run(self, variable: int, low: int, high: int) -> int:
        """The literal that holds exactly when the value is in a run of whole atoms."""
        if (variable, low, high) not in self._runs:
            cuts, ladder = self._cuts[variable], self._ladders[variable]
            reaches, stops = ladder[bisect_left(cuts, low)], -ladder[bisect_left(cuts, high + 1)]
            if 1 in (reaches, stops):
                literal = reaches * stops
            else:
                literal = self.fresh()
                self.definitions += [-literal, reaches], [-literal, stops], [literal, -reaches, -stops]
            self._runs[variable, low, high] = literal
        return self._runs[variable, low, high]

    def clauses(self, constraint: Constraint) -> Iterator[list[int]]:
        match constraint:
            case Clause(_, literals):
                yield [each for literal in literals for each in self._any_of(literal)]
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

    def _ladder(self, atoms: int) -> list[int]:
        rungs = [self.fresh() for _ in range(atoms - 1)]
        self.definitions += [[lower, -higher] for lower, higher in pairwise(rungs)]
        return [1, *rungs, -1]

    def _literals_for(self, literal: Literal) -> list[int]:
        variable, values = literal
        return [self.run(variable, low, high) for low, high in values]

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
        forest, passes = diagram.forest, {node: self.fresh() for node in diagram.nodes}
        yield [passes.get(diagram.root, 1 if diagram.root == TRUE else -1)]
        for node, here in passes.items():
            variable, onwards = diagram.variables[forest.level[node]], [-here]
            for low, high, child in forest.edges[node]:
                onwards.append(self.run(variable, low, high))
                if child != TRUE:
                    yield [-here, -onwards[-1], passes[child]]
            yield onwards


def _literals_in(constraint: Constraint) -> Iterator[Literal]:
    match constraint:
        case Clause(_, literals) | AtMostOne(_, literals):
            yield from literals
        case Piece(_, diagram):
            forest = diagram.forest
            runs = {
                (forest.level[node], low, high)
                for node in diagram.nodes
                for low, high, _ in forest.edges[node]
            }
            yield from ((diagram.variables[level], ((low, high),)) for level, low, high in runs)
        case Distinct(_, variables, keys):
            for variable, row in zip(variables, keys, strict=True):
                yield from ((variable, ((value, value),)) for value in range(len(row)))
