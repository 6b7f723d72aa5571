"""The rows of an order guide: its options with their marks and prices, and the rows that describe models."""

from dataclasses import dataclass

import numpy as np

from compiler.catalogue.nodes import Fields, Word
from compiler.language.numerals import number_in
from compiler.language.wording import quoted
from compiler.read.report import Fault
from compiler.read.spreadsheets.clues.amounts import Till, digits_of, is_amount, sign_in
from compiler.read.spreadsheets.clues.columns import MONEY
from compiler.read.spreadsheets.clues.glossary import (
    hint_of,
    is_one,
    meaning_of,
    mentions,
    names_base_price,
    plain,
)
from compiler.read.spreadsheets.clues.known import Known
from compiler.read.spreadsheets.clues.marks import Mark
from compiler.read.spreadsheets.layout import Layout
from compiler.read.spreadsheets.layouts.crossings import crossed_cells, marks_of
from compiler.read.spreadsheets.layouts.option_rows import option_rows


@dataclass(frozen=True, slots=True)
class GuideRow:
    at: int
    category: Word
    name: Word
    marks: list[Mark]  # for each model: standard, optional or no
    prices: list[Word | None]


def guide_rows(
    layout: Layout, known: Known, till: Till, models: list[Fields], category: Word
) -> list[GuideRow]:
    """Gives the `models` their prices and part numbers. `category` is for the rows that have none."""
    across, texts, cells = layout.columns("across"), layout.body.sheet.texts, crossed_cells(layout)
    names = {at: (own or category, name or own) for at, own, name in option_rows(layout, known)}
    words = {
        at: [Word(texts[cell], each.word(at).location) for cell, each in zip(row, across, strict=True)]
        for at, row in enumerate(cells.tolist())
    }
    for at in (at for at in words if at in names or any(words[at])):
        name = names[at][1] if at in names else Word("", words[at][0].location)
        if use := _use_for_models(layout, name, words[at], is_first=not cells[:at].any()):
            _describe(models, use, words[at], till)
            names.pop(at, None)
            words[at] = []
    cells[[at for at in words if not words[at]]] = 0

    marks = marks_of(layout, cells)
    priced = bool(np.setdiff1d(cells, [0, *marks]).size)
    ticks = _meaning_of_ticks(layout, set(marks.values()), priced)
    meanings: dict[int, Mark] = {cell: ticks if mark == "yes" else mark for cell, mark in marks.items()}
    meanings[0] = "no"
    listed_price, rows = layout.column("price"), []
    for at, (own, name) in names.items():
        usual = till.price(word) if listed_price and (word := listed_price.word(at)) else None
        row = GuideRow(at, own, name, [meanings.get(cell, "optional") for cell in cells[at].tolist()], [])
        for word, cell, mark in zip(words[at], cells[at].tolist(), row.marks, strict=True):
            free = mark != "optional" or is_one(word, "marks.free") or word.lower() == "nco"
            row.prices.append(None if free else usual if cell in meanings else till.price(word))
        if not cells[at].any():
            advice = "If no model offers it, write - in each column. If it is no option, delete it."
            layout.guess(f"{quoted(name)} has no marks. {advice}", name.location)
        rows.append(row)
    return rows


def _use_for_models(layout: Layout, name: Word, cells: list[Word], is_first: bool) -> str:
    """`price`, `sku` or `skip`. Nothing means that the row is an option."""
    if name.startswith("#"):
        return "skip"
    numbers = all(is_amount(cell) and not cell.startswith("+") for cell in cells)
    priced = hint_of(name) == "price" and (numbers or mentions(name, "sheets.prices"))
    if names_base_price(name) or meaning_of(name) in MONEY or priced:
        return "price"
    if meaning_of(name) == "sku":
        return "sku"
    if not name:
        if not (numbers and is_first):
            raise Fault("missing", "This row names no option. Name it, or delete it.", name.location)
        return "price"
    if not numbers or set(cells) <= {"0", "1"}:
        return ""
    if is_one(name, "words.base", "words.models"):
        return "price"
    advice = "If it is an extra, write + before its prices. If it only describes, start it with #."
    if _is_measure(name) and not any(map(sign_in, cells)):
        layout.guess(f"{quoted(name)} is skipped as a description of the models. {advice}", name.location)
        return "skip"
    if is_first and _dwarfs_the_rest(layout, cells):
        message = f"{quoted(name)} is read as the models' own prices. If that is right, name it 'Base price'."
        layout.guess(f"{message} {advice}", name.location)
        return "price"
    return ""


def _is_measure(name: str) -> bool:
    """As `Power (kW)` is, and unlike `Front rack` and `20 inch wheels`."""
    words = plain(name).split()
    return (
        not any(map(str.isdigit, name))
        and bool(words)
        and is_one(words[-1], "words.measure", "headings.detail")
    )


def _dwarfs_the_rest(layout: Layout, cells: list[Word]) -> bool:
    """Whether each amount is over twice any other in its column."""
    ranked = [sorted(column.amounts, reverse=True) for column in layout.columns("across")]
    others = [amount for each in ranked for amount in each[1:]]
    amounts = [float(number_in(digits_of(cell) or "") or 0) for cell in cells]
    return min(amounts) > 2 * max(others) if others else len(set(cells)) == len(cells) and min(amounts) >= 500


def _describe(models: list[Fields], use: str, cells: list[Word], till: Till) -> None:
    for model, word in zip(models, cells, strict=True):
        if model.find(use) is not None:
            advice = "Start the name of the row that does not count with #."
            raise Fault("duplicate", f"This model has a second {use}. {advice}", word.location)
        if use != "skip":
            model.put(use, till.price(word) if use == "price" else word)


def _meaning_of_ticks(layout: Layout, marks: set[Mark], priced: bool) -> Mark:
    """Beside a mark for what is optional, a tick or dot is what is standard."""
    if "standard" not in marks and ("optional" in marks or priced):
        return "standard"
    if "yes" in marks and "yes" not in layout.body.legend.values() and not layout.columns("price"):
        advice = "To settle it, write S for standard and O for optional, or a legend such as 'x = standard'."
        layout.guess(f"A ticked option is read as optional, not as standard. {advice}")
    return "optional"
