"""The examples of `viable serve --demo`."""

import json
from contextlib import suppress
from dataclasses import asdict

from sqlalchemy import Connection

from app.access.keys import COMMAND_LINE
from app.catalogues import examples, store
from app.commands.files import read_source
from app.commands.terminal import err
from app.compiling import jobs
from app.compiling.tasks import Outcome, compile_source
from app.database.database import Database
from app.database.schema import alone
from app.settings import Settings
from compiler.diagnostics import CatalogueError
from compiler.options import Options
from engine.warmup import is_warm

_SIMPLE = "bike.yaml"  # needs only the first kernels
_EXAMPLES = (_SIMPLE, "rack.yaml", "window.xlsx", "blind.yaml")


def publish_examples(database: Database, settings: Settings) -> None:
    """A catalogue that is already there under an example's name is left as it is."""
    may_wait = settings.compile_jobs and not is_warm()
    for file in (examples.FOLDER / name for name in _EXAMPLES):
        with database.connection() as connection:
            if _is_taken(connection, file.stem):
                continue
        source, outcome = read_source(file), None
        if may_wait and file.name != _SIMPLE:
            err.print(f"The example {file.name} follows as soon as the rest of the engine is compiled.")
        else:
            err.print(f"Compiling the example {file.name}.")
            with suppress(CatalogueError):  # it stays in the queue, where a worker records the cause
                outcome = _compiled(*source, settings)
        with alone(database) as connection:
            if not _is_taken(connection, file.stem):
                key = file.stem, store.add_version(connection, file.stem, *source, COMMAND_LINE, True).version
                if outcome and (job := jobs.claim(connection, settings.lease_seconds, 1, key)):
                    jobs.finish(connection, job, outcome)


def _is_taken(connection: Connection, slug: str) -> bool:
    return any(each.slug == slug for each in store.all_catalogues(connection))


def _compiled(filename: str, source: bytes, settings: Settings) -> Outcome:
    """In this process: our own files need no confining, and a child takes seconds to load the compiler."""
    budget = Options(settings.compile_seconds, settings.compile_memory)
    facts, artifact = compile_source(budget, filename, source, lambda stage, fraction: None)
    return Outcome(json.loads(json.dumps(facts, default=asdict)), artifact)
