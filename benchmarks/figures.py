"""What every benchmark reports."""

from dataclasses import dataclass, replace
from pathlib import Path
from typing import Self

RESULTS = Path(__file__).parent / "results"


@dataclass(frozen=True)
class Figure:
    name: str
    measured: float
    unit: str
    detail: str = ""
    target: str = ""
    met: bool | None = None

    def at_most(self, bound: float) -> Self:
        return replace(self, target=f"≤ {bound:,g}", met=bool(self.measured <= bound))

    def at_least(self, bound: float) -> Self:
        return replace(self, target=f"≥ {bound:,g}", met=bool(self.measured >= bound))
