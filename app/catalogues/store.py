"""Catalogues and versions in the database. Whatever changes something expects to be in a transaction."""

import re
from collections.abc import Sequence
from typing import Any, Literal

from sqlalchemy import Connection, bindparam, func, insert, select, update
from sqlalchemy.dialects import postgresql, sqlite

from app.access import audit_log
from app.catalogues.sql import catalogues, files, versions
from app.database.clock import now
from app.database.metadata import Record
from app.refusals import Impossible, Invalid, Unknown

LAST_NUMBER = 2**31 - 1

_SLUG = re.compile(r"[A-Za-z0-9][A-Za-z0-9_.-]{0,99}")
_PUBLISHED = select(catalogues.c.published).where(catalogues.c.slug == bindparam("slug"))
_IS_PUBLISHED = catalogues.c.published.is_not_distinct_from(versions.c.version)
_VERSIONS = select(versions, _IS_PUBLISHED.label("published")).join(catalogues)


def is_slug(name: str) -> bool:
    return _SLUG.fullmatch(name) is not None


def check_slug(name: str) -> None:
    if not is_slug(name):
        rule = "up to 100 letters, digits, and any of _ . -, beginning with a letter or digit"
        raise Invalid("invalid_slug", f"A catalogue's slug is {rule}.")


def add_version(
    connection: Connection, slug: str, filename: str, source: bytes, actor: str, publish: bool
) -> Record:
    """Queues a source for compiling."""
    check_slug(slug)
    dialect = sqlite if connection.dialect.name == "sqlite" else postgresql
    number = connection.scalar(
        dialect.insert(catalogues)
        .values(slug=slug, latest=1)
        .on_conflict_do_update(index_elements=["slug"], set_={"latest": catalogues.c.latest + 1})
        .returning(catalogues.c.latest)
    )
    key = {"catalogue": slug, "version": number}
    upload = {
        "filename": _plain_name(filename),
        "actor": actor,
        "created_at": now(connection),
        "publish": publish,
    }
    queued = {"status": "queued", "attempts": 0, "stage": "queued", "fraction": 0.0}
    unknown: dict[str, Any] = {"name": {}, "description": {}, "stats": {}, "diagnostics": []}
    connection.execute(insert(versions).values(**key, **upload, **queued, **unknown))
    connection.execute(insert(files).values(**key, kind="source", content=source))
    audit_log.record(connection, actor, "upload", slug, number)
    return version(connection, slug, number)


def publish(connection: Connection, slug: str, number: int, actor: str) -> Record:
    require_ready(connection, slug, number)
    move_pointer(connection, slug, number, actor, now(connection), unless_overtaken=False)
    return version(connection, slug, number)


def move_pointer(
    connection: Connection, slug: str, number: int, actor: str, asked_at: float, unless_overtaken: bool
) -> None:
    move = update(catalogues).where(catalogues.c.slug == slug).values(published=number, published_at=asked_at)
    if unless_overtaken:
        move = move.where(catalogues.c.published_at.is_(None) | (catalogues.c.published_at <= asked_at))
    if connection.execute(move).rowcount:
        audit_log.record(connection, actor, "publish", slug, number)


def published(connection: Connection, slug: str) -> int:
    number: int | None = connection.scalar(_PUBLISHED, {"slug": slug}) if _SLUG.fullmatch(slug) else None
    if number is None:
        raise Unknown("unknown_catalogue", "No catalogue is published under that name.")
    return number


def baseline(connection: Connection, slug: str) -> int:
    """What a version of an existing catalogue is compared with, unless another is named."""
    try:
        return published(connection, slug)
    except Unknown:
        advice = f"No version of {slug!r} is published. Name one to compare against."
        raise Impossible("nothing_published", advice) from None


def current_version(connection: Connection, slug: str) -> int:
    """The published one, or else the latest that is ready."""
    ready = select(func.max(versions.c.version)).filter_by(catalogue=slug, status="ready")
    number: int | None = connection.scalar(_PUBLISHED, {"slug": slug}) or connection.scalar(ready)
    if number is None:
        raise Impossible("not_ready", f"No version of {slug!r} is ready.")
    return number


def version(connection: Connection, slug: str, number: int) -> Record:
    if _SLUG.fullmatch(slug) and 0 < number <= LAST_NUMBER:
        query = _VERSIONS.where(versions.c.catalogue == slug, versions.c.version == number)
        if row := connection.execute(query).first():
            return row
    raise Unknown("unknown_version", f"The catalogue {slug[:100]!r} has no version {number}.")


def require_ready(connection: Connection, slug: str, number: int) -> None:
    if (status := version(connection, slug, number).status) != "ready":
        raise Impossible("not_ready", f"Version {number} of {slug!r} is not ready: its status is {status}.")


def versions_of(connection: Connection, slug: str, limit: int, before: int | None) -> Sequence[Record]:
    """Newest first."""
    named = select(catalogues.c.slug).where(catalogues.c.slug == slug)
    if not _SLUG.fullmatch(slug) or connection.scalar(named) is None:
        raise Unknown("unknown_catalogue", f"There is no catalogue {slug[:100]!r}.")
    query = _VERSIONS.where(versions.c.catalogue == slug).order_by(versions.c.version.desc()).limit(limit)
    return connection.execute(query if before is None else query.where(versions.c.version < before)).all()


def file(connection: Connection, slug: str, number: int, kind: Literal["source", "artifact"]) -> bytes:
    query = select(files.c.content).filter_by(catalogue=slug, version=number, kind=kind)
    content: bytes = connection.scalar(query) or b""
    return content


def source(connection: Connection, slug: str, number: int) -> tuple[str, bytes]:
    return version(connection, slug, number).filename, file(connection, slug, number, "source")


def artifact(connection: Connection, slug: str, number: int) -> bytes:
    require_ready(connection, slug, number)
    return file(connection, slug, number, "artifact")


def published_catalogues(connection: Connection) -> Sequence[Record]:
    columns = catalogues.c.slug, versions.c.name, versions.c.description, versions.c.version
    query = select(*columns).join_from(catalogues, versions).where(_IS_PUBLISHED)
    return connection.execute(query.order_by(catalogues.c.slug)).all()


def all_catalogues(connection: Connection) -> Sequence[Record]:
    """One whose versions have all been deleted is left out."""
    latest = func.max(versions.c.version).label("latest_version")
    query = select(catalogues.c.slug, catalogues.c.published.label("published_version"), latest).join(
        versions
    )
    return connection.execute(query.group_by(catalogues.c.slug).order_by(catalogues.c.slug)).all()


def _plain_name(filename: str) -> str:
    """Without folders or control characters. A long name keeps its end, which tells the format."""
    name = re.split(r"[/\\]", filename)[-1]
    return "".join(filter(str.isprintable, name)).strip()[-255:] or "upload"
