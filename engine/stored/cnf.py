"""The rules as CNF, for the questions that are put to a CDCL solver."""

import threading
from bisect import bisect_right
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import pairwise
from typing import Any

import numpy as np
from pysat.solvers import Minisat22

from engine.errors import Malformed
from engine.jit.struct import Flags, Ints
from engine.restriction import Restriction, kept_by

ALWAYS = -1  # the owner of clauses that only define their literals


@dataclass(frozen=True, eq=False)
class Cnf:
    """A variable's values fall into atoms: runs that no rule tells apart. Exactly one of them holds."""

    first_atom: Ints  # by variable
    atom_low: Ints
    atom_high: Ints
    atom_literal: Ints
    first_literal: Ints  # by clause
    literals: Ints
    owner: Ints  # by clause: its rule, or ALWAYS

    @cached_property
    def top(self) -> int:
        """The highest SAT variable."""
        return int(max(np.abs(self.literals).max(initial=1), np.abs(self.atom_literal).max(initial=1)))

    @property
    def nbytes(self) -> int:
        return self.literals.nbytes + self.first_literal.nbytes + self.owner.nbytes + 3 * self.atom_low.nbytes

    def clauses(self) -> Iterator[tuple[int, list[int]]]:
        """Each clause, after its owner."""
        literals = self.literals.tolist()
        for owner, (start, end) in zip(
            self.owner.tolist(), pairwise(self.first_literal.tolist()), strict=True
        ):
            yield owner, literals[start:end]

    def atoms(self, variable: int) -> list[tuple[int, int, int]]:
        """Low end, high end and literal."""
        part = slice(self.first_atom[variable], self.first_atom[variable + 1])
        columns = (self.atom_low, self.atom_high, self.atom_literal)
        return list(zip(*(column[part].tolist() for column in columns), strict=True))

    def assumptions(self, restrictions: Iterable[Restriction]) -> list[int]:
        assumed = []
        for variable, values in kept_by(restrictions).items():
            lows = [low for low, _ in values]
            inside, outside = list[int](), list[int]()
            for low, high, literal in self.atoms(variable):
                run = bisect_right(lows, high) - 1
                (inside if run >= 0 and values[run][1] >= low else outside).append(literal)
            assumed += inside if len(inside) == 1 else [-literal for literal in outside]
        return assumed

    def validate(self, variables: int, rules: int) -> None:
        atoms = len(self.atom_literal)
        if not (
            len(self.first_atom) > variables
            and len(self.atom_low) == len(self.atom_high) == atoms == self.first_atom[-1]
            and len(self.first_literal) == len(self.owner) + 1
            and ((self.owner >= ALWAYS) & (self.owner < rules)).all()
            and self.literals.all()
            and self.atom_literal.all()
            and self.top <= len(self.literals) + atoms + 1
        ):
            raise Malformed("its clauses do not fit its rules")


class Solver:
    """All the rules in one incremental solver, which sessions take turns to ask."""

    def __init__(self, cnf: Cnf) -> None:
        self._cnf = cnf
        self._solver = Minisat22(bootstrap_with=(clause for _, clause in cnf.clauses()))
        self._lock = threading.Lock()

    def solve(self, restrictions: Sequence[Restriction], conflicts: int) -> list[Restriction] | bool | None:
        """An atom for each variable, or False if there is no solution, or None if the conflicts ran out."""
        cnf = self._cnf
        with self._lock:
            if not (outcome := solve_within(self._solver, cnf.assumptions(restrictions), conflicts)):
                return outcome
            values = values_in(self._solver, cnf)
        atoms = np.flatnonzero(values[np.abs(cnf.atom_literal)] == (cnf.atom_literal > 0))
        runs = zip(cnf.atom_low[atoms].tolist(), cnf.atom_high[atoms].tolist(), strict=True)
        return [Restriction(variable, (run,)) for variable, run in enumerate(runs)]


def solve_within(solver: Any, assumptions: Sequence[int], conflicts: int) -> bool | None:
    solver.conf_budget(conflicts)
    outcome: bool | None = solver.solve_limited(assumptions, expect_interrupt=True)  # which frees the GIL
    return outcome


def values_in(solver: Any, cnf: Cnf) -> Flags:
    """Of each SAT variable, at its number, in the solution that has just been found."""
    found, values = np.array(solver.get_model(), np.int32), np.zeros(cnf.top + 1, np.bool_)
    values[found[found > 0]] = True
    return values
