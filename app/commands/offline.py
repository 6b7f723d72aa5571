"""`viable compile` and `viable export`, which need no database."""

from functools import partial
from pathlib import Path
from typing import Literal

from app.commands import terminal
from app.commands.environment import check_output, read_settings, read_source, write_output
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
) -> None:
    settings = read_settings()
    budget = seconds or settings.compile_seconds, settings.compile_memory
    options = Options(*budget, wildcard_edges=wildcard_edges, bdd=bdd, audit=audit)
    try:
        facts = _run(partial(tasks.compile_source, options), file, output, child.Limits.beyond(*budget)).facts
        report = {"status": "ready", "diagnostics": facts["diagnostics"], "stats": facts["stats"]}
    except child.Failed as failure:
        report = {"status": "failed", "diagnostics": failure.diagnostics, "stats": None}
    terminal.conclude(report, as_json, f"Wrote {output}." if output else None)


def export_file(file: Path, output: Path) -> None:
    settings = read_settings()
    if (format := _FORMATS.get(output.suffix.lower())) is None:
        terminal.fail(f"The name {output} must end in .yaml or .xlsx.")
    limits = child.Limits.beyond(settings.compile_seconds, settings.compile_memory)
    try:
        _run(partial(tasks.export, format), file, output, limits)
    except child.Failed as failure:
        terminal.print_diagnostics(failure.diagnostics)
        raise SystemExit(1) from None


def _run(task: child.Task, file: Path, output: Path | None, limits: child.Limits) -> tasks.Outcome:
    if output:
        check_output(output, file)
    filename, source = read_source(file)
    try:
        with terminal.progress_of(filename) as progress:
            outcome = child.run(task, filename, source, limits, progress)
    except child.Killed:
        terminal.fail("The compiler was killed, perhaps for lack of memory.")
    if output:
        write_output(output, outcome.content)
    return outcome
