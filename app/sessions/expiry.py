"""Sessions and shares that nobody has used for a while are deleted."""

import time

from app.database.database import Database
from app.sessions import store
from app.sessions.sql import sessions, shares
from app.settings import Settings

_DAY, _HOUR = 86_400, 3_600
_BATCH = 100  # on SQLite, customers' steps wait for each


def touch_interval(settings: Settings) -> float:
    """A session's use is noted only this often, which leaves a step with one write."""
    return min(_HOUR, settings.session_idle_days * _DAY / 10)


async def expire_idle(database: Database, settings: Settings) -> int:
    """Returns how many sessions and shares it deleted."""
    before = int(time.time() - settings.session_idle_days * _DAY - touch_interval(settings))
    deleted = 0
    for table in (sessions, shares):
        while batch := await database.write(store.delete_unused, table, before, _BATCH):
            deleted += batch
    return deleted
