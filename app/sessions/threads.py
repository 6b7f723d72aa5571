"""Where engine work runs, so that no customer waits for another's search."""

import asyncio
from collections.abc import Callable, Collection
from concurrent.futures import ThreadPoolExecutor
from enum import Enum, auto
from typing import TypeVar
from weakref import WeakKeyDictionary

from app.configuration.choices import Budget
from app.configuration.product import Product
from app.configuration.state import Extra
from app.sessions.history import History

T = TypeVar("T")

_MANY_NAMES = 1000  # to look up: a few milliseconds
_THREADS = 64
_THREADS_FOR_ONE_QUEUE = 4


class Effort(Enum):
    STEP = auto()  # one pass over a small diagram, which takes less than handing it to a thread
    LONG_STEP = auto()  # the same with many choices, or with a budget
    SURVEY = auto()  # a pass for each choice
    SEARCH = auto()  # may take until a time limit


def effort_to_name(values: int) -> Effort:
    return Effort.LONG_STEP if values > _MANY_NAMES else Effort.STEP


def effort_of(history: History, extras: Collection[Extra]) -> Effort:
    """What it takes to show the state."""
    if "alternatives" in extras or "switches" in extras:
        return Effort.SURVEY
    return Effort.LONG_STEP if Budget in map(type, history.choices) else effort_to_name(history.weight)


class Threads:
    """Each version has a queue for each kind of effort, and no queue can take all threads."""

    def __init__(self) -> None:
        self._threads = ThreadPoolExecutor(_THREADS, thread_name_prefix="engine")
        self._queues: WeakKeyDictionary[Product, dict[Effort, asyncio.Semaphore]] = WeakKeyDictionary()

    async def run(self, product: Product, effort: Effort, work: Callable[[], T]) -> T:
        if effort is Effort.STEP and product.small:
            return work()
        if product not in self._queues:
            self._queues[product] = {each: asyncio.Semaphore(_THREADS_FOR_ONE_QUEUE) for each in Effort}
        async with self._queues[product][effort]:
            return await asyncio.get_running_loop().run_in_executor(self._threads, work)

    def close(self) -> None:
        self._threads.shutdown(cancel_futures=True)
