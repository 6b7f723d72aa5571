"""Runs functions of a connection: directly for commands and workers, in threads for requests."""

import asyncio
from collections.abc import Callable, Iterator
from concurrent.futures import ThreadPoolExecutor
from contextlib import contextmanager
from pathlib import Path
from typing import Concatenate, ParamSpec, TypeVar

from sqlalchemy import Connection, exc

from app.database.drivers import open_engine
from app.settings import Settings

P = ParamSpec("P")
T = TypeVar("T")
Work = Callable[Concatenate[Connection, P], T]

# A request's patience is divided into ticks. A write should not happen after its request was refused, so
# its waits for a thread and for a lock together end before the last tick.
_TICKS = 10
_TICKS_TO_BEGIN_WRITING = 4
_TICKS_FOR_A_LOCK = 5


class DatabaseAway(Exception):
    """The database cannot be reached, or does not answer. A write under way may or may not have happened."""


class Database:
    def __init__(self, settings: Settings) -> None:
        self._seconds = settings.database_seconds
        self._tick = self._seconds / _TICKS
        lock_seconds = _TICKS_FOR_A_LOCK * self._tick
        self.engine = open_engine(settings.database_url, settings.database_connections, lock_seconds)
        self.sqlite = self.engine.dialect.name == "sqlite"
        self._readers = ThreadPoolExecutor(settings.database_connections, "database")
        # SQLite has one writer at a time, and makes the others sleep and poll. A queue is fairer and quicker.
        self._writers = ThreadPoolExecutor(1, "database-writer") if self.sqlite else self._readers

    @property
    def name(self) -> str:
        """For people: the file, or the URL without its secrets."""
        url = self.engine.url
        if self.sqlite:
            return str(Path(url.database or "").absolute())
        return url.set(drivername="postgresql", query={}).render_as_string(hide_password=True)

    @contextmanager
    def connection(self) -> Iterator[Connection]:
        """On this connection each statement commits by itself."""
        try:
            with self.engine.connect() as connection:
                yield connection
        except exc.DBAPIError as error:
            if _is_outage(error):
                raise DatabaseAway(str(error.orig).partition("\n")[0]) from error
            raise

    @contextmanager
    def transaction(self) -> Iterator[Connection]:
        with self.connection() as connection, connection.begin():
            # A SQLite transaction that reads before it has the write lock fails instead of waiting for it.
            connection.exec_driver_sql("BEGIN IMMEDIATE" if self.sqlite else "BEGIN")
            yield connection

    async def read(self, work: Work[P, T], /, *args: P.args, **kwargs: P.kwargs) -> T:
        """For work that changes nothing. It runs again if its pooled connection turns out to be dead."""

        def run() -> T:
            try:
                with self.connection() as connection:
                    return work(connection, *args, **kwargs)
            except DatabaseAway as away:
                if not getattr(away.__cause__, "connection_invalidated", False):
                    raise
            with self.connection() as connection:
                return work(connection, *args, **kwargs)

        return await self._in_thread(self._readers, run, _TICKS)

    async def write(self, work: Work[P, T], /, *args: P.args, **kwargs: P.kwargs) -> T:
        """For work whose statements need not succeed or fail together."""

        def run() -> T:
            with self.connection() as connection:
                return work(connection, *args, **kwargs)

        return await self._in_thread(self._writers, run, _TICKS_TO_BEGIN_WRITING)

    async def transact(self, work: Work[P, T], /, *args: P.args, **kwargs: P.kwargs) -> T:
        def run() -> T:
            with self.transaction() as connection:
                return work(connection, *args, **kwargs)

        return await self._in_thread(self._writers, run, _TICKS_TO_BEGIN_WRITING)

    def close(self) -> None:
        for threads in (self._readers, self._writers):
            threads.shutdown(cancel_futures=True)
        self.engine.dispose()

    async def _in_thread(self, threads: ThreadPoolExecutor, run: Callable[[], T], ticks_to_begin: int) -> T:
        """Counts ticks instead of reading a clock: time for which this process was held up is no outage."""
        job = threads.submit(run)
        answer = asyncio.wrap_future(job)
        try:
            for tick in range(1, _TICKS + 1):
                await asyncio.wait([answer], timeout=self._tick)
                if answer.done():
                    return answer.result()
                if tick == ticks_to_begin and job.cancel():
                    raise DatabaseAway("too many requests are waiting for it")
            raise DatabaseAway(f"no answer within {self._seconds:g} seconds")
        finally:
            answer.cancel()


def _is_outage(error: exc.DBAPIError) -> bool:
    if isinstance(error, exc.OperationalError | exc.InterfaceError):
        return True
    read_only = getattr(error.orig, "sqlstate", None) == "25006"  # a standby, during a failover
    return error.connection_invalidated or read_only
