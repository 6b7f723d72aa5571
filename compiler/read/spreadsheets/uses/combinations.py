"""Tells the choices of a table from the columns that only describe or price its rows."""

import re
from math import prod

from compiler.language.wording import quoted
from compiler.read.spreadsheets.clues.columns import MONEY, Column, follows_from, is_wording
from compiler.read.spreadsheets.clues.glossary import is_choice, is_one, meaning_of, plain
from compiler.read.spreadsheets.clues.known import Known, folded
from compiler.read.spreadsheets.clues.marks import mark_of
from compiler.read.spreadsheets.clues.naming import NAMING
from compiler.read.spreadsheets.clues.tables import (
    has_phrases,
    is_no_choice,
    is_verdict,
    looks_like_prices,
    names_files,
)
from compiler.read.spreadsheets.layout import Layout
from compiler.read.spreadsheets.layouts.availability import on_sale
from compiler.read.spreadsheets.uses.details import DESCRIBING, use_prices
from compiler.read.spreadsheets.uses.tables import as_choice, keep_choices, settling

_NAMES_SAMPLED = 50
_WORDS = re.compile(r"[a-z;* ]+")


def use_combination_columns(layout: Layout, known: Known) -> None:
    """A column is a choice unless it follows from the choices, and its heading or cells say what it is."""
    columns = [each for each in layout.body.columns if each.heading or each.stated]
    fixed = [
        each
        for each in columns
        if each.stated == "choice" or (known.variable(each.heading) and not each.stated)
    ]
    others = [each for each in columns if each not in fixed]
    fixed += [each for each in others if _is_chosen_after_all(each, columns)]
    others = [each for each in others if each not in fixed]
    use_prices(layout, others)
    if (price := layout.column("price")) and price.is_vague and plain(price.heading) not in ("net", "gross"):
        message = f"{quoted(price.heading)} is read as prices. If that is right, head it 'Price'."
        layout.guess(f"{message} {as_choice(price)}", price.heading.location)
    choices = [each for each in columns if each in fixed or (each.meaning not in MONEY and each.sample)]
    if not layout.columns("price"):
        choices = [each for each in columns if each in choices or not (each.sample or each.meaning)]
    for column in (each for each in others if each in choices):
        if use := _evident_use(column, bool(layout.column("price"))):
            choices.remove(column)
            layout.uses[column] = use
    filled = {each: each.filled_down() for each in choices}
    for column in sorted((each for each in others if each in choices), key=_precedence):
        rest = [filled[each] for each in choices if each is not column]
        if follows_from(column, rest) and (use := _likely_use(layout, column, rest, known)):
            choices.remove(column)
            layout.uses[column] = use
    layout.uses |= dict.fromkeys(choices, "choice")
    for column in (each for each in choices if each not in fixed and len(choices) > 1):
        if column.meaning == "sku" and column.is_unique:
            message = (
                f"{quoted(column.heading)} is read as a choice, because some rows differ in nothing else."
            )
            advice = "If it has part numbers, add a column that tells these rows apart."
            layout.guess(f"{message} {advice} {as_choice(column)}", column.heading.location)
    keep_choices(layout, known)


def _is_chosen_after_all(column: Column, columns: list[Column]) -> bool:
    """An `Amount` that tells rows apart is no price, and such a `Status` is no availability."""
    if column.has_wildcards and not column.stated and not is_no_choice(column):
        return True
    return column.is_vague and not follows_from(column, [each for each in columns if each is not column])


def _precedence(column: Column) -> tuple[bool, bool, int]:
    """The rightmost go first, because a sheet begins with what tells its rows apart."""
    return column.meaning not in ("sku", "code"), not column.meaning, -column.position


def _evident_use(column: Column, priced: bool) -> str:
    meaning = column.meaning
    if column.stated:
        return column.stated if column.stated not in ("category", "option") else ""
    if meaning == "remark":
        return "skip" if meaning_of(column.heading) or not is_choice(column.heading) else ""
    if meaning in ("available", "unavailable"):
        marked = column.is_oui_or_non or column.all(lambda text: mark_of(text) in ("yes", "no", "cross"))
        return "available" if not column.is_vague or marked or any(map(is_verdict, column.sample)) else ""
    pictured = meaning == "image" and (priced or names_files(column) or not column.is_full)
    return meaning if pictured or (meaning == "currency" and priced) else ""


