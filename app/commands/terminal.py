"""What the commands print. Results go to standard output, and all else to standard error."""

import json
from collections.abc import Iterable, Iterator, Mapping
from contextlib import contextmanager
from decimal import Decimal
from typing import Any, NoReturn

from rich.console import Console
from rich.progress import BarColumn, Progress, SpinnerColumn, TextColumn, TimeElapsedColumn
from rich.text import Text

from app.compiling import tasks
from compiler.diagnostics import Location

_MOST_DIGITS = 24

out = Console(markup=False, highlight=False, emoji=False, soft_wrap=True)
err = Console(markup=False, highlight=False, emoji=False, soft_wrap=True, stderr=True)


def fail(message: str) -> NoReturn:
    err.print(Text.assemble(("error: ", "bold red"), printable(message)))
    raise SystemExit(1)


def printable(text: str) -> str:
    """An author's text must not steer the terminal."""
    return "".join(each if each.isprintable() else ascii(each)[1:-1] for each in text)


def print_json(document: object) -> None:
    print(json.dumps(document, indent=2))


def print_table(rows: Iterable[Iterable[object]]) -> None:
    """Rich's tables would fold and pad the lines, which spoils them for `grep`."""
    cells = [[printable(str(cell)) for cell in row] for row in rows]
    widths = [max(map(len, column)) for column in zip(*cells, strict=True)]
    for row in cells:
        out.print("  ".join(map(str.ljust, row, widths)).rstrip())


@contextmanager
def progress_of(subject: str) -> Iterator[tasks.Progress]:
    """A bar on a terminal, and otherwise a line for each stage."""
    columns = (
        SpinnerColumn(),
        TextColumn("{task.description}", markup=False),
        BarColumn(),
        TimeElapsedColumn(),
    )
    with Progress(*columns, console=err, transient=True, disable=not err.is_terminal) as bar:
        task, shown = (
            bar.add_task(f"{printable(subject)}: loading the compiler", total=1),
            {"queued", "start"},
        )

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


def readable_count(count: str | None) -> str:
    if count is None:
        return "not known"
    return (
        f"{int(count):,}" if len(count) <= _MOST_DIGITS else f"{Decimal(count):.3e} ({len(count):,} digits)"
    )
