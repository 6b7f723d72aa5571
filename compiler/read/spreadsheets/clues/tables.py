"""The signs that a sheet is a table of the manual, in which every column is a choice, and those against."""

import re

from compiler.read.spreadsheets.clues.amounts import sign_in
from compiler.read.spreadsheets.clues.body import Body
from compiler.read.spreadsheets.clues.columns import MONEY, Column, follows_from
from compiler.read.spreadsheets.clues.glossary import is_one, plain
from compiler.read.spreadsheets.clues.known import Known
from compiler.read.spreadsheets.headings import is_remark

_FILE = re.compile(r"[/\\]|\.[a-zA-Z]{3,4}$")
_CENTS = re.compile(r"\d[.,](\d0|9\d)$|^\+")
_ROUND = re.compile(r"([1-9]|[127]5)0*")
_TRUTHS = ("true", "false")


def could_be_table(body: Body, known: Known) -> bool:
    kind = (body.setting("kind") or "").lower()
    corrected = body.setting("several") or any(each.stated for each in body.columns)
    return kind in ("", "forbid") and not (known.informal or corrected) and is_filled(body)


def is_filled(body: Body) -> bool:
    """A table has a heading over each column, and no blank cell unless a setting explains it."""
    explained = (body.setting("blank") or "").lower() in ("any", "none")
    return all(
        each.heading and (explained or each.is_full or is_remark(each.heading)) for each in body.columns
    )


def has_table_settings(body: Body) -> bool:
    return any(map(body.setting, ("blank", "message", "id", "kind")))


def has_notation(body: Body) -> bool:
    """Only a reader of the manual writes `*` for any value, or a table's settings."""
    return has_table_settings(body) or any(c.has_wildcards for c in body.columns if not is_remark(c.heading))


def has_rule_column(body: Body) -> bool:
    return any(not each.is_vague for each in body.having("requires", "excludes"))


def tells_rows_apart(column: Column, body: Body) -> bool:
    """Then it says nothing about a row, as a price or a mark would."""
    return not follows_from(column, [c for c in body.columns if c is not column and not is_remark(c.heading)])


def is_no_choice(column: Column) -> bool:
    """Whether its heading and its cells agree that it prices, numbers or describes its rows."""
    meaning = column.meaning
    if is_remark(column.heading):
        return meaning == "remark"
    if column.has_wildcards:
        return meaning in MONEY and is_one(column.heading, "sheets.prices")
    if meaning == "remark":
        return not column.is_full or column.has_codes or has_phrases(column)
    if meaning in MONEY:
        return not column.is_vague or looks_like_prices(column) or _varies_by_row(column)
    if meaning == "sku":
        return not column.is_vague or column.has_codes
    if meaning in ("available", "unavailable"):
        return column.mostly(is_verdict) and not (column.is_vague and column.all(_TRUTHS.__contains__))
    if meaning == "image":
        return names_files(column)
    return meaning in ("description", "message") and has_phrases(column) and column.is_unique


def is_verdict(text: str) -> bool:
    """As `active` and `discontinued` are, and unlike a size `S` or a count of 1."""
    return len(plain(text)) > 1 and is_one(text, "marks.yes", "marks.no")


def names_files(column: Column) -> bool:
    return column.mostly(_FILE.search)


def looks_like_prices(column: Column) -> bool:
    """Sizes are seldom 0, 499 or 12.90."""
    amounts = column.amounts
    if sign_in(column.heading) or column.has_signs or (0 in amounts and max(amounts) >= 10):
        return True
    nines = sum(amount > 20 and amount % 10 >= 9 for amount in amounts)
    return column.mostly(_CENTS.search) or 2 * nines >= len(amounts) > 0


def _varies_by_row(column: Column) -> bool:
    """A choice has few values, which recur, or are as round as 250 and 500."""
    distinct = len(column.words)
    return distinct > 3 and 4 * distinct >= 3 * len(column.rows) and not column.all(_ROUND.fullmatch)


def has_phrases(column: Column) -> bool:
    return column.mostly(lambda text: len(re.findall(r"[^\W\d]{2,}", text)) > 1 and ";" not in text)
