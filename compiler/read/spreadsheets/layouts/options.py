"""Sheets that list options: one in each row beside its category, or a list in each column."""

import re
from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np

from compiler.catalogue.nodes import Fields, Items, Word
from compiler.language.numerals import number_in
from compiler.language.wording import listed, quoted
from compiler.read.report import Fault, Report
from compiler.read.spreadsheets.layouts.amounts import Till, is_amount, sign_in
from compiler.read.spreadsheets.layouts.body import Body
from compiler.read.spreadsheets.layouts.columns import MONEY, Column, combinations
from compiler.read.spreadsheets.layouts.glossary import is_choice, is_one, meaning_of, mentions, plain
from compiler.read.spreadsheets.layouts.known import Atom, Known, folded
from compiler.read.spreadsheets.layouts.layout import Content, Layout
from compiler.read.spreadsheets.layouts.marks import mark_of
from compiler.read.spreadsheets.layouts.tables import notice_currency, on_sale
from compiler.read.spreadsheets.layouts.uses import naming_columns, use_option_details
from compiler.read.spreadsheets.sheet import alternatives

_PRICED = re.compile(r"(.+?)\s*(?:\(\s*([^()]*\d[^()]*)\)|\s(\+\s?\S*\d.*))")
_COMMAS = re.compile(r"\s*,(?!\d)\s*|,\s+|\n|\s+/\s+")


@dataclass(frozen=True, slots=True)
class Option:
    at: int  # its row in the body
    category: Word
    fields: Fields
    name: Word


def numbered_options(columns: list[Column]) -> list[Column]:
    """`Option 1`, `Option 2` and so on, beside a category."""
    first, *rest = columns
    found = [each for each in rest if meaning_of(re.sub(r"\s*\d+$", "", each.heading)) in ("option", "value")]
    numbered = len(found) > 1 and all(each.heading[-1].isdigit() for each in found)
    return (
        found
        if numbered and (first.meaning in ("category", "feature", "option") or first.mostly(is_choice))
        else []
    )


def is_grouping(column: Column, option: Column) -> bool:
    """Whether it groups the options, which then do not recur from group to group as values of variants do."""
    groups, rows = column.filled_down(), len(option.rows)
    if not 1 < len(groups.words) < rows or combinations([groups, option]).max() + 1 < rows:
        return False
    named = column.mostly(is_choice)
    if not named and is_one(column.heading, "words.choice") and plain(column.heading) not in ("type", "typ"):
        return False
    return named or 4 * len(option.words) > 3 * rows


def category_column(columns: list[Column], option: Column) -> Column | None:
    """A column that groups the options, under a heading that does not say so."""
    loose = (each for each in columns if each.meaning in ("", "code", "label") and each is not option)
    return next((c for c in loose if c.sample and not c.is_numeric and is_grouping(c, option)), None)


def text_columns(columns: list[Column]) -> list[Column]:
    """Those that nothing explains, and that hold neither numbers nor codes."""
    loose = (each for each in columns if each.meaning in ("", "choice") and each.sample)
    return [each for each in loose if not each.is_numeric and not each.has_codes]


def has_heading_rows(body: Body) -> bool:
    lone = body.sheet.widths[body.rows] == 1
    priced = any(each.is_numeric for each in body.columns[1:])
    restarts = any(meaning_of(text) in MONEY for each in body.columns[1:] for text in each.sample)
    return priced and (restarts or bool(lone.sum() > 1 and lone[0] and not lone[-1]))


def use_columns(layout: Layout) -> None:
    columns = [each for each in layout.body.columns if each.meaning != "remark"]
    if numbered := numbered_options(columns):
        layout.uses = {columns[0]: "category"} | dict.fromkeys(numbered, "option")
    else:
        texts = text_columns(columns)
        naming = naming_columns(columns)
        if not naming or naming[-1].meaning in ("section", "category"):
            naming += texts[: 2 - bool(naming)] or [each for each in columns if each not in naming][:1]
        elif len(naming) == 1 and (category := category_column(columns, naming[0])):
            naming.insert(0, category)
        elif len(naming) == 1 and texts and not naming[0].is_unique and is_grouping(naming[0], texts[0]):
            naming.append(texts[0])
        elif len(naming) == 1 and layout.is_stated:
            naming[:0] = [each for each in texts if each.position < naming[0].position][:1]
        layout.uses = dict(zip(reversed(naming), ("option", "category", "section"), strict=False))
    use_option_details(layout, [each for each in columns if each not in layout.uses])


