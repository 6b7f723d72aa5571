"""Lays a draft out as the sheets that the spreadsheet reader expects."""

import re
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, field
from decimal import Decimal
from typing import Any

from compiler.catalogue.draft import (
    CaseDraft,
    DefaultDraft,
    Draft,
    GridDraft,
    Numeral,
    PriceDraft,
    Record,
    RuleDraft,
    TableDraft,
    VariantsDraft,
)
from compiler.catalogue.draft_fields import given, slots_of
from compiler.catalogue.nodes import Cell, Null, Word
from compiler.catalogue.outline import Outline
from compiler.export.parts import column_of, holders
from compiler.language.domain import Domain
from compiler.language.numerals import number_in
from compiler.language.vocabulary import Vocabulary
from compiler.language.wording import as_written, in_quotes
from compiler.read.native.rules import is_blank, values_for_none
from compiler.read.spreadsheets.book import NO_MEMBERS
from compiler.read.spreadsheets.records import COLUMNS

Content = str | Decimal
Entry = dict[str, Any]  # contents, or texts by language

_HEADINGS = {"variables": "Variable", "values": "Value", "sections": "Section", "markets": "Market"}
_HEADINGS |= {"parts": "Part"}
_SPELLINGS = {"sku": "SKU", "attributes": "Attribute", "prices": "Market price"}
_FAMILIES = ("Attribute", "Market price")  # of columns, each with a name of its own in brackets
_TELLING = {"defaults": ["When"], "markets": ["Factor"]}  # from a table of the same name
_KEYWORDS = {"Type": ["choice", "boolean", "number", "set", "text", "part"], "Expect": ["valid", "invalid"]}


@dataclass(frozen=True, slots=True)
class Page:
    name: str
    header: Sequence[str]
    rows: Iterable[Sequence[Content]]
    settings: Sequence[str] = ()
    keywords: dict[int, list[str]] = field(default_factory=dict)  # by column, for a drop-down list


def pages_of(draft: Draft, outline: Outline, every_column: bool = False) -> Iterator[Page]:
    names = Vocabulary(outline.variables, {})
    about = _entry(draft, COLUMNS["catalogue"]) | {"name": outline.name}
    yield Page("Catalogue", ["Setting", "Value"], list(_flat(about, COLUMNS["catalogue"]).items()))

    held = holders(draft)
    variables = [(mark, name, each) for mark, holder in held for name, each in holder.variables.items()]
    rules = [(mark, number, each) for mark, holder in held for number, each in enumerate(holder.rules, 1)]
    prices = [(mark, number, each) for mark, holder in held for number, each in enumerate(holder.prices, 1)]
    listings = {
        "markets": [{"id": name, **_entry(each, COLUMNS["markets"])} for name, each in draft.markets.items()],
        "discounts": [_entry(each, COLUMNS["discounts"]) for each in draft.discounts],
        "sections": [_entry(each, COLUMNS["sections"]) for each in draft.sections],
        "parts": [{"id": name, **_entry(each, COLUMNS["parts"])} for name, each in draft.parts.items()],
        "variables": [
            {**mark, "id": name, **_entry(each, COLUMNS["variables"])} for mark, name, each in variables
        ],
        "values": [
            {**mark, "variable": name, **_entry(value, COLUMNS["values"])}
            for mark, name, each in variables
            for value in each.values
        ],
        "defaults": [
            {**mark, "variable": name, **_entry(entry, COLUMNS["defaults"])}
            for mark, name, each in variables
            for entry in each.default or ()
            if isinstance(entry, DefaultDraft)
        ],
        "computed": [
            {**mark, "id": name, **_entry(each, COLUMNS["computed"])}
            for mark, holder in held
            for name, each in holder.computed.items()
        ],
        "rules": [mark | _written_rule(each) for mark, _, each in rules if each.table is None],
        "prices": [
            mark | _entry(each, COLUMNS["prices"])
            for mark, _, each in prices
            if not (each.grid or each.variants)
        ],
        "bom": [mark | _entry(each, COLUMNS["bom"]) for mark, holder in held for each in holder.bom],
        "picture": [_entry(each, COLUMNS["picture"]) for each in draft.picture],
    }
    for role, entries in listings.items():
        if entries:
            yield _listing(role, entries, every_column)
    for mark, number, rule in rules:
        if rule.table:
            domains = [column_of(each, mark.get("in_part"), draft, names) for each in rule.table.columns]
            yield _table(rule.id or f"table-{number}", rule, rule.table, domains, mark)
    for mark, number, price in prices:
        if price.grid:
            yield _grid(price.id or f"grid-{number}", price, price.grid, mark)
        if price.variants:
            yield _variants(price.id or f"variants-{number}", price, price.variants, mark)
    if draft.tests:
        yield _tests(draft.tests)


def _entry(record: Record, keys: Sequence[str]) -> Entry:
    slots = slots_of(type(record))
    wanted = ((key, value) for key, value in given(record).items() if key in keys and key != "values")
    return {key: _content(value, slots[key].shape) for key, value in wanted}


def _content(value: Any, shape: Any) -> Any:
    if shape is Numeral:
        return _number(value)
    if shape == dict[Word, Numeral]:
        return {name: _number(each) for name, each in value.items()}
    if shape is bool:
        return "yes" if value else "no"
    if isinstance(value, tuple):
        words = tuple(each for each in value if isinstance(each, Word))  # a default's entries have a sheet
        return _cell(words) if words or not value else ""
    return value


