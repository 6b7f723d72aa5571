"""Tells what the combinations in the rows of a sheet are: allowed, forbidden, variants, or surcharges."""

import re
from math import prod

from compiler.language.wording import quoted
from compiler.read.spreadsheets.clues.columns import Column
from compiler.read.spreadsheets.clues.glossary import forbids, is_choice, is_one, mentions, plain
from compiler.read.spreadsheets.clues.naming import NAMING, has_own_options, is_category
from compiler.read.spreadsheets.clues.tables import could_be_table, has_table_settings
from compiler.read.spreadsheets.deciding.evidence import Evidence
from compiler.read.spreadsheets.layout import Layout
from compiler.read.spreadsheets.layouts.cells import has_lists

_SEVERAL = re.compile(r"[;|*]|\.\.")


def as_combinations(evidence: Evidence, literal: bool = False) -> Layout:
    """If `literal`, every column but a remark is a choice, and every cell is taken as it is."""
    layout = evidence.layout("allow", "its headings name choices", literal)
    choices, price = layout.columns("choice"), layout.column("price")
    # Stating `allow` takes every column and cell literally, so only such a reading has that name.
    is_whole = len(choices) == len(evidence.body.columns)
    layout.literal |= (
        is_whole and evidence.body.among_tables and could_be_table(evidence.body, evidence.known)
    )
    renamed = any(not evidence.declares(each) and evidence.known.owner(each.sample) for each in choices)
    as_is = is_whole and not any(map(has_lists, choices)) and not (renamed and evidence.known.informal)
    allowing = "allow" if as_is or (layout.literal and (is_whole or evidence.known.closed)) else "variants"
    layout.kind = allowing
    if layout.is_stated:
        layout.kind, layout.reason = "forbid", "its author says so"
    elif evidence.forbids and not layout.column("available") and not price:
        layout.kind, layout.reason = "forbid", "its name or title says that these are not allowed"
        if evidence.body.alone or not forbids(evidence.name):
            layout.guess_kind("combinations that are forbidden", **{allowing: "they are the allowed ones"})
    elif price and choices and all(map(evidence.declares, choices)):
        _price_declared_choices(evidence, layout, price)
    elif layout.columns("price", "sku", "available"):
        layout.reason = "each row has its own price, part number or availability"
        if evidence.forbids and price:
            layout.guess_kind("the variants on sale", forbid="they are not on sale")
        elif any(each.meaning in NAMING for each in choices) or _has_free_rows(layout):
            layout.guess_kind("whole products, one in each row", options="each row is one option")
    elif choices and (evidence.known.informal or not has_table_settings(evidence.body)):
        _doubt_table(evidence, layout, choices)
    return layout


def _has_free_rows(layout: Layout) -> bool:
    """No whole product costs nothing, but many an option does."""
    price = layout.column("price")
    return price is not None and price.meaning != "surcharge" and 0 in price.amounts


def _sizes(evidence: Evidence, choices: list[Column]) -> list[int]:
    """How many values other sheets declare for each."""
    known = evidence.known
    return [len(known.values.get(known.variable(each.heading) or "", ())) for each in choices]


def _price_declared_choices(evidence: Evidence, layout: Layout, price: Column) -> None:
    choices = layout.columns("choice")
    if len(evidence.columns) == 2 and evidence.says("sheets.prices", "sheets.grid"):
        layout.kind, layout.reason = "grid", "it has a price for each value of one variable"
    elif len(choices) == 1 or price.meaning == "surcharge" or evidence.says("sheets.surcharges"):
        layout.kind, layout.reason = "surcharges", "it prices values that other sheets declare"
    else:
        layout.reason = "each row has its own price"
        if len(price.rows) < prod(_sizes(evidence, choices)) and not evidence.says("sheets.variants"):
            layout.guess_kind("the only variants on sale", surcharges="other combinations are on sale too")


def _could_list_options(first: Column, second: Column) -> bool:
    """Under `Make` and `Model`, a table has that shape too."""
    headed = is_one(first.heading, "words.choice") and not first.mostly(is_category)
    return not headed and has_own_options(first, second)


def _stems(text: str) -> set[str]:
    return {word[:4] for word in plain(text).split()}


def _doubt_table(evidence: Evidence, layout: Layout, choices: list[Column]) -> None:
    """A table that leaves much out may list what is forbidden, in a language that the glossary lacks."""
    body, sizes = evidence.body, _sizes(evidence, choices)
    headings = [each.heading for each in choices]
    negative = evidence.says("sheets.limits", "sheets.negation")
    allowing = evidence.says("sheets.allow", "sheets.variants") and not negative
    single = not any(_SEVERAL.search(text) for each in choices for text in each.sample)
    topical = not _stems(evidence.name).isdisjoint(_stems(" ".join(headings)))
    leaves_out = any(len(each.words) < size for each, size in zip(choices, sizes, strict=True))
    sparse = len(choices) == 2 and 0 < 3 * len(body.rows) <= prod(sizes) and not topical
    informal = evidence.known.informal and all(sizes) and len(choices) > 1
    joined = body.among_tables and bool(body.shared)
    # People give reasons for what they forbid, and list no option that nothing allows.
    reasoned = any(each.meaning == "message" for each in body.columns)
    if (
        informal
        and not allowing
        and (reasoned or mentions(evidence.name, "sheets.negation") or (single and leaves_out))
    ):
        other = {layout.kind: "they are the only ones allowed"}
        layout.kind, layout.reason = "forbid", "its rows look like exceptions"
        layout.guess_kind("combinations that are forbidden", **other)
    elif allowing and informal and single and leaves_out:
        advice = "If they go with anything, add a row for each, with * in the other columns."
        layout.guess(f"Values that {quoted(evidence.name)} does not name cannot be chosen. {advice}")
    elif len(choices) == 2 and not any(sizes) and not joined and _could_list_options(*choices):
        layout.guess_kind("combinations, one in each row", options="each row has a category and its options")
    elif allowing:
        return
    elif negative or (single and (leaves_out or sparse)) or (informal and not topical):
        layout.guess_kind("the only combinations that are allowed", forbid="they are the forbidden ones")
    elif any(sizes) or joined or body.warnings or layout.is_stated or layout.kind != "allow":
        return
    elif len(choices) > 1 and len(body.rows) > 1 and single and all(each.is_unique for each in choices):
        layout.guess_kind("combinations, one in each row", lists="each column just lists values")
    elif len(choices) == 1 and not (body.alone or topical or is_choice(headings[0]) or body.shared):
        advice = "If it is one of the values, put a row above it that names the choice."
        layout.guess(
            f"{quoted(headings[0])} is read as a heading. {advice} If not, write 'kind: allow' there."
        )
