"""The signs that values head the columns of a sheet, as in a matrix, a grid or an order guide."""

import re
from collections.abc import Sequence

from compiler.catalogue.nodes import Word
from compiler.read.spreadsheets.clues.amounts import is_amount, sign_in
from compiler.read.spreadsheets.clues.body import Body
from compiler.read.spreadsheets.clues.columns import Column
from compiler.read.spreadsheets.clues.glossary import hint_of, is_choice, is_one, meaning_of, mentions
from compiler.read.spreadsheets.clues.known import Known, folded
from compiler.read.spreadsheets.clues.marks import LONGEST_MARK, Mark, mark_of, spelling
from compiler.read.spreadsheets.clues.naming import naming_columns

AXES = re.compile(r"\s*\\+\s*")
_LOOSE_AXES = re.compile(r"\s*[/×]\s*|\s+(?:x|by|vs\.?)\s+")
_TITLED_AXES = re.compile(r"\s+(?:vs\.?|x|×)\s+")
_ARROWS = " ↓→▼►"
_SAMPLE = 2000


def mark_in(body: Body, text: str) -> Mark | None:
    return body.legend.get(spelling(text)) or mark_of(text)


def cell_texts(body: Body, across: Sequence[Column]) -> list[str]:
    """Distinct cells, none of them blank."""
    return list(dict.fromkeys(text for column in across[:_SAMPLE] for text in column.sample))


def split_columns(body: Body, known: Known) -> tuple[list[Column], list[Column]]:
    """The columns that name the rows, and those that values head."""
    first = body.columns[0]
    if AXES.search(first.heading):
        skipped = [each for each in body.columns if each.meaning == "remark" and meaning_of(each.heading)]
        return [first], [each for each in body.columns[1:] if each not in skipped]
    loose = [
        each
        for each in body.columns
        if each.stated == "across" or (not each.stated and _may_be_value(body, each, known))
    ]
    naming = naming_columns(body.columns)
    marked = (
        each
        for each in loose
        if each.stated
        or not each.sample
        or each.mostly(lambda t: mark_in(body, t) or is_amount(t))
        or (naming and _has_odd_marks(body, each))
    )
    may_lead = bool(naming) and any(map(mark_of, first.sample))
    start = next((each.position for each in marked if each is not first or may_lead), None)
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


def _has_odd_marks(body: Body, column: Column) -> bool:
    """As `O` and `P` are, in a guide that has no legend for the latter."""
    model = not is_choice(column.heading) or is_one(column.heading, "words.trims")
    graded = any(mark_in(body, text) in ("standard", "optional") for text in column.sample)
    return model and graded and column.all(lambda text: len(text) < LONGEST_MARK)


def _may_be_value(body: Body, column: Column, known: Known) -> bool:
    heading = column.heading
    if column.meaning == "available" and column is not body.columns[0]:
        # A model may be named `Active`.
        graded = any(mark_in(body, text) in ("standard", "optional") for text in column.sample)
        return (graded and not column.is_oui_or_non) or any(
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
    names = AXES.split(corner)
    if not corner and body.titles and len(titled := _TITLED_AXES.split(body.titles[-1])) == 2:
        names = titled if all(len(each.split()) <= 2 and not hint_of(each) for each in titled) else names
    if len(names) == 1 and len(loose := _LOOSE_AXES.split(corner)) == 2:
        stated = (body.setting("kind") or "").lower() in ("matrix", "grid")
        cells = cell_texts(body, across)
        sparse = all(mark_in(body, text) for text in cells) and not all(each.is_full for each in across)
        headings = [each.heading for each in across]
        two_choices = all(map(is_choice, loose)) and not any(
            is_choice(each) or meaning_of(each) or hint_of(each) for each in headings
        )
        headed = (are_values(headings, known) or (two_choices and len(across) > 1)) and all(
            is_amount(t) or mark_in(body, t) for t in cells
        )
        named = mentions(body.sheet.name, "sheets.matrix", "sheets.grid")
        ticked = all(mark_in(body, text) and not text.isascii() for text in cells) and len(across) > 1
        if (
            stated
            or named
            or headed
            or (ticked and not any(map(str.isalpha, cells)))
            or all(map(known.variable, loose))
            or (sparse and not body.setting("blank"))
        ):
            names = loose
    return [Word(name.strip(_ARROWS), corner.location) for name in names] if len(names) == 2 else [corner]


def is_marked_matrix(body: Body) -> bool:
    """Whether all columns but the first hold marks. In a table, no cell would be blank or a sign."""
    cells = cell_texts(body, across := body.columns[1:])
    sparse = not all(each.is_full for each in across) and not body.setting("blank")
    signed = any(not text.isalnum() and text != "n/a" for text in cells)
    signed &= not any(folded(each.heading) in body.shared for each in across)
    return len(across) > 1 and all(mark_in(body, text) for text in cells) and (sparse or signed)


def is_square(down: Column, headings: Sequence[str], known: Known) -> bool:
    """Whether options of several variables head the columns, as they do the rows."""
    if not down.all(known.atoms) or not all(map(known.atoms, headings)):
        return False
    return len({known.atoms(each)[0].variable for each in headings}) > 1 and not known.owner(headings)
