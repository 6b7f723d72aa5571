"""Sheets with a combination in each row: allowed or forbidden ones, variants, and surcharges."""

import re
from collections import Counter

import numpy as np
from numpy.typing import NDArray

from compiler.catalogue.nodes import Cell, Fields, Items, Rows, Word
from compiler.language.spelling import nearest
from compiler.language.wording import listed, quoted
from compiler.read.report import Fault, Report
from compiler.read.spreadsheets.inference import Combinations
from compiler.read.spreadsheets.layout import no_heading
from compiler.read.spreadsheets.layouts.amounts import Till
from compiler.read.spreadsheets.layouts.columns import Column, combinations, follows_from
from compiler.read.spreadsheets.layouts.glossary import is_choice, is_one, meaning_of, mentions
from compiler.read.spreadsheets.layouts.known import Known, folded
from compiler.read.spreadsheets.layouts.layout import Content, Layout
from compiler.read.spreadsheets.layouts.marks import mark_of
from compiler.read.spreadsheets.sheet import alternatives

_LIST = re.compile(r"\s*,(?!\d)\s*|,\s+|\s+(?:or|oder|ou)\s+|\s*/\s*")
_OR = re.compile(r"\s(or|oder|ou)\s")
_COMMAS = re.compile(r",\s|[^\W\d],[^\W\d]")
_EXTRA = 2000  # distinct cells in a column, beyond which none is searched for lists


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
    everything, choices = choices, [each.of_rows(kept) for each in choices]
    if layout.column("price") and not blank and (gap := next((c for c in choices if not c.is_full), None)):
        blank = Word("any" if layout.kind == "surcharges" else "none", body.location)
        advice = "Above the header, write 'blank: none' for no value, or 'blank: any' for every value."
        layout.guess(
            f"A blank cell under {quoted(gap.heading)} is read as {blank}. {advice}", gap.heading.location
        )
    names = [_variable(layout, each, known) for each in choices]
    cells = [_with_lists(layout, each, cells_of(each, report), known) for each in choices]
    rows = Rows(cells, np.column_stack([each.index for each in choices]).astype(np.int32), body.location)

    content = table_rule(layout, known, names, rows, forbid, blank)
    if layout.kind == "surcharges":
        content.rules, content.axes, content.tables = [], content.tables, []
    if not forbid:
        if layout.columns("price", "sku"):
            content.prices.append(_price_list(layout, names, rows, choices, kept, till, blank))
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


def cells_of(column: Column, report: Report) -> list[Cell]:
    for word in column.words:
        if "\n" in word:
            advice = "Is a quote not closed? Several values take ; between them."
            report.error("syntax", f"This cell holds a line break. {advice}", word.location)
    return [alternatives(word) for word in column.words]


def on_sale(column: Column) -> NDArray[np.bool_]:
    """For each row. A blank is the opposite of what the filled cells say, if they all say the same."""
    verdicts = {}
    for word in filter(None, column.words):
        mark = "yes" if word.isdigit() and int(word) else mark_of(word)
        if mark is None:
            message = f"{quoted(word)} does not say whether this row is on sale. Write yes or no."
            raise Fault(
                "mark", f"{message} If the column only describes, start its heading with #.", word.location
            )
        verdicts[str(word)] = mark
    ticked = bool(set(verdicts.values()) - {"no", "cross"})
    said = {text: mark != "no" and not (mark == "cross" and ticked) for text, mark in verdicts.items()}
    negated = column.meaning == "unavailable"
    if not column.is_full:
        if len(set(said.values())) == 2 and not negated:
            place = next(word for word in column.words if not word).location
            raise Fault(
                "blank_cell", "This cell is blank. Write yes if the row is on sale, or else no.", place
            )
        said[""] = not negated and not any(said.values())
    return np.array([said[word] != negated for word in column.words], bool)[column.index]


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
    if len(body.rows) and is_one(last := body.columns[0].word(len(body.rows) - 1), "words.total"):
        body.warn(
            "total",
            "This row is read as a combination. If it only sums up the others, delete it.",
            last.location,
        )
    if layout.column("price") and len(layout.columns("choice")) > 1:
        for row in body.rows[sheet.widths[body.rows] == 1].tolist():
            (word,) = sheet.filled(row).values()
            advice = "If it names the rows below, move it into a column of its own. Else fill in the row."
            raise Fault("header", f"{quoted(word)} stands alone in its row. {advice}", word.location)
    if layout.is_stated or len(body.columns) < 2:
        return
    for row in body.rows[1:][np.diff(body.rows) > 1][:_EXTRA].tolist():
        words = list(sheet.filled(row).values())
        if len(words) > 1 and all(
            known.variable(w) or is_one(w, "words.choice") or (meaning_of(w) and not mark_of(w))
            for w in words
        ):
            message = f"A second table begins here, with {listed(words)}. Give it a sheet of its own."
            raise Fault("header", message, words[0].location)


