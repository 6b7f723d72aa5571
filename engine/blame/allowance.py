"""What a question to the SAT solver may take."""

import time
from collections.abc import Sequence
from typing import Any

from engine.errors import Unproved
from engine.stored.cnf import solve_within

_CONFLICTS = 500  # between looks at the clock


class Allowance:
    """Propagations, unlike seconds, run out at the same point however busy the machine is."""

    def __init__(self, seconds: float, propagations: int = 1 << 62) -> None:
        self.deadline, self.propagations = time.monotonic() + seconds, propagations

    @property
    def seconds(self) -> float:
        return max(self.deadline - time.monotonic(), 0)

    def solve(self, solver: Any, assumptions: Sequence[int]) -> bool:
        """Raises `Unproved` once it is used up."""
        while self.propagations > 0 and self.seconds:
            before = solver.accum_stats()["propagations"]
            solver.prop_budget(self.propagations)
            solvable = solve_within(solver, assumptions, _CONFLICTS)
            self.propagations -= solver.accum_stats()["propagations"] - before
            if solvable is not None:
                return solvable
        raise Unproved("the limit passed before the rules were narrowed down")
