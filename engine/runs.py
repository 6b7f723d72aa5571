"""Sets of value numbers, as sorted closed runs that neither overlap nor touch."""

from collections.abc import Iterable, Iterator

Runs = tuple[tuple[int, int], ...]


def merged(runs: Iterable[tuple[int, int]]) -> Runs:
    """The union of any closed runs."""
    result: list[tuple[int, int]] = []
    for low, high in sorted(runs):
        if result and low <= result[-1][1] + 1:
            result[-1] = (result[-1][0], max(high, result[-1][1]))
        elif low <= high:
            result.append((low, high))
    return tuple(result)


def runs_of(values: Iterable[int]) -> Runs:
    return merged((value, value) for value in values)


def runs_of_bits(bits: int) -> Runs:
    runs = []
    while bits:
        lowest = bits & -bits
        carried = bits + lowest
        runs.append((lowest.bit_length() - 1, (carried & -carried).bit_length() - 2))
        bits &= carried
    return tuple(runs)


def values_of(runs: Runs) -> Iterator[int]:
    for low, high in runs:
        yield from range(low, high + 1)


def size_of(runs: Runs) -> int:
    return sum(high - low + 1 for low, high in runs)


def contains(runs: Runs, value: int) -> bool:
    return any(low <= value <= high for low, high in runs)


def complement(runs: Runs, size: int) -> Runs:
    """The values below `size` that `runs` lacks."""
    gaps, start = [], 0
    for low, high in runs:
        if start < low:
            gaps.append((start, low - 1))
        start = high + 1
    if start < size:
        gaps.append((start, size - 1))
    return tuple(gaps)


def intersection(left: Runs, right: Runs) -> Runs:
    shared, i, j = [], 0, 0
    while i < len(left) and j < len(right):
        low, high = max(left[i][0], right[j][0]), min(left[i][1], right[j][1])
        if low <= high:
            shared.append((low, high))
        if left[i][1] < right[j][1]:
            i += 1
        else:
            j += 1
    return tuple(shared)
