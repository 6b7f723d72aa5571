"""How an attempt ended, and when the next is due."""

import random
from typing import NamedTuple

_MINUTE, _HOUR = 60, 3_600
_PAUSES = 5, 30, *(_MINUTE * each for each in (2, 10, 30)), *(_HOUR * each for each in (2, 5, 10, 14, 20, 24))


class Outcome(NamedTuple):
    """The text is for the console. It never quotes the receiver, who might quote the customer."""

    text: str
    delivered: bool = False
    final: bool = False  # the receiver wants no further attempt
    wait: float = 0  # seconds that the receiver has asked for

    def pause(self, attempts: int) -> float | None:
        """Seconds until the next attempt, if there is to be one. Jitter spreads those of one outage."""
        if self.delivered or self.final or attempts > len(_PAUSES):
            return None
        return max(_PAUSES[attempts - 1] * random.uniform(0.9, 1.1), min(self.wait, _PAUSES[-1]))
