"""A header of two rows, as when `Width` spans the widths below it."""

from dataclasses import replace

from compiler.read.spreadsheets.sheet import Sheet

_TITLE_ROWS = 10


def with_one_header_row(sheet: Sheet) -> Sheet:
    """A heading that has none of its own below it goes down. One that spans all others becomes a title."""
    for row in sheet.rows[:_TITLE_ROWS].tolist():
        if moved := _undivided(sheet, row):
            grid = sheet.grid.copy()
            grid[row + 1, moved] = grid[row, moved]
            if sheet.widths[row] == len(moved) + 1:
                grid[row, moved] = 0
            return replace(sheet, grid=grid)
    return sheet


def _undivided(sheet: Sheet, row: int) -> list[int]:
    """The columns whose heading in this row goes for the next too, if that one divides the others."""
    if row + 2 >= len(sheet.grid) or sheet.widths[row] < 2:
        return []
    upper, lower = sheet.filled(row), sheet.filled(row + 1)
    whole = [column for column, word in upper.items() if lower.get(column, word) == word]
    spanning = [column for column in upper if column not in whole]
    unheaded = [column for column in lower if column not in upper]
    if not spanning or min(upper) not in whole or upper[min(upper)].endswith(":"):
        return []
    is_divided = all(column + 1 in unheaded for column in spanning) and min(unheaded) > spanning[0]
    is_first = not sheet.grid[:row, unheaded].any()  # or these are rows of a table, with blank cells
    return whole if is_divided and is_first and sheet.grid[row + 2 :, min(upper)].any() else []
