"""Bounds the SAT solver's work on warnings, which on hard rules would far outlast the compile itself."""

from collections.abc import Iterator
from contextlib import contextmanager

from engine.blame.allowance import Allowance
from engine.stored.cnf import Cnf

# In propagations for each clause. The questions about real catalogues take less than one.
_GRANTED = 1  # to every question
_RESERVE = 200
_LEAST_CLAUSES = 1_000  # that the reserve is reckoned for
_SHARE = 4  # the reserve is this many times what one question may draw


class Effort:
    """Hard questions draw on a reserve, and so cannot starve the easy ones that follow."""

    def __init__(self, cnf: Cnf) -> None:
        self._granted = _GRANTED * len(cnf.owner)
        self._reserve = _RESERVE * max(len(cnf.owner), _LEAST_CLAUSES)

    @contextmanager
    def question(self, seconds: float) -> Iterator[Allowance]:
        drawn = self._reserve // _SHARE
        allowance = Allowance(seconds, self._granted + drawn)
        yield allowance
        self._reserve -= max(0, drawn - max(allowance.propagations, 0))