def without_dittos(layout: Layout) -> list[Column]:
    """People leave out what the row above has said, from the left up to the first cell that differs."""
    choices, blank = layout.columns("choice"), layout.body.setting("blank")
    if blank:
        return [each.filled_down() for each in choices] if blank.lower() == "above" else choices
    filled = np.column_stack([each.cells != 0 for each in choices])
    staircase = (
        len(filled) and filled[0].all() and filled[:, -1].all() and (filled[:, 1:] >= filled[:, :-1]).all()
    )
    if filled.all() or not staircase:
        return choices
    place = next(word for word in choices[0].words if not word).location
    advice = "Above the header, write 'blank: above' for the cell above, or 'blank: any' for every value."
    if layout.kind == "forbid":
        raise Fault("blank_cell", f"This cell is blank. {advice}", place)
    layout.guess(f"A blank cell is read as the one above it. {advice}", place)
    return [each.filled_down() for each in choices]


def _variable(layout: Layout, column: Column, known: Known) -> Word:
    """A heading such as `Colour` may stand for the declared `Colours`, whose values are below it."""
    heading = column.heading
    if (
        known.closed
        or known.variable(heading)
        or not known.declared
        or (layout.is_stated and layout.kind == "allow")
    ):
        return heading
    owner = known.owner(
        part for text in column.sample if text != "*" for part in re.split(r"\s*[;|]\s*", text)
    )
    taken = {known.variable(each.heading) for each in layout.body.columns}
    if owner is None or owner in taken or not known.variable(owner):
        return heading
    if not folded(owner).startswith(folded(heading)) and not folded(heading).startswith(folded(owner)):
        advice = (
            f"If that is right, head it {quoted(owner)}. If it is a choice of its own, list its values too."
        )
        layout.guess(f"The column {quoted(heading)} is read as {quoted(owner)}. {advice}", heading.location)
    return Word(owner, heading.location)


def has_lists(column: Column) -> bool:
    """Whether a cell could stand for several values without ; or *."""
    return any(
        _COMMAS.search(text) or _OR.search(text) or is_one(text.split()[0], "words.any")
        for text in column.sample
    )


def _with_lists(layout: Layout, column: Column, cells: list[Cell], known: Known) -> list[Cell]:
    """Reads `Red, Blue` as two values and `All` as any, unless the variable has just such a value."""
    declared = known.values.get(known.variable(column.heading) or "", {})
    if (layout.is_stated and layout.kind in ("allow", "surcharges")) or len(cells) > _EXTRA:
        return cells
    values = {folded(each): each for each in declared or (word for cell in cells for word in cell)}
    # An item that recurs in the cells of a column is a value too.
    items = Counter(
        part for cell in cells for word in cell if _COMMAS.search(word) for part in _LIST.split(word)
    )
    values |= {} if declared else {folded(part): part for part, times in items.items() if times > 1}
    return [
        tuple(
            each for word in cell for each in ((word,) if word in declared else _meant(layout, word, values))
        )
        for cell in cells
    ]


