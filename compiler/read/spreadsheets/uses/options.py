"""The columns of a list of options."""

from compiler.language.wording import quoted
from compiler.read.spreadsheets.clues.columns import MONEY, Column
from compiler.read.spreadsheets.clues.naming import (
    are_categories,
    category_column,
    grouping_first,
    listing_column,
    naming_columns,
    numbered_options,
    options_under,
    surcharged_options,
    text_columns,
)
from compiler.read.spreadsheets.layout import Layout
from compiler.read.spreadsheets.uses.details import use_option_details


def use_option_columns(layout: Layout) -> None:
    columns = [each for each in layout.body.columns if each.meaning != "remark"]
    if numbered := numbered_options(columns):
        layout.uses = {columns[0]: "category"} | dict.fromkeys(numbered, "option")
    else:
        texts = text_columns(columns)
        naming = naming_columns(columns)
        if len(naming) < 2 and (pair := surcharged_options(columns)) and {*naming} <= {*pair}:
            naming = pair
        elif not naming or naming[-1].meaning in ("section", "category"):
            naming += (
                grouping_first(texts[: 2 - bool(naming)])
                or [each for each in columns if each not in naming][:1]
            )
        elif len(naming) == 1 and (listing := listing_column(columns, naming[0])):
            _doubt_listing(layout, naming[0], listing)
            naming.append(listing)
        elif len(naming) == 1 and (category := category_column(columns, naming[0])):
            naming.insert(0, category)
        elif len(naming) == 1 and (names := options_under(naming[0], columns)):
            naming.append(names)
        elif len(naming) == 1 and layout.is_stated:
            naming[:0] = [each for each in texts if each.position < naming[0].position][:1]
        layout.uses = dict(zip(reversed(naming), ("option", "category", "section"), strict=False))
    use_option_details(layout, [each for each in columns if each not in layout.uses])


def _doubt_listing(layout: Layout, categories: Column, listing: Column) -> None:
    if not are_categories(categories):
        reading = f"{quoted(listing.heading)} is read as the options of each {quoted(categories.heading)}."
        advice = (
            "If that is right, head the two 'Category' and 'Options'. If it only describes, start it with #."
        )
        layout.guess(f"{reading} {advice}", listing.heading.location)


def use_lists(layout: Layout) -> None:
    for column in layout.body.columns:
        if column.meaning in (*MONEY, "sku", "image"):
            layout.uses[column] = "price" if column.meaning in MONEY else column.meaning
        elif column.meaning != "remark" and column.sample:
            layout.uses[column] = "choice"
