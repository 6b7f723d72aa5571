"""Which of many cases holds first, where each only tests variables for values, in linear time."""

from collections.abc import Iterator, Sequence
from itertools import pairwise

from compiler.catalogue import conditions as c
from compiler.encode.tables import overlaps
from compiler.forest import Forest
from engine.runs import Runs

Cases = tuple[int, ...]  # those that still hold, in order


def are_cubes(cases: Sequence[c.Condition]) -> bool:
    """Whether all test the same distinct variables, in the same order."""
    shapes = {_tested(case) for case in cases}
    return len(shapes) == 1 and all(shape and len(set(shape)) == len(shape) for shape in shapes)


def _tested(case: c.Condition) -> tuple[int, ...]:
    operands = case.operands if isinstance(case, c.And) else ()
    variables = tuple([each.variable for each in operands if isinstance(each, c.In)])
    return variables if len(variables) == len(operands) else ()


def first_cube(
    forest: Forest, order: Sequence[int], sizes: Sequence[int], cases: Sequence[c.Condition]
) -> int:
    """The last of the order is the position of the first case that holds, or the one after the last."""
    tests: dict[int, list[Runs]] = {variable: [] for variable in order}
    for case in cases:
        for each in case.operands if isinstance(case, c.And) else ():
            if isinstance(each, c.In):
                tests[each.variable].append(each.values)

    def step(depth: int, holding: Cases) -> Iterator[tuple[int, int, Cases | bool]]:
        if depth == len(order) - 1:
            first = holding[0] if holding else len(cases)
            yield first, first, True
            return
        by_values: dict[Runs, list[int]] = {}
        for case in holding:
            by_values.setdefault(tests[order[depth]][case], []).append(case)
        groups = list(by_values.values())
        runs = sorted((*run, at) for at, values in enumerate(by_values) for run in values)
        if all(left[1] < right[0] for left, right in pairwise(runs)):
            stretches = [(low, high, tuple(groups[at])) for low, high, at in runs]
        else:
            stretches = [
                (low, high, tuple(sorted(case for at in active for case in groups[at])))
                for low, high, active in overlaps(runs)
            ]
        start = 0
        for low, high, still in stretches:
            if start < low:
                yield start, low - 1, ()
            yield low, high, still
            start = high + 1
        if start < sizes[order[depth]]:
            yield start, sizes[order[depth]] - 1, ()

    return forest.unfold(range(len(order)), tuple(range(len(cases))), step)