def _meant(layout: Layout, word: Word, values: dict[str, str]) -> Cell:
    advice = "Write * for any value, and ; between several. To keep every cell as it is, write 'kind: allow'."
    if layout.kind == "forbid" or len(layout.columns("choice")) < len(layout.body.columns):
        advice = "Write * for any value, and ; between several. Rename a single value that only looks so."
    first, _, rest = word.partition(" ")
    if is_one(first, "words.any") and first.isalpha():
        if mentions(rest, "words.except"):
            raise Fault(
                "syntax",
                f"{quoted(word)} cannot be read. List the values, with ; between them.",
                word.location,
            )
        if not rest or is_choice(rest):
            layout.guess(f"{quoted(word)} is read as any value. {advice}", word.location)
            return (Word("*", word.location),)
    parts = [part for part in _LIST.split(word) if part]
    if len(parts) > 1 and word != "n/a":
        found = [folded(part) in values for part in parts]
        alike = len(parts) > 2 or all(is_one(part, "words.values") for part in parts)
        if (all(found) or (any(found) and alike)) and "/" not in word:
            layout.guess(f"{quoted(word)} is read as {len(parts)} values. {advice}", word.location)
            return tuple(Word(values.get(folded(part), part), word.location) for part in parts)
        if all(found) or _COMMAS.search(word):
            layout.guess(f"{quoted(word)} is read as one value. {advice}", word.location)
    return (word,)


def notice_currency(layout: Layout, till: Till) -> None:
    for column in layout.columns("price"):
        till.notice(column.heading)
    for word in (word for column in layout.columns("currency") for word in column.words):
        till.notice(word)


def _price_list(
    layout: Layout,
    names: list[Word],
    rows: Rows,
    choices: list[Column],
    kept: NDArray[np.bool_],
    till: Till,
    blank: Word | None,
) -> Fields:
    body = layout.body
    notice_currency(layout, till)
    price, sku = (
        column and column.of_rows(kept) for column in (layout.column("price"), layout.column("sku"))
    )
    if price and not price.is_full and layout.kind == "variants":
        place = next(word for word in price.words if not word).location
        raise Fault("blank_cell", "This variant has no price. Write one, or delete the row.", place)
    if price and (clash := _clash(price, choices)):
        raise Fault(
            "duplicate", f"{clash} Delete one, or add a column that tells them apart.", clash.location
        )
    if sku and (clash := _clash(sku, choices)):
        body.warn("duplicate", f"{clash} The earlier row counts.", clash.location)
    nothing = Word("", body.location)
    zero, same = Word("0", body.location), np.zeros(len(rows.index), np.intp)
    amounts: list[Cell] = (
        [(_amount(layout, word, till) if word else zero,) for word in price.words] if price else [(nothing,)]
    )
    numbers: list[Cell] = [(word,) for word in sku.words] if sku else [(nothing,)]
    index = np.column_stack((rows.index, price.index if price else same, sku.index if sku else same))
    table = Fields(body.location, columns=Items(body.location, names))
    table.put("rows", Rows([*rows.cells, amounts, numbers], index.astype(np.int32), body.location))
    if blank:
        table.put("blank", blank)
    fields = Fields(body.location, variants=table)
    fields.update({key: node for key, node in body.settings.items() if key in ("id", "label", "sku", "when")})
    return fields


def _amount(layout: Layout, word: Word, till: Till) -> Word:
    amount = till.price(word)
    if amount == "0" and layout.kind == "variants" and mark_of(word) == "no" and word != "0":
        message = f"{quoted(word)} is not a price. Write one, or delete the row if it is not on sale."
        raise Fault("number", message, word.location)
    return amount


def _clash(column: Column, choices: list[Column]) -> Word | None:
    """Says where two rows have the same combination, but differ in this column."""
    keys = combinations(choices)
    first = np.unique(keys, return_index=True)[1][keys]
    for at in np.flatnonzero(column.cells != column.cells[first]).tolist():
        word, earlier = column.word(at), column.word(first[at])
        same = f"Row {column.rows[first[at]] + 1} has the same {listed(each.heading for each in choices)}"
        return Word(f"{same}, but {quoted(earlier)} where this has {quoted(word)}.", word.location)
    return None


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
