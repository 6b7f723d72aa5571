"""A price and a part number for each combination that a list has."""

from collections.abc import Iterator

from compiler.catalogue.conditions import TRUE, And, Condition, In
from compiler.catalogue.draft import TableDraft, VariantsDraft
from compiler.catalogue.nodes import Cell, Null
from compiler.read.money import Currency
from compiler.read.native.rules import table_cell
from compiler.read.native.scope import Scope


def variant_cases(
    draft: VariantsDraft | None, when: Condition, currency: Currency, scope: Scope
) -> Iterator[tuple[Condition, int, str | None]]:
    """The condition, amount and part number of each row that can apply."""
    if draft is None or not len(draft.rows.index):
        return
    rows, width = draft.rows, len(draft.columns)
    if not width or len(rows.cells) - width not in (1, 2):
        message = f"After a cell for each of the {width} columns, a row has a price, and may have an SKU."
        raise scope.fault("row_length", message, rows)
    table = TableDraft(location=draft.location, columns=draft.columns, blank=draft.blank)
    tests = [
        [In(domain.position, table_cell(domain, cell, table, scope)) for cell in cells]
        for domain, cells in zip(scope.variables(draft.columns), rows.cells, strict=False)
    ]
    prices, *numbers = ([_text(cell, scope) for cell in cells] for cells in rows.cells[width:])
    amounts = [0] * len(prices)
    for at, (text, cell) in enumerate(zip(prices, rows.cells[width], strict=True)):
        with scope.report:
            amounts[at] = currency.amount(text, cell[0].location) if text else 0
    always = () if when is TRUE else (when,)
    for row in rows.index.tolist():
        parts = tuple(map(list.__getitem__, tests, row))
        if all(each.values for each in parts):
            yield And((*always, *parts)), amounts[row[width]], numbers[0][row[-1]] if numbers else None


def _text(cell: Cell, scope: Scope) -> str | None:
    if len(cell) > 1:
        raise scope.fault("shape", "A variant has one price and one SKU.", cell[1])
    return str(cell[0]) if cell and cell[0] and not isinstance(cell[0], Null) else None
