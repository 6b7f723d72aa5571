"""What matrices, price grids and order guides share: their two axes, and their cells."""

import re

import numpy as np
from numpy.typing import NDArray

from compiler.catalogue.nodes import Word
from compiler.language.wording import listed, quoted
from compiler.read.report import Fault
from compiler.read.spreadsheets.clues.amounts import is_amount
from compiler.read.spreadsheets.clues.body import Body
from compiler.read.spreadsheets.clues.columns import Column
from compiler.read.spreadsheets.clues.crossings import AXES, corner_names, mark_in
from compiler.read.spreadsheets.clues.glossary import meaning_of
from compiler.read.spreadsheets.clues.known import Known
from compiler.read.spreadsheets.clues.marks import DOTS, RINGS, TICKS, Mark, spelling
from compiler.read.spreadsheets.layout import Layout

_SIZE = re.compile(r"\d?X*[SL]|M")


def axes(layout: Layout, known: Known, down: Column, unnamed: str) -> list[Word]:
    """The variables of the rows and of the columns. `unnamed` is for the latter, if nothing names it."""
    body, across = layout.body, layout.columns("across")
    names = corner_names(body, known)
    headings = [each.heading for each in across]
    owners = known.owner(down.sample), known.owner(headings)
    if len(names) == 2:
        swapped = [known.variable(each) for each in names] == [owners[1], owners[0]] and all(owners)
        return names[::-1] if swapped and not AXES.search(body.columns[0].heading) else names
    over_row = body.sheet.filled(body.row - 1) if body.row else {}
    above = [each for each in over_row.items() if each[0] >= across[0].position]
    if len(above) > 1 and not owners[1] and layout.kind != "guide":
        message = f"The columns belong to several choices: {listed(word for _, word in above)}."
        raise Fault("header", f"{message} Give each of them a sheet of its own.", above[0][1].location)
    over = above[0][1] if len(above) == 1 and len(above[0][1].split()) <= 3 else ""
    if body.sheet.turned and layout.kind == "guide" and not meaning_of(down.heading):
        return [down.heading, down.heading]  # the corner names what heads the columns
    if layout.kind != "guide" and all(_SIZE.fullmatch(each) for each in headings):
        unnamed = "Size"
    rows = known.variable(down.heading) or owners[0] or down.heading or _unused("Choice", body, known)
    return [
        Word(rows, body.location),
        Word(owners[1] or over or _unused(unnamed, body, known), headings[0].location),
    ]


def _unused(name: str, body: Body, known: Known) -> str:
    return f"{name} ({body.sheet.name})" if name in known.values else name


def crossed_cells(layout: Layout) -> NDArray[np.int32]:
    """By row and column. A cell that is merged sideways speaks for each of its columns."""
    body, across = layout.body, layout.columns("across")
    cells = np.column_stack([each.cells for each in across])
    positions = np.array([each.position for each in across])
    for (top, left), (bottom, right) in body.sheet.spans:
        if left in positions and top > body.row and top < len(body.sheet.grid):
            inside = np.ix_(
                (top <= body.rows) & (body.rows <= bottom), (left <= positions) & (positions <= right)
            )
            cells[inside] = body.sheet.grid[top, left]
    return cells


def marks_of(layout: Layout, cells: NDArray[np.int32]) -> dict[int, Mark]:
    """What each distinct text means. A guide's prices are left out."""
    body, across = layout.body, layout.columns("across")
    texts, marks = body.sheet.texts, dict[int, Mark]()
    distinct = [cell for cell in np.unique(cells).tolist() if cell]
    priced = layout.kind == "guide" and any(
        is_amount(texts[c]) and texts[c] not in ("0", "1") for c in distinct
    )
    for cell in distinct:
        if priced and is_amount(texts[cell]):
            continue
        if (mark := mark_in(body, texts[cell])) is None:
            row, column = np.argwhere(cells == cell)[0]
            advice = "Write yes or no. If these are prices, write 'kind: grid' in a row above the header."
            if layout.kind == "guide":
                advice = (
                    "Write S for standard, O or a price for optional, or - for not available. "
                    "If the row only describes the models, start its name with #."
                )
            place = body.sheet.place(body.rows[row], across[column].position)
            raise Fault("mark", f"{quoted(texts[cell])} is not a mark. {advice}", place)
        marks[cell] = mark
    if crosses := [cell for cell, mark in marks.items() if mark == "cross"]:
        marks |= dict.fromkeys(crosses, _cross(layout, marks, blanks=not cells.all(), priced=priced))
    return marks


def _cross(layout: Layout, marks: dict[int, Mark], blanks: bool, priced: bool) -> Mark:
    """Alone, an x ticks. Beside a tick, it crosses out."""
    others = set(marks.values()) - {"cross"}
    if not others - {"no"} and not priced:
        return "yes"
    stated = layout.body.is_literal
    signs = {spelling(layout.body.sheet.texts[cell]) for cell in marks}
    if layout.kind != "guide" and signs.isdisjoint((*TICKS, *DOTS, *RINGS, "o")):
        if not blanks and "no" not in others and not stated:
            layout.guess(
                f"Every pair of {quoted(layout.body.sheet.name)} is marked. Where x means no, write no."
            )
        return "yes"
    meaning: Mark = "yes" if "no" in others or stated else "no"
    if layout.kind == "guide" and blanks and not others & {"yes", "standard"}:
        meaning = "yes"
    if not stated and (meaning == "yes" or blanks or not others & {"yes", "optional"}):
        advice = (
            "To settle it, write 'x = available', 'x = standard' or 'x = not available' above the header."
        )
        layout.guess(f"In {quoted(layout.body.sheet.name)}, an x is read as {meaning}. {advice}")
    return meaning
