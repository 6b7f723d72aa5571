"""Sheets in which each row declares one thing: a variable, a value, a rule, a section, a price or a test."""

import re
from collections.abc import Iterator
from decimal import Decimal

import numpy as np

from compiler.catalogue import draft
from compiler.catalogue.draft_fields import slots_of
from compiler.catalogue.nodes import Fields, Word
from compiler.language.numerals import number_in
from compiler.language.wording import listed, quoted
from compiler.read.native.misnamed import advice_on
from compiler.read.native.shaping import key_of
from compiler.read.report import Fault, Report
from compiler.read.spreadsheets.header import HEAD_ROWS, block_under
from compiler.read.spreadsheets.headings import field_of, is_remark, put_field
from compiler.read.spreadsheets.parts import qualify
from compiler.read.spreadsheets.sheet import Sheet, as_list

COLUMNS = {
    "catalogue": ["name", "description", "currency", "base_price", "sku", "tax", "tax_included"],
    "markets": ["id", *slots_of(draft.MarketDraft)],
    "discounts": list(slots_of(draft.DiscountDraft)),
    "sections": list(slots_of(draft.SectionDraft)),
    "parts": ["id", "label"],
    "variables": ["id", *slots_of(draft.VariableDraft)],
    "values": ["variable", *slots_of(draft.ValueDraft)],
    "defaults": ["variable", *slots_of(draft.DefaultDraft)],
    "computed": ["id", *slots_of(draft.ComputedDraft)],
    "rules": ["id", "rule", "message"],
    "prices": ["id", "label", "when", "price", "prices", "formula", "percent", "of", "sku"],
    "bom": list(slots_of(draft.BomDraft)),
    "picture": list(slots_of(draft.LayerDraft)),
    "tests": ["name", "expect"],
}
_OF_PARTS = ("variables", "values", "defaults", "computed", "rules", "prices", "bom")
COLUMNS |= {role: ["in_part", *COLUMNS[role]] for role in _OF_PARTS}
_NEEDED = {"values": {"variable", "id"}, "rules": {"rule"}, "prices": {"price"}, "tests": {"expect"}}
_NEEDED |= {"bom": {"part"}, "picture": set(), "discounts": {"from", "percent"}}
_NEEDED |= {"defaults": {"variable"}, "computed": {"id", "formula"}}
_NAMED_BY = {"variables": "id", "computed": "id", "values": "variable", "defaults": "variable"}
_INSTEAD_OF_PRICE = {"formula", "percent"}
_ATTRIBUTE = re.compile(r"attributes?[\s_:.(\[]+(.+?)[)\]]?", re.IGNORECASE)
# "Price (ch)" is the price in a market, but "Price (EUR)" and "Price (€)" are not.
_OWN_PRICE = re.compile(r"(?i:market[\s_]+prices?\s*\(|prices?\s*\((?!(?-i:[A-Z]{3}|\W)\)))(.+)\)")
_PERCENTAGES = ("percent", "tax")
_TELLING = {"variables": {"variable"}, "values": {"variable", "value"}, "rules": {"rule"}}
_OWN_NAMES = {"sections": "section", "variables": "variable", "values": "value", "computed": "computed"}
_OWN_NAMES |= {"markets": "market", "parts": "part"}
_SYNONYMS = {"photo": "image", "picture": "image"}
_SYNONYMS |= {"minimum": "min", "maximum": "max", "colour": "swatch", "color": "swatch", "test": "name"}
_OF_MATERIALS = dict.fromkeys(("part_number", "part_no", "part_no.", "sku", "item", "article"), "part")
_OF_MATERIALS |= {"qty": "quantity", "qty.": "quantity", "description": "label", "name": "label"}


def _key(role: str, heading: str) -> tuple[str, str]:
    """A field, and its language, its market or the name of its attribute."""
    if attribute := _ATTRIBUTE.fullmatch(heading):
        return "attributes", attribute[1]
    if own := _OWN_PRICE.fullmatch(heading):
        return "prices", own[1].strip()
    key, language = field_of(heading)
    key = _OF_MATERIALS.get(key, key) if role == "bom" else key
    if key == _OWN_NAMES.get(role) or (key == "name" and not language and "name" not in COLUMNS[role]):
        return "id", language
    if key == "condition":
        return "rule" if role == "rules" else "when", language
    return _SYNONYMS.get(key, key), language


def header_of(sheet: Sheet, role: str) -> tuple[int, set[str]]:
    """The row that has the most headings of this kind of sheet, and those headings."""
    rows = sheet.rows[:HEAD_ROWS].tolist()
    known = [{_key(role, word)[0] for word in sheet.filled(row).values()} & {*COLUMNS[role]} for row in rows]
    return max(zip(rows, known, strict=True), key=lambda pair: len(pair[1]))


