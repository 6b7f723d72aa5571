"""Drafts and previews in the database. Whatever changes something expects to be in a transaction."""

from collections.abc import Collection, Sequence
from typing import Any

from sqlalchemy import Connection, delete, select, update
from sqlalchemy.dialects import postgresql, sqlite

from app.access import audit_log
from app.catalogues import store as versions
from app.database.clock import now
from app.database.metadata import Record
from app.drafts.sql import drafts, previews
from app.refusals import Impossible, Refusal, Unknown

_KEPT_PREVIEWS = 8  # of one draft, for those who still look at an earlier revision

_HEADING = [column for column in drafts.c if column is not drafts.c.document]
_EXISTS = drafts.c.document.is_not(None)

Revisions = Collection[str]  # those that a client has seen, as its `If-Match` names them


class Overtaken(Refusal):
    """Someone else has saved the draft since the client saw it."""


def all_drafts(connection: Connection) -> Sequence[Record]:
    return connection.execute(select(*_HEADING).where(_EXISTS).order_by(drafts.c.catalogue)).all()


def heading(connection: Connection, slug: str) -> Record:
    """A draft without its document."""
    return _one(connection, slug, select(*_HEADING))


def draft(connection: Connection, slug: str) -> Record:
    return _one(connection, slug, select(drafts))


def begin(
    connection: Connection, slug: str, document: bytes, base: int | None, actor: str, seen: Revisions | None
) -> Record:
    """Replaces a draft only for a client that has seen it."""
    versions.check_slug(slug)
    values: dict[str, Any] = {"base": base, "edited": base is None, "document": document}
    if seen is not None:
        _change(connection, slug, seen, actor, **values)
    else:
        values |= {"actor": actor, "saved_at": now(connection)}
        new = _insert(connection, drafts).values(catalogue=slug, revision=1, **values)
        again = values | {"revision": drafts.c.revision + 1}
        new = new.on_conflict_do_update(index_elements=["catalogue"], set_=again, where=~_EXISTS)
        if connection.scalar(new.returning(drafts.c.revision)) is None:
            advice = "To replace it, name its revision in `If-Match`."
            raise Impossible("draft_exists", f"The catalogue {slug!r} has a draft already. {advice}")
    audit_log.record(connection, actor, "begin_draft", slug, base)
    return draft(connection, slug)


def save(connection: Connection, slug: str, document: bytes, actor: str, seen: Revisions) -> Record:
    _change(connection, slug, seen, actor, document=document, edited=True)
    return heading(connection, slug)


def discard(connection: Connection, slug: str, actor: str, seen: Revisions) -> None:
    _change(connection, slug, seen, actor, document=None)
    connection.execute(delete(previews).filter_by(catalogue=slug))
    audit_log.record(connection, actor, "discard_draft", slug)


def mark_published(connection: Connection, slug: str, revision: int, version: int) -> None:
    """The document stays as it is, and so does its revision."""
    change = update(drafts).filter_by(catalogue=slug, revision=revision).values(base=version, edited=False)
    if not connection.execute(change).rowcount:
        raise _overtaken(heading(connection, slug))


def require_seen(row: Record, seen: Revisions) -> None:
    if str(row.revision) not in seen:
        raise _overtaken(row)


def keep_preview(connection: Connection, slug: str, revision: int, facts: Any, artifact: bytes) -> None:
    row = {"catalogue": slug, "revision": revision, "facts": facts, "artifact": artifact}
    connection.execute(_insert(connection, previews).values(row).on_conflict_do_nothing())
    ours = previews.c.catalogue == slug
    newest = select(previews.c.revision).where(ours).order_by(previews.c.revision.desc())
    connection.execute(delete(previews).where(ours, previews.c.revision.not_in(newest.limit(_KEPT_PREVIEWS))))


def preview_facts(connection: Connection, slug: str, revision: int) -> Any:
    """`None` if that revision has not been compiled."""
    return connection.scalar(select(previews.c.facts).filter_by(catalogue=slug, revision=revision))


def preview_artifact(connection: Connection, slug: str, revision: int) -> bytes:
    query = select(previews.c.artifact).filter_by(catalogue=slug, revision=revision)
    artifact: bytes | None = None
    if versions.is_slug(slug) and revision <= versions.LAST_NUMBER:
        artifact = connection.scalar(query)
    if artifact is None:
        raise Unknown("unknown_version", "That preview has given way to newer ones.")
    return artifact


def _one(connection: Connection, slug: str, query: Any) -> Record:
    found = query.where(drafts.c.catalogue == slug, _EXISTS)
    row: Record | None = connection.execute(found).first() if versions.is_slug(slug) else None
    if row is None:
        raise Unknown("unknown_draft", f"The catalogue {slug[:100]!r} has no draft.")
    return row


def _change(connection: Connection, slug: str, seen: Revisions, actor: str, **values: Any) -> None:
    """The revision in the statement is all the locking there is."""
    require_seen(row := heading(connection, slug), seen)
    values |= {"revision": row.revision + 1, "actor": actor, "saved_at": now(connection)}
    change = update(drafts).filter_by(catalogue=slug, revision=row.revision).values(values)
    if not connection.execute(change).rowcount:
        raise _overtaken(heading(connection, slug))


def _overtaken(row: Record) -> Overtaken:
    message = f"The draft is at revision {row.revision}, which {row.actor} has saved."
    return Overtaken("outdated", message, revision=row.revision, actor=row.actor)


def _insert(connection: Connection, table: Any) -> Any:
    return (sqlite if connection.dialect.name == "sqlite" else postgresql).insert(table)
