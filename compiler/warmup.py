"""Compiles the kernels of the compiler and of the engine, or loads them from the cache."""

from typing import Any

import numba

from compiler.kernels.branching import Branching, advance
from engine import warmup


def warm_up() -> None:
    warmup.warm_up()
    kernel: Any = advance
    kernel.compile((Branching._numba_type_, numba.types.int64))
