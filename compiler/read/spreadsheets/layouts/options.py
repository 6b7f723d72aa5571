"""Sheets that list options: one in each row beside its category, or a list in each column."""

import re
from collections import Counter

import numpy as np

from compiler.catalogue.nodes import Fields, Word
from compiler.language.wording import quoted
from compiler.read.report import Fault, Report
from compiler.read.spreadsheets.clues.amounts import Till, is_amount, sign_in
from compiler.read.spreadsheets.clues.columns import Column
from compiler.read.spreadsheets.clues.glossary import is_one, names_base_price
from compiler.read.spreadsheets.clues.known import Known
from compiler.read.spreadsheets.layout import Content, Layout
from compiler.read.spreadsheets.layouts.availability import on_sale
from compiler.read.spreadsheets.layouts.categories import Option, declare
from compiler.read.spreadsheets.layouts.option_rows import option_rows
from compiler.read.spreadsheets.layouts.prices import notice_currency

_PRICED = re.compile(r"(.+?)\s*(?:\(\s*([^()]*\d[^()]*)\)|\s(\+\s?\S*\d.*))")


def read_lists(layout: Layout, known: Known, till: Till, _report: Report) -> Content:
    """A price, part number or picture belongs to the list on its left."""
    lists: list[tuple[Column, dict[str, Column]]] = []
    for column in layout.columns("choice", "price", "sku", "image"):
        if layout.uses[column] == "choice":
            lists.append((column, {}))
        elif not lists or lists[-1][1].setdefault(layout.uses[column], column) is not column:
            message = f"{quoted(column.heading)} belongs to no list. Put it to the right of one."
            raise Fault("header", message, column.heading.location)
    notice_currency(layout, till)
    options = [
        Option(at, column.heading, *value_fields(column.word(at), at, details, till))
        for column, details in lists
        for at in np.flatnonzero(column.cells).tolist()
    ]
    return declare(layout, options, known)


def read_options(layout: Layout, known: Known, till: Till, _report: Report) -> Content:
    notice_currency(layout, till)
    details = details_of(layout)
    available = layout.column("available")
    kept = None
    options, base_price = [], None
    rows = list(option_rows(layout, known))
    sizes = Counter(category for _, category, _ in rows)
    if available:
        listed_at = np.isin(np.arange(len(available.rows)), [at for at, _, _ in rows])
        kept = set(np.flatnonzero(listed_at)[on_sale(available.of_rows(listed_at))].tolist())
    for at, category, name in rows:
        fields, name = value_fields(name, at, details, till)
        alone = names_base_price(category) and sizes[category] == 1
        if alone or names_base_price(name) or (not name and is_one(category, "words.base")):
            if base_price is not None:
                advice = "List the models as the options of a category 'Model', each with its price."
                raise Fault("duplicate", f"This is a second base price. {advice}", name.location)
            base_price = fields.find("price")
        elif kept is None or at in kept:
            options.append(Option(at, category, fields, name))
    content = declare(layout, options, known)
    content.base_price = base_price if isinstance(base_price, Word) else None
    return content


def details_of(layout: Layout) -> dict[str, Column]:
    return {use: column for use in ("price", "sku", "image", "description") if (column := layout.column(use))}


def value_fields(name: Word, at: int, details: dict[str, Column], till: Till) -> tuple[Fields, Word]:
    """Those of a value, and its name without a price such as `(+ 900 €)`."""
    fields = Fields(name.location)
    found = None if "price" in details else _PRICED.fullmatch(name)
    if found and is_amount(price := found[2] or found[3]) and (sign_in(price) or price.startswith("+")):
        name = Word(found[1], name.location)
        fields.put("price", till.price(Word(price, name.location)))
    name = Word(" ".join(name.split()), name.location)
    fields.put("id", name)
    for use, column in details.items():
        if word := column.word(at):
            fields.put(use, till.price(word) if use == "price" else word)
    return fields, name
