"""How benchmarks inside one process take their times."""

import time
from collections.abc import Callable


def seconds(task: Callable[[], object]) -> float:
    """Of processor time, so that other work on the machine does not count."""
    began = time.process_time()
    task()
    return time.process_time() - began


def best_of(repeats: int, task: Callable[[], object]) -> float:
    return min(seconds(task) for _ in range(repeats))
