"""A table as a diagram, in time linear in its rows."""

from collections.abc import Iterator, Mapping
from itertools import pairwise

import numpy as np

from compiler.catalogue.conditions import Table
from compiler.forest import FALSE, TRUE, Forest

Rests = tuple[int, ...]  # the rows that still match, by the numbers of what is left of them


def table_node(forest: Forest, level_of: Mapping[int, int], table: Table) -> int:
    matched = TRUE if len(table.rows) else FALSE
    if matched == TRUE and table.columns:
        matched = _matches(forest, level_of, table)
    return matched if table.allow else forest.choose(matched, FALSE, TRUE)


def _matches(forest: Forest, level_of: Mapping[int, int], table: Table) -> int:
    columns = sorted(range(len(table.columns)), key=lambda column: level_of[table.columns[column]])

    # Rows that end alike get the same number, so that equal remainders of the table become one state.
    rest = np.zeros(len(table.rows), np.int64)
    cell_of, rest_of = list[list[int]](), list[list[int]]()
    for column in reversed(columns):
        distinct, rest = np.unique(table.rows[:, column].astype(np.int64) << 32 | rest, return_inverse=True)
        cell_of.insert(0, (distinct >> 32).tolist())
        rest_of.insert(0, (distinct & 0xFFFFFFFF).tolist())

    def step(depth: int, rests: Rests) -> Iterator[tuple[int, int, Rests | bool]]:
        cells, cell, after = table.cells[columns[depth]], cell_of[depth], rest_of[depth]
        last = depth == len(columns) - 1
        if len(rests) == 1:  # as most are, in a large table
            return ((low, high, last or (after[rests[0]],)) for low, high in cells[cell[rests[0]]])
        by_cell: dict[int, list[int]] = {}
        for number in rests:
            by_cell.setdefault(cell[number], []).append(after[number])
        runs = sorted((*run, used) for used in by_cell for run in cells[used])
        if all(left[1] < right[0] for left, right in pairwise(runs)):
            return ((low, high, last or tuple(by_cell[used])) for low, high, used in runs)
        return (
            (low, high, last or tuple(sorted({number for used in active for number in by_cell[used]})))
            for low, high, active in overlaps(runs)
        )

    start = tuple(range(len(cell_of[0])))
    return forest.unfold([level_of[table.columns[column]] for column in columns], start, step)


def overlaps(runs: list[tuple[int, int, int]]) -> Iterator[tuple[int, int, set[int]]]:
    """Cuts the runs (low, high, cell) into stretches over which the same cells apply."""
    toggles: dict[int, list[int]] = {}
    for low, high, cell in runs:
        toggles.setdefault(low, []).append(cell)
        toggles.setdefault(high + 1, []).append(cell)
    active: set[int] = set()
    for low, end in pairwise(sorted(toggles)):
        active.symmetric_difference_update(toggles[low])
        if active:
            yield low, end - 1, active
