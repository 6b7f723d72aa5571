"""Feature models as the peers take them."""

import importlib
import importlib.util
import math
import os
import sys
from collections.abc import Iterator
from contextlib import contextmanager
from itertools import combinations
from pathlib import Path
from typing import Any, NamedTuple

from compiler.constraints import AtMostOne, Clause
from compiler.encode.rules import encode
from compiler.options import Options
from compiler.read import read


class PlainCnf(NamedTuple):
    clauses: list[list[int]]
    variables: int


def plain_cnf(file: Path) -> PlainCnf:
    """The usual one: a variable for each feature, and groups as pairwise clauses."""
    problem = encode(read(file.name, file.read_bytes()), Options(), math.inf)
    clauses = []
    for constraint in problem.constraints:
        assert isinstance(constraint, Clause | AtMostOne)
        literals = [literal_of(variable, values[0][0]) for variable, values in constraint.literals]
        clauses += (
            [literals] if isinstance(constraint, Clause) else [[-a, -b] for a, b in combinations(literals, 2)]
        )
    return PlainCnf(clauses, len(problem.sizes))


def literal_of(variable: int, value: int) -> int:
    return (variable + 1) * (2 * value - 1)


def peer(name: str, module: str) -> Any:
    """None if it is not installed."""
    if importlib.util.find_spec(module) is None:
        print(f"{name} is left out: install the `peers` extra.", file=sys.stderr)
        return None
    return importlib.import_module(module)


@contextmanager
def silenced() -> Iterator[None]:
    """Peers print their statistics from native code, into the middle of the table."""
    sys.stdout.flush()
    kept = {stream: os.dup(stream) for stream in (1, 2)}
    try:
        with Path(os.devnull).open("wb") as nowhere:
            for stream in kept:
                os.dup2(nowhere.fileno(), stream)
        yield
    finally:
        for stream, copy in kept.items():
            os.dup2(copy, stream)
            os.close(copy)
