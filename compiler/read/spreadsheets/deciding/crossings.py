"""Tells order guides, price grids and matrices: values head their columns, and cells are marks or prices."""

import re

import numpy as np

from compiler.language.wording import listed
from compiler.read.spreadsheets.clues.amounts import DASHES, is_amount
from compiler.read.spreadsheets.clues.columns import MONEY, Column, combinations
from compiler.read.spreadsheets.clues.crossings import (
    are_values,
    cell_texts,
    corner_names,
    is_square,
    mark_in,
    split_columns,
)
from compiler.read.spreadsheets.clues.glossary import is_choice, meaning_of, plain
from compiler.read.spreadsheets.clues.known import folded
from compiler.read.spreadsheets.clues.naming import NAMING
from compiler.read.spreadsheets.clues.tables import has_table_settings
from compiler.read.spreadsheets.deciding.combinations import as_combinations
from compiler.read.spreadsheets.deciding.evidence import Evidence
from compiler.read.spreadsheets.layout import Layout

_YEAR_OR_QUANTITY = re.compile(
    r"20[2-4]\d|\d+ ?[-–] ?\d+|\d+ ?\+|(ab|from|>=?|≥) ?\d+.{0,8}|\d+ ?(pcs|stk|stück|units)\.?", re.I
)
_COUNTRY = re.compile(r"(?!X[SL])[A-Z]{2}")
_EXTRAS = "an order guide, in which each row is an extra"
_ONE_ROW = "customers pick just one row"


def as_crossing(evidence: Evidence) -> Layout | None:
    down, across = split_columns(evidence.body, evidence.known)
    return _Crossing(evidence, down, across).layout() if down and across else None


