"""Misreadings that only show beside the other sheets."""

from collections.abc import Sequence
from itertools import pairwise

from compiler.language.wording import listed, quoted
from compiler.read.report import Report
from compiler.read.spreadsheets.clues.known import Known, folded
from compiler.read.spreadsheets.deciding.editions import choose_among_grids
from compiler.read.spreadsheets.deciding.remarks import read_remarks
from compiler.read.spreadsheets.layout import Content, Layout

_MANUAL = {"allow", "forbid", "matrix", "grid"}


def compare_sheets(sheets: Sequence[tuple[Layout, Content]], known: Known, report: Report) -> None:
    layouts = [layout for layout, _ in sheets]
    _doubt_added_prices(
        [each for each in layouts if each.kind == "variants" and each.column("price")], report
    )
    choose_among_grids(sheets, known)
    for layout, content in sheets:
        read_remarks(layout, content, known)
    _doubt_shared_categories([each for each in sheets if each[0].kind in ("options", "guide", "lists")])
    if known.declared and not known.closed and any(each.kind not in _MANUAL for each in layouts):
        for layout, content in sheets:
            headings = [heading for table in content.tables for heading in table.columns]
            if headings and not layout.column("price") and not any(map(known.variable, headings)):
                _doubt_further_choices(layout, headings)


def _doubt_further_choices(layout: Layout, headings: Sequence[str]) -> None:
    if layout.kind != "forbid":
        layout.guess_kind(f"further choices, {listed(headings)}", skip="it only holds notes")
    elif not layout.is_stated:
        layout.guess(
            f"No list of options has {listed(headings)}, so they only get the values that tables name. "
            "List their options on a sheet headed 'Category' and 'Option'. "
            "If this sheet only holds notes, write 'kind: skip' above the header."
        )


def _doubt_added_prices(layouts: list[Layout], report: Report) -> None:
    for earlier, layout in pairwise(layouts):
        if layout.is_stated:
            continue
        names = listed(each.body.sheet.name for each in (earlier, layout))
        advice = (
            "If they are different products, copy them into one sheet with a column 'Product'. "
            "If they are parts of one product, write 'kind: variants' above each header."
        )
        headings = {folded(column.heading) for column in earlier.columns("choice")}
        if any(folded(column.heading) in headings for column in layout.columns("choice")):
            report.error("layout", f"Both {names} give whole prices. {advice}", layout.body.location)
        else:
            layout.guess(f"The prices of {names} are added up. {advice}")


def _doubt_shared_categories(sheets: list[tuple[Layout, Content]]) -> None:
    """A sheet for each model would let customers mix the options of several."""
    owners: dict[str, tuple[str, set[str]]] = {}
    for layout, content in sheets:
        for name, values in content.values.items():
            ids = {str(each.find("id")) for each in values}
            sheet, earlier = owners.setdefault(name, (layout.body.sheet.name, ids))
            if not ids <= earlier and not layout.is_stated:
                layout.guess(
                    f"The options of {quoted(name)} here and in {quoted(sheet)} are read as one list. "
                    "If that is right, move them into one sheet. If each sheet is a model, make one "
                    "sheet with a column for each model, and a price or - in each row.",
                    name.location,
                )
