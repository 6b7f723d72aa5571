"""The statements on sessions and shares. Each stands alone, so none needs a transaction."""

import base64
import hashlib
import re
import secrets
import time
from collections.abc import Sequence
from itertools import chain
from typing import NamedTuple

import orjson
from sqlalchemy import Connection, Table, and_, bindparam, delete, insert, select, update
from sqlalchemy.exc import IntegrityError

from app.catalogues.sql import catalogues
from app.configuration.choices import Choices, from_json
from app.sessions.sql import session_actions, sessions, shares

_ID = re.compile(r"[A-Za-z0-9_-]{24}")
_ID_BYTES = 18

_OPEN = insert(sessions)
_LATER = and_(session_actions.c.session == sessions.c.id, session_actions.c.revision > bindparam("revision"))
_ENTRIES = (
    select(session_actions.c.entry)
    .select_from(sessions.outerjoin(session_actions, _LATER))
    .where(sessions.c.id == bindparam("id"))
    .order_by(session_actions.c.revision)
)
_SNAPSHOT = {table: select(table).where(table.c.id == bindparam("id")) for table in (sessions, shares)}


class Snapshot(NamedTuple):
    """Choices on a catalogue version: how a session begins, and what a share keeps."""

    catalogue: str
    version: int
    choices: Choices
    market: str | None = None  # the first, if the version has any


class LogRow(NamedTuple):
    session: str
    revision: int
    entry: bytes
    catalogue: str
    availability: int  # the revision of the catalogue's list under which the entry was worked out


def new_id() -> str:
    return secrets.token_urlsafe(_ID_BYTES)


def share_token(session: str, revision: int) -> str:
    """Sharing one state twice gives one token, and the token does not give the session's id away."""
    digest = hashlib.blake2b(str(revision).encode(), key=session.encode(), digest_size=_ID_BYTES).digest()
    return base64.urlsafe_b64encode(digest).decode()


def open_session(connection: Connection, id: str, snapshot: Snapshot) -> None:
    connection.execute(_OPEN, _row(id, snapshot))


def append(connection: Connection, rows: Sequence[LogRow]) -> set[str]:
    """The sessions whose row was written: not those that have that revision already, or have expired.

    Nor is a row written if availability has changed since, so a step need not read that first.
    Rows go in one order everywhere, or two replicas could each wait for a row of the other's.
    """
    statement = _appending(len(rows), "?" if connection.dialect.paramstyle == "qmark" else "%s")
    try:
        return set(connection.exec_driver_sql(statement, tuple(chain(*sorted(rows)))).scalars().all())
    except IntegrityError:
        return {id for row in rows for id in append(connection, [row])} if len(rows) > 1 else set()


def entries_after(connection: Connection, id: str, revision: int) -> list[bytes] | None:
    """`None` if there is no such session."""
    entries = connection.scalars(_ENTRIES, {"id": id, "revision": revision}).all()
    return [entry for entry in entries if entry is not None] if entries else None


def load_session(connection: Connection, id: str) -> tuple[Snapshot, int, list[bytes]] | None:
    """How the session began, when it was last used, and its log."""
    found = _snapshot(connection, sessions, id)
    entries = entries_after(connection, id, 0) if found else None
    return None if found is None or entries is None else (*found, entries)


def keep_share(connection: Connection, token: str, snapshot: Snapshot) -> None:
    try:
        connection.execute(insert(shares), _row(token, snapshot))
    except IntegrityError:
        touch(connection, shares, token)


def use_share(connection: Connection, token: str) -> Snapshot | None:
    if (found := _snapshot(connection, shares, token)) is None:
        return None
    touch(connection, shares, token)
    return found[0]


def touch(connection: Connection, table: Table, id: str) -> None:
    connection.execute(update(table).where(table.c.id == id).values(used_at=int(time.time())))


def delete_unused(connection: Connection, table: Table, before: int, most: int) -> int:
    """Tests the time twice, in case a row is touched between finding and deleting it."""
    unused = table.c.used_at < before
    batch = select(table.c.id).where(unused).limit(most)
    return connection.execute(delete(table).where(table.c.id.in_(batch), unused)).rowcount


def _appending(rows: int, mark: str) -> str:
    """As text, because SQLAlchemy would compile an insert of several rows anew each time."""
    values = ", ".join([f"({', '.join([mark] * len(LogRow._fields))})"] * rows)
    return (
        f"INSERT INTO {session_actions.name} (session, revision, entry)"
        f" SELECT column1, column2, column3 FROM (VALUES {values}) AS given"
        f" WHERE column5 = coalesce((SELECT availability FROM {catalogues.name} WHERE slug = column4), 0)"
        " ON CONFLICT DO NOTHING RETURNING session"
    )


def _row(id: str, snapshot: Snapshot) -> dict[str, object]:
    return snapshot._asdict() | {
        "id": id,
        "choices": orjson.dumps(snapshot.choices),
        "used_at": int(time.time()),
    }


def _snapshot(connection: Connection, table: Table, id: str) -> tuple[Snapshot, int] | None:
    row = connection.execute(_SNAPSHOT[table], {"id": id}).first() if _ID.fullmatch(id) else None
    if row is None:
        return None
    choices = tuple(map(from_json, orjson.loads(row.choices)))
    return Snapshot(row.catalogue, row.version, choices, row.market), row.used_at
