"""Takes jobs from the queue and compiles them, in a server, in `viable worker`, or for one command."""

import logging
import threading
import time
from collections.abc import Callable
from contextlib import suppress
from functools import partial

from sqlalchemy import Connection

from app.catalogues import store
from app.compiling import child, jobs
from app.compiling.jobs import Job, Key
from app.compiling.tasks import Progress, compile_source
from app.database.database import Database, DatabaseAway
from app.database.metadata import Record
from app.settings import Settings
from compiler.options import Options

_POLL_SECONDS = 0.5
_REPORT_SECONDS = 0.25  # at least, between two reports of progress

_log = logging.getLogger(__name__)


class _Interrupted(Exception):
    """The worker is stopping, or has lost its lease."""


class Worker:
    def __init__(self, database: Database, settings: Settings) -> None:
        self._database, self._settings = database, settings
        self._wake, self._stopping = threading.Event(), threading.Event()
        self._busy: list[threading.Lock] = []  # one for each thread, held while it uses the database

    def start(self, threads: int) -> None:
        for _ in range(threads):
            self._busy.append(busy := threading.Lock())
            threading.Thread(target=self._keep_working, args=(busy,), name="compiler", daemon=True).start()

    def wake(self) -> None:
        """Saves a job of this process the wait for the next poll."""
        self._wake.set()

    def stop(self) -> None:
        """Hands unfinished jobs back. A thread that still waits for the fork server is left behind."""
        self._stopping.set()
        self._wake.set()
        for busy in self._busy:
            if busy.acquire(timeout=self._settings.database_seconds):
                busy.release()

    def see_through(self, key: Key, progress: Progress) -> Record:
        """Compiles that version, or waits for whoever does. Returns it ready or failed."""
        while True:
            with self._database.connection() as connection:
                version = store.version(connection, *key)
            if version.status in ("ready", "failed"):
                return version
            progress(version.stage, version.fraction)
            if not self._take_one(threading.Lock(), key, progress):
                time.sleep(_REPORT_SECONDS)

    def _keep_working(self, busy: threading.Lock) -> None:
        outage_logged = False
        while not self._stopping.is_set():
            self._wake.clear()
            try:
                worked = self._take_one(busy, None, lambda stage, fraction: None)
                outage_logged = False
                if worked:
                    continue
            except DatabaseAway as away:
                if not outage_logged:
                    _log.warning("The database is away", extra={"cause": str(away)})
                outage_logged = True
            except Exception:
                _log.exception("A compile job could not be run")
            self._wake.wait(_POLL_SECONDS)

    def _take_one(self, busy: threading.Lock, only: Key | None, progress: Progress) -> bool:
        with busy:
            if self._stopping.is_set():
                return False
            with self._database.connection() as connection:
                if not jobs.waiting(connection, only):
                    return False
        child.prepare()  # before there is a lease that could run out meanwhile
        with busy:
            if self._stopping.is_set():
                return False
            lease, attempts = self._settings.lease_seconds, self._settings.compile_attempts
            with self._database.transaction() as connection:
                job = jobs.claim(connection, lease, attempts, only)
            if job is not None:
                self._compile(job, progress)
        return job is not None

    def _compile(self, job: Job, progress: Progress) -> None:
        with self._database.connection() as connection:
            filename, source = store.source(connection, job.catalogue, job.version)
        budget = Options(
            self._settings.compile_seconds,
            self._settings.compile_memory,
            picture_hosts=self._settings.picture_hosts,
        )
        limits = child.Limits.beyond(budget.seconds, budget.memory)
        heartbeat = self._heartbeat(job, progress)
        began = time.monotonic()
        try:
            outcome = child.run(partial(compile_source, budget), filename, source, limits, heartbeat)
        except child.Failed as failure:
            result, write = "failed", partial(jobs.fail, job=job, failure=failure)
        except child.Killed:
            result, write = "killed", partial(jobs.release, job=job, counts=True)
        except _Interrupted:
            result, write = "interrupted", partial(jobs.release, job=job, counts=False)
        else:
            result, write = "ready", partial(jobs.finish, job=job, outcome=outcome)
        self._insist(write)
        facts = {"catalogue": job.catalogue, "version": job.version, "result": result}
        _log.info("A compile has ended", extra=facts | {"seconds": round(time.monotonic() - began, 3)})

    def _heartbeat(self, job: Job, progress: Progress) -> Progress:
        """Renews the lease along with the progress, and interrupts a compile that is no longer wanted."""
        lease = self._settings.lease_seconds
        reported, reported_at = ("start", 0.0), time.monotonic()

        def beat(stage: str, fraction: float) -> None:
            nonlocal reported, reported_at
            progress(stage, fraction)
            if self._stopping.is_set():
                raise _Interrupted
            pause = lease / 4 if (stage, fraction) == reported else min(_REPORT_SECONDS, lease / 4)
            if time.monotonic() - reported_at >= pause:
                reported, reported_at = (stage, fraction), time.monotonic()
                with suppress(DatabaseAway), self._database.connection() as connection:
                    if not jobs.renew(connection, job, lease, stage, fraction):
                        raise _Interrupted

        return beat

    def _insist(self, write: Callable[[Connection], None]) -> None:
        """An outage does not throw a compile away, unless it also outlasts the time that one may take."""
        deadline = time.monotonic() + self._settings.compile_seconds
        while True:
            try:
                with self._database.transaction() as connection:
                    return write(connection)
            except DatabaseAway:
                if time.monotonic() > deadline or self._stopping.wait(_POLL_SECONDS):
                    raise
