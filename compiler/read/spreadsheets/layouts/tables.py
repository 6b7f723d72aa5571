"""Sheets with a combination in each row: allowed or forbidden ones, variants, and surcharges."""

import re
from math import prod

import numpy as np

from compiler.catalogue.nodes import Fields, Items, Rows, Word
from compiler.language.spelling import nearest
from compiler.language.wording import listed, quoted
from compiler.read.report import Fault, Report
from compiler.read.spreadsheets.clues.amounts import Till
from compiler.read.spreadsheets.clues.columns import Column, combinations, follows_from, parts_of
from compiler.read.spreadsheets.clues.glossary import is_one, meaning_of
from compiler.read.spreadsheets.clues.known import Known, folded
from compiler.read.spreadsheets.clues.margins import doubt_last_row
from compiler.read.spreadsheets.clues.marks import mark_of
from compiler.read.spreadsheets.header import no_heading
from compiler.read.spreadsheets.inference import Combinations
from compiler.read.spreadsheets.layout import Content, Layout
from compiler.read.spreadsheets.layouts.availability import on_sale
from compiler.read.spreadsheets.layouts.cells import cells_of, with_lists, without_dittos
from compiler.read.spreadsheets.layouts.prices import price_list

_MOST_GAPS = 2000  # empty rows, below which a second table is looked for


def read_table(layout: Layout, known: Known, till: Till, report: Report) -> Content:
    body = layout.body
    _check_shape(layout, known)
    choices, blank = without_dittos(layout), body.setting("blank")
    blank = None if (blank or "").lower() == "above" else blank
    # A row may hold nothing but a remark.
    filled = np.any([each.cells != 0 for each in layout.columns("choice", "price", "sku")], axis=0)
    kept, forbid = filled, layout.kind == "forbid"
    if available := layout.column("available"):
        kept = filled & on_sale(available)
        if not kept.any() and layout.kind != "surcharges":
            kept, forbid = filled, True
        elif not forbid and (filled & ~kept).any() and _lists_only_some(layout, known, choices):
            kept, forbid = filled & ~kept, True
    everything, choices = choices, [each.of_rows(kept) for each in choices]
    blank = blank or _likely_blank(layout, choices, forbid and known.informal)
    names = [_variable(layout, each, known) for each in choices]
    cells = [with_lists(layout, each, cells_of(each, report), known) for each in choices]
    rows = Rows(cells, np.column_stack([each.index for each in choices]).astype(np.int32), body.location)

    content = table_rule(layout, known, names, rows, forbid, blank)
    if layout.kind == "surcharges":
        content.rules, content.axes, content.tables = [], content.tables, []
    if not forbid:
        if layout.columns("price", "sku"):
            content.prices.append(price_list(layout, names, rows, choices, kept, till, blank))
        if image := layout.column("image"):
            _pictures(content, image.of_rows(kept), choices, known)
    if (
        available
        and not forbid
        and len(set(combinations(everything)[kept]) & set(combinations(everything)[~kept]))
    ):
        raise Fault(
            "duplicate",
            "A combination is listed as available, and again as not available.",
            available.heading.location,
        )
    return content


def _lists_only_some(layout: Layout, known: Known, choices: list[Column]) -> bool:
    """A sheet that says no to some combinations has nothing against those that it does not mention."""
    if not known.informal or layout.columns("price", "sku"):
        return False
    owners = (known.variable(each.heading) or known.owner(each.sample) or "" for each in choices)
    if len(layout.body.rows) >= prod(len(known.values.get(each, ())) for each in owners):
        return False
    name = quoted(layout.body.sheet.name)
    layout.guess(
        f"Combinations that {name} does not list are allowed. To settle it, list each with yes or no."
    )
    return True


def _likely_blank(layout: Layout, choices: list[Column], forbidding: bool) -> Word | None:
    """In the manual's tables nothing is guessed, and a blank cell is an error."""
    gap = next((each for each in choices if not each.is_full), None)
    if gap is None or not (forbidding or layout.column("price")):
        return None
    blank = layout.blank = "any" if forbidding or layout.kind == "surcharges" else "none"
    advice = "Above the header, write 'blank: none' for no value, or 'blank: any' for every value."
    layout.guess(
        f"A blank cell under {quoted(gap.heading)} is read as {blank}. {advice}", gap.heading.location
    )
    return Word(blank, layout.body.location)