class _Crossing:
    def __init__(self, evidence: Evidence, down: list[Column], across: list[Column]) -> None:
        body, known = evidence.body, evidence.known
        self._evidence, self._down, self._across = evidence, down[-1], across
        self._corner = corner_names(body, known)
        self._named = len(self._corner) == 2
        self._headings = [each.heading for each in across]
        self._cells = cell_texts(body, across)
        self._amounts = {text for text in self._cells if is_amount(text) and text not in ("0", "1")}
        marked = (text for text in self._cells if not (self._amounts and is_amount(text)))
        self._marks = {mark_in(body, text) for text in marked}
        self._grouped = len(down) > 1
        # Rows of a table share values, and its cells may hold several.
        repeats = 4 * (int(combinations(down).max(initial=0)) + 1) <= 3 * len(body.rows)
        full = all(each.is_full for each in (*down, *across))
        self._is_table = full and (repeats or any(text == "*" or ";" in text for text in self._cells))
        grouped = self._grouped and self._down.is_unique and not is_choice(down[0].heading)
        self._of_options = self._down.meaning in (*NAMING, "label", "description") or grouped
        self._of_values = self._named or not self._down.heading or are_values(self._headings, known)

    def layout(self) -> Layout | None:
        evidence, marks = self._evidence, self._marks
        if not self._named and (self._is_table or not self._is_marked()):
            return None
        if is_square(self._down, self._headings, evidence.known):
            return evidence.layout("matrix", "values of several variables head its rows and columns")
        if self._named and self._is_named_grid():
            return self._grid()
        told = self._of_options or self._of_values
        if (
            "optional" in marks
            and marks <= {"optional", "cross", "no"}
            and not (self._amounts or self._of_options)
        ):
            return self._rings()
        if ("optional" in marks and (told or len(marks) > 1)) or (
            "standard" in marks and (told or self._amounts)
        ):
            return evidence.layout("guide", "its cells mark options as standard, optional or not available")
        if self._amounts and self._of_options and not self._down.is_numeric:
            return evidence.layout("guide", "options stand beside a price for each model").guess_kind(
                _EXTRAS, grid=_ONE_ROW
            )
        if self._amounts and "yes" in marks and told:
            return evidence.layout("guide", "its cells are prices, or mark what is standard")
        has_price = any(each not in self._across for each in evidence.body.having(*MONEY))
        if not self._of_options and not self._of_values and (self._grouped or has_price):
            return None
        return self._grid() if self._amounts else self._matrix()

    def _is_named_grid(self) -> bool:
        """Its prices may all be 0 or 1, which are marks elsewhere."""
        if self._amounts:
            return self._evidence.says("sheets.grid")
        priced = all(is_amount(text) or text in DASHES for text in self._cells)
        return priced and self._evidence.says("sheets.grid", "sheets.prices")

    def _rings(self) -> Layout | None:
        """Where nothing is standard, a ring may only say that a pair goes together."""
        evidence, known = self._evidence, self._evidence.known
        if known.owner(self._down.sample) or is_choice(self._corner[0]) or "cross" in self._marks:
            return self._matrix()
        return evidence.layout("guide", "its cells mark options as optional or not available").guess_kind(
            _EXTRAS, matrix=_ONE_ROW
        )

    def _is_marked(self) -> bool:
        body, known = self._evidence.body, self._evidence.known
        graded = "optional" in self._marks and len(self._marks - {None}) > 1
        choices = sum(is_choice(each) and not any(map(str.isdigit, each)) for each in self._headings)
        if not graded and 2 * choices > len(self._headings):
            return bool(known.owner(self._headings))
        clear = {text for text in self._cells if mark_in(body, text) or is_amount(text)}
        if not graded and any(each.is_full and clear.isdisjoint(each.sample) for each in self._across[:-1]):
            return False
        wide = len(self._across) > 1 or bool(known.owner(self._headings))
        return wide and 3 * len(clear) >= 2 * len(self._cells) > 0

    def _grid(self) -> Layout | None:
        evidence, across = self._evidence, self._across
        possible = self._of_values or not any(map(is_choice, self._headings))
        if possible and (evidence.says("sheets.grid", "sheets.prices") or all(c.has_signs for c in across)):
            layout = evidence.layout("grid", "values head its rows and columns, and its cells are prices")
            if not self._named and not layout.is_stated and not self._are_chosen():
                layout.guess(
                    f"Customers pick one of {listed(self._headings, most=3)}. If that is right, write "
                    "'kind: grid' above the header. Else head the column that counts 'Price', and start "
                    "the others with #."
                )
            return layout
        sizes = [float(np.median(each.amounts)) for each in across if each.amounts]
        alike = min(sizes) >= 10 and max(sizes) < 3 * min(sizes) and self._down.is_unique
        if not self._of_values and not (possible and alike):
            return None
        layout = evidence.layout("grid", "values head its rows and columns, and its cells are numbers")
        return layout.guess_kind("a price grid", allow="" if self._named else "each column is a choice")

    def _is_variable(self, name: str) -> bool:
        """Whether another sheet, or a setting of the manual, shows that the rows are values of one."""
        body, known = self._evidence.body, self._evidence.known
        return bool(known.owner(self._down.sample)) or folded(name) in body.shared or has_table_settings(body)

    def _are_chosen(self) -> bool:
        """Columns of prices may also stand for years, markets or quantities."""
        known, headings = self._evidence.known, self._headings
        if known.owner(headings):
            return True
        return not all(map(_YEAR_OR_QUANTITY.fullmatch, headings)) and not all(
            map(_COUNTRY.fullmatch, headings)
        )

    def _matrix(self) -> Layout | None:
        evidence, known, down = self._evidence, self._evidence.known, self._down
        if not self._named and any(map(evidence.declares, self._across)):
            return None
        if not (self._named or self._grouped) and down.all(known.atoms) and not known.owner(down.sample):
            return evidence.layout("guide", "its rows name values of several variables")
        if self._of_options and not known.owner(down.sample):
            return evidence.layout("guide", "options stand beside a mark for each model").guess_kind(
                _EXTRAS, matrix=_ONE_ROW
            )
        kind = "forbid" if evidence.forbids else "matrix"
        if self._named or evidence.says("sheets.matrix") or known.owner(self._headings):
            layout = evidence.layout("matrix", "values head its rows and columns, and its cells are marks")
            layout.kind = kind
            if (
                kind == "matrix"
                and evidence.says("sheets.negation", "sheets.limits")
                and len(self._marks) == 1
            ):
                layout.guess_kind("a matrix in which a mark allows", forbid="a mark forbids")
            elif meaning_of(self._corner[0]) in NAMING and not self._is_variable(self._corner[0]):
                layout.guess_kind("a matrix, of whose rows customers pick one", guide="each row is an extra")
            return layout
        if not down.is_unique and not self._grouped:
            return None
        full = all(each.is_full for each in self._across)
        if self._of_values or not (full or evidence.body.setting("blank")):
            layout = evidence.layout("matrix", "its cells are marks")
            layout.kind = kind
            return layout.guess_kind(
                "a matrix, of whose rows and columns customers pick one each",
                guide="each row is an extra",
                allow="each column is a choice of yes or no" if full and down.heading else "",
            )
        if {plain(text) for text in self._cells} <= {"true", "false"}:
            return None
        reading = "a table, in which each column is a choice"
        return as_combinations(evidence).guess_kind(reading, matrix="the headings are values of one choice")
