"""The table of a sheet, apart from its titles, footnotes, totals and repeated headers."""

import re
from collections.abc import Collection
from dataclasses import dataclass, field, replace

import numpy as np
from numpy.typing import NDArray

from compiler.catalogue.nodes import Fields, Word
from compiler.diagnostics import Diagnostic, Location
from compiler.language.numerals import number_in
from compiler.language.wording import quoted
from compiler.read import limits
from compiler.read.corrections import Correction
from compiler.read.report import Fault, Report, check_limit
from compiler.read.spreadsheets.headings import field_of, put_field
from compiler.read.spreadsheets.layout import headings_in, no_heading, settings_above, table_header
from compiler.read.spreadsheets.layouts.amounts import digits_of, is_amount
from compiler.read.spreadsheets.layouts.columns import Column
from compiler.read.spreadsheets.layouts.glossary import is_choice, is_one, meaning_of, mentions
from compiler.read.spreadsheets.layouts.known import folded
from compiler.read.spreadsheets.layouts.marks import Mark, legend_in, mark_of
from compiler.read.spreadsheets.sheet import Sheet, alternatives

_FOOTNOTE = re.compile(r"[*¹²³†(]|\d\)\s|(notes?|hinweis|remarque|nb|legende?|légende|key|stand)\s*:", re.I)
_SENTENCE = 6  # words
_TITLE_ROWS = 30


@dataclass(eq=False)
class Body:
    sheet: Sheet
    row: int  # of the header
    settings: Fields
    alone: bool = False  # whether the upload has no other sheet
    columns: list[Column] = field(default_factory=list)  # those before the first heading have a blank one
    stated_uses: dict[str, str] = field(default_factory=dict)  # by heading or letters
    titles: list[Word] = field(default_factory=list)
    legend: dict[str, Mark] = field(default_factory=dict)
    repeats: list[int] = field(default_factory=list)  # the rows that repeat the header
    warnings: list[Diagnostic] = field(default_factory=list)

    @property
    def rows(self) -> NDArray[np.intp]:
        return self.columns[0].rows

    @property
    def location(self) -> Location:
        return self.columns[0].heading.location

    @property
    def has_plain_name(self) -> bool:
        """Whether the sheet's name, such as `Sheet1` or `Price list`, says nothing about the product."""
        name = self.sheet.name
        return not is_choice(name) and mentions(re.sub(r"\d", "", name), "sheets.unnamed", "sheets.prices")

    def setting(self, key: str) -> Word | None:
        found = self.settings.find(key)
        return found if isinstance(found, Word) else None

    def having(self, *meanings: str) -> list[Column]:
        return [column for column in self.columns if column.meaning in meanings]

    def warn(self, code: str, message: str, location: Location) -> None:
        self.warnings.append(Diagnostic("warning", code, message, location))


def body_of(sheet: Sheet, declared: Collection[str], correction: Correction, report: Report) -> Body:
    found = Report()
    row = correction.header - 1 if correction.header else _header_row(sheet, declared, found)
    if row not in sheet.rows:
        raise Fault("header", f"Row {row + 1} is empty, so it is not the header.", sheet.place(row, 0))
    header = headings_in(sheet, row)
    body = Body(sheet, row, Fields(next(iter(header.values())).location), warnings=list(found.warnings))
    settings = settings_above(sheet, row, report)
    for heading, word in settings:
        if word:
            put_field(body.settings, *field_of(heading), word)
    for key, text in correction.settings().items():
        body.settings.put(key, Word(text, body.settings.location))
    set_at = {word.location for word, _ in settings}
    lines = (list(sheet.filled(above).values()) for above in sheet.rows[sheet.rows < row].tolist())
    body.titles = [word for line in lines if line[0].location not in set_at for word in line]
    body.legend = legend_in(_line(sheet, above) for above in sheet.rows[sheet.rows < row].tolist())

    rows = sheet.rows[sheet.rows > row]
    check_limit(len(rows), limits.TABLE_ROWS, "rows in one table", body.settings.location)
    if len(header) > 1:
        repeats = (sheet.grid[rows] == sheet.grid[row]).all(axis=1)
        body.repeats, rows = rows[repeats].tolist(), rows[~repeats]
        if (body.setting("kind") or "").lower() not in ("allow", "table"):
            rows = _without_totals(body, _without_footnotes(body, rows), header)
    body.stated_uses = correction.columns
    body.columns = _columns(body, header, rows)
    return body


def _header_row(sheet: Sheet, declared: Collection[str], report: Report) -> int:
    """Below titles of several cells, the header shows by its well-known headings."""
    row = table_header(sheet, declared, doubts := Report())
    rows = sheet.rows[:_TITLE_ROWS].tolist()
    scores = {each: sum(_is_heading(word, declared) for word in sheet.filled(each).values()) for each in rows}
    best = max(rows, key=scores.__getitem__)
    widest = sheet.widths[best] >= max(sheet.widths[row], np.median(sheet.widths[rows]))
    if (
        scores[best] >= 2
        and widest
        and (best == row or not scores.get(row) or sheet.widths[row] < sheet.widths[best])
    ):
        return int(best)
    report.warnings |= doubts.warnings
    return row


