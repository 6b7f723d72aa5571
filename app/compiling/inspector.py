"""Looks into a stored source for a request, which waits for the answer."""

import asyncio
import threading
from concurrent.futures import ThreadPoolExecutor

from app.compiling import child
from app.compiling.tasks import Outcome
from app.refusals import Invalid, Unavailable
from app.settings import Settings

_AT_ONCE = 2


class Inspector:
    def __init__(self, settings: Settings) -> None:
        self._limits = child.Limits.beyond(settings.compile_seconds, settings.compile_memory)
        self._threads = ThreadPoolExecutor(_AT_ONCE, "inspector")
        self._closed = threading.Event()

    async def run(self, task: child.Task, filename: str, source: bytes, refusal: str) -> Outcome:
        """`refusal` is the code to give if the source will not do."""
        try:
            return await asyncio.get_running_loop().run_in_executor(
                self._threads, child.run, task, filename, source, self._limits, self._watch
            )
        except child.Failed as failure:
            raise Invalid(refusal, str(failure), diagnostics=failure.diagnostics) from None
        except child.Killed:
            raise Unavailable("interrupted", "Reading the source was interrupted. Try again.") from None

    def close(self) -> None:
        self._closed.set()
        self._threads.shutdown(cancel_futures=True)

    def _watch(self, _stage: str, _fraction: float) -> None:
        if self._closed.is_set():
            raise child.Killed