def _written_rule(rule: RuleDraft) -> Entry:
    entry = _entry(rule, COLUMNS["rules"])
    if rule.all_different is not None:
        entry["rule"] = f"all_different({', '.join(map(as_written, rule.all_different))})"
    return entry


def _heading(key: str, role: str) -> str:
    if key == "id":
        return _HEADINGS.get(role, "Id")
    return _SPELLINGS.get(key) or key.replace("_", " ").capitalize()


def _flat(entry: Entry, keys: Sequence[str], role: str = "") -> dict[str, Content]:
    """By heading, with one for each language of a text."""
    flat = {}
    for key in (key for key in keys if key in entry):
        by_language = entry[key] if isinstance(entry[key], dict) else {"": entry[key]}
        for language, content in by_language.items():
            flat[_heading(key, role) + (f" ({language})" if language else "")] = content
    return flat


def _listing(role: str, entries: list[Entry], every_column: bool) -> Page:
    rows = [_flat(entry, COLUMNS[role], role) for entry in entries]
    order = [_heading(key, role) for key in COLUMNS[role] if key != "values"]
    wanted = (
        [each for each in order if each not in (*_FAMILIES, "In part")]
        if every_column
        else _TELLING.get(role, [])
    )
    used = dict.fromkeys([*wanted, *(heading for row in rows for heading in row)])
    header = sorted(used, key=lambda heading: order.index(heading.partition(" (")[0]))
    keywords = {column: _KEYWORDS[each] for column, each in enumerate(header) if each in _KEYWORDS}
    body = [[row.get(each, "") for each in header] for row in rows]
    return Page("BOM" if role == "bom" else role.capitalize(), header, body, keywords=keywords)


def _settings(entry: Entry) -> list[str]:
    return [f"{heading}: {content}" for heading, content in _flat(entry, list(entry)).items()]


def _table(
    name: str, rule: RuleDraft, table: TableDraft, domains: Sequence[Domain | None], mark: Entry
) -> Page:
    rows = table.allow or table.forbid
    settings = _settings(
        {"id": name, "kind": "allow" if table.allow else "forbid", "message": rule.message} | mark
    )
    if rows is None or not len(rows.index):
        return Page(f"Table {name}", table.columns, [], settings)
    # Blanks are spelled out, because a row of nothing but blanks would be an empty row.
    texts = []
    for domain, cells in zip(domains, rows.cells, strict=True):
        blank = "; ".join(values_for_none(domain)) if domain and table.blank == "none" else "*"
        blanks = [is_blank(cell, domain) if domain else cell == ("",) for cell in cells]
        texts.append(
            [
                blank if empty else _cell(cell) if cell else ""
                for cell, empty in zip(cells, blanks, strict=True)
            ]
        )
    body = (list(map(list.__getitem__, texts, row.tolist())) for row in rows.index)
    return Page(f"Table {name}", table.columns, (row for row in body if all(row)), settings)


def _grid(name: str, price: PriceDraft, grid: GridDraft, mark: Entry) -> Page:
    settings = _settings({"id": name, "kind": "grid"} | _entry(price, ["label", "sku", "when"]) | mark)
    header = [grid.down, "Price"]
    if grid.across:
        header = [f"{grid.down} \\ {grid.across}", *map(_cell, grid.columns)]
    rows = [[_cell(band), *(_number(each[0]) for each in prices)] for band, *prices in grid.rows]
    return Page(f"Grid {name}", header, rows, settings)


def _variants(name: str, price: PriceDraft, variants: VariantsDraft, mark: Entry) -> Page:
    rows, width = variants.rows, len(variants.columns)
    settings = {"id": name, "kind": "surcharges", "choices": _cell(tuple(variants.columns))}
    settings |= _entry(price, ["label", "sku", "when"]) | _entry(variants, ["blank"]) | mark
    texts: list[list[Content]] = [[_cell(cell) for cell in cells] for cells in rows.cells[:width]]
    prices, *numbers = (
        ["" if isinstance(cell[0], Null) else str(cell[0]) for cell in cells] for cells in rows.cells[width:]
    )
    texts += [list(map(_number, prices)), *(list[Content](each) for each in numbers)]
    body = (list(map(list.__getitem__, texts, row.tolist())) for row in rows.index)
    header = [*variants.columns, "Price", "SKU"][: len(texts)]
    return Page(f"Prices {name}", header, body, _settings(settings))


def _tests(cases: list[CaseDraft]) -> Page:
    columns = list(dict.fromkeys(name for case in cases for name in case.choices))
    rows = []
    for case in cases:
        choices = (_cell(case.choices[name]) if name in case.choices else "" for name in columns)
        rows.append([case.name or "", case.expect, *choices])
    return Page("Tests", ["Test", "Expect", *columns], rows, keywords={1: _KEYWORDS["Expect"]})


def _number(text: str) -> Content:
    """A real number, which authors can calculate with, where a spreadsheet's 15 digits hold it."""
    number = number_in(text)
    return number if number is not None and len(number.as_tuple().digits) <= 15 else text


def _cell(cell: Cell) -> str:
    words = (in_quotes(word) if re.search(r'^"|[;|]', word) else word for word in cell)
    return "; ".join(words) or NO_MEMBERS