def use_lists(layout: Layout) -> None:
    for column in layout.body.columns:
        if column.meaning in (*MONEY, "sku", "image"):
            layout.uses[column] = "price" if column.meaning in MONEY else column.meaning
        elif column.meaning != "remark" and column.sample:
            layout.uses[column] = "choice"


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
    if available:
        listed_at = np.isin(np.arange(len(available.rows)), [at for at, _, _ in rows])
        kept = set(np.flatnonzero(listed_at)[on_sale(available.of_rows(listed_at))].tolist())
    for at, category, name in rows:
        fields, name = value_fields(name, at, details, till)
        if is_one(name or category, "words.base_price") or (not name and is_one(category, "words.base")):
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


def option_rows(layout: Layout, known: Known) -> Iterator[tuple[int, Word, Word]]:
    """The row, category and name of each option. Without a category, that word is blank."""
    body, categories, price = layout.body, layout.column("category"), layout.column("price")
    names = layout.columns("option")
    if not names:
        raise Fault("header", "No column of this sheet names the options. Head one 'Option'.", body.location)
    headings = _heading_rows(layout, names[0]) if categories is None else {}
    category = headings.get(-1) or (
        names[0].heading if headings and not names[0].meaning else Word("", body.location)
    )
    is_list = categories is not None and categories.is_unique and categories.is_full and not price
    for at in range(len(body.rows)):
        words = list(body.sheet.filled(body.rows[at]).values())
        if {"if", "requires"} <= {meaning_of(each) for each in words} or {"option", "excludes"} <= {
            meaning_of(each) for each in words
        }:
            raise Fault(
                "header", "A table of rules begins here. Give it a sheet of its own.", words[0].location
            )
        if at in headings:
            category = headings[at]
            continue
        if categories and (word := categories.word(at)):
            category = Word(" ".join(word.split()), word.location)
        cells = [word for each in names if (word := each.word(at))]
        if not cells and price and price.cells[at]:
            if not (categories and categories.cells[at]):
                raise Fault("missing", "This row has a price, but names no option.", words[0].location)
            cells = [Word("", category.location)]
        for cell in cells:
            if categories and not category and not is_one(cell, "words.base_price"):
                raise Fault("missing", f"{quoted(cell)} has no category. Write one beside it.", cell.location)
            several = (
                alternatives(cell)
                if is_list or plain(names[0].heading).endswith(("s", "werte", "en"))
                else (cell,)
            )
            if is_list and len(several) == 1 and len(names) == 1:
                several = tuple(Word(part, cell.location) for part in _COMMAS.split(cell) if part)
            yield from ((at, category, each) for each in several)


def _heading_rows(layout: Layout, names: Column) -> dict[int, Word]:
    """Rows that only name the category of those below them, by their place. -1 is above the header."""
    body, sheet = layout.body, layout.body.sheet
    found: dict[int, Word] = {}
    for column in layout.columns("price"):
        found |= {
            at: names.word(at)
            for at in range(len(body.rows))
            if meaning_of(column.word(at)) in MONEY and not is_amount(column.word(at))
        }
    lone = sheet.widths[body.rows] == 1
    if len(body.columns) == 1:
        lone &= np.diff(body.rows, prepend=body.row) > 1
        lone[:1] = lone.any() and bool(names.meaning)
    starts = [
        at
        for at in np.flatnonzero(lone[:-1]).tolist()
        if not at
        or not lone[at - 1]
        or body.rows[at] - body.rows[at - 1] > 1
        or is_one(names.word(at), "words.choice", "words.extras")
    ]
    words = {at: next(iter(sheet.filled(body.rows[at]).values())) for at in starts}
    telling = [is_choice(word) or mentions(word, "words.extras") or word.isupper() for word in words.values()]
    if body.repeats and body.titles and starts:
        found[-1] = body.titles[-1]
    elif not (starts and ((len(starts) > 1 and starts[0] == 0) or any(telling) or layout.kind == "guide")):
        return found
    if layout.kind != "guide" and (not all(telling) or lone.sum() > len(starts)):
        advice = "To settle it, add a column 'Category', and name each option's category there."
        layout.guess(f"These rows are read as categories: {listed(words.values())}. {advice}")
    return found | {at: Word(word.removesuffix(":"), word.location) for at, word in words.items()}


