"""The queue of versions to compile. Whatever changes something expects to be in a transaction.

A worker holds a job by a lease that it keeps renewing. Every write names the lease, so a worker that was
given up for dead changes nothing when it comes back.
"""

import secrets
from typing import Any, NamedTuple

from sqlalchemy import ColumnElement, Connection, func, insert, select, update

from app.catalogues import store
from app.catalogues.sql import files, versions
from app.compiling.child import Failed
from app.compiling.tasks import Outcome
from app.database.clock import now

Key = tuple[str, int]  # a catalogue and a version

_UNFINISHED = versions.c.status.in_(("queued", "compiling"))
_UNLEASED = {"lease": None, "leased_until": None}


class Job(NamedTuple):
    catalogue: str
    version: int
    lease: str


def waiting(connection: Connection, only: Key | None = None) -> bool:
    """Takes no lock, so idle workers disturb nobody."""
    return connection.scalar(select(versions.c.version).where(_free(connection, only)).limit(1)) is not None


def claim(connection: Connection, seconds: float, attempts: int, only: Key | None = None) -> Job | None:
    """Takes the oldest free job. One that has already outlived `attempts` workers fails instead."""
    oldest = (
        select(versions.c.catalogue, versions.c.version, versions.c.attempts, versions.c.filename)
        .where(_free(connection, only))
        .order_by(versions.c.created_at)
        .limit(1)
        .with_for_update(skip_locked=True)
    )
    while row := connection.execute(oldest).first():
        job = Job(row.catalogue, row.version, secrets.token_hex(16))
        connection.execute(
            update(versions)
            .filter_by(catalogue=job.catalogue, version=job.version)
            .values(status="compiling", lease=job.lease, attempts=row.attempts + 1)
        )
        if row.attempts < attempts:
            renew(connection, job, seconds, "start", 0.0)
            return job
        message = f"The process that compiled this died on each of {attempts} attempts. It may lack memory."
        fail(connection, job, Failed.because("worker_lost", message, row.filename))
    return None


def renew(connection: Connection, job: Job, seconds: float, stage: str, fraction: float) -> bool:
    """False if the job has gone to another worker."""
    return _change(connection, job, leased_until=now(connection) + seconds, stage=stage, fraction=fraction)


def release(connection: Connection, job: Job, counts: bool) -> None:
    """Puts a job back at once. An attempt that a shutdown cut short does not count."""
    attempts = versions.c.attempts - (0 if counts else 1)
    _change(connection, job, status="queued", stage="queued", fraction=0.0, attempts=attempts, **_UNLEASED)


def fail(connection: Connection, job: Job, failure: Failed) -> None:
    _change(connection, job, status="failed", diagnostics=failure.diagnostics, **_UNLEASED)


def cancel(connection: Connection, key: Key, filename: str) -> None:
    """Fails a job that has not ended, whoever holds it."""
    failure = Failed.because("cancelled", "The compile was cancelled.", filename)
    job = update(versions).where(_is(key), _UNFINISHED)
    connection.execute(job.values(status="failed", diagnostics=failure.diagnostics, **_UNLEASED))


def finish(connection: Connection, job: Job, outcome: Outcome) -> None:
    """The artifact, the status and any publishing become visible together."""
    if not _change(connection, job, status="ready", stage="done", fraction=1.0, **outcome.facts, **_UNLEASED):
        return
    slug, number = job.catalogue, job.version
    connection.execute(
        insert(files).values(catalogue=slug, version=number, kind="artifact", content=outcome.content)
    )
    upload = store.version(connection, slug, number)
    if upload.publish:
        store.move_pointer(connection, slug, number, upload.actor, upload.created_at, unless_overtaken=True)


def unfinished(connection: Connection) -> dict[str, int]:
    query = select(versions.c.status, func.count()).where(_UNFINISHED).group_by(versions.c.status)
    return {"queued": 0, "compiling": 0} | dict(connection.execute(query).all())


def _free(connection: Connection, only: Key | None) -> ColumnElement[bool]:
    abandoned = (versions.c.status == "compiling") & (versions.c.leased_until < now(connection))
    free = (versions.c.status == "queued") | abandoned
    return free if only is None else free & _is(only)


def _is(key: Key) -> ColumnElement[bool]:
    slug, number = key
    return (versions.c.catalogue == slug) & (versions.c.version == number)


def _change(connection: Connection, job: Job, /, **values: Any) -> bool:
    return bool(connection.execute(update(versions).filter_by(**job._asdict()).values(**values)).rowcount)
