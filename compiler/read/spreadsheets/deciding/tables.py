"""A table of the manual stays one, whatever its variables, values and sheet are named.

A sheet of that shape is read otherwise in silence only if its cells prove the other layout.
"""

from compiler.read.spreadsheets.clues.columns import MONEY, Column
from compiler.read.spreadsheets.clues.crossings import AXES, cell_texts, mark_in
from compiler.read.spreadsheets.clues.glossary import plain
from compiler.read.spreadsheets.clues.known import folded
from compiler.read.spreadsheets.clues.naming import has_own_options, names_categories
from compiler.read.spreadsheets.clues.relations import has_relation, part_of, sentence_column
from compiler.read.spreadsheets.clues.shops import maker_of
from compiler.read.spreadsheets.clues.tables import (
    could_be_table,
    has_notation,
    has_rule_column,
    has_table_settings,
    is_no_choice,
    tells_rows_apart,
)
from compiler.read.spreadsheets.deciding.combinations import as_combinations
from compiler.read.spreadsheets.deciding.evidence import Evidence
from compiler.read.spreadsheets.deciding.weighing import is_proven, is_suggested
from compiler.read.spreadsheets.headings import is_remark
from compiler.read.spreadsheets.layout import Layout

_RIVALS = {
    "options": "a list of options",
    "lists": "a list of values in each column",
    "guide": "an order guide",
    "matrix": "a matrix",
    "grid": "a price grid",
}


def as_table(evidence: Evidence) -> Layout | None:
    """Where other sheets know all of its headings, it has the manual's notation, or its values cross."""
    body, known = evidence.body, evidence.known
    columns = [each for each in body.columns if evidence.declares(each) or not is_remark(each.heading)]
    if not columns or not _is_candidate(evidence):
        return None
    loose = [each for each in columns if not evidence.declares(each)]
    if not loose:
        return as_combinations(evidence, literal=True)
    if (
        known.closed
        or _has_other_headings(evidence)
        or _has_signs(evidence)
        or _is_listing(evidence, columns)
    ):
        return None
    unshared = [each for each in loose if folded(each.heading) not in body.shared]
    telling = [each for each in columns if len(columns) > 1 and tells_rows_apart(each, body)]
    if any(is_no_choice(c) and (c.meaning in MONEY or (c in unshared and c not in telling)) for c in loose):
        return None
    evident = has_notation(body) or telling == columns or (not unshared and body.among_tables)
    return as_combinations(evidence, literal=True) if evident else None


def as_grid_of_one(evidence: Evidence) -> Layout | None:
    """`Size` and `Price`, in a sheet named `Grid`, price a variable that a sheet of the manual brings."""
    body, known = evidence.body, evidence.known
    first, *rest = body.columns
    if (
        [plain(each.heading) for each in rest] != ["price"]
        or not could_be_table(body, known)
        or evidence.forbids
    ):
        return None
    values = known.values.get(known.variable(first.heading) or "") or body.shared.get(folded(first.heading))
    meant = evidence.says("sheets.grid") or any(map(body.setting, ("label", "sku", "when")))
    if values and (meant or (evidence.says("sheets.prices") and {*first.sample} <= {*values})):
        return evidence.layout("grid", "it has a price for each value of one variable")
    return None


def as_table_after_all(evidence: Evidence, likely: Layout) -> Layout:
    """For a sheet that may be a table or the `likely` layout."""
    turned = likely.body.sheet.turned
    if (
        not (likely.kind in _RIVALS or turned)
        or not evidence.body.among_tables
        or not _is_candidate(evidence)
    ):
        return likely
    if is_proven(likely):
        return likely
    reading = _RIVALS.get(likely.kind, "a product in each column")
    if is_suggested(likely):
        asked = any("'kind: " in each.message for each in likely.guesses)
        return likely if asked else likely.guess_kind(reading, allow="each column is a choice")
    other = {likely.kind if likely.kind in _RIVALS else "variants": f"it is {reading}"}
    coded = any(each.has_codes for each in likely.columns("sku"))
    return as_combinations(evidence, literal=not coded).guess_kind("combinations, one in each row", **other)


def _is_candidate(evidence: Evidence) -> bool:
    return could_be_table(evidence.body, evidence.known) and not AXES.search(evidence.body.columns[0].heading)


def _has_other_headings(evidence: Evidence) -> bool:
    """Those of rules, or of a shop."""
    body = evidence.body
    related = has_relation(body, evidence.known) and not has_notation(body)
    prefixed = {"if", "requires"} <= {part_of(each)[0] for each in evidence.columns}
    return has_rule_column(body) or related or prefixed or bool(sentence_column(body) or maker_of(body))


def _has_signs(evidence: Evidence) -> bool:
    """A dot, a tick or a dash is no value, and so a `*` beside them is a mark too."""
    cells = cell_texts(evidence.body, evidence.columns[1:])
    marks = [text for text in cells if mark_in(evidence.body, text)]
    return any(not any(map(str.isalnum, text)) for text in marks) and 2 * len(marks) >= len(cells)


def _is_listing(evidence: Evidence, columns: list[Column]) -> bool:
    """Whether it has the shape of categories beside their options."""
    if len(columns) != 2 or has_table_settings(evidence.body):
        return False
    return names_categories(*columns) or has_own_options(*columns)
