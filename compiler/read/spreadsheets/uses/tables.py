"""The columns of a table of the manual. They are choices, but one that looks like more is pointed out."""

from compiler.language.wording import quoted
from compiler.read.spreadsheets.clues.columns import Column
from compiler.read.spreadsheets.clues.glossary import is_choice
from compiler.read.spreadsheets.clues.known import Known
from compiler.read.spreadsheets.clues.tables import (
    could_be_table,
    is_no_choice,
    looks_like_prices,
    tells_rows_apart,
)
from compiler.read.spreadsheets.headings import is_remark
from compiler.read.spreadsheets.layout import Layout

_ADVICE = {
    "price": "If it has the prices, head it 'Price'. ",
    "sku": "If it has part numbers, head it 'SKU'. ",
    "available": "If it tells which rows are on sale, head it 'Available'. ",
}


def use_table_columns(layout: Layout, known: Known) -> None:
    body = layout.body
    for column in body.columns:
        if known.variable(column.heading):
            layout.uses[column] = "choice"
        elif is_remark(column.heading) and (known.closed or column.meaning == "remark"):
            layout.uses[column] = "skip"
        else:
            layout.uses[column] = "choice"
            if (use := _other_use(column)) and not tells_rows_apart(column, body):
                _doubt(layout, column, use)


def keep_choices(layout: Layout, known: Known) -> None:
    """A variable may be named `Description` or `Active`, unless the rows are plainly whole products."""
    if known.closed or not could_be_table(layout.body, known) or _lists_products(layout):
        return
    for column in layout.body.columns:
        use = layout.uses.get(column, "skip")
        if use != "choice" and not is_no_choice(column):
            layout.uses[column] = "choice"
            layout.guesses = [each for each in layout.guesses if each.location != column.heading.location]
            _doubt(layout, column, use)


def as_choice(column: Column) -> str:
    """How its author settles that it is one."""
    return f"If customers choose it, write 'choices: {column.heading}' above the header."


def settling(column: Column, use: str = "") -> str:
    """How its author settles that it has that use, only describes, or is a choice."""
    return f"{_ADVICE.get(use, '')}If it only describes, start it with #. {as_choice(column)}"


def _doubt(layout: Layout, column: Column, use: str) -> None:
    message = f"{quoted(column.heading)} is read as a choice. {settling(column, use)}"
    layout.guess(message, column.heading.location)


def _other_use(column: Column) -> str:
    if column.has_wildcards or is_choice(column.heading) or len(column.sample) < 2:
        return ""
    if column.is_numeric and (looks_like_prices(column) or max(column.amounts, default=0) >= 10):
        return "price"
    return "sku" if column.has_codes else "skip" if is_no_choice(column) else ""


def _lists_products(layout: Layout) -> bool:
    """Codes alone prove nothing: customers may choose an `Article` or a `Code`."""
    prices, numbers = layout.columns("price"), layout.columns("sku")
    return any(map(is_no_choice, (*prices, *numbers))) or any(map(looks_like_prices, prices))
