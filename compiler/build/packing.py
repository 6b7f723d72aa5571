"""Clauses as the kernels take them."""

from bisect import bisect_left
from collections.abc import Sequence
from functools import cache

import numpy as np

from compiler.build.unit_propagation import Clauses, new_clauses
from compiler.constraints import Clause
from engine.runs import Runs
from engine.stored.model import starts_of


def packed(
    clauses: Sequence[Clause], order: Sequence[int], sizes: Sequence[int]
) -> tuple[Clauses, list[list[int]]]:
    """Variables become levels. The values of a level become the runs between its cuts, which are returned."""
    level_of = {variable: level for level, variable in enumerate(order)}
    literals = [literal for clause in clauses for literal in clause.literals]
    ends = [{0, sizes[variable]} for variable in order]
    for variable, values in set(literals):
        for low, high in values:
            ends[level_of[variable]].update((low, high + 1))
    cuts = [sorted(each) for each in ends]

    @cache
    def words(variable: int, values: Runs) -> bytes:
        mask, own = 0, cuts[level_of[variable]]
        for low, high in values:
            mask += (1 << bisect_left(own, high + 1)) - (1 << bisect_left(own, low))
        return mask.to_bytes((len(own) + 62) // 64 * 8, "little")

    full = b"".join([words(variable, ((0, sizes[variable] - 1),)) for variable in order])
    store = new_clauses(
        full=np.frombuffer(full, "<i8").astype(np.int64),
        widths=np.array([(len(each) + 62) // 64 for each in cuts], np.int32),
        first_literal=starts_of(np.array([len(clause.literals) for clause in clauses])),
        variable=np.array([level_of[variable] for variable, _ in literals], np.int32),
        masks=np.frombuffer(b"".join([words(*each) for each in literals]), "<i8").astype(np.int64),
    )
    return store, cuts
