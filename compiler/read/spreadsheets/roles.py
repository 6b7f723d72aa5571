"""What each sheet is for: its name tells, and failing that its headings."""

import re
from dataclasses import replace

from compiler.read.spreadsheets.clues.amounts import is_amount
from compiler.read.spreadsheets.clues.glossary import names_base_price
from compiler.read.spreadsheets.records import COLUMNS, header_of, is_listing
from compiler.read.spreadsheets.sheet import Sheet, is_notes

_ROLES = {**{role: role for role in COLUMNS}, "catalog": "catalogue", "settings": "catalogue"}
_ROLES |= {"bill of materials": "bom"}
_SINCE_FORMULAS = {
    "computed": {"formula"},
    "bom": {"part"},
    "discounts": {"from", "percent"},
    "defaults": {"variable", "when"},
}  # else it is a table of that name
_MOST_FIELDS = 20
_OF_MARKETS = {"currency", "factor", "tax", "tax_included", "base_price"}
_WORKBOOK_NAME = re.compile(r"(.+[\s_-])variables", re.IGNORECASE)
_NAMED_TABLE = re.compile(r"table\b", re.IGNORECASE)


def roles_of(sheets: list[Sheet]) -> dict[Sheet, str | None]:
    """Notes are left out. A sheet that is none of the manual's listings has None."""
    if len(sheets) > 1:
        sheets = [sheet for sheet in _without_workbook_name(sheets) if not is_notes(sheet.name)]
    if len(sheets) == 1:
        listing = "values" if is_listing(sheets[0], "values") else None
        return {sheets[0]: "variables" if _stands_alone(sheets[0]) else listing}
    roles = {sheet: _role(sheet) for sheet in sheets}
    # Many workbooks have a sheet of parts in another sense, or one whose table is a bill of materials.
    declaring = [header_of(sheet, role)[1] for sheet, role in roles.items() if role == "variables"]
    unmeant = {"parts"} if not any("of" in each for each in declaring) else set()
    unmeant |= set() if {"variables", "values"} & {*roles.values()} else {"bom"}
    return {sheet: _listing_role(sheet) if role in unmeant else role for sheet, role in roles.items()}


def _without_workbook_name(sheets: list[Sheet]) -> list[Sheet]:
    """Saving every sheet as CSV gives names such as `bike-Variables.csv` and `bike-Rules.csv`."""
    for found in filter(None, (_WORKBOOK_NAME.fullmatch(sheet.name) for sheet in sheets)):
        if all(sheet.is_text and sheet.name.startswith(found[1]) for sheet in sheets):
            return [replace(sheet, name=sheet.name.removeprefix(found[1]) or sheet.name) for sheet in sheets]
    return sheets


def _named_role(sheet: Sheet) -> str | None:
    return _ROLES.get(re.sub(r"^[\d\W_]+|\s+$", "", sheet.name.lower()))


def _stands_alone(sheet: Sheet) -> bool:
    """A single sheet is a table, unless it clearly lists variables with their values."""
    named = _named_role(sheet) == "variables"
    return (named or is_listing(sheet, "variables")) and {"id", "values"} <= header_of(sheet, "variables")[1]


def _role(sheet: Sheet) -> str | None:
    role = _named_role(sheet)
    if role in _SINCE_FORMULAS and not _SINCE_FORMULAS[role] <= header_of(sheet, role)[1]:
        role = None
    if role == "picture" and not header_of(sheet, role)[1] & {"image", "shape"}:
        role = None
    if role == "markets" and not _lists_markets(header_of(sheet, role)[1]):
        role = None
    if role == "prices" and any("\\" in text for text in sheet.texts) and len(header_of(sheet, role)[1]) < 2:
        return None
    if role is None and _describes_the_product(sheet):
        return "catalogue"
    return _listing_role(sheet) if role is None and not _NAMED_TABLE.match(sheet.name) else role


def _lists_markets(keys: set[str]) -> bool:
    """A table may have a variable `Tax` or `Currency` too."""
    return len(keys) > 1 and not keys.isdisjoint(_OF_MARKETS)


def _describes_the_product(sheet: Sheet) -> bool:
    """It has a field and its value in each row, and the base price is its only amount."""
    if len(sheet.rows) > _MOST_FIELDS or sheet.widths.max() != 2:
        return False
    rows = (list(sheet.filled(row).values()) for row in sheet.rows.tolist())
    priced = [row[0] for row in rows if len(row) == 2 and is_amount(row[1])]
    return len(priced) == 1 and names_base_price(priced[0])


def _listing_role(sheet: Sheet) -> str | None:
    return next((each for each in ("values", "variables", "rules") if is_listing(sheet, each)), None)
