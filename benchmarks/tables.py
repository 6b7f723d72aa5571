"""Reading and compiling a table: ten times the rows should cost about ten times as much."""

import time
from collections.abc import Iterator

import numpy as np

from benchmarks.figures import Figure
from compiler.pipeline import compile_file

_SIZES = (40, 30, 24, 20, 16, 12, 8, 6)  # values in each column


def table(rows: int) -> bytes:
    """Distinct rows drawn at random. They share little, which is the hard case for a diagram."""
    drawn = np.random.default_rng(0).choice(int(np.prod(_SIZES)), rows, replace=False)
    columns = [np.char.add("v", column.astype(str)).tolist() for column in np.unravel_index(drawn, _SIZES)]
    header = ",".join(f"column{number}" for number in range(len(_SIZES)))
    return "\n".join([header, *map(",".join, zip(*columns, strict=True))]).encode()


def _seconds(rows: int) -> tuple[float, float]:
    """In all, and for reading alone."""
    content = table(rows)
    began = time.perf_counter()
    stats = compile_file("table.csv", content).stats
    elapsed = time.perf_counter() - began
    if stats["count"] != str(rows):
        raise AssertionError(f"{rows} distinct rows compiled to {stats['count']} configurations")
    return elapsed, stats["stages"]["read"]


def run() -> Iterator[Figure]:
    _seconds(1_000)  # loads the kernels
    small, large = _seconds(100_000), _seconds(1_000_000)
    detail = f"{large[0]:.1f} s / {small[0]:.2f} s; reading alone {large[1]:.1f} s / {small[1]:.2f} s"
    yield Figure("A table of 1,000,000 rows ÷ one of 100,000", large[0] / small[0], "×", detail).at_most(15)