def declare(layout: Layout, options: list[Option], known: Known) -> Content:
    content, groups = Content(), dict[str, list[Option]]()
    for option in options:
        if (
            not option.category
            and len(atoms := known.atoms(option.name)) == 1
            and known.variable(atoms[0].variable)
            and atoms[0].value
            and not is_choice(layout.body.sheet.name)
        ):
            option.fields.put("id", Word(atoms[0].value, option.name.location))
            option = Option(
                option.at, Word(atoms[0].variable, option.name.location), option.fields, option.name
            )
        groups.setdefault(folded(option.category).rstrip(".:"), []).append(option)
    for members in groups.values():
        first = members[0]
        name = first.category or _sheet_category(layout, known)
        name = Word(known.variable(name) or name, name.location)
        variable = content.variables[name] = Fields(name.location)
        _check_repeats(name, members)
        if (section := layout.column("section")) and (word := section.filled_down().word(first.at)):
            variable.put("section", word)
        if len(members) == 1 and (
            not first.name or (mark_of(first.name) == "yes" and not is_amount(first.name))
        ):
            first.fields.take("id")
            variable.update(first.fields)
            variable.put("type", Word("boolean", name.location))
            content.subjects[first.at] = Atom(name)
            continue
        several = not known.variable(name) and takes_several(layout, name, members)
        if several:
            variable.put("type", Word("set", name.location))
        content.values[name] = [each.fields for each in members]
        for each in members:
            content.subjects[each.at] = Atom(f"{name}.{each.name}") if several else Atom(name, each.name)
        if column := layout.column("default"):
            marked = [
                each.name
                for each in members
                if mark_of(column.word(each.at)) in ("yes", "cross", "standard")
                or column.word(each.at) == each.name
            ]
            if marked:
                variable.put("default", Items(name.location, marked))
    return content


def _sheet_category(layout: Layout, known: Known) -> Word:
    body, (column, *_) = layout.body, layout.columns("option")
    name = re.sub(r"^\d+[\s._-]+(?=\S)", "", body.sheet.name)
    if not column.meaning and column.heading and not known.variable(column.heading):
        return column.heading
    return Word((column.heading or name) if body.has_plain_name else name, body.location)


def _check_repeats(category: Word, members: list[Option]) -> None:
    seen: dict[str, Option] = {}
    for each in members:
        if seen.setdefault(each.name, each) is not each:
            message = f"{quoted(category)} has {quoted(each.name)} twice."
            advice = (
                "Keep one. If it differs by model, give each model a column, with a price or - in each row."
            )
            raise Fault("duplicate", f"{message} {advice}", each.name.location)


def stated_several(layout: Layout, category: str) -> bool | None:
    stated = layout.body.setting("several")
    return None if stated is None else folded(category) in map(folded, alternatives(stated))


def guess_several(layout: Layout, category: Word, several: bool) -> bool:
    reading = "any number" if several else "exactly one"
    advice = "Above the header, list the categories that allow any number, as in 'several: Extras; Services'"
    layout.guess(
        f"Customers pick {reading} of {quoted(category)}. {advice}, or write 'several: -'.", category.location
    )
    return several


def takes_several(layout: Layout, category: Word, members: list[Option]) -> bool:
    """Whether customers pick any number of these options, rather than exactly one."""
    if (stated := stated_several(layout, category)) is not None:
        return stated
    if (column := layout.column("selection")) and (word := column.filled_down().word(members[0].at)):
        return is_one(word, "words.several")
    if any(is_one(each.name.partition(" ")[0], "words.none") for each in members):
        return False
    prices = [each.fields.find("price") for each in members]
    free = [not isinstance(price, Word) or number_in(price) == 0 for price in prices]
    (names, *_), body = layout.columns("option", "choice"), layout.body
    unnamed = not members[0].category and bool(names.meaning) and (body.has_plain_name or body.alone)
    needed = len(members) > 1 or all(free) or mentions(category, "words.base", "words.models")
    if needed and is_choice(category) and not is_one(category, "words.extras"):
        return False
    if mentions(category, "words.extras") or meaning_of(category) == "option":
        return guess_several(layout, category, True)
    if unnamed:
        return guess_several(layout, category, not any(free) and names.meaning == "option")
    if any(free) or is_one(category, "words.base"):
        return False
    return guess_several(layout, category, len(members) == 1)