def fields_by_column(sheet: Sheet, role: str) -> dict[int, str | None]:
    """For each heading the field that it stands for, `skip` for a remark, or else None."""
    headings = sheet.filled(header_of(sheet, role)[0]).items()
    keys = {at: (_key(role, heading)[0], is_remark(heading)) for at, heading in headings}
    return {
        at: key if key in COLUMNS[role] else "skip" if remark else None for at, (key, remark) in keys.items()
    }


def is_listing(sheet: Sheet, role: str) -> bool:
    """Whether the headings alone show the role: all belong to it, and the telling ones are there."""
    head = np.unique(sheet.grid[sheet.rows[:HEAD_ROWS]]).tolist()
    if not _TELLING[role] <= {sheet.texts[each].lower() for each in head}:
        return False
    row, _ = header_of(sheet, role)
    headings = {word.lower() for word in sheet.filled(row).values() if not is_remark(word)}
    return _TELLING[role] <= headings and all(_key(role, each)[0] in COLUMNS[role] for each in headings)


def _unknown(role: str, heading: Word) -> str:
    known = COLUMNS[role]
    advice = advice_on(key_of(heading), known)
    if "attributes" in known:
        advice += " A number for formulas takes a heading such as 'Attribute (rate)'."
    return f"The {role} sheet has no field {quoted(heading)}.{advice} To keep remarks, start the name with #."


def records(sheet: Sheet, role: str, report: Report) -> Iterator[Fields]:
    row, known = header_of(sheet, role)
    known |= {"price"} if known & _INSTEAD_OF_PRICE else set()
    if missing := sorted(_NEEDED.get(role, {"id"}) - known):
        headings = listed(_OWN_NAMES.get(role, key) if key == "id" else key for key in missing)
        message = f"The {role} sheet needs the heading {headings}. If it is a table, rename it."
        raise Fault("header", message, next(iter(sheet.filled(row).values())).location)
    block = block_under(sheet, row, report)
    keys: dict[int, tuple[str, str]] = {}
    choices: dict[int, Word] = {}  # a test has a column for each variable that it sets
    for column, heading in block.header.items():
        key = _key(role, heading)
        if role == "tests" and (key[0] not in COLUMNS[role] or key in keys.values() or len(keys) == 2):
            if not heading.startswith("#"):
                choices[column] = heading
        elif key in keys.values():
            report.error("duplicate", f"Two columns are headed {quoted(key[0])}.", heading.location)
        elif key[0] in COLUMNS[role] and key not in (("attributes", ""), ("prices", "")):
            keys[column] = key
        elif not is_remark(heading):
            report.error("unknown_key", _unknown(role, heading), heading.location)

    for row in block.body.tolist():
        cells = {at: word for at, word in sheet.filled(row).items() if at in keys or at in choices}
        if not cells:
            continue
        fields = Fields(next(iter(cells.values())).location)
        for column in sorted(cells.keys() & keys.keys()):
            as_shown = keys[column][0] in _PERCENTAGES and (row, column) in sheet.looks.percentages
            put_field(fields, *keys[column], _in_percent(cells[column]) if as_shown else cells[column])
        if role in _NAMED_BY:
            qualify(fields, _NAMED_BY[role])
        if role == "prices" and isinstance(lines := fields.find("of"), Word):
            fields.put("of", as_list(lines))
        if role == "tests":
            chosen = Fields(fields.location)
            chosen.update({choices[at]: as_list(word) for at, word in cells.items() if at in choices})
            fields.put("choices", chosen)
        yield fields


def _in_percent(word: Word) -> Word:
    """A cell that shows 15% holds 0.15."""
    number = number_in(word)
    return word if number is None else Word(f"{number * Decimal(100):f}", word.location)


def catalogue_fields(sheet: Sheet, root: Fields, report: Report) -> None:
    """The one sheet that is laid out sideways: a field in each row, with its value next to it."""
    for row in sheet.rows.tolist():
        heading, *rest = sheet.filled(row).values()
        if not rest and ":" in heading:
            heading, *rest = (Word(part, heading.location) for part in heading.split(":", 1))
        key, language = field_of(heading)
        with report:
            if rest and key in COLUMNS["catalogue"]:
                if len(rest) > 1 and not rest[1].startswith("#"):
                    raise Fault("header", f"{quoted(heading)} takes one cell.", rest[1].location)
                as_shown = key in _PERCENTAGES and any(at == row for at, _ in sheet.looks.percentages)
                put_field(root, key, language, _in_percent(rest[0]) if as_shown else rest[0])
            elif rest and rest[0].lower() != "value" and not is_remark(heading):
                raise Fault("unknown_key", _unknown("catalogue", heading), heading.location)
            elif not rest and key not in COLUMNS["catalogue"] and row != sheet.rows[0]:
                message = f"{quoted(heading)} is skipped: a row takes a field and, next to it, its value."
                report.warn("skipped", message, heading.location)
