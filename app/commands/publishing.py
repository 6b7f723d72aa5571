"""`viable publish`, and the examples of `viable serve --demo`."""

from pathlib import Path

from app.access.keys import COMMAND_LINE
from app.catalogues import examples, store
from app.catalogues.schemas import Version
from app.commands import reports, sheets
from app.commands.connecting import connected
from app.commands.environment import read_settings
from app.commands.files import read_source
from app.commands.terminal import err
from app.compiling import child, jobs
from app.compiling.worker import Worker
from app.database.database import Database
from app.database.schema import alone
from app.settings import Settings
from engine.warmup import is_arithmetic_stored

_EXAMPLES = ("bike.yaml", "window.xlsx", "blind.yaml", "rack.yaml")
_WITH_FORMULAS = ("window.xlsx", "blind.yaml")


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


def publish_examples(database: Database, settings: Settings) -> None:
    """A catalogue that is already there under an example's name is left as it is."""
    for file in (examples.FOLDER / name for name in _EXAMPLES):
        with alone(database) as connection:
            if any(each.slug == file.stem for each in store.all_catalogues(connection)):
                continue
            number = store.add_version(connection, file.stem, *read_source(file), COMMAND_LINE, True).version
        if file.name in _WITH_FORMULAS and not is_arithmetic_stored():
            err.print(f"The example {file.name} follows as soon as the solver for formulas is compiled.")
            continue
        err.print(f"Compiling the example {file.name}.")
        version = Worker(database, settings).see_through((file.stem, number), lambda stage, fraction: None)
        if version.status == "failed":
            reports.print_diagnostics(version.diagnostics)
