"""`viable publish`."""

from pathlib import Path

from app.access.keys import COMMAND_LINE
from app.catalogues import store
from app.catalogues.schemas import Version
from app.commands import reports, sheets
from app.commands.connecting import connected
from app.commands.environment import read_settings
from app.commands.files import read_source
from app.compiling import child, jobs
from app.compiling.worker import Worker


def publish(slug: str, file: Path, draft: bool, as_json: bool, read_as: list[str]) -> None:
    settings = read_settings()
    limits = child.Limits.beyond(settings.compile_seconds, settings.compile_memory)
    filename, source = sheets.corrected(*read_source(file), read_as, limits)
    with connected(settings) as database:
        with database.transaction() as connection:
            number = store.add_version(connection, slug, filename, source, COMMAND_LINE, not draft).version
        try:
            with reports.progress_of(filename) as progress:
                version = Version.of(Worker(database, settings).see_through((slug, number), progress))
        except KeyboardInterrupt:
            with database.transaction() as connection:  # or the next worker would publish it after all
                jobs.cancel(connection, (slug, number), filename)
            raise
    fate = "published" if version.published else "ready, but not published"
    report = version.model_dump(mode="json")
    if readings := sheets.readings(filename, source, limits):
        report["sheets"] = readings
    reports.conclude(report, as_json, f"Version {number} of {slug} is {fate}.")
