"""Where engine work runs, so that no customer waits for another's search."""

import asyncio
from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor
from enum import Enum, auto
from typing import TypeVar
from weakref import WeakKeyDictionary

from app.configuration.product import Product

T = TypeVar("T")

MANY_CHOICES = 500
"""Beyond this many, even naming a request's choices takes longer than a step."""

_THREADS = 64
_THREADS_FOR_ONE_QUEUE = 4


class Effort(Enum):
    STEP = auto()  # one pass over a small diagram, which takes less than handing it to a thread
    LONG_STEP = auto()  # the same with many choices, or with a budget
    SEARCH = auto()


class Workers:
    """Each version has a queue for its steps and one for its searches, and no queue can take all threads."""

    def __init__(self) -> None:
        self._threads = ThreadPoolExecutor(_THREADS, thread_name_prefix="engine")
        self._queues: WeakKeyDictionary[Product, dict[bool, asyncio.Semaphore]] = WeakKeyDictionary()

    async def run(self, product: Product, effort: Effort, work: Callable[[], T]) -> T:
        if effort is Effort.STEP and product.small:
            return work()
        if product not in self._queues:
            self._queues[product] = {
                each: asyncio.Semaphore(_THREADS_FOR_ONE_QUEUE) for each in (False, True)
            }
        async with self._queues[product][effort is Effort.SEARCH]:
            return await asyncio.get_running_loop().run_in_executor(self._threads, work)

    def close(self) -> None:
        self._threads.shutdown(cancel_futures=True)
