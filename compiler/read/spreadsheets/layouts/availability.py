"""A column that tells which rows are on sale."""

import numpy as np
from numpy.typing import NDArray

from compiler.language.wording import quoted
from compiler.read.report import Fault
from compiler.read.spreadsheets.clues.columns import Column
from compiler.read.spreadsheets.clues.marks import mark_of


def on_sale(column: Column) -> NDArray[np.bool_]:
    """For each row. A blank is the opposite of what the filled cells say, if they all say the same."""
    verdicts = {}
    for word in filter(None, column.words):
        mark = "yes" if word.isdigit() and int(word) else mark_of(word)
        if mark is None:
            message = f"{quoted(word)} does not say whether this row is on sale. Write yes or no."
            raise Fault(
                "mark", f"{message} If the column only describes, start its heading with #.", word.location
            )
        verdicts[str(word)] = mark
    ticked = bool(set(verdicts.values()) - {"no", "cross"})
    said = {text: mark != "no" and not (mark == "cross" and ticked) for text, mark in verdicts.items()}
    negated = column.meaning == "unavailable"
    if not column.is_full:
        if len(set(said.values())) == 2 and not negated:
            place = next(word for word in column.words if not word).location
            raise Fault(
                "blank_cell", "This cell is blank. Write yes if the row is on sale, or else no.", place
            )
        said[""] = not negated and not any(said.values())
    return np.array([said[word] != negated for word in column.words], bool)[column.index]
