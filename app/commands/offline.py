"""`viable compile` and `viable export`, which need no database."""

from functools import partial
from pathlib import Path
from typing import Literal

from app.commands import reports, sheets
from app.commands.environment import read_settings
from app.commands.files import check_output, read_source, write_output
from app.commands.terminal import fail
from app.compiling import child, tasks
from compiler.options import Options

_FORMATS = {".yaml": "yaml", ".yml": "yaml", ".xlsx": "xlsx"}


def compile_file(
    file: Path,
    output: Path | None,
    as_json: bool,
    seconds: float | None,
    wildcard_edges: bool,
    bdd: Literal["auto", "cudd", "autoref"],
    audit: bool,
    read_as: list[str],
) -> None:
    settings = read_settings()
    seconds = seconds or settings.compile_seconds
    options = Options(
        seconds,
        settings.compile_memory,
        wildcard_edges=wildcard_edges,
        bdd=bdd,
        audit=audit,
        picture_hosts=settings.picture_hosts,
    )
    limits = child.Limits.beyond(options.seconds, options.memory)
    if output:
        check_output(output, file)
    upload = sheets.corrected(*read_source(file), read_as, limits)
    try:
        facts = _run(partial(tasks.compile_source, options), *upload, output, limits).facts
        report = {"status": "ready", "diagnostics": facts["diagnostics"], "stats": facts["stats"]}
    except child.Failed as failure:
        report = {"status": "failed", "diagnostics": failure.diagnostics, "stats": None}
    if readings := sheets.readings(*upload, limits):
        report["sheets"] = readings
    reports.conclude(report, as_json, f"Wrote {output}." if output else None)


def export_file(file: Path, output: Path) -> None:
    settings = read_settings()
    if (format := _FORMATS.get(output.suffix.lower())) is None:
        fail(f"The name {output} must end in .yaml or .xlsx.")
    limits = child.Limits.beyond(settings.compile_seconds, settings.compile_memory)
    check_output(output, file)
    try:
        _run(partial(tasks.export, format), *read_source(file), output, limits)
    except child.Failed as failure:
        reports.print_diagnostics(failure.diagnostics)
        raise SystemExit(1) from None


def _run(
    task: child.Task, filename: str, source: bytes, output: Path | None, limits: child.Limits
) -> tasks.Outcome:
    try:
        with reports.progress_of(filename) as progress:
            outcome = child.run(task, filename, source, limits, progress)
    except child.Killed:
        fail("The compiler was killed, perhaps for lack of memory.")
    if output:
        write_output(output, outcome.content)
    return outcome
