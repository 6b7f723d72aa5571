"""Who did what. An entry is written in the transaction of the deed."""

import time
from collections.abc import Sequence
from typing import Literal

from sqlalchemy import Connection, insert, select

from app.access.sql import audit_log
from app.database.metadata import Record

Action = Literal[
    "upload",
    "publish",
    "unpublish",
    "delete_version",
    "set_availability",
    "begin_draft",
    "discard_draft",
    "create_key",
    "revoke_key",
    "set_order_status",
    "erase_contact",
    "add_receiver",
    "remove_receiver",
    "resend",
]


def record(
    connection: Connection,
    actor: str,
    action: Action,
    catalogue: str | None = None,
    version: int | None = None,
    key: str | None = None,
    subject: str | None = None,
) -> None:
    about = {"catalogue": catalogue, "version": version, "key": key, "subject": subject}
    connection.execute(insert(audit_log).values(at=time.time(), actor=actor, action=action, **about))


def entries(connection: Connection, limit: int, before: int | None = None) -> Sequence[Record]:
    """Newest first."""
    query = select(audit_log).order_by(audit_log.c.id.desc()).limit(limit)
    return connection.execute(query if before is None else query.where(audit_log.c.id < before)).all()
