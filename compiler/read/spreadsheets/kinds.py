"""Tells a table from a matrix or a grid, and what it allows from what it forbids."""

import re
from collections.abc import Collection

import numpy as np

from compiler.catalogue.nodes import Word
from compiler.language.domain import TRUTHS
from compiler.language.spelling import suggestion
from compiler.language.wording import listed, quoted
from compiler.read.report import Fault, Report
from compiler.read.spreadsheets.headings import field_of
from compiler.read.spreadsheets.layout import Block
from compiler.read.spreadsheets.sheet import Sheet

_KINDS = ("allow", "forbid", "matrix", "grid", "table")
_KIND_BY_NAME = {  # the first that is found in the words of a sheet's name
    r"^allow(ed)?\b": "allow",
    r"\b(forbid|forbidden|disallowed|prohibited|invalid)\b": "forbid",
    r"\b(incompatib\w+|exclude[ds]?|exclusions?|conflicts?)\b": "forbid",
    r"\bno[nt] (allowed|compatible|permitted|possible|valid)\b": "forbid",
    r"^table\b": "allow",
    r"\bgrid\b": "grid",
    r"\bprices?\b": "prices",
    r"\bmatrix\b": "matrix",
}
_PREFIX = re.compile(r"(table|allow|allowed|forbid|forbidden|matrix|grid|price[ _-]grid)[\s_:-]+(?=\S)", re.I)
_AXES = re.compile(r"\s*\\+\s*")
_LOOSE_AXES = re.compile(r"\s*[/×]\s*|\s+(?:x|by|vs\.?)\s+")


def default_ids(sheet: Sheet) -> tuple[str, ...]:
    """For a sheet without an `id:` setting, from the shortest to one that no other sheet has."""
    return _PREFIX.sub("", sheet.name, 1), sheet.name, f"{sheet.file}:{sheet.name}"


def stated_kind(setting: Word) -> str:
    if setting.lower() not in _KINDS:
        message = f"'kind' is one of {listed(_KINDS)}, not {quoted(setting)}."
        raise Fault("keyword", message + suggestion(setting, _KINDS), setting.location)
    return setting.lower()


def likely_kind(sheet_name: str, block: Block, declared: Collection[str]) -> str:
    """A header of nothing but variables is a table's, even in a sheet named `Grid connection`."""
    words = " ".join(re.findall(r"[a-z]+", sheet_name.lower()))
    kind = next((kind for pattern, kind in _KIND_BY_NAME.items() if re.search(pattern, words)), "allow")
    is_table = all(heading.casefold() in declared for heading in block.header.values())
    return "allow" if is_table and kind != "forbid" else kind


def is_price_list(block: Block) -> bool:
    return [heading.lower() for heading in block.header.values()][1:] == ["price"]


def axes_of(block: Block, kind: str, declared: Collection[str], report: Report) -> list[Word]:
    """The two variables that the corner names, or else the corner alone. Only a backslash is proof."""
    corner = next(iter(block.header.values()))
    if corner.casefold() in declared:
        return [corner]
    names = _AXES.split(corner)
    if len(names) == 1 and len(loose := _LOOSE_AXES.split(corner)) == 2:
        if kind in ("matrix", "grid") or all(name.casefold() in declared for name in loose):
            names = loose
        elif _is_ticked(block):
            names = loose
            message = f"This is read as a matrix of {listed(names)}. If it is a table, fill in its blanks."
            report.warn("header", message, corner.location)
    return [Word(name, corner.location) for name in names] if len(names) == 2 else [corner]


def _is_ticked(block: Block) -> bool:
    """Whether the body has only marks and blanks after its first column. As a table, it would be refused."""
    cells = block.sheet.grid[np.ix_(block.body, np.array(list(block.header)[1:], np.intp))]
    if cells.all() or any(field_of(heading)[0] == "blank" for heading, _ in block.settings):
        return False
    return all(block.sheet.texts[mark].lower() in TRUTHS for mark in np.unique(cells).tolist() if mark)
