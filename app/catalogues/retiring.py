"""Taking a catalogue off sale, and deleting versions. Whatever changes something expects a transaction."""

import orjson
from sqlalchemy import Connection, LargeBinary, delete, func, literal, select, update

from app.access import audit_log
from app.catalogues import store
from app.catalogues.sql import catalogues, files, versions
from app.database.clock import now
from app.orders.sql import orders
from app.refusals import Impossible, Unknown
from app.sessions.sql import session_actions, sessions, shares

_UPGRADE = b'{"action":"upgrade"'  # how such an entry of a session's log begins


def unpublish(connection: Connection, slug: str, actor: str) -> None:
    """An upload that is waiting to be published gives way, as it would to a publish."""
    change = update(catalogues).filter_by(slug=slug).values(published=None, published_at=now(connection))
    if not store.is_slug(slug) or not connection.execute(change).rowcount:
        raise Unknown("unknown_catalogue", f"There is no catalogue {slug[:100]!r}.")
    audit_log.record(connection, actor, "unpublish", slug)


def require_on_sale(connection: Connection, slug: str) -> None:
    """One that was never published passes: only an admin can have opened a session of it."""
    withdrawn = catalogues.c.published.is_(None) & catalogues.c.published_at.is_not(None)
    if connection.scalar(select(withdrawn).where(catalogues.c.slug == slug)):
        raise Unknown("unknown_catalogue", "This catalogue has been taken off sale.")


def delete_version(connection: Connection, slug: str, number: int, actor: str) -> None:
    """Its number is never given out again, so no cache can mistake another version for it."""
    if store.is_slug(slug):  # a publish or an order that has begun ends first
        connection.execute(select(catalogues.c.slug).filter_by(slug=slug).with_for_update())
    version = store.version(connection, slug, number)
    if version.published:
        raise Impossible("published", f"Version {number} is published. Publish another, or unpublish it.")
    if version.status in ("queued", "compiling"):
        raise Impossible("not_ready", f"Version {number} is still being compiled.")
    if any((users := _users(connection, slug, number)).values()):
        named = ", ".join(f"{kind}: {count}" for kind, count in users.items() if count)
        raise Impossible("in_use", f"Version {number} is still needed ({named}).", **users)
    for table in (files, versions):
        connection.execute(delete(table).filter_by(catalogue=slug, version=number))
    audit_log.record(connection, actor, "delete_version", slug, number)


def _users(connection: Connection, slug: str, number: int) -> dict[str, int]:
    """A session needs each version that it has been on, since undo and redo lead there again."""
    users = {
        table.name: connection.execute(
            select(func.count()).select_from(table).filter_by(catalogue=slug, version=number)
        ).scalar_one()
        for table in (sessions, shares, orders)
    }
    beginning = func.substr(session_actions.c.entry, 1, len(_UPGRADE))
    upgrades = (
        select(sessions.c.id, session_actions.c.entry)
        .join_from(sessions, session_actions)
        .where(sessions.c.catalogue == slug, sessions.c.version != number)
        .where(beginning == literal(_UPGRADE, LargeBinary))
    )
    moved = {id for id, entry in connection.execute(upgrades) if orjson.loads(entry)["version"] == number}
    return users | {"sessions": users["sessions"] + len(moved)}
