"""A column of a sheet, and what its cells look like."""

import re
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np
from numpy.typing import NDArray

from compiler.catalogue.nodes import Word
from compiler.language.numerals import number_in
from compiler.read.spreadsheets.clues.amounts import costs_nothing, digits_of, is_amount, is_price, sign_in
from compiler.read.spreadsheets.clues.glossary import hint_of, is_one, meaning_of, mentions
from compiler.read.spreadsheets.sheet import Sheet, column_letters

MONEY = ("price", "surcharge", "cost")

_SAMPLE = 300  # distinct cells that speak for a column
_CODE = re.compile(r"(?=.*\d)(?=.*[A-Za-z]|.*\d[-./]\d+[-./]\d|\d{5}|.*\d-\d{3})[A-Za-z0-9][\w./-]{3,}")
_QUANTITY = re.compile(r"[\d.,x×/-]+[a-z]{1,4}", re.IGNORECASE)
_PICTURE = re.compile(r"data:image/.*|.*\.(png|jpe?g|gif|webp|svg)(\?.*)?", re.IGNORECASE | re.DOTALL)
_BETWEEN = re.compile(r"\s*[;|]\s*")
_MEANING_OF_USE = {"skip": "remark"}


@dataclass(frozen=True, eq=False)
class Column:
    sheet: Sheet
    position: int
    heading: Word
    rows: NDArray[np.intp]  # of the sheet
    cells: NDArray[np.int32]  # for each of these rows, a position in the sheet's texts
    stated: str = ""  # the use that the author gave it

    @property
    def letter(self) -> str:
        """Or the number of its row, in a sheet that is read turned."""
        return str(self.position + 1) if self.sheet.turned else column_letters(self.position)

    @cached_property
    def _numbered(self) -> tuple[NDArray[np.intp], NDArray[np.intp]]:
        _, first, index = np.unique(self.cells, return_index=True, return_inverse=True)
        order = np.argsort(first)
        return first[order], np.argsort(order)[index]

    @property
    def index(self) -> NDArray[np.intp]:
        """For each row, a position in `words`."""
        return self._numbered[1]

    @cached_property
    def words(self) -> list[Word]:
        """The distinct cells in order of appearance, a blank one too."""
        return [self.word(at) for at in self._numbered[0].tolist()]

    def word(self, at: int) -> Word:
        return Word(self.sheet.texts[self.cells[at]], self.sheet.place(self.rows[at], self.position))

    @cached_property
    def sample(self) -> list[str]:
        """Some of the distinct cells, none of them blank."""
        return [self.sheet.texts[cell] for cell in self.cells[self._numbered[0][:_SAMPLE]].tolist() if cell]

    @property
    def is_full(self) -> bool:
        return bool(self.cells.all())

    @property
    def is_unique(self) -> bool:
        """Whether no filled cell recurs."""
        return len(self._numbered[0]) - (not self.is_full) == np.count_nonzero(self.cells)

    def all(self, test: Callable[[str], object]) -> bool:
        return bool(self.sample) and all(map(test, self.sample))

    def mostly(self, test: Callable[[str], object]) -> bool:
        return 2 * sum(bool(test(text)) for text in self.sample) > len(self.sample)

    @cached_property
    def amounts(self) -> list[float]:
        numbers = (number_in(digits_of(text) or "") for text in self.sample)
        return [float(number) for number in numbers if number is not None]

    @cached_property
    def is_numeric(self) -> bool:
        return any(map(is_amount, self.sample)) and self.mostly(is_price)

    @cached_property
    def free_rows(self) -> int:
        """How many of its prices are 0, or say `included`."""
        if not self.is_numeric or len(self.words) > _SAMPLE:
            return 0
        is_free = [costs_nothing(word) or number_in(digits_of(word) or "") == 0 for word in self.words]
        return int((np.array(is_free)[self.index] & (self.cells != 0)).sum())

    @property
    def has_codes(self) -> bool:
        return self.is_unique and self.all(lambda t: _CODE.fullmatch(t) and not _QUANTITY.fullmatch(t))

    @cached_property
    def has_wildcards(self) -> bool:
        """Whether a cell is `*`, or joins values that also stand alone, as only cells of choices do."""
        alone = set(self.sample)
        lists = (parts_of(text) for text in self.sample if ";" in text or "|" in text)
        return "*" in alone or any(not alone.isdisjoint(items) for items in lists)

    @property
    def is_oui_or_non(self) -> bool:
        """Beside an `N` alone, an `O` is French for yes, and marks nothing as optional."""
        return {text.upper() for text in self.sample} == {"O", "N"}

    @property
    def is_vague(self) -> bool:
        """Whether its heading, such as `Amount` or `Status`, may as well name a choice."""
        return is_one(self.heading, "words.vague") and not self.stated and not self.has_signs

    @cached_property
    def meaning(self) -> str:
        """What the author says that it holds, or else its heading, or else its cells."""
        return _MEANING_OF_USE.get(self.stated, self.stated) or self.evident_meaning

    @cached_property
    def evident_meaning(self) -> str:
        meaning, hint = meaning_of(self.heading), hint_of(self.heading)
        if is_one(self.heading, "words.vague") and (
            self.has_wildcards or (meaning in MONEY and not any(map(is_amount, self.sample)))
        ):
            return ""
        if meaning in MONEY and not any(map(is_amount, self.sample)) and self.sample:
            return meaning if mentions(self.heading, "sheets.prices") or self.all(costs_nothing) else ""
        if meaning == "code" and not self.is_unique and self.mostly(is_wording):
            return ""  # a `Part` such as `Saddle`
        if meaning and not (meaning == "option" and self.has_signs):
            return meaning
        if hint and (hint not in MONEY or self.is_numeric):
            return hint
        if self.has_signs or (self.is_numeric and sign_in(self.heading)):
            return "price"
        return "image" if self.all(_PICTURE.fullmatch) else ""

    @cached_property
    def has_signs(self) -> bool:
        """Whether its cells are amounts, some with a currency."""
        return self.is_numeric and any(sign_in(text) and is_amount(text) for text in self.sample)

    def of_rows(self, kept: NDArray[np.bool_]) -> "Column":
        return Column(self.sheet, self.position, self.heading, self.rows[kept], self.cells[kept], self.stated)

    def filled_down(self) -> "Column":
        """With each blank cell as the one above it."""
        above = np.maximum.accumulate(np.where(self.cells != 0, np.arange(len(self.cells)), 0))
        return Column(self.sheet, self.position, self.heading, self.rows, self.cells[above], self.stated)


def is_wording(text: str) -> bool:
    """Unlike a code."""
    return not text.isupper() and text.replace(" ", "").isalpha()


def parts_of(cell: str) -> list[str]:
    return _BETWEEN.split(cell)


def combinations(columns: Sequence[Column]) -> NDArray[np.intp]:
    """For each row a number, which rows share exactly if they agree in all these columns."""
    keys = columns[0].index
    for column in columns[1:]:
        if keys.max(initial=0) >> 31:
            keys = _renumbered(keys)
        keys = keys.astype(np.int64) * (column.index.max(initial=0) + 1) + column.index
    return _renumbered(keys)


def _renumbered(keys: NDArray[np.intp]) -> NDArray[np.intp]:
    return np.unique(keys, return_inverse=True)[1]


def follows_from(column: Column, others: Sequence[Column]) -> bool:
    """Whether rows that agree in the others always agree in this column too."""
    if not others or not len(column.rows):
        return False
    return bool(combinations(others).max() == combinations([*others, column]).max())
