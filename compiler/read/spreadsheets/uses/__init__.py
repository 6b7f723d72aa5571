"""What each column of a sheet is for, once its layout is decided."""

from compiler.read.spreadsheets.clues.crossings import corner_names, is_marked_matrix
from compiler.read.spreadsheets.clues.known import Known
from compiler.read.spreadsheets.layout import Layout
from compiler.read.spreadsheets.uses.combinations import use_combination_columns
from compiler.read.spreadsheets.uses.crossings import use_crossed_columns
from compiler.read.spreadsheets.uses.dependencies import use_rule_columns
from compiler.read.spreadsheets.uses.options import use_lists, use_option_columns
from compiler.read.spreadsheets.uses.shops import use_shop_columns
from compiler.read.spreadsheets.uses.tables import use_table_columns


def use_columns(layout: Layout, known: Known, forbidding: bool) -> None:
    """`forbidding` tells whether the sheet's name or title says so."""
    kind = layout.kind
    cornered = kind in ("allow", "forbid") and len(corner_names(layout.body, known)) == 2
    if layout.literal and not cornered:
        use_table_columns(layout, known)
    elif (
        cornered
        or (kind == "forbid" and is_marked_matrix(layout.body))
        or kind in ("matrix", "grid", "guide")
    ):
        use_crossed_columns(layout, known)
    elif kind == "options":
        use_option_columns(layout)
    elif kind == "lists":
        use_lists(layout)
    elif kind == "dependencies":
        use_rule_columns(layout, known, forbidding)
    elif kind == "shop":
        use_shop_columns(layout)
    elif kind == "allow" and layout.is_stated:
        for each in layout.body.columns:
            skipped = known.closed and each.meaning == "remark" and not known.variable(each.heading)
            layout.uses[each] = each.stated or ("skip" if skipped else "choice")
    elif kind != "skip":
        use_combination_columns(layout, known)
