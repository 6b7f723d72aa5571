"""Keeps the sessions that a process remembers in step with their logs in the database."""

import asyncio
import time
from collections.abc import AsyncIterator
from contextlib import asynccontextmanager
from weakref import WeakValueDictionary

from app.database.database import Database
from app.refusals import Unknown
from app.sessions import store
from app.sessions.cache import SessionCache
from app.sessions.commits import Commits
from app.sessions.expiry import touch_interval
from app.sessions.history import Entry, History
from app.sessions.session import Session
from app.sessions.sql import sessions
from app.settings import Settings

_ENTRIES_BETWEEN_PAUSES = 200


class Log:
    """A cached session may be behind its log, never ahead: it learns of an entry only after the commit."""

    def __init__(self, database: Database, settings: Settings) -> None:
        self._database, self._touch_interval = database, touch_interval(settings)
        self._locks: WeakValueDictionary[str, asyncio.Lock] = WeakValueDictionary()
        self._commits = Commits(database)
        self.cache = SessionCache(settings.session_cache)

    async def begin(self, session: Session) -> None:
        await self._database.write(store.open_session, session.id, session.snapshot)
        self.cache.put(session)

    @asynccontextmanager
    async def holding(self, id: str, fresh: bool) -> AsyncIterator[Session]:
        """Requests of this process take turns. Unless `fresh`, another process may have got further."""
        async with self._locks.setdefault(id, asyncio.Lock()):
            session = self.cache.take(id)
            if session is None:
                session, fresh = await self._load(id), False
            try:
                if fresh:
                    await self.catch_up(session)
                if time.time() - session.used_at > self._touch_interval:
                    await self._database.write(store.touch, sessions, id)
                    session.used_at = int(time.time())
                yield session
            except asyncio.CancelledError:
                session = None  # a thread may still be working on its engine
                raise
            finally:
                if session:
                    self.cache.put(session)

    async def append(self, session: Session, entry: Entry, after: History, availability: int) -> bool:
        """False if the session or `availability` turns out to be behind. The session has then caught up."""
        row = store.LogRow(session.id, after.revision, entry.dump(), session.catalogue, availability)
        if await self._commits.append(row):
            session.record(entry, after)
            return True
        await self.catch_up(session)
        return False

    async def catch_up(self, session: Session) -> bool:
        """Whether it was behind."""
        entries = await self._database.read(store.entries_after, session.id, session.history.revision)
        if entries is None:
            raise _unknown_session()
        await _replay(session, entries)
        return bool(entries)

    async def before(self, id: str, revision: int) -> tuple[Session, Entry]:
        """A copy of the session as it was before that revision, and the entry that made it."""
        session, entries = await self._read(id)
        await _replay(session, entries[: revision - 1])
        return session, Entry.load(entries[revision - 1])

    async def _load(self, id: str) -> Session:
        session, entries = await self._read(id)
        await _replay(session, entries)
        return session

    async def _read(self, id: str) -> tuple[Session, list[bytes]]:
        if (found := await self._database.read(store.load_session, id)) is None:
            raise _unknown_session()
        snapshot, used_at, entries = found
        return Session(id, snapshot, used_at), entries


async def _replay(session: Session, entries: list[bytes]) -> None:
    for number, entry in enumerate(entries, 1):
        session.record(Entry.load(entry))
        if number % _ENTRIES_BETWEEN_PAUSES == 0:
            await asyncio.sleep(0)


def _unknown_session() -> Unknown:
    return Unknown("unknown_session", "There is no such session. It may have expired.")
