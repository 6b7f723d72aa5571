"""The clock of the compile budget. It runs on processor time, so other work on the machine costs nothing."""

import time
from functools import lru_cache


def now() -> float:
    return _processor_time(time.monotonic_ns() >> 20)


def is_past(deadline: float) -> bool:
    return now() >= deadline


@lru_cache(maxsize=1)
def _processor_time(_millisecond: int) -> float:
    """Reading it is a system call, which is too slow for every node of a diagram."""
    return time.process_time()
