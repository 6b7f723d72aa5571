"""The list of unavailable values lies in its catalogue's row, whose lock orders it against orders."""

import time
from collections.abc import Mapping, Sequence
from typing import Any

from sqlalchemy import Connection, bindparam, case, select, update

from app.access import audit_log
from app.availability.schedule import Schedule
from app.catalogues.sql import catalogues
from app.catalogues.store import is_slug
from app.configuration.availability import as_json, no_longer_available
from app.configuration.choices import Remove
from app.configuration.names import meant_by
from app.refusals import Unknown

_NEWS = select(
    catalogues.c.availability,
    case((catalogues.c.availability != bindparam("known"), catalogues.c.unavailable)),
).where(catalogues.c.slug == bindparam("slug"))


def schedule(connection: Connection, slug: str, known: Schedule | None = None) -> Schedule:
    """Returns `known` itself if it is still right. Of a catalogue that does not exist, all is available."""
    row = connection.execute(_NEWS, {"slug": slug, "known": known.revision if known else -1}).first()
    revision, entries = row or (0, None)
    return known if known and known.revision == revision else Schedule(revision, entries or [])


def of_catalogue(connection: Connection, slug: str) -> Schedule:
    if not is_slug(slug) or connection.scalar(select(catalogues.c.slug).filter_by(slug=slug)) is None:
        raise Unknown("unknown_catalogue", f"There is no catalogue {slug[:100]!r}.")
    return schedule(connection, slug)


def replace(
    connection: Connection, slug: str, entries: Sequence[Mapping[str, Any]], actor: str, after: int | None
) -> int | None:
    """Returns the new revision, or `None` if the list is no longer at the revision `after`."""
    change = update(catalogues).filter_by(slug=slug)
    if after is not None:
        change = change.filter_by(availability=after)
    change = change.values(unavailable=entries, availability=catalogues.c.availability + 1)
    revision: int | None = connection.scalar(change.returning(catalogues.c.availability))
    if revision is not None:
        audit_log.record(connection, actor, "set_availability", slug)
    return revision


def check(connection: Connection, slug: str, values: Mapping[str, str]) -> None:
    """Refuses a product with an unavailable value, in a transaction that holds the catalogue's row."""
    lacking = [
        Remove(variable, (values[variable],))
        for each in schedule(connection, slug).at(time.time()).unavailable
        for variable in meant_by(each.variable, values)
        if values[variable] in each.values
    ]
    if lacking:
        raise no_longer_available(as_json(lacking))
