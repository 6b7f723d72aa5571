"""Sheets in which values head both rows and columns: matrices and price grids."""

import re
from collections.abc import Iterator, Sequence

import numpy as np
from numpy.typing import NDArray

from compiler.catalogue.nodes import Cell, Fields, Items, Node, Rows, Word
from compiler.language.wording import listed, quoted
from compiler.read import limits
from compiler.read.report import Fault, Report, check_limit
from compiler.read.spreadsheets.inference import Combinations
from compiler.read.spreadsheets.layouts.amounts import DASHES, Till, is_amount, sign_in
from compiler.read.spreadsheets.layouts.body import Body
from compiler.read.spreadsheets.layouts.columns import Column
from compiler.read.spreadsheets.layouts.glossary import hint_of, is_choice, meaning_of, mentions
from compiler.read.spreadsheets.layouts.known import Atom, Known
from compiler.read.spreadsheets.layouts.layout import Content, Layout
from compiler.read.spreadsheets.layouts.marks import TICKS, Mark, mark_of, spelling
from compiler.read.spreadsheets.layouts.tables import cells_of, table_rule
from compiler.read.spreadsheets.layouts.uses import naming_columns, use_option_details, use_prices
from compiler.read.spreadsheets.sheet import alternatives, as_list

_AXES = re.compile(r"\s*\\+\s*")
_LOOSE_AXES = re.compile(r"\s*[/×]\s*|\s+(?:x|by|vs\.?)\s+")
_SIZE = re.compile(r"\d?X*[SL]|M")
_ARROWS = " ↓→▼►"
_SAMPLE = 2000


def mark_in(body: Body, text: str) -> Mark | None:
    return body.legend.get(spelling(text)) or mark_of(text)


def cell_texts(body: Body, across: Sequence[Column]) -> list[str]:
    """Distinct cells, none of them blank."""
    return list(dict.fromkeys(text for column in across[:_SAMPLE] for text in column.sample))


def split(body: Body, known: Known) -> tuple[list[Column], list[Column]]:
    """The columns that name the rows, and those that values head."""
    first = body.columns[0]
    if _AXES.search(first.heading):
        skipped = [each for each in body.columns if each.meaning == "remark" and meaning_of(each.heading)]
        return [first], [each for each in body.columns[1:] if each not in skipped]
    loose = [
        each
        for each in body.columns
        if each.stated == "across" or (not each.stated and _may_be_value(body, each, known))
    ]
    marked = (
        each
        for each in loose
        if each.stated or not each.sample or each.mostly(lambda t: mark_in(body, t) or is_amount(t))
    )
    naming = naming_columns(body.columns)
    start = next(
        (each.position for each in marked if each is not first or (naming and each.mostly(mark_of))), None
    )
    if start is None:
        return [], []
    before = [each for each in body.columns if each.position < start] or naming
    plain = [
        each
        for each in before
        if each.meaning in ("", "choice") and each.sample and not (each.has_codes and len(before) > 1)
    ]
    down = sorted({*naming_columns(before), *plain}, key=lambda each: each.position)
    return down or before[:1], [each for each in loose if each.position >= start]


def _may_be_value(body: Body, column: Column, known: Known) -> bool:
    heading = column.heading
    if column.meaning == "available" and column is not body.columns[0]:
        # A model may be named `Active`.
        graded = any(mark_in(body, text) in ("standard", "optional") for text in column.sample)
        return graded or any(
            each.position > column.position and each.mostly(mark_of)
            for each in body.columns
            if not each.meaning
        )
    return bool(heading) and bool(
        known.atoms(heading)
        or not (meaning_of(heading) or hint_of(heading) or (sign_in(heading) and len(heading) < 5))
    )


def are_values(headings: Sequence[str], known: Known) -> bool:
    if known.owner(headings):
        return True
    telling = [
        (bool(re.search(r"\d", each)) and not is_choice(re.sub(r"\d.*", "", each)))
        or (mentions(each, "words.values") and not is_choice(each))
        or each in ("M", "m")
        for each in headings
    ]
    return 2 * sum(telling) > len(telling)


def corner_names(body: Body, known: Known) -> list[Word]:
    """The two variables that the corner names, or else the corner alone. Only a backslash is proof."""
    corner, across = body.columns[0].heading, body.columns[1:]
    if known.variable(corner) or not across:
        return [corner]
    names = _AXES.split(corner)
    if len(names) == 1 and len(loose := _LOOSE_AXES.split(corner)) == 2:
        stated = (body.setting("kind") or "").lower() in ("matrix", "grid")
        cells = cell_texts(body, across)
        sparse = all(mark_in(body, text) for text in cells) and not all(each.is_full for each in across)
        headed = are_values([each.heading for each in across], known) and all(
            is_amount(t) or mark_in(body, t) for t in cells
        )
        named = mentions(body.sheet.name, "sheets.matrix", "sheets.grid")
        if (
            stated
            or named
            or headed
            or all(map(known.variable, loose))
            or (sparse and not body.setting("blank"))
        ):
            names = loose
    return [Word(name.strip(_ARROWS), corner.location) for name in names] if len(names) == 2 else [corner]


