"""Connections to SQLite or PostgreSQL on which a commit is on disk before it returns."""

import logging
import math
import sqlite3
import time
from typing import Any

from sqlalchemy import URL, Engine, create_engine, event, make_url
from sqlalchemy.exc import ArgumentError

_OLDEST_SQLITE = (3, 35)  # the first with RETURNING

_log = logging.getLogger(__name__)


class UnusableUrl(Exception):
    """The URL names no database that Viable can use."""


def open_engine(address: str, connections: int, seconds: float) -> Engine:
    """Each statement commits by itself, which saves a step two round trips, unless it follows a BEGIN.

    `seconds` is how long the driver waits for a lock, or for a sign of life.
    """
    url = _parse(address)
    sqlite = url.get_backend_name() == "sqlite"
    if sqlite and sqlite3.sqlite_version_info < _OLDEST_SQLITE:
        raise UnusableUrl(
            f"Viable needs SQLite 3.35 or later, and this Python has {sqlite3.sqlite_version}. "
            "Use a Python with a newer one, or PostgreSQL."
        )
    try:
        engine = create_engine(
            url,
            isolation_level="AUTOCOMMIT",
            pool_size=connections + 1,
            max_overflow=-1,  # a thread uses one connection at a time, so none need wait for the pool
            pool_use_lifo=True,
            hide_parameters=True,  # they hold session ids
            connect_args={"timeout": seconds} if sqlite else _libpq_arguments(url, seconds),
        )
    except ImportError as error:
        advice = "PostgreSQL needs its driver: install Viable with the extra [postgresql]."
        raise UnusableUrl(advice) from error
    except (ArgumentError, ValueError) as error:
        raise UnusableUrl("The driver cannot use its host, user or options.") from error
    prepare = _prepare_sqlite if sqlite else _prepare_postgresql
    event.listen(engine, "connect", lambda connection, _: prepare(connection, seconds))
    return engine


def _parse(address: str) -> URL:
    try:
        url = make_url(address)
    except (ArgumentError, ValueError) as error:
        advice = "Write a URL such as sqlite:///viable.db or postgresql://user@host/name."
        raise UnusableUrl(advice) from error
    match url.get_backend_name():
        case "postgresql" | "postgres":
            return url.set(drivername="postgresql+psycopg")
        case "sqlite" if url.host or url.database in (None, "", ":memory:"):
            raise UnusableUrl("SQLite needs a file, as in sqlite:///viable.db or sqlite:////data/viable.db.")
        case "sqlite":
            return url.set(drivername="sqlite")
        case other:
            raise UnusableUrl(f"Viable runs on SQLite and PostgreSQL, not on {other}.")


def _libpq_arguments(url: URL, seconds: float) -> dict[str, Any]:
    """Without these, a connection to a host that has vanished blocks its thread for many minutes."""
    timeouts = {
        "connect_timeout": math.ceil(seconds),
        "tcp_user_timeout": int(1000 * seconds),
        "keepalives_idle": 10,
        "keepalives_interval": 2,
        "application_name": "viable",
    }
    given = {name: value for name, value in timeouts.items() if name not in url.query}
    return given | {"client_encoding": "utf8"}  # or the driver would give bytes for the text of SQL_ASCII


def _prepare_postgresql(connection: Any, seconds: float) -> None:
    from app.database import pooler  # its driver is an extra

    _check_encoding(connection)
    pooled = pooler.is_pooled(connection)
    connection.commit()
    # Stricter levels, which wait for a standby, are the operator's to keep.
    settings = (
        f"SELECT set_config('synchronous_commit', 'on', {pooled})"
        " WHERE current_setting('synchronous_commit') = 'off';"
        # A frozen process must not hold its row locks for ever.
        f"SELECT set_config('idle_in_transaction_session_timeout', '60s', {pooled}),"
        f" set_config('lock_timeout', '{math.ceil(1000 * seconds)}', {pooled})"
    )
    if pooled:
        pooler.adapt(connection, settings)
    else:
        connection.execute(settings)
        connection.commit()


def _check_encoding(connection: Any) -> None:
    encoding = connection.info.parameter_status("server_encoding")
    advice = "Create one in UTF8, as with `createdb --encoding UTF8 --template template0 NAME`."
    if encoding == "SQL_ASCII":
        connection.close()
        raise UnusableUrl(f"The database is in SQL_ASCII, which knows only bytes, not letters. {advice}")
    if encoding != "UTF8":
        _log.warning(f"The database is in {encoding}, and cannot store names in every script. {advice}")


def _prepare_sqlite(connection: sqlite3.Connection, seconds: float) -> None:
    # SQLite does not wait for the lock that a change of journal takes, and replicas may start together.
    deadline = time.monotonic() + seconds
    while True:
        try:
            connection.execute("PRAGMA journal_mode = WAL")
            break
        except sqlite3.OperationalError as error:
            if error.sqlite_errorcode & 0xFF != sqlite3.SQLITE_BUSY or time.monotonic() > deadline:
                raise
            time.sleep(0.02)
    connection.execute("PRAGMA synchronous = FULL")
    connection.execute("PRAGMA fullfsync = ON")
    connection.execute("PRAGMA foreign_keys = ON")
    connection.execute(f"PRAGMA journal_size_limit = {64 << 20}")