def _likely_use(layout: Layout, column: Column, rest: list[Column], known: Known) -> str:
    """For a column that follows from the others. Nothing means that it stays a choice."""
    meaning, name, place = column.meaning, quoted(column.heading), column.heading.location
    selling = bool(layout.columns("price", "sku"))
    if meaning == "code" and column.mostly(is_wording):
        return ""  # an `Article` such as `Table`
    numbered = meaning == "sku" and not column.all(_WORDS.fullmatch)
    if numbered or (meaning in ("sku", "code") and selling):
        return "skip" if layout.column("sku") else "sku"
    if meaning == "available":
        message = f"{name} is read as a choice. If it tells which rows are on sale, write yes or no in it."
        layout.guess(f"{message} {settling(column)}", place)
        return ""
    if meaning in ("description", "message") or (meaning in DESCRIBING and (selling or known.closed)):
        return "skip"
    if known.informal and not selling and _gives_reasons(column, rest, known):
        layout.guess(f"{name} names no option, and is skipped. {settling(column)}", place)
        return "skip"
    if known.closed or len(column.rows) < 2:
        return ""
    if selling and _repeats_the_choices(column, rest):
        return "skip"
    # Beside one other column, codes may be the very things to choose.
    coded = column.has_codes and (len(rest) > 1 or not (is_choice(column.heading) or meaning in NAMING))
    if not coded and (
        is_one(column.heading, "words.choice") or (meaning in NAMING and not column.is_numeric)
    ):
        return ""
    if coded and not selling and (len(rest) == 1 or is_one(column.heading, "words.choice")):
        advice = f"If they are part numbers, head it 'SKU'. {as_choice(column)}"
        layout.guess(f"{name} is read as a choice, though each row has a code of its own. {advice}", place)
        return ""
    if coded:
        use = "skip" if layout.column("sku") else "sku"
        reading = "skipped" if use == "skip" else "read as part numbers"
        layout.guess(
            f"{name} is {reading}. Head it 'SKU' if it has them, or start it with #. {as_choice(column)}",
            place,
        )
        return use
    if is_choice(column.heading) and meaning != "detail":
        return ""
    if selling and not layout.column("available") and _tells_what_is_sold(layout, column):
        message = f"{name} is read as which rows are on sale. If that is right, head it 'Available'."
        layout.guess(f"{message} {settling(column)}", place)
        return "available"
    advice = settling(column, "price")
    unpriced = column.is_numeric and not layout.column("price") and meaning in ("", *NAMING)
    if unpriced and (selling or looks_like_prices(column)):
        layout.guess(f"{name} is read as prices. {advice}", place)
        return "price"
    if _trails_the_price(layout, column, rest):
        layout.guess(f"{name} is skipped. {settling(column)}", place)
        return "skip"
    if column.all(lambda text: mark_of(text) in ("yes", "no")) and (
        selling or _is_last_verdict(layout, column)
    ):
        message = f"{name} is read as a choice. If it tells which rows are on sale, head it 'Available'."
        layout.guess(f"{message} {as_choice(column)}", place)
    elif (
        _could_be_prices(column)
        or (unpriced and len(rest) > 1)
        or meaning == "detail"
        or _could_be_names(column)
    ):
        layout.guess(f"{name} is read as a choice, though it follows from the other columns. {advice}", place)
    return ""


def _gives_reasons(column: Column, rest: list[Column], known: Known) -> bool:
    """In words, beside columns of options that other sheets list."""
    paired = len(rest) > 1 and all(each.mostly(known.atoms) for each in rest)
    return paired and has_phrases(column) and not any(map(known.atoms, column.sample))


def _tells_what_is_sold(layout: Layout, column: Column) -> bool:
    """By a word such as `discontinued`, or as the only marks, behind the price and mostly yes."""
    if not column.is_full or not column.all(lambda text: mark_of(text) in ("yes", "no")):
        return False
    price, marked = layout.column("price"), [each for each in layout.body.columns if each.all(mark_of)]
    if any(is_one(text, "words.withdrawn") for text in column.sample):
        return True
    is_last = price is not None and price.position < column.position and marked == [column]
    return is_last and len(column.sample) == 2 and 3 * on_sale(column).sum() >= 2 * len(column.rows)


def _repeats_the_choices(column: Column, choices: list[Column]) -> bool:
    """As the name `Tee, red, S` does."""
    rows = range(min(len(column.rows), _NAMES_SAMPLED))
    return (
        len(choices) > 1
        and all(
            sum(folded(each.word(at)) in folded(column.word(at)) for each in choices if each.cells[at]) > 1
            for at in rows
        )
        and column.is_unique
        and not column.is_numeric
        and not column.has_codes
    )


def _trails_the_price(layout: Layout, column: Column, choices: list[Column]) -> bool:
    """People put what is chosen before the price, and what else there is to say after it."""
    price = layout.column("price")
    if price is None or column.all(mark_of):
        return False
    return min(each.position for each in choices) < price.position < column.position


def _could_be_names(column: Column) -> bool:
    return column.is_unique and len(column.sample) > 2 and not column.is_numeric


def _could_be_prices(column: Column) -> bool:
    return column.is_numeric and any(not 0 < amount < 10 or amount % 1 for amount in column.amounts or [0])


def _is_last_verdict(layout: Layout, column: Column) -> bool:
    """Whether it is the one column of yes and no, beside several others."""
    others = [each for each in layout.body.columns if each is not column and each not in layout.uses]
    if len(others) < 2 or any(each.all(mark_of) for each in others):
        return False
    complete = prod(len(each.words) for each in others) == len(column.rows)
    return complete or not all(is_choice(each.heading) for each in others)
