"""The columns of a matrix, a price grid or an order guide."""

from compiler.language.wording import quoted
from compiler.read.report import Fault
from compiler.read.spreadsheets.clues.crossings import split_columns
from compiler.read.spreadsheets.clues.known import Known
from compiler.read.spreadsheets.layout import Layout
from compiler.read.spreadsheets.uses.details import use_option_details, use_prices


def use_crossed_columns(layout: Layout, known: Known) -> None:
    body = layout.body
    down, across = split_columns(body, known)
    if layout.kind != "guide" and (
        not across or (layout.is_stated and len(down) == 1 and down[0] is body.columns[0])
    ):
        down, across = body.columns[:1], [each for each in body.columns[1:] if each.meaning != "remark"]
    if not across:
        message = "This sheet has no columns of marks or prices beside the names of its rows."
        raise Fault("header", message, body.location)
    layout.uses = dict.fromkeys(across, "across")
    others = [each for each in body.columns if each not in down and each not in across]
    if layout.kind == "guide":
        layout.uses |= dict(zip(reversed(down), ("option", "category"), strict=False))
        use_option_details(layout, others + down[:-2])
        return
    layout.uses |= dict.fromkeys(down, "choice")
    use_prices(layout, others)
    for column in (each for each in others if each.meaning in ("sku", "available", "unavailable")):
        message = f"{quoted(column.heading)} is skipped. If that is right, start its heading with #."
        layout.guess(f"{message} Else list the variants, one in each row.", column.heading.location)
