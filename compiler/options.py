"""What a compile may spend, and what it produces."""

import math
from dataclasses import dataclass
from typing import Literal

from compiler.clock import is_past

_BYTES_PER_EDGE = 800  # at the peak of a compile, with the clauses and solvers that go with it


@dataclass(frozen=True)
class Options:
    seconds: float = 120.0  # of processor time
    memory: int = 4 << 30  # bytes
    nodes: int = 500_000  # in one diagram made of several constraints
    wildcard_edges: bool = False  # in place of long edges
    audit: bool = False  # check the engine against the full scan on the result
    bdd: Literal["auto", "cudd", "autoref"] = "auto"
    bdd_variables: int = 16  # parts with at most so many go to dd first; 0 leaves all to the AND/OR search
    wide_rules: bool | None = None  # all comparisons go to the circuit, or only those that must
    spines: bool = True  # sums over instances may be woven into the diagram
    picture_hosts: tuple[str, ...] = ()  # pictures from any other host get a warning

    @property
    def edges(self) -> int:
        """How many edges the memory has room for."""
        return max(self.memory // _BYTES_PER_EDGE, 1000)


class TooLarge(Exception):
    """An attempt has outgrown its share of the budget."""


@dataclass(frozen=True)
class Limit:
    """One attempt's share. Only the deadline can differ from run to run."""

    nodes: int
    edges: int
    deadline: float = math.inf

    def check(self, nodes: int, edges: int) -> None:
        if nodes > self.nodes or edges > self.edges or is_past(self.deadline):
            raise TooLarge


UNLIMITED = Limit(1 << 30, 1 << 30)
