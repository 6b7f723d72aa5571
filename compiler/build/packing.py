"""Clauses in arrays, from which the kernels get them in any order of the variables."""

from bisect import bisect_left
from collections.abc import Sequence
from itertools import chain, pairwise
from typing import NamedTuple

import numpy as np

from compiler.build.unit_propagation import Clauses, new_clauses
from compiler.constraints import Clause, Literal, lengths_of
from engine.jit.struct import Flags, Ints, Longs
from engine.stored.model import starts_of


class Packed(NamedTuple):
    """To the kernels, the values of a variable are the runs between its cuts."""

    first_literal: Ints  # by clause
    variable: Longs  # by literal
    first_mask: Ints  # by literal: where its bits start in `masks`
    masks: Longs
    cuts: dict[int, list[int]]  # by variable, if some clause has it

    @property
    def lengths(self) -> Ints:
        return np.diff(self.first_literal)

    def scopes(self) -> list[list[int]]:
        variables = self.variable.tolist()
        return [variables[begin:end] for begin, end in pairwise(self.first_literal.tolist())]

    def taken(self, clauses: Longs) -> "Packed":
        lengths = self.lengths[clauses]
        return self._with(_ranges(self.first_literal[clauses], lengths), starts_of(lengths))

    def having(self, literals: Flags) -> "Packed":
        """The same clauses, without the other literals."""
        return self._with(literals, starts_of(literals)[self.first_literal])

    def _with(self, literals: Longs | Flags, first_literal: Ints) -> "Packed":
        return Packed(
            first_literal, self.variable[literals], self.first_mask[literals], self.masks, self.cuts
        )

    def in_order(self, order: Sequence[int]) -> Clauses:
        """Variables become their places in the order, which has all those of the clauses."""
        level = np.zeros(max(order) + 1, np.int32)
        level[list(order)] = np.arange(len(order))
        values = np.array([len(self.cuts[each]) - 1 if each in self.cuts else 1 for each in order])
        widths, variable = (values + 63) // 64, level[self.variable]
        full = np.full(widths.sum(), -1, np.int64)
        full[widths.cumsum() - 1] = ~(-2 << (values - 1) % 64)
        masks = self.masks[_ranges(self.first_mask, widths[variable])]
        return new_clauses(full, widths.astype(np.int32), self.first_literal, variable, masks)


def packed(clauses: Sequence[Clause], sizes: Sequence[int]) -> Packed:
    lists = [clause.literals for clause in clauses]
    distinct: dict[Literal, int] = {}
    numbers = [distinct.setdefault(literal, len(distinct)) for literal in chain.from_iterable(lists)]
    ends = {variable: {0, sizes[variable]} for variable, _ in distinct}
    for variable, values in distinct:
        for low, high in values:
            ends[variable].update((low, high + 1))
    cuts = {variable: sorted(each) for variable, each in ends.items()}
    masks = [_mask(literal, cuts) for literal in distinct]
    return Packed(
        first_literal=starts_of(lengths_of(lists)),
        variable=np.array([variable for variable, _ in distinct], np.int64)[numbers],
        first_mask=starts_of(lengths_of(masks) // 8)[numbers],
        masks=np.frombuffer(b"".join(masks), "<i8").astype(np.int64),
        cuts=cuts,
    )


def _mask(literal: Literal, cuts: dict[int, list[int]]) -> bytes:
    mask, own = 0, cuts[literal[0]]
    for low, high in literal[1]:
        mask += (1 << bisect_left(own, high + 1)) - (1 << bisect_left(own, low))
    return mask.to_bytes((len(own) + 62) // 64 * 8, "little")


def _ranges(starts: Ints, lengths: Ints | Longs) -> Longs:
    """One after another."""
    shifts: Longs = np.repeat(starts - (lengths.cumsum() - lengths), lengths)
    return np.arange(len(shifts)) + shifts
