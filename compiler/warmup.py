"""Compiles the kernels of the compiler and of the engine, or loads them from the cache."""

from typing import Any

import numba

from compiler.kernels.branching import Branching, advance
from compiler.kernels.breaking import can_break
from compiler.kernels.clauses import Clauses
from engine import warmup


def warm_up() -> None:
    warmup.warm_up()
    types: Any = numba.types
    warmup.compile_all(
        (advance, Branching._numba_type_, types.int64),
        (can_break, Clauses._numba_type_, types.int64[::1], types.int32[::1]),
    )