def _is_heading(word: str, declared: Collection[str]) -> bool:
    return folded(word) in declared or (bool(meaning_of(word)) and not mark_of(word)) or word == "Option"


def _line(sheet: Sheet, row: int) -> str:
    """A legend may have a mark in one cell, and its meaning in the next."""
    words = list(sheet.filled(row).values())
    return " ".join(f"{word} =" if len(word) <= 3 and word is not words[-1] else word for word in words)


def _without_footnotes(body: Body, rows: NDArray[np.intp]) -> NDArray[np.intp]:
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
        legend = legend_in([_line(sheet, row)])
        if legend and ("=" in first or (not rest and len(legend) > 1) or (row in apart and len(rest) <= 1)):
            body.legend |= legend
        elif not rest and _is_footnote(first, row in apart and not body.setting("blank")):
            body.warn("skipped", f"{quoted(first)} is taken as a footnote, and skipped.", first.location)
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


def _without_totals(body: Body, rows: NDArray[np.intp], header: dict[int, Word]) -> NDArray[np.intp]:
    """A value may be named `Total` too. A row of totals has only amounts besides, and blanks or a sum."""
    sheet = body.sheet
    names = [at for at, text in enumerate(sheet.texts) if _could_be_total(text)]
    totals = []
    for row in rows[np.isin(sheet.grid[rows], names).any(axis=1)].tolist():
        words = sheet.filled(row)
        amounts = {at: word for at, word in words.items() if is_amount(word)}
        if amounts and len(words) == len(amounts) + 1:
            above = rows[rows < row]
            sums = (len(above) > 1 and _sum(sheet, above, at) == _sum(sheet, [row], at) for at in amounts)
            if len(words) < len(header) or any(sums) or (len(amounts) > 1 and row == rows[-1]):
                totals.append(row)
                body.warn("total", "This row sums up others, and is skipped.", words[min(words)].location)
    return rows[~np.isin(rows, totals)]


def _could_be_total(text: str) -> bool:
    words = text.split(maxsplit=1)
    return (
        bool(words)
        and len(text) < 40
        and words[0].rstrip(":").replace("-", "").isalpha()
        and (is_one(text, "words.total") or is_one(words[0], "words.total"))
    )


def _sum(sheet: Sheet, rows: NDArray[np.intp] | list[int], column: int) -> float:
    texts = (sheet.texts[cell] for cell in sheet.grid[rows, column].tolist())
    return round(float(sum(number_in(digits_of(text) or "") or 0 for text in texts)), 2)


def _columns(body: Body, header: dict[int, Word], rows: NDArray[np.intp]) -> list[Column]:
    sheet, uses = body.sheet, body.stated_uses
    choices = set(map(folded, alternatives(listed))) if (listed := body.setting("choices")) else set()
    columns = []
    for at in sorted({*header, *np.flatnonzero(sheet.grid[rows].any(axis=0)).tolist()}):
        heading = header.get(at, Word("", sheet.place(body.row, at)))
        column = Column(sheet, at, heading, rows, sheet.grid[rows, at])
        stated = uses.get(heading) or (
            "" if column.letter in header.values() else uses.get(column.letter, "")
        )
        stated = stated or ("choice" if folded(heading) in choices else "")
        if heading or stated or at < min(header):
            columns.append(replace(column, stated=stated))
        else:
            stray = next(word for word in column.words if word)
            raise Fault("header", no_heading(stray, sheet, body.row, is_first=False), stray.location)
    return columns


def turned(body: Body) -> Body:
    """With its first column as the header. Rows that only hold a heading are left out."""
    sheet, rows = body.sheet, [body.row, *body.rows[body.sheet.widths[body.rows] > 1].tolist()]
    positions = [each.position for each in body.columns if each.meaning != "remark"]
    grid = np.zeros_like(sheet.grid)
    grid[np.ix_(rows, positions)] = sheet.grid[np.ix_(rows, positions)]
    texts = sheet.texts
    corner = body.columns[0].heading
    if not corner or meaning_of(corner) not in ("", "sku", "code") or "\\" in corner:
        grid[body.row, positions[0]], texts = len(texts), [*texts, _turned_corner(corner)]
    spans = [((left, top), (right, bottom)) for (top, left), (bottom, right) in sheet.spans]
    for (left, top), (right, _) in spans:
        if top in rows and left in positions[1:]:
            grid[top, left : right + 1] = grid[top, left]
    sheet = replace(sheet, texts=texts, grid=grid.T, turned=True, spans=(), percentages=())
    result = replace(body, sheet=sheet, row=positions[0], repeats=[])
    result.columns = _columns(result, headings_in(sheet, result.row), np.array(positions[1:], np.intp))
    return result


def _turned_corner(corner: str) -> str:
    return " \\ ".join(part.strip() for part in reversed(corner.split("\\"))) if "\\" in corner else "Model"
