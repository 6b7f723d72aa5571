"""Matrices, whose marks tell which values go together."""

import numpy as np
from numpy.typing import NDArray

from compiler.catalogue.nodes import Cell, Fields, Rows, Word
from compiler.language.wording import listed, quoted
from compiler.read import limits
from compiler.read.report import Fault, Report, check_limit
from compiler.read.spreadsheets.clues.amounts import Till
from compiler.read.spreadsheets.clues.crossings import AXES, corner_names, is_square
from compiler.read.spreadsheets.clues.glossary import mentions
from compiler.read.spreadsheets.clues.known import Atom, Known
from compiler.read.spreadsheets.clues.marks import TICKS, spelling
from compiler.read.spreadsheets.layout import Content, Layout
from compiler.read.spreadsheets.layouts.cells import cells_of
from compiler.read.spreadsheets.layouts.crossings import axes, crossed_cells, marks_of
from compiler.read.spreadsheets.layouts.tables import table_rule
from compiler.read.spreadsheets.sheet import alternatives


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
    loose = len(corner_names(body, known)) == 2 and not AXES.search(down.heading)
    if loose and not (layout.is_stated or known.closed or mentions(body.sheet.name, "sheets.matrix")):
        message = f"This is read as a matrix of {listed(names)}. If that is right, write \\ between them."
        body.warn("header", message, body.location)
    rows, columns = np.nonzero(ticked(layout, cells)[cells])
    if (
        layout.kind == "matrix"
        and known.informal
        and not (cells.any(axis=0).all() and cells.any(axis=1).all())
    ):
        layout.guess_kind(
            "a matrix in which a mark allows, though some values have none", forbid="it forbids"
        )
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
