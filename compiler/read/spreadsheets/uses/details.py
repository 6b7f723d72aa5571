"""The columns that say something about the option or the variant in their row."""

import re

from compiler.language.wording import listed, quoted
from compiler.read.spreadsheets.clues.amounts import DASHES
from compiler.read.spreadsheets.clues.columns import MONEY, Column
from compiler.read.spreadsheets.clues.glossary import is_choice, is_one, mentions, plain
from compiler.read.spreadsheets.clues.known import folded
from compiler.read.spreadsheets.clues.marks import mark_of
from compiler.read.spreadsheets.clues.modes import mode_of
from compiler.read.spreadsheets.layout import Layout

DESCRIBING = ("remark", "detail", "label", "description", "message", "default", "code", "currency")
_DETAILS = ("sku", "image", "description", "available", "default", "currency")
_USE_OF = {"code": "sku", "label": "description", "unavailable": "available"}


def use_prices(layout: Layout, columns: list[Column]) -> None:
    """Of several columns of prices, the first that is not the seller's own cost counts."""
    prices = [each for each in columns if each.meaning in MONEY and each.sample]
    prices.sort(key=lambda each: (not each.stated, each.meaning == "cost"))
    if not prices:
        return
    first, *others = prices
    layout.uses[first] = "price"
    if first.stated:
        return
    if rivals := [each.heading for each in others if each.meaning != "cost" or first.meaning == "cost"]:
        message = f"The prices are taken from {quoted(first.heading)}, and not from {listed(rivals)}."
        advice = "To settle it, start the headings of the prices that do not count with #."
        layout.guess(f"{message} {advice}", first.heading.location)
    if mentions(first.heading, "words.per") or re.search(r"%|/\s*(m|kg|l)\b", first.heading):
        message = f"The amounts under {quoted(first.heading)} are charged once each."
        advice = (
            "If that is right, head them 'Price'. A price by the unit needs a number on a Variables sheet."
        )
        layout.guess(f"{message} {advice}", first.heading.location)


def use_option_details(layout: Layout, columns: list[Column]) -> None:
    """The columns that say something about the option in their row."""
    use_prices(layout, columns)
    for column in (each for each in columns if not each.stated):
        if _marks_defaults(column):
            layout.uses[column] = "default"
        elif layout.kind == "options" and column.all(mode_of):
            layout.uses[column] = "selection"
        elif (column.meaning == "needed" or plain(column.heading) == "required") and column.all(mark_of):
            layout.uses[column] = "needed"
    for column in sorted(columns, key=lambda each: each.meaning in ("code", "label")):
        use = _USE_OF.get(column.meaning, column.meaning)
        is_detail = use in _DETAILS and not layout.column(use)
        if is_detail or (use in ("requires", "excludes", "message") and not column.all(_is_yes_or_no)):
            layout.uses.setdefault(column, use)
    for column in columns:
        if (
            column in layout.uses
            or not column.sample
            or column.meaning in (*MONEY, *DESCRIBING, "sku", "image")
        ):
            continue
        name, place = quoted(column.heading), column.heading.location
        if _names_options(layout, column):
            layout.uses[column] = "requires"
            advice = (
                "If that is right, head it 'Requires'. For the opposite, 'Excludes'. Else start it with #."
            )
            layout.guess(f"{name} is read as what each option requires. {advice}", place)
        elif column.has_codes and not layout.column("sku"):
            layout.uses[column] = "sku"
            layout.guess(
                f"{name} is read as part numbers. Head it 'SKU' if so, and else start it with #.", place
            )
        elif column.is_numeric and not is_choice(column.heading) and not layout.column("price"):
            layout.uses[column] = "price"
            layout.guess(f"{name} is read as prices. Head it 'Price' if so, and else start it with #.", place)
        else:
            advice = "If it only describes, start it with #. If it limits options, head it 'Requires'."
            layout.guess(f"The column {name} is skipped. {advice}", place)


def _marks_defaults(column: Column) -> bool:
    if is_one(column.heading, "marks.standard"):
        return column.all(mark_of)
    return not column.meaning and column.all(lambda text: mark_of(text) in ("standard", "optional"))


def _names_options(layout: Layout, column: Column) -> bool:
    """Whether it lists other options of its sheet, as a column `Models` does."""
    options = layout.column("option")
    if options is None or column.is_numeric or ((column.cells == options.cells) & (column.cells != 0)).any():
        return False
    names = set(map(folded, options.sample))
    items = [item for text in column.sample for item in re.split(r"\s*[,;/]\s*", text)]
    items = [item for item in items if item not in DASHES and not is_one(item, "words.any")]
    return bool(items) and all(folded(item) in names for item in items)


def _is_yes_or_no(text: str) -> bool:
    return is_one(text, "marks.yes", "marks.no") and not text.isdigit()
