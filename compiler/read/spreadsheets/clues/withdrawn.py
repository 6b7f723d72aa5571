"""People take an option off sale by striking its row through, or by hiding it."""

from collections import Counter
from dataclasses import replace

import numpy as np
from numpy.typing import NDArray

from compiler.read.spreadsheets.clues.body import Body


def drop_struck_rows(body: Body) -> None:
    """Those in which most cells are. A category that such a row gives once goes on to the next."""
    sheet = body.sheet
    counts = Counter(row for row, _ in sheet.struck)
    struck = np.isin(body.rows, [row for row, count in counts.items() if 2 * count > sheet.widths[row]])
    if struck.all() or not struck.any():
        return
    _tell(body, body.rows[struck], "skipped", "struck through, and skipped.")
    cells = np.column_stack([each.cells for each in body.columns])
    for at in np.flatnonzero(struck[:-1]).tolist():
        blanks = np.argmax(cells[at + 1] != 0)
        cells[at + 1, :blanks] = cells[at, :blanks]
    rows, cells = body.rows[~struck], cells[~struck]
    body.columns = [replace(each, rows=rows, cells=cells[:, at]) for at, each in enumerate(body.columns)]


def doubt_hidden_rows(body: Body) -> None:
    """A filter hides rows too, so they are read."""
    hidden = body.rows[np.isin(body.rows, list(body.sheet.looks.hidden_rows))]
    if len(hidden) and not body.setting("kind"):
        advice = "Delete what is not on sale, and show the rest."
        _tell(body, hidden, "guessed_layout", f"hidden, and read all the same. {advice}")


def _tell(body: Body, rows: NDArray[np.intp], code: str, what: str) -> None:
    subject = "This row is" if len(rows) == 1 else f"This row and {len(rows) - 1} more are"
    body.warn(code, f"{subject} {what}", next(iter(body.sheet.filled(rows[0]).values())).location)
