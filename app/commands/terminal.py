"""What the commands print. Results go to standard output, and all else to standard error."""

import json
from collections.abc import Iterable
from decimal import Decimal
from typing import NoReturn

from rich.console import Console
from rich.text import Text

_MOST_DIGITS = 24

out = Console(markup=False, highlight=False, emoji=False, soft_wrap=True)
err = Console(markup=False, highlight=False, emoji=False, soft_wrap=True, stderr=True)


def fail(message: str) -> NoReturn:
    err.print(Text.assemble(("error: ", "bold red"), printable(message)))
    raise SystemExit(1)


def warn(message: str) -> None:
    err.print(Text.assemble(("warning: ", "bold yellow"), printable(message)))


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


def readable_count(count: str | None) -> str:
    if count is None:
        return "not known"
    if len(count) > _MOST_DIGITS:
        return f"{Decimal(count):.3e} ({len(count):,} digits)"
    return f"{int(count):,}"
