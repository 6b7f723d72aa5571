"""Rows that belong to no table, though they stand in one: legends, footnotes and totals."""

import re
from collections.abc import Iterable

import numpy as np
from numpy.typing import NDArray

from compiler.catalogue.nodes import Word
from compiler.language.numerals import number_in
from compiler.language.wording import quoted
from compiler.read.spreadsheets.clues.amounts import digits_of, is_amount, sign_in
from compiler.read.spreadsheets.clues.body import Body
from compiler.read.spreadsheets.clues.columns import MONEY
from compiler.read.spreadsheets.clues.glossary import hint_of, is_one
from compiler.read.spreadsheets.clues.marks import LONGEST_MARK, Mark, legend_in, mark_of, spelling
from compiler.read.spreadsheets.headings import is_remark
from compiler.read.spreadsheets.sheet import Sheet

_FOOTNOTE = re.compile(r"[*¹²³†(#]|\d\)\s|(notes?|hinweis|remarque|nb|legende?|légende|key|stand)\s*:", re.I)
LEGEND_ROWS = 30
_SENTENCE = 6  # words
_LEAST_SUM = 10  # smaller numbers add up by chance


def legend_of(sheet: Sheet, rows: Iterable[int]) -> dict[str, Mark]:
    """`Top = not oak` explains no mark, unless `Top` fills a cell."""
    legend = legend_in(_line(sheet, row) for row in rows)
    cells = {spelling(text) for text in sheet.texts if len(text) <= LONGEST_MARK} if legend else set()
    return {sign: mark for sign, mark in legend.items() if mark_of(sign) or sign in cells or len(sign) == 1}


def share_legends(bodies: list[Body]) -> None:
    """A sheet named `Legend` explains the marks of the others."""
    named = (each for each in bodies if is_one(each.sheet.name, "sheets.notes"))
    for notes in (each.sheet for each in named if "\\" not in each.columns[0].heading):
        legend = legend_of(notes, notes.rows[:LEGEND_ROWS].tolist())
        for body in bodies if legend else ():
            cells = {spelling(text) for column in body.columns for text in column.sample}
            body.legend = {sign: mark for sign, mark in legend.items() if sign in cells} | body.legend


def _line(sheet: Sheet, row: int) -> str:
    """A legend may have a mark in one cell, and its meaning in the next."""
    words = list(sheet.filled(row).values())
    return " ".join(f"{word} =" if len(word) <= 3 and word is not words[-1] else word for word in words)


def without_footnotes(body: Body, rows: NDArray[np.intp]) -> NDArray[np.intp]:
    sheet = body.sheet
    gaps = np.flatnonzero(np.diff(rows) > 1) + 1
    # Where nearly every row has a gap before it, a gap says nothing.
    apart = (
        set(rows[gaps[0] :].tolist()) if len(gaps) and (len(gaps) < 3 or 2 * len(gaps) < len(rows)) else set()
    )
    end = len(rows)
    while end > 1:
        row = int(rows[end - 1])
        first, *rest = sheet.filled(row).values()
        legend = legend_of(sheet, [row])
        if legend and ("=" in first or (not rest and len(legend) > 1) or (row in apart and len(rest) <= 1)):
            body.legend |= legend
        elif not rest and _is_footnote(first, row in apart and not body.setting("blank")):
            body.warn("skipped", f"{quoted(first)} is taken as a footnote, and skipped.", first.location)
            body.footnotes.append(first)
        else:
            break
        end -= 1
    return rows[:end]


def _is_footnote(text: str, apart: bool) -> bool:
    words = len(text.split())
    if ";" in text or "|" in text or text == "*":
        return False
    if apart and (words >= 3 or text.endswith(":") or is_one(text, "sheets.notes")):
        return True
    return words >= _SENTENCE or (words > 1 and _FOOTNOTE.match(text) is not None)


def without_totals(body: Body, rows: NDArray[np.intp], header: dict[int, Word]) -> NDArray[np.intp]:
    sheet = body.sheet
    names = [at for at, text in enumerate(sheet.texts) if _could_be_total(text)]
    named = rows[np.isin(sheet.grid[rows], names).any(axis=1)].tolist()
    totals = [row for row in named if _is_total(sheet, row, rows, header)]
    for row in totals:
        body.warn(
            "total",
            "This row sums up others, and is skipped.",
            next(iter(sheet.filled(row).values())).location,
        )
    return rows[~np.isin(rows, totals)]


def doubt_last_row(body: Body, reading: str) -> None:
    """For one that is named like a total, but is kept."""
    if len(body.rows) and is_one(last := body.columns[0].word(len(body.rows) - 1), "words.total"):
        message = f"This row is read as {reading}. If it only sums up the others, delete it."
        body.warn("total", message, last.location)


def _is_total(sheet: Sheet, row: int, rows: NDArray[np.intp], header: dict[int, Word]) -> bool:
    """A value may be named `Total` too. A sum has only amounts besides, and stands out from the others."""
    words, above = sheet.filled(row), rows[rows < row]
    amounts = [at for at, word in words.items() if is_amount(word)]
    if not amounts or len(words) != len(amounts) + 1:
        return False
    (name,) = words.keys() - amounts
    if len(above) > 1 and all(is_amount(sheet.texts[cell]) for cell in np.unique(sheet.grid[above, name])):
        return True
    if any("\\" in heading for heading in header.values()):
        return len(amounts) > 1 and all(_adds_up(sheet, above, row, at) for at in amounts)
    if any(at not in words and not is_remark(heading) for at, heading in header.items()):
        return True
    priced = any(hint_of(header.get(at, "")) in MONEY or sign_in(words[at]) for at in amounts)
    if any(_adds_up(sheet, above, row, at) for at in amounts):
        return priced or row == rows[-1]
    cells = (sheet.texts[cell] for cell in np.unique(sheet.grid[above][:, amounts]))
    graded = any(mark_of(text) in ("standard", "optional") for text in cells)
    return row == rows[-1] and len(amounts) > 1 and (priced or graded)


def _could_be_total(text: str) -> bool:
    words = text.split(maxsplit=1)
    return (
        bool(words)
        and len(text) < 40
        and words[0].rstrip(":").replace("-", "").isalpha()
        and (is_one(text, "words.total") or is_one(words[0], "words.total"))
    )


def _adds_up(sheet: Sheet, above: NDArray[np.intp], row: int, column: int) -> bool:
    texts = (sheet.texts[cell] for cell in sheet.grid[[*above.tolist(), row], column].tolist())
    *terms, total = (number_in(digits_of(text) or "") or 0 for text in texts)
    return len(terms) > 1 and total >= _LEAST_SUM and round(sum(terms), 2) == round(total, 2)
