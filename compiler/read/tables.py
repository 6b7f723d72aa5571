"""Tables of many rows, held as arrays of numbers that stand for their distinct cells."""

from collections import defaultdict
from collections.abc import Hashable, Iterable, Sequence
from itertools import count
from typing import Generic, TypeVar

import numpy as np
from numpy.typing import NDArray

from compiler.catalogue.conditions import Table
from engine.runs import Runs

Key = TypeVar("Key", bound=Hashable)


class Numbering(Generic[Key]):
    """Numbers things in order of first appearance, without running Python code for each one."""

    def __init__(self) -> None:
        self._numbers: defaultdict[Key, int] = defaultdict(count().__next__)

    def of(self, keys: Iterable[Key]) -> NDArray[np.int32]:
        return np.fromiter(map(self._numbers.__getitem__, keys), np.int32)

    @property
    def distinct(self) -> list[Key]:
        return list(self._numbers)


def table_of(
    columns: Sequence[int], cells: Sequence[Sequence[Runs]], rows: NDArray[np.int32], allow: bool
) -> Table:
    """Leaves out the rows that have a cell without values, and lists only cells in use, each once."""
    possible = np.ones(len(rows), bool)
    for column, choices in enumerate(cells):
        possible &= np.array([bool(runs) for runs in choices], bool)[rows[:, column]]
    rows = rows[possible]
    kept = []
    for column, choices in enumerate(cells):
        used = np.flatnonzero(np.bincount(rows[:, column], minlength=len(choices)))
        numbering = Numbering[Runs]()
        renumbered = np.zeros(len(choices), np.int32)
        renumbered[used] = numbering.of(choices[cell] for cell in used.tolist())
        rows[:, column] = renumbered[rows[:, column]]
        kept.append(tuple(numbering.distinct))
    return Table(tuple(columns), tuple(kept), np.ascontiguousarray(rows), allow)
