"""PostgreSQL through a pooler such as PgBouncer, where each transaction may get another server connection."""

from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any, Self

import psycopg
from psycopg.pq import TransactionStatus


def is_pooled(connection: psycopg.Connection[Any]) -> bool:
    """A pooler has no one server process to announce, so it makes a number up."""
    return connection.execute("SELECT pg_backend_pid()").fetchone() != (connection.info.backend_pid,)


def adapt(connection: psycopg.Connection[Any], settings: str) -> None:
    """Leaves nothing on a server connection. `settings` are statements for the start of each transaction."""

    @contextmanager
    def guarded(statement: Any) -> Iterator[None]:
        idle = connection.info.transaction_status == TransactionStatus.IDLE
        verb = str(statement).lstrip()[:6].upper()
        if not idle or verb in ("", "SELECT"):
            yield
        elif verb == "BEGIN":
            yield
            psycopg.Cursor(connection).execute(settings)
        else:
            try:
                psycopg.Cursor(connection).execute(f"BEGIN; {settings}")
                yield
            except BaseException:
                if not connection.broken:
                    connection.rollback()
                raise
            connection.commit()

    class Cursor(psycopg.Cursor[Any]):
        def execute(self, query: Any, *args: Any, **kwargs: Any) -> Self:
            with guarded(query):
                return super().execute(query, *args, **kwargs)

        def executemany(self, query: Any, *args: Any, **kwargs: Any) -> None:
            with guarded(query):
                super().executemany(query, *args, **kwargs)

    connection.prepare_threshold = None
    connection.cursor_factory = Cursor
