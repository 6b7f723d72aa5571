"""How the commands show the reading of a spreadsheet, and take corrections of it."""

from collections.abc import Iterable, Mapping, Sequence
from contextlib import suppress
from functools import partial
from typing import Any

from app.commands.terminal import fail, out, print_table
from app.compiling import child, tasks
from compiler.language.wording import listed
from compiler.read import may_have_sheets
from compiler.read.corrections import KINDS, USES, Correction


def corrected(filename: str, source: bytes, wishes: Sequence[str], limits: child.Limits) -> tuple[str, bytes]:
    """Each wish is `SHEET=KIND` or `SHEET:COLUMN=USE`."""
    if not wishes:
        return filename, source
    sheets: dict[str, dict[str, Any]] = {}
    for wish in wishes:
        subject, _, word = wish.rpartition("=")
        sheet, _, column = subject.partition(":")
        what, words = ("column", USES) if column else ("sheet", KINDS)
        if not sheet or word not in words:
            fail(f"Write --read-as SHEET=KIND or SHEET:COLUMN=USE. A {what} is {listed(words, len(words))}.")
        fields = sheets.setdefault(sheet, {"columns": {}})
        if column:
            fields["columns"][column] = word
        else:
            fields["kind"] = word
    task = partial(tasks.correct, [Correction(sheet, **fields) for sheet, fields in sheets.items()])
    try:
        outcome = child.run(task, filename, source, limits, _quietly)
    except child.Failed as failure:
        fail(str(failure))
    except child.Killed:
        fail("The reader was killed, perhaps for lack of memory.")
    return outcome.facts["filename"], outcome.content


def readings(filename: str, source: bytes, limits: child.Limits) -> list[dict[str, Any]]:
    """Whatever stops this has stopped the compile too, which says why."""
    if may_have_sheets(filename):
        with suppress(child.Failed, child.Killed):
            return list(child.run(tasks.sheets, filename, source, limits, _quietly).facts["sheets"])
    return []


def _quietly(_stage: str, _fraction: float) -> None:
    pass


def print_readings(sheets: Iterable[Mapping[str, Any]]) -> None:
    for sheet in sheets:
        kind = f"{sheet['kind'] or 'not read'}{' (guessed)' if sheet['guessed'] else ''}"
        print_table([(f"Sheet {sheet['sheet']}: {kind}, because {sheet['reason']}.",)])
        print_table(("", each["column"], each["heading"], each["use"]) for each in sheet["columns"])
        out.print()
