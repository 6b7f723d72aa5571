"""What a server does between requests."""

import asyncio
import logging
from collections.abc import AsyncIterator, Awaitable, Callable
from contextlib import asynccontextmanager
from functools import partial

from starlette.datastructures import State

from app.database.database import DatabaseAway
from app.http import metrics
from app.orders.retention import erase_old_contacts, erasure_interval
from app.sessions.expiry import expire_idle

_log = logging.getLogger(__name__)


@asynccontextmanager
async def keeping_house(state: State) -> AsyncIterator[None]:
    async def weigh_caches() -> None:
        metrics.cache_bytes.labels("catalogues").set(state.library.nbytes)
        metrics.cache_bytes.labels("sessions").set(state.sessions.nbytes)

    idle_seconds = state.settings.session_idle_days * 86_400
    chores = [
        _every(2, state.library.preload),
        _every(5, weigh_caches),
        _every(min(300, idle_seconds / 2), partial(expire_idle, state.database, state.settings)),
        _every(erasure_interval(state.settings), partial(erase_old_contacts, state.database, state.settings)),
    ]
    running = [asyncio.create_task(chore) for chore in chores]
    try:
        yield
    finally:
        for task in running:
            task.cancel()
        await asyncio.wait(running)


async def _every(seconds: float, chore: Callable[[], Awaitable[object]]) -> None:
    while True:
        try:
            await chore()
        except DatabaseAway:
            pass  # which requests and the readiness check report
        except Exception:
            _log.exception("A chore has failed")
        await asyncio.sleep(seconds)
