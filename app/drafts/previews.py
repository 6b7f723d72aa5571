"""Compiles drafts while they are edited. To sessions, the preview of revision 7 is the version -7."""

import asyncio
from concurrent.futures import ThreadPoolExecutor
from functools import partial
from typing import Any, NamedTuple

from sqlalchemy import Connection

from app.catalogues import store as versions
from app.compiling import child, jobs
from app.compiling.tasks import Outcome
from app.database.database import Database
from app.database.metadata import Record
from app.drafts import store, tasks
from app.drafts.documents import filename_of, source_of
from app.refusals import Impossible, Unavailable
from app.settings import Settings
from compiler.options import Options

_AT_ONCE = 2


class Checked(NamedTuple):
    revision: int
    findings: list[dict[str, Any]]
    facts: dict[str, Any] | None  # of the version that it would become; None if it has errors

    def ready(self) -> dict[str, Any]:
        if self.facts is None:
            first = next(each["message"] for each in self.findings if each["severity"] == "error")
            raise Impossible("draft_has_errors", f"The draft has errors. {first}", findings=self.findings)
        return self.facts


class _Superseded(Exception):
    """A later revision is being compiled."""


class Previews:
    """Has threads of its own, and children that give way, so that nobody waits for an author's typing."""

    def __init__(self, database: Database, settings: Settings) -> None:
        self._database = database
        self._options = Options(
            settings.compile_seconds, settings.compile_memory, picture_hosts=settings.picture_hosts
        )
        self._limits = child.Limits.beyond(settings.compile_seconds, settings.compile_memory)
        self._threads = ThreadPoolExecutor(_AT_ONCE, "preview")
        self._running: dict[tuple[str, int], asyncio.Task[Checked]] = {}
        self._latest: dict[str, int] = {}
        self._closed = False

    async def check(self, slug: str) -> Checked:
        """Of the latest revision. A compile that a later one overtakes ends, and tells that one's result."""
        while True:
            revision = (await self._database.read(store.heading, slug)).revision
            if facts := await self._database.read(store.preview_facts, slug, revision):
                return Checked(revision, facts["findings"], facts["version"])
            if (key := (slug, revision)) not in self._running:
                self._running[key] = asyncio.create_task(self._compile(slug))
                self._running[key].add_done_callback(partial(self._forget, key))
            try:
                return await asyncio.shield(self._running[key])
            except _Superseded:
                continue

    async def publish(self, row: Record, actor: str) -> Record:
        """The preview becomes the version, so what was tried is what is sold."""
        checked = await self.check(row.catalogue)
        source = await asyncio.to_thread(source_of, row.document)
        return await self._database.transact(_publish, row, checked, source, actor)

    def close(self) -> None:
        self._closed = True
        self._threads.shutdown(cancel_futures=True)

    async def _compile(self, slug: str) -> Checked:
        row = await self._database.read(store.draft, slug)
        self._latest[slug] = max(row.revision, self._latest.get(slug, 0))
        task, watch = partial(tasks.preview, self._options), partial(self._watch, slug, row.revision)
        work = partial(child.run, task, filename_of(slug), row.document, self._limits, watch)
        try:
            facts, artifact = await asyncio.get_running_loop().run_in_executor(self._threads, work)
        except child.Failed as failure:
            nowhere: dict[str, Any] = {"path": [], "offset": None, "causes": []}
            return Checked(row.revision, [each | nowhere for each in failure.diagnostics], None)
        except child.Killed:
            raise Unavailable("interrupted", "Compiling the draft was interrupted. Try again.") from None
        if artifact:
            await self._database.transact(store.keep_preview, slug, row.revision, facts, artifact)
        return Checked(row.revision, facts["findings"], facts.get("version"))

    def _forget(self, key: tuple[str, int], _task: object) -> None:
        del self._running[key]

    def _watch(self, slug: str, revision: int, _stage: str, _fraction: float) -> None:
        if self._closed:
            raise child.Killed
        if self._latest[slug] > revision:
            raise _Superseded


def _publish(connection: Connection, row: Record, checked: Checked, source: bytes, actor: str) -> Record:
    """Takes the way of an upload, in one transaction."""
    slug = row.catalogue
    number = versions.add_version(connection, slug, filename_of(slug), source, actor, publish=True).version
    store.mark_published(connection, slug, row.revision, number)
    outcome = Outcome(checked.ready(), store.preview_artifact(connection, slug, row.revision))
    job = jobs.claim(connection, 1, 1, (slug, number))
    assert job  # nobody else can see it yet
    jobs.finish(connection, job, outcome)
    return versions.version(connection, slug, number)
