"""A compile as the commands show it: its progress, its diagnostics and its statistics."""

from collections.abc import Iterable, Iterator, Mapping
from contextlib import contextmanager
from typing import Any

from rich.progress import BarColumn, Progress, SpinnerColumn, TextColumn, TimeElapsedColumn
from rich.text import Text

from app.commands.sheets import print_readings
from app.commands.terminal import err, out, print_json, print_table, printable, readable_count
from app.compiling import tasks
from compiler.diagnostics import Location


@contextmanager
def progress_of(subject: str) -> Iterator[tasks.Progress]:
    """A bar on a terminal, and otherwise a line for each stage."""
    label = TextColumn("{task.description}", markup=False)
    columns = SpinnerColumn(), label, BarColumn(), TimeElapsedColumn()
    with Progress(*columns, console=err, transient=True, disable=not err.is_terminal) as bar:
        task = bar.add_task(f"{printable(subject)}: loading the compiler", total=1)
        shown = {"queued", "start"}

        def show(stage: str, fraction: float) -> None:
            bar.update(task, completed=fraction, description=f"{printable(subject)}: {stage}")
            if stage not in shown and not err.is_terminal:
                err.print(f"{fraction:4.0%} {stage}")
            shown.add(stage)

        yield show


def conclude(report: Mapping[str, Any], as_json: bool, success: str | None) -> None:
    """Shows how a compile has ended, and ends the command if it failed."""
    if as_json:
        print_json(report)
    else:
        print_readings(report.get("sheets", ()))
        print_diagnostics(report["diagnostics"])
    if report["status"] != "ready":
        raise SystemExit(1)
    if not as_json:
        _print_statistics(report["stats"])
        if success:
            out.print(printable(success))


def print_diagnostics(diagnostics: Iterable[Mapping[str, Any]]) -> None:
    for each in diagnostics:
        place = f"{Location(**each['location'])}: " if each["location"] else ""
        severity = each["severity"], "bold red" if each["severity"] == "error" else "bold yellow"
        message = printable(f": {each['message']} [{each['code']}]")
        err.print(Text.assemble(printable(place), severity, message))


def _print_statistics(stats: Mapping[str, Any]) -> None:
    rows = [
        ("Strategy", f"{stats['strategy']}, with dd.{stats['bdd']}"),
        *((name.title(), f"{stats[name]:,}") for name in ("variables", "rules", "diagrams")),
        ("Nodes", f"{stats['nodes']:,}, of which {stats['and_nodes']:,} are AND nodes"),
        ("Edges", f"{stats['edges']:,}"),
        ("Configurations", readable_count(stats["count"])),
    ]
    if stages := stats["stages"]:
        times = ", ".join(f"{stage} {seconds:.2f}" for stage, seconds in stages.items())
        rows.append(("Seconds", f"{sum(stages.values()):.2f} ({times})"))
    for rank, rule in enumerate(stats["costly_rules"][:5]):
        place = f" at {Location(**rule['location'])}" if rule["location"] else ""
        rows.append(("" if rank else "Costliest rules", f"{rule['id']}{place}, nodes: {rule['nodes']:,}"))
    print_table(rows)