def table_rule(
    layout: Layout, known: Known, names: list[Word], rows: Rows, forbid: bool, blank: Word | None
) -> Content:
    body = layout.body
    if known.closed and not any(nearest(each.partition(".")[0], known.declared) for each in names):
        message = f"No heading of the sheet {quoted(body.sheet.name)} is a variable."
        raise Fault("header", f"{message} To skip it, start its name with #.", body.location)
    table = Fields(body.location, columns=Items(body.location, names))
    table.put("forbid" if forbid else "allow", rows)
    if blank:
        table.put("blank", blank)
    rule = Fields(body.location, table=table)
    own = ("kind", "blank", "choices", *(("label", "sku", "when") if layout.columns("price", "sku") else ()))
    rule.update({key: node for key, node in body.settings.items() if key not in own})
    return Content(
        rules=[rule], tables=[Combinations(names, rows, (blank or "").lower(), body.sheet.is_text)]
    )


def _check_shape(layout: Layout, known: Known) -> None:
    body, sheet = layout.body, layout.body.sheet
    for column in body.columns:
        if not column.heading and layout.uses.get(column) != "skip":
            stray = next(word for word in column.words if word)
            raise Fault("header", no_heading(stray, sheet, body.row, is_first=True), stray.location)
    if not layout.columns("choice"):
        message = (
            "No column of this sheet is something to choose. Add one that names the products or options."
        )
        raise Fault("header", message, body.location)
    if body.repeats:
        place = sheet.place(body.repeats[0], body.columns[0].position)
        body.warn("header", "This row repeats the header, and is skipped.", place)
    doubt_last_row(body, "a combination")
    if layout.column("price") and len(layout.columns("choice")) > 1:
        for row in body.rows[sheet.widths[body.rows] == 1].tolist():
            (word,) = sheet.filled(row).values()
            advice = "If it names the rows below, move it into a column of its own. Else fill in the row."
            raise Fault("header", f"{quoted(word)} stands alone in its row. {advice}", word.location)
    if layout.is_stated or len(body.columns) < 2:
        return
    for row in body.rows[1:][np.diff(body.rows) > 1][:_MOST_GAPS].tolist():
        words = list(sheet.filled(row).values())
        if len(words) > 1 and all(
            known.variable(w) or is_one(w, "words.choice") or (meaning_of(w) and not mark_of(w))
            for w in words
        ):
            message = f"A second table begins here, with {listed(words)}. Give it a sheet of its own."
            raise Fault("header", message, words[0].location)


def _variable(layout: Layout, column: Column, known: Known) -> Word:
    """A heading such as `Colour` may stand for the declared `Colours`, whose values are below it."""
    heading = column.heading
    if known.informal and (spelled := known.variable(heading)):
        return Word(spelled, heading.location)
    literal = layout.is_stated and layout.kind == "allow"
    if known.closed or known.variable(heading) or not known.declared or literal:
        return heading
    owner = known.owner(part for text in column.sample if text != "*" for part in parts_of(text))
    taken = {known.variable(each.heading) for each in layout.body.columns}
    if owner is None or owner in taken or not known.variable(owner):
        return heading
    if layout.literal:
        advice = f"If that is right, list its values too. If it is the same, head it {quoted(owner)}."
        layout.guess(
            f"{quoted(heading)} is read as a choice beside {quoted(owner)}. {advice}", heading.location
        )
        return heading
    if not folded(owner).startswith(folded(heading)) and not folded(heading).startswith(folded(owner)):
        advice = (
            f"If that is right, head it {quoted(owner)}. If it is a choice of its own, list its values too."
        )
        layout.guess(f"The column {quoted(heading)} is read as {quoted(owner)}. {advice}", heading.location)
    return Word(owner, heading.location)


def _pictures(content: Content, image: Column, choices: list[Column], known: Known) -> None:
    """A picture belongs to a value, so it is kept where one choice decides it."""
    pictured = image.cells != 0
    for choice in choices:
        plain = not any(re.search(r"[;|]|^\*$", word) for word in choice.words) and choice.is_full
        if (
            plain
            and not known.variable(choice.heading)
            and follows_from(image.of_rows(pictured), [choice.of_rows(pictured)])
        ):
            values = [Fields(word.location, id=word) for word in choice.words]
            for value, at in dict(
                zip(choice.index[pictured].tolist(), np.flatnonzero(pictured).tolist(), strict=True)
            ).items():
                values[value].put("image", image.word(at))
            content.values[choice.heading] = values
            return
