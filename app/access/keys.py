"""Named admin keys. Only their digests are stored, and 256 random bits need no slow hash."""

import hashlib
import re
import secrets
import time
from collections.abc import Collection, Sequence
from typing import Literal, get_args

from sqlalchemy import Connection, exc, insert, select, update

from app.access import audit_log
from app.access.sql import admin_keys
from app.database.metadata import Record
from app.refusals import Impossible, Invalid, Unknown

Scope = Literal["orders", "availability"]
"""What a key can be limited to: reading orders, or reading and setting availability."""

NAME = r"^[A-Za-z0-9][A-Za-z0-9_.@-]{0,99}$"

# Actors that are no keys. No key can be named like them.
ADMIN_TOKEN = "(admin token)"
COMMAND_LINE = "(command line)"

_FIRST = "admin"


def same(token: str, other: str) -> bool:
    """In a time that tells nothing about either."""
    return secrets.compare_digest(_digest(token), _digest(other))


def create(connection: Connection, name: str, actor: str, scopes: Collection[str] | None = None) -> str:
    """Returns the token, which cannot be had again. Without `scopes`, the key may do everything."""
    if not re.fullmatch(NAME, name):
        raise Invalid("invalid_name", "A key's name is up to 100 letters, digits, and any of _ . @ -")
    if scopes is not None and not (scopes and set(scopes) <= set(get_args(Scope))):
        raise Invalid("invalid_scope", f"A key can be limited to {' and '.join(get_args(Scope))}.")
    token = "viable_" + secrets.token_urlsafe(32)
    key = {"name": name, "digest": _digest(token), "created_at": time.time()}
    try:
        connection.execute(insert(admin_keys), key | {"scopes": scopes and sorted(set(scopes))})
    except exc.IntegrityError:
        raise Impossible("name_taken", f"There is, or was, a key named {name!r}.") from None
    audit_log.record(connection, actor, "create_key", key=name)
    return token


def create_first(connection: Connection) -> str | None:
    """Makes a key only if there has never been one."""
    if connection.scalar(select(admin_keys.c.name).limit(1)) is not None:
        return None
    return create(connection, _FIRST, COMMAND_LINE)


def revoke(connection: Connection, name: str, actor: str) -> None:
    live = (admin_keys.c.name == name) & admin_keys.c.revoked_at.is_(None)
    revocation = update(admin_keys).where(live).values(revoked_at=time.time())
    if not re.fullmatch(NAME, name) or not connection.execute(revocation).rowcount:
        raise Unknown("unknown_key", f"No key in use is named {name[:100]!r}.")
    audit_log.record(connection, actor, "revoke_key", key=name)


def holder(connection: Connection, token: str) -> Record | None:
    """The name and the scopes of the key in use that has this token."""
    live = (admin_keys.c.digest == _digest(token)) & admin_keys.c.revoked_at.is_(None)
    return connection.execute(select(admin_keys.c.name, admin_keys.c.scopes).where(live)).first()


def listed(connection: Connection) -> Sequence[Record]:
    columns = admin_keys.c.name, admin_keys.c.created_at, admin_keys.c.revoked_at, admin_keys.c.scopes
    return connection.execute(select(*columns).order_by(admin_keys.c.created_at)).all()


def _digest(token: str) -> str:
    return hashlib.sha256(token.encode(errors="replace")).hexdigest()
