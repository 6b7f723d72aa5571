"""A catalogue's list of unavailable values, and what it means at each moment."""

import math
from bisect import bisect_right
from collections.abc import Iterator, Mapping, Sequence
from datetime import datetime
from typing import Any, NamedTuple

from app.configuration.choices import Remove


class Period(NamedTuple):
    """A time in which the same values are unavailable. It includes its start, but not its end."""

    revision: int  # of the list
    start: float
    end: float
    unavailable: tuple[Remove, ...]  # one for each variable

    @property
    def name(self) -> tuple[int, float]:
        """No other period of this catalogue has it, and later ones have greater names."""
        return self.revision, self.start


class Schedule:
    def __init__(self, revision: int, entries: Sequence[Mapping[str, Any]]) -> None:
        """`entries` are as the API gives them."""
        self.revision, self.entries = revision, entries
        self._spans = [
            (_seconds(each.get("from"), -math.inf), _seconds(each.get("until"), math.inf)) for each in entries
        ]
        self._turns = sorted({-math.inf, math.inf, *(time for span in self._spans for time in span)})
        self._latest: Period | None = None

    def at(self, time: float) -> Period:
        period = self._latest
        if period is None or not period.start <= time < period.end:
            period = self._latest = self._period(time)
        return period

    def periods(self, since: float) -> Iterator[Period]:
        while since < math.inf:
            period = self._period(since)
            since = period.end
            yield period

    def _period(self, time: float) -> Period:
        values: dict[str, dict[str, None]] = {}
        for entry, (start, end) in zip(self.entries, self._spans, strict=True):
            if start <= time < end:
                values.setdefault(entry["variable"], {}).update(dict.fromkeys(entry["values"]))
        turn = bisect_right(self._turns, time)
        removes = tuple(Remove(variable, tuple(ids)) for variable, ids in values.items())
        return Period(self.revision, self._turns[turn - 1], self._turns[turn], removes)


def _seconds(time: str | None, otherwise: float) -> float:
    return otherwise if time is None else datetime.fromisoformat(time).timestamp()
