"""Reading and compiling a list of variants, each with its own price and part number."""

import time
from collections.abc import Iterator

import numpy as np

from benchmarks.figures import Figure
from compiler.pipeline import compile_file

_CHOICES = {"Model": 40, "Size": 12, "Colour": 30, "Fabric": 20, "Legs": 6}  # and their numbers of values


def variant_list(rows: int) -> bytes:
    """Distinct combinations drawn at random, as a shop's system would export them."""
    random, sizes = np.random.default_rng(0), tuple(_CHOICES.values())
    drawn = np.unravel_index(random.choice(int(np.prod(sizes)), rows, replace=False), sizes)
    prices = random.integers(10_000, 500_000, rows).tolist()
    lines = [f"SKU,{','.join(_CHOICES)},Price (EUR),EAN,Available"]
    for row, values in enumerate(np.column_stack(drawn).tolist()):
        cells = ",".join(f"{name} {value}" for name, value in zip(_CHOICES, values, strict=True))
        lines.append(f"V-{row:06},{cells},{prices[row] / 100:.2f},{4_000_000_000_000 + row},yes")
    return "\n".join(lines).encode()


def _seconds(rows: int) -> tuple[float, float]:
    """In all, and for reading alone."""
    content = variant_list(rows)
    began = time.perf_counter()
    stats = compile_file("variants.csv", content).stats
    elapsed = time.perf_counter() - began
    if (stats["count"], stats["variables"]) != (str(rows), len(_CHOICES)):
        raise AssertionError(f"{rows} variants gave {stats['count']} of {stats['variables']} variables")
    return elapsed, stats["stages"]["read"]


def run() -> Iterator[Figure]:
    _seconds(500)  # loads the kernels
    small, large = _seconds(10_000), _seconds(100_000)
    detail = f"{large[0]:.1f} s / {small[0]:.2f} s; reading alone {large[1]:.1f} s / {small[1]:.2f} s"
    yield Figure("A list of 100,000 variants ÷ one of 10,000", large[0] / small[0], "×", detail).at_most(15)
