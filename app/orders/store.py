"""Orders in the database. Whatever changes something expects to be in a transaction."""

import re
import secrets
from collections.abc import Sequence
from typing import Any, NamedTuple

from sqlalchemy import ColumnElement, Connection, func, or_, select, update
from sqlalchemy.dialects import postgresql, sqlite

from app.access import audit_log
from app.availability import store as availability
from app.catalogues.sql import catalogues
from app.database.clock import now
from app.database.metadata import Record
from app.orders.deliveries import outbox
from app.orders.sql import orders
from app.refusals import Impossible, Unknown
from app.sessions.store import new_id

_NAME = re.compile(r"[A-Za-z0-9_-]{1,32}")
_SIGNS = "23456789BCDFGHJKMNPQRSTVWXZ"  # none looks like another, and without vowels they spell no words
_ERASED = {"contact": None, "note": None, "search": None, "request": None}


class Filter(NamedTuple):
    words: str = ""
    status: str | None = None
    catalogue: str | None = None


def place(connection: Connection, order: dict[str, Any], values: dict[str, str]) -> Record:
    """Stores the order with its deliveries, or returns the one that has its key already.

    The lock on the catalogue lasts until the commit, so a publish or a sell-out comes wholly before or after.
    """
    require_published(connection, order["catalogue"], order["version"], hold=True)
    availability.check(connection, order["catalogue"], values)
    dialect = sqlite if connection.dialect.name == "sqlite" else postgresql
    adding = dialect.insert(orders).on_conflict_do_nothing().returning(orders)
    personal = " ".join([*(order["contact"] or {}).values(), order["note"] or ""])
    order = order | {"status": "new", "created_at": now(connection), "search": personal.casefold()}
    while True:  # until a reference is free
        if placed := connection.execute(adding, order | {"id": new_id(), "reference": _reference()}).first():
            outbox.enqueue(connection, placed.number, placed.created_at)
            return placed
        if order["key"] and (earlier := with_key(connection, order["key"])):
            return earlier


def require_published(connection: Connection, slug: str, version: int, hold: bool = False) -> None:
    query = select(catalogues.c.published).where(catalogues.c.slug == slug)
    published = connection.scalar(query.with_for_update(read=True) if hold else query)
    if published is None:
        raise Impossible("superseded", "This product is not on sale.", published=None)
    if published != version:
        detail = f"Version {published} is on sale, and the session is on version {version}. Upgrade it first."
        raise Impossible("superseded", detail, published=published)


def with_key(connection: Connection, key: str) -> Record | None:
    return connection.execute(select(orders).where(orders.c.key == key)).first()


def with_id(connection: Connection, id: str) -> Record:
    return _one(connection, id, orders.c.id == id)


def named(connection: Connection, name: str) -> Record:
    """By its reference or its id. Only for admins, since a reference is no secret."""
    return _one(connection, name, or_(orders.c.reference == name.upper(), orders.c.id == name))


def listed(connection: Connection, wanted: Filter, limit: int, before: int | None) -> Sequence[Record]:
    """Newest first. Each word must be in the reference, the catalogue's slug, the contact or the note."""
    query = select(orders).order_by(orders.c.number.desc()).limit(limit)
    places = func.lower(orders.c.reference), func.lower(orders.c.catalogue), orders.c.search
    for word in wanted.words.casefold().split():
        query = query.where(or_(*(each.contains(word, autoescape=True) for each in places)))
    if wanted.status:
        query = query.where(orders.c.status == wanted.status)
    if wanted.catalogue:
        query = query.where(orders.c.catalogue == wanted.catalogue)
    return connection.execute(query if before is None else query.where(orders.c.number < before)).all()


def set_status(connection: Connection, name: str, status: str, actor: str) -> Record:
    return _change(connection, named(connection, name), actor, "set_order_status", status=status)


def erase(connection: Connection, name: str, actor: str) -> None:
    order = named(connection, name)
    if order.erased_at is None:
        _change(connection, order, actor, "erase_contact", erased_at=now(connection), **_ERASED)


def erase_older(connection: Connection, seconds: float, most: int) -> int:
    at = now(connection)
    old = orders.c.erased_at.is_(None), orders.c.created_at < at - seconds
    batch = select(orders.c.number).where(*old).limit(most)
    erasure = update(orders).where(orders.c.number.in_(batch)).values(erased_at=at, **_ERASED)
    return connection.execute(erasure).rowcount


def _change(
    connection: Connection, order: Record, actor: str, action: audit_log.Action, **values: Any
) -> Record:
    audit_log.record(connection, actor, action, order.catalogue, order.version, subject=order.reference)
    change = update(orders).where(orders.c.number == order.number).values(**values)
    return connection.execute(change.returning(orders)).one()


def _one(connection: Connection, name: str, condition: ColumnElement[bool]) -> Record:
    if _NAME.fullmatch(name) and (order := connection.execute(select(orders).where(condition)).first()):
        return order
    raise Unknown("unknown_order", "There is no such order.")


def _reference() -> str:
    """It begins with a letter, so that no spreadsheet takes it for a date or a number."""
    signs = secrets.choice(_SIGNS[8:]) + "".join(secrets.choice(_SIGNS) for _ in range(7))
    return f"{signs[:4]}-{signs[4:]}"