def use_columns(layout: Layout, known: Known) -> None:
    body = layout.body
    down, across = split(body, known)
    if layout.kind != "guide" and (
        not across or (layout.is_stated and len(down) == 1 and down[0] is body.columns[0])
    ):
        down, across = body.columns[:1], [each for each in body.columns[1:] if each.meaning != "remark"]
    if not across:
        message = "This sheet has no columns of marks or prices beside the names of its rows."
        raise Fault("header", message, body.location)
    layout.uses = dict.fromkeys(across, "across")
    others = [each for each in body.columns if each not in down and each not in across]
    if layout.kind == "guide":
        layout.uses |= dict(zip(reversed(down), ("option", "category"), strict=False))
        use_option_details(layout, others + down[:-2])
        return
    layout.uses |= dict.fromkeys(down, "choice")
    use_prices(layout, others)
    for column in (each for each in others if each.meaning in ("sku", "available", "unavailable")):
        message = f"{quoted(column.heading)} is skipped. If that is right, start its heading with #."
        layout.guess(f"{message} Else list the variants, one in each row.", column.heading.location)


def axes(layout: Layout, known: Known, down: Column, unnamed: str) -> list[Word]:
    """The variables of the rows and of the columns. `unnamed` is for the latter, if nothing names it."""
    body, across = layout.body, layout.columns("across")
    names = corner_names(body, known)
    headings = [each.heading for each in across]
    owners = known.owner(down.sample), known.owner(headings)
    if len(names) == 2:
        swapped = [known.variable(each) for each in names] == [owners[1], owners[0]] and all(owners)
        return names[::-1] if swapped and not _AXES.search(body.columns[0].heading) else names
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


def is_square(down: Column, headings: Sequence[str], known: Known) -> bool:
    """Whether options of several variables head the columns, as they do the rows."""
    if not down.all(known.atoms) or not all(map(known.atoms, headings)):
        return False
    return len({known.atoms(each)[0].variable for each in headings}) > 1 and not known.owner(headings)


def read_matrix(layout: Layout, known: Known, _till: Till, report: Report) -> Content:
    body, across, (down,) = layout.body, layout.columns("across"), layout.columns("choice")
    cells = crossed_cells(layout)
    check_limit(int(np.count_nonzero(cells)), limits.TABLE_ROWS, "marks in one matrix", body.location)
    if len(corner_names(body, known)) == 1:
        if is_square(down, [each.heading for each in across], known):
            return _pairs(layout, known, cells)
        if len(set(down.sample) & {each.heading for each in across}) > 1 and not down.is_numeric:
            message = (
                "The same options head the rows and the columns. If they are values of two choices, name "
                "these in the corner, as in 'inner \\ outer'. Else list them on a sheet of options too."
            )
            raise Fault("header", message, body.location)
    names = axes(layout, known, down, "Option")
    loose = len(corner_names(body, known)) == 2 and not _AXES.search(down.heading)
    if loose and not (layout.is_stated or known.closed or mentions(body.sheet.name, "sheets.matrix")):
        message = f"This is read as a matrix of {listed(names)}. If that is right, write \\ between them."
        body.warn("header", message, body.location)
    rows, columns = np.nonzero(ticked(layout, cells)[cells])
    index = np.column_stack((down.index[rows], columns)).astype(np.int32)
    headings = [_spelled(alternatives(each.heading), names[1], known) for each in across]
    values = [_spelled(cell, names[0], known) for cell in cells_of(down, report)]
    pairs = Rows([values, headings], index, body.location)
    return table_rule(layout, known, names, pairs, layout.kind == "forbid", body.setting("blank"))


def ticked(layout: Layout, cells: NDArray[np.int32]) -> NDArray[np.bool_]:
    """For each text of the sheet. Marks that speak for themselves overrule a name such as `Conflicts`."""
    body, marks = layout.body, marks_of(layout, cells)
    found = np.zeros(len(body.sheet.texts), bool)
    found[[cell for cell, mark in marks.items() if mark != "no"]] = True
    ticks = [cell for cell in marks if spelling(body.sheet.texts[cell]) in TICKS]
    speaking = body.legend or 0 < len(ticks) < len(marks) or (marks and not found.any())
    if layout.kind == "forbid" and not layout.is_stated and speaking:
        layout.kind = "matrix"
        if ticks and not body.legend:
            layout.guess_kind("a matrix in which a tick allows", forbid="a tick forbids")
    if marks and not found.any() and not cells.all() and layout.kind != "forbid":
        found[0] = True
        layout.guess(
            "This matrix only marks what is not possible, so a blank allows. To be sure, fill in yes."
        )
    return found


