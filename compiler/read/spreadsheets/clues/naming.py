"""Which columns name options, and which group them."""

import re

import numpy as np

from compiler.read.spreadsheets.clues.body import Body
from compiler.read.spreadsheets.clues.columns import MONEY, Column, combinations, follows_from
from compiler.read.spreadsheets.clues.glossary import is_choice, is_one, meaning_of, plain
from compiler.read.spreadsheets.clues.marks import mark_of
from compiler.read.spreadsheets.clues.modes import mode_of

NAMING = ("section", "category", "feature", "option", "value")  # from the widest to the narrowest

_BETWEEN = re.compile(r"\s*[;|]\s*|,\s+")
_SAMPLE = 1000  # rows


def naming_columns(columns: list[Column]) -> list[Column]:
    """Those that name the options and what they belong to, from the widest to the narrowest."""
    naming = [each for each in columns if each.meaning in NAMING and each.sample]
    naming = [each for each in naming if not _holds_modes(each, columns)]
    if len(naming) > 1 and naming[-1].meaning == "value" and naming[-1].all(lambda text: mark_of(text)):
        naming.pop()
    # A second column of the same kind may only translate the first.
    naming = [
        each
        for at, each in enumerate(naming)
        if not any(c.meaning == each.meaning and follows_from(each, [c]) for c in naming[:at])
    ]
    naming.sort(key=lambda each: NAMING.index(each.meaning))
    if not naming or naming[-1].meaning in ("section", "category") or _is_repeated_feature(naming[-1]):
        for meaning in ("label", "description"):
            if found := [each for each in columns if each.meaning == meaning and each.sample]:
                return [*naming, found[0]]
    return naming


def _holds_modes(column: Column, columns: list[Column]) -> bool:
    """A `Choice` may say `mandatory` or `optional` of the options that another column names."""
    if column.meaning != "value" or column.is_unique or not column.all(mode_of):
        return False
    named = any(each.meaning in ("option", "label", "description") and each.sample for each in columns)
    return named and len(columns) > 2


def _is_repeated_feature(column: Column) -> bool:
    return column.meaning == "feature" and not column.is_unique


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
    sizeable = 3 * len(groups.words) <= 2 * rows and not column.has_codes
    return named or (sizeable and 4 * len(option.words) > 3 * rows)


def grouping_first(pair: list[Column]) -> list[Column]:
    """The category may stand to the right of its options, if its cells name choices or run in blocks."""
    if len(pair) != 2 or pair[0].meaning or not pair[0].is_unique or not is_grouping(pair[1], pair[0]):
        return pair
    in_blocks = _runs_in_blocks(pair[1]) and not is_choice(pair[0].heading)
    return pair[::-1] if in_blocks or pair[1].mostly(is_category) else pair


def surcharged_options(columns: list[Column]) -> list[Column]:
    """Categories and options under any headings: one column runs in blocks, and several rows cost nothing."""
    if sum(each.free_rows > 0 for each in columns) > 1 or not any(each.free_rows > 1 for each in columns):
        return []
    texts = [each for each in columns if each.meaning in ("", "label", *NAMING) and each.sample]
    texts = [each for each in texts if not (each.is_numeric or each.has_codes or each.all(mode_of))]
    names = next((each for each in texts if each.is_full and 4 * len(each.words) > 3 * len(each.rows)), None)
    grouping = [each for each in texts if names and each is not names and _runs_in_blocks(each.filled_down())]
    grouping = [each for each in grouping if names and is_grouping(each, names)]
    return [max(grouping, key=lambda each: len(each.words)), names] if names and grouping else []


def _runs_in_blocks(column: Column) -> bool:
    return bool((np.diff(column.index) >= 0).all())


def options_under(category: Column, columns: list[Column]) -> Column | None:
    """The column that names the options, if this one recurs or is given once for each group of them."""
    names = next(iter(text_columns(columns)), None)
    if names is None or (category.is_unique and (category.is_full or not names.is_full)):
        return None
    return names if is_grouping(category, names) else None


def is_category(text: str) -> bool:
    """As `Length` is, and unlike `2 m`."""
    return is_choice(text) and not text[0].isdigit()


def head_options(categories: Column, options: Column) -> bool:
    """As `Category` and `Option` do, or `Option` and `Value`."""
    wider, narrower = categories.meaning, options.meaning
    return (
        wider in ("category", "feature", "option") and narrower in ("option", "value") and wider != narrower
    )


def names_categories(categories: Column, options: Column) -> bool:
    """As `Colour` and `Size` do under `Category`, beside a column `Option`."""
    starred = categories.has_wildcards or "*" in options.sample
    return not starred and head_options(categories, options) and categories.mostly(is_category)


def has_own_options(categories: Column, options: Column) -> bool:
    """Whether each has several, in rows or in one cell, of which hardly any recurs under another."""
    if len(categories.sample) < 2 or categories.is_numeric or len(options.rows) > len(options.words) * 2:
        return False
    cells = (options.words[at] for at in options.index[:_SAMPLE].tolist())
    names = [name for cell in cells for name in _BETWEEN.split(cell)]
    telling = [name for name in names if not is_one(name, "words.none")]
    plain_cells = not categories.has_wildcards and "*" not in names
    return plain_cells and len(names) >= 2 * len(categories.sample) and 4 * len({*telling}) > 3 * len(telling)


def category_column(columns: list[Column], option: Column) -> Column | None:
    """A column that groups the options, under a heading that does not say so."""
    loose = (each for each in columns if each.meaning in ("", "code", "label") and each is not option)
    return next((c for c in loose if c.sample and not c.is_numeric and is_grouping(c, option)), None)


def listing_column(columns: list[Column], categories: Column) -> Column | None:
    """One whose cells list the options of each category, with commas between them."""
    if not categories.is_unique:
        return None
    loose = (each for each in text_columns(columns) if each is not categories and each.is_full)
    lists = (each for each in loose if each.all(lambda text: ", " in text))
    if are_categories(categories):
        return next(lists, None)
    # A row with a price or a part number is an option itself.
    sold = any(each.meaning in (*MONEY, "sku", "code") for each in columns)
    likely = categories.meaning in NAMING and not sold and any(map(is_category, categories.sample))
    return next((each for each in lists if likely and has_own_options(categories, each)), None)


def are_categories(column: Column) -> bool:
    return column.meaning == "feature" or column.mostly(is_choice)


def text_columns(columns: list[Column]) -> list[Column]:
    """Those that nothing explains, and that hold neither numbers nor codes."""
    loose = (each for each in columns if each.meaning in ("", "choice") and each.sample)
    return [each for each in loose if not each.is_numeric and not each.has_codes]


def has_heading_rows(body: Body) -> bool:
    lone = body.sheet.widths[body.rows] == 1
    priced = any(each.is_numeric for each in body.columns[1:])
    restarts = any(meaning_of(text) in MONEY for each in body.columns[1:] for text in each.sample)
    return priced and (restarts or bool(lone.sum() > 1 and lone[0] and not lone[-1]))
