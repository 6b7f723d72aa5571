"""The values that the cells of a table stand for."""

import re
from collections import Counter

import numpy as np

from compiler.catalogue.nodes import Cell, Word
from compiler.language.wording import quoted
from compiler.read.report import Fault, Report
from compiler.read.spreadsheets.clues.columns import Column
from compiler.read.spreadsheets.clues.glossary import is_choice, is_one, mentions
from compiler.read.spreadsheets.clues.known import Known, folded
from compiler.read.spreadsheets.layout import Layout
from compiler.read.spreadsheets.sheet import alternatives

_LIST = re.compile(r"\s*,(?!\d)\s*|,\s+|\s+(?:or|oder|ou)\s+|\s*/\s*")
_OR = re.compile(r"\s(or|oder|ou)\s")
_COMMAS = re.compile(r",\s|[^\W\d],[^\W\d]")
_NOTATION = "Write * for any value, and ; between several."
_MOST_CELLS = 2000  # distinct cells in a column, beyond which none is searched for lists


def cells_of(column: Column, report: Report) -> list[Cell]:
    for word in column.words:
        if "\n" in word:
            advice = "Is a quote not closed? Several values take ; between them."
            report.error("syntax", f"This cell holds a line break. {advice}", word.location)
    return [alternatives(word) for word in column.words]


def without_dittos(layout: Layout) -> list[Column]:
    """People leave out what the row above has said, from the left up to the first cell that differs."""
    choices, blank = layout.columns("choice"), layout.body.setting("blank")
    if blank:
        return [each.filled_down() for each in choices] if blank.lower() == "above" else choices
    filled = np.column_stack([each.cells != 0 for each in choices])
    staircase = (
        len(filled) and filled[0].all() and filled[:, -1].all() and (filled[:, 1:] >= filled[:, :-1]).all()
    )
    if filled.all() or not staircase:
        return choices
    place = next(word for word in choices[0].words if not word).location
    advice = "Above the header, write 'blank: above' for the cell above, or 'blank: any' for every value."
    if layout.kind == "forbid":
        raise Fault("blank_cell", f"This cell is blank. {advice}", place)
    layout.blank = "above"
    layout.guess(f"A blank cell is read as the one above it. {advice}", place)
    return [each.filled_down() for each in choices]


def has_lists(column: Column) -> bool:
    """Whether a cell could stand for several values without ; or *."""
    return any(_COMMAS.search(text) or _OR.search(text) or _means_any(text) for text in column.sample)


def with_lists(layout: Layout, column: Column, cells: list[Cell], known: Known) -> list[Cell]:
    """Reads `Red, Blue` as two values and `All` as any, unless the variable has just such a value."""
    declared = known.values.get(known.variable(column.heading) or "", {})
    if (layout.is_stated and layout.kind in ("allow", "surcharges")) or len(cells) > _MOST_CELLS:
        return cells
    values = {folded(each): each for each in declared or (word for cell in cells for word in cell)}
    # An item that recurs in the cells of a column is a value too.
    items = Counter(
        part for cell in cells for word in cell if _COMMAS.search(word) for part in _LIST.split(word)
    )
    values |= {} if declared else {folded(part): part for part, times in items.items() if times > 1}
    if layout.literal and not declared:
        doubted = (word for cell in cells for word in cell if _could_be_several(word, values))
        if word := next(doubted, None):
            settle = (
                "write 'kind: allow' above the header" if layout.kind == "allow" else "list it under Values"
            )
            layout.guess(
                f"{quoted(word)} is read as one value. {_NOTATION} If it is one, {settle}.", word.location
            )
        return cells
    return [
        tuple(
            each for word in cell for each in ((word,) if word in declared else _meant(layout, word, values))
        )
        for cell in cells
    ]


def _means_any(word: str) -> bool:
    """As `All`, `any colour` and `All except red` do."""
    first, _, rest = word.partition(" ")
    opening = is_one(first, "words.any") and first.isalpha()
    return opening and (not rest or is_choice(rest) or mentions(rest, "words.except"))


def _items(word: str) -> list[str]:
    return [word] if word == "n/a" else [part for part in _LIST.split(word) if part]


def _could_be_several(word: str, values: dict[str, str]) -> bool:
    items = _items(word)
    listing = all(folded(each) in values for each in items) or _COMMAS.search(word) or _is_list(word, values)
    return _means_any(word) or (len(items) > 1 and bool(listing))


def _is_list(word: str, values: dict[str, str]) -> bool:
    items = _items(word)
    found = [folded(each) in values for each in items]
    alike = len(items) > 2 or all(is_one(each, "words.values") for each in items)
    return len(items) > 1 and "/" not in word and (all(found) or (any(found) and alike))


def _meant(layout: Layout, word: Word, values: dict[str, str]) -> Cell:
    if not _could_be_several(word, values):
        return (word,)
    advice = f"{_NOTATION} To keep every cell as it is, write 'kind: allow'."
    if layout.kind == "forbid" or len(layout.columns("choice")) < len(layout.body.columns):
        advice = f"{_NOTATION} Rename a single value that only looks so."
    if _means_any(word) and mentions(word, "words.except"):
        message = f"{quoted(word)} cannot be read. List the values, with ; between them."
        raise Fault("syntax", message, word.location)
    meant, reading = [str(word)], "one value"
    if _means_any(word):
        meant, reading = ["*"], "any value"
    elif _is_list(word, values):
        meant = [values.get(folded(each), each) for each in _items(word)]
        reading = f"{len(meant)} values"
    layout.guess(f"{quoted(word)} is read as {reading}. {advice}", word.location)
    return tuple(Word(each, word.location) for each in meant)