def _pairs(layout: Layout, known: Known, cells: NDArray[np.int32]) -> Content:
    """A square matrix is often filled in on one side only, so a pair goes by whichever cell has a mark."""
    body, across, (down,) = layout.body, layout.columns("across"), layout.columns("choice")
    is_ticked, forbid = ticked(layout, cells), layout.kind == "forbid"
    verdicts: dict[frozenset[Atom], tuple[bool, bool, Word, Word]] = {}
    columns = [(known.one(each.heading), each) for each in across]
    for at, row in enumerate(cells.tolist()):
        name = down.word(at)
        atom = known.one(name)
        for cell, (other, column) in zip(row, columns, strict=True):
            if atom.variable != other.variable:
                place = column.word(at).location
                verdict = bool(cell), bool(is_ticked[cell]) == forbid, Word(name, place), column.heading
                pair = frozenset((atom, other))
                verdicts[pair] = max(verdict, verdicts.get(pair, verdict), key=lambda each: each[:2])
    if not layout.is_stated and not all(verdict[0] for verdict in verdicts.values()):
        reading = "allows" if bool(is_ticked[0]) != forbid else "forbids"
        layout.guess(f"In {quoted(body.sheet.name)}, a blank {reading} its pair. To be sure, fill in each.")
    content = Content()
    for pair, (_, excluded, name, heading) in verdicts.items():
        if excluded:
            rule = Word(f"not ({' and '.join(sorted(map(str, pair)))})", name.location)
            message = Word(f"{name} excludes {heading}.", name.location)
            content.rules.append(Fields(name.location, rule=rule, message=message))
    return content


def _spelled(cell: Cell, variable: str, known: Known) -> Cell:
    """As the variable spells its values, where the sheet has `Carbon frame` or a label."""
    found = ([atom.value for atom in known.atoms(word) if atom.variable == variable] for word in cell)
    exact = known.values.get(variable, {})
    return tuple(
        Word(ids[0] or word, word.location) if len(ids) == 1 and word not in exact else word
        for word, ids in zip(cell, found, strict=True)
    )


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
                advice = "Write S for standard, O or a price for optional, or - for not available."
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
    stated = (layout.body.setting("kind") or "").lower() in ("allow", "table")
    if layout.kind != "guide" and not any(spelling(layout.body.sheet.texts[cell]) in TICKS for cell in marks):
        return "yes"
    meaning: Mark = "yes" if "no" in others or stated else "no"
    if layout.kind == "guide" and blanks and not others & {"yes", "standard"}:
        meaning = "yes"
    if not stated and (meaning == "yes" or blanks or "yes" not in others):
        advice = (
            "To settle it, write 'x = available', 'x = standard' or 'x = not available' above the header."
        )
        layout.guess(f"In {quoted(layout.body.sheet.name)}, an x is read as {meaning}. {advice}")
    return meaning


def read_grid(layout: Layout, known: Known, till: Till, _report: Report) -> Content:
    body, (down,) = layout.body, layout.columns("choice")
    across = layout.columns("across", "price")
    check_limit(len(body.rows) * len(across), limits.GRID_CELLS, "cells in a grid", body.location)
    layout.uses |= dict.fromkeys(across, "across")
    single = len(across) == 1 and len(corner_names(body, known)) == 1
    names = [down.heading] if single else axes(layout, known, down, "Option")
    bands = [[_band(word, names[0], known) for word in down.words]]
    grid = Fields(body.location, down=names[0])
    if single:
        layout.uses[across[0]] = "price"
        till.notice(across[0].heading)
    else:
        bands.append([_band(each.heading, names[1], known) for each in across])
        grid.put("across", names[1])
        grid.put("columns", Items(body.location, bands[1]))
    cells = across[0].cells[:, None] if single else crossed_cells(layout)
    rows: list[Node] = [
        Items(body.location, [bands[0][down.index[at]], *_prices(body, at, across, cells[at], till)])
        for at in range(len(body.rows))
    ]
    grid.put("rows", Items(body.location, rows))
    price = Fields(body.location, grid=grid)
    price.update({key: node for key, node in body.settings.items() if key not in ("kind", "choices")})
    values: list[list[Cell]] = [
        [tuple(w for w in band if isinstance(w, Word)) for band in axis] for axis in bands
    ]
    listing = Rows(values, np.empty((0, len(names)), np.int32), body.location)
    return Content(prices=[price], axes=[Combinations(names, listing, "", body.sheet.is_text)])


def _band(word: Word, variable: str, known: Known) -> Items:
    """For a declared number, `up to 200` is 200, which means the same."""
    limit = re.fullmatch(r"(?:up to|bis|jusqu.à|max\.?|≤|<=)\s*([\d.,]+)\s*[a-z]*", word, re.IGNORECASE)
    name = known.variable(variable)
    return as_list(Word(limit[1], word.location) if limit and name and name not in known.values else word)


def _prices(
    body: Body, at: int, across: list[Column], cells: NDArray[np.int32], till: Till
) -> Iterator[Word]:
    for column, cell in zip(across, cells.tolist(), strict=True):
        word = Word(body.sheet.texts[cell], body.sheet.place(body.rows[at], column.position))
        if word in DASHES or (not is_amount(word) and mark_in(body, word) in ("no", "cross")):
            yield Word("-", word.location)
        else:
            yield till.price(word) if word else word
