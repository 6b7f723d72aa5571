"""CSV and TSV files as sheets."""

import csv
import io
import re
from collections import Counter
from collections.abc import Iterator
from contextlib import suppress
from itertools import chain, dropwhile, islice
from pathlib import PurePosixPath

import numpy as np

from compiler.diagnostics import Location
from compiler.read import limits
from compiler.read.report import Fault, Report, check_limit
from compiler.read.spreadsheets.sheet import SHOWS_ERROR, Sheet, tidy
from compiler.read.tables import Numbering

_SEPARATORS = "\t;,|"  # on a tie, the one that is least likely to be part of a text wins
_DECLARED = re.compile(r"""\s*"?sep=(.)"?[ \t;,]*(?=\n|\Z)""", re.IGNORECASE)
_FENCE = re.compile(r"^```\w*[ \t]*$", re.MULTILINE)  # around a table that was copied from a chat
_FORCED_TEXT = re.compile(r'="([^"]*)"')  # how exports keep Excel from dropping leading zeros
_FORMULA_ERROR = re.compile(r"#(N/A|NV|DIV/0!|NAME\?|(NULL|NUM|REF|SPILL|VALUE|BEZUG|WERT|ZAHL)!)|Err:5\d\d")
_SAMPLE_ROWS = 200
_SAMPLE_LETTERS = 200_000
_END = "\x1e"  # a line of its own after the text: it stays one only if every quote is closed
_NO_SEPARATOR = "\x1f"


def read_delimited(filename: str, text: str, report: Report) -> Sheet:
    text = _FENCE.sub("", text) if text.lstrip().startswith("```") else text
    if declared := _DECLARED.match(text):
        separator = declared[1]
        text = "\n" * declared[0].count("\n") + text[declared.end() :]
    else:
        separator = _separator(text)
    if separator == '"':
        raise Fault("syntax", "A quote cannot be the separator.", Location(filename, 1))

    lengths: list[int] = []
    numbering = Numbering[str]()
    numbering.of([""])
    cells = numbering.of(chain.from_iterable(_rows(filename, text, separator, lengths)))
    width = max(lengths, default=0)
    check_limit(len(lengths) * width, limits.SHEET_CELLS, "cells in one sheet", Location(filename))
    grid = np.zeros((len(lengths), width), np.int32)
    grid[np.arange(width) < np.array(lengths, np.int32)[:, None]] = cells
    texts = [found[1] if (found := _FORCED_TEXT.fullmatch(each)) else each for each in numbering.distinct]
    sheet = Sheet(filename, PurePosixPath(filename).stem, *tidy(texts, grid), is_text=True)
    for number, content in enumerate(sheet.texts):
        if _FORMULA_ERROR.fullmatch(content):
            report.error("formula", SHOWS_ERROR, sheet.place(*np.argwhere(sheet.grid == number)[0]))
    return sheet


def _records(text: str, separator: str) -> Iterator[list[str]]:
    lines = chain(io.StringIO(text), [_END])
    return csv.reader(lines, delimiter=separator, skipinitialspace=separator != " ")


def _rows(filename: str, text: str, separator: str, lengths: list[int]) -> Iterator[list[str]]:
    """Notes the length of each row as it goes by, so that none has to be kept."""
    with suppress(csv.Error):
        for row in _records(text, separator):
            if row == [_END]:
                return
            lengths.append(len(row))
            yield row
        lengths.pop()
    cause = "A quote in this row is never closed, or a cell is too long."
    location = Location(filename, len(lengths) + 1)
    raise Fault("syntax", f"{cause} Inside quotes, write a quote twice.", location)


def _separator(text: str) -> str:
    """The sign that cuts the most rows into the same number of cells, or one that cuts nothing."""
    sample = text[:_SAMPLE_LETTERS]
    best, best_score = _NO_SEPARATOR, 0
    for separator in _SEPARATORS:
        # In a single column of decimals, the commas separate nothing.
        if separator == "," and not re.search(r"(?<!\d),|,(?!\d)", sample):
            continue
        widths: list[int] = []
        with suppress(csv.Error):
            filled = (row for row in _records(sample, separator) if "".join(row).strip())
            widths.extend(map(len, islice(filled, _SAMPLE_ROWS)))
        if not sample.replace(separator, "").strip():
            return separator
        counts = Counter(width for width in widths if width > 1)
        score = max(counts.values(), default=0)
        # Below any titles, most rows must agree. Otherwise the sign only lists values in a few cells.
        below_titles = len(list(dropwhile(lambda width: width == 1, widths)))
        if score > best_score and (widths[0] > 1 or score > max(1, below_titles / 2)):
            best, best_score = separator, score
    return best
