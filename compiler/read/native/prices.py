"""Prices that hang on conditions: surcharges, grids and variants."""

from dataclasses import dataclass, field
from fractions import Fraction

from compiler.catalogue import Citation, Rule
from compiler.catalogue.conditions import TRUE, And, Condition, In, Not, Or
from compiler.catalogue.draft import GridDraft, PriceDraft
from compiler.catalogue.nodes import Cell, Word
from compiler.catalogue.outline import Charge
from compiler.language.domain import Domain
from compiler.language.numerals import number_in
from compiler.language.wording import quoted
from compiler.read import limits
from compiler.read.money import Currency
from compiler.read.native.scope import Scope
from compiler.read.native.variant_prices import variant_cases
from compiler.read.report import check_limit
from engine.runs import Runs, complement, intersection, merged

_NOT_MADE = ("-", "–", "—")


def is_listed(draft: PriceDraft, scope: Scope) -> bool:
    """Whether it is a fixed price or a grid, and not worked out."""
    kinds = draft.price, draft.grid, draft.variants, draft.formula, draft.percent
    if sum(each is not None for each in kinds) != 1:
        message = "Give exactly one of 'price', 'grid', 'variants', 'formula' and 'percent'."
        raise scope.fault("shape", message, draft)
    if draft.prices and draft.price is None:
        message = "Only a fixed 'price' can have 'prices' by market. Use 'when: market == …' for this one."
        raise scope.fault("shape", message, draft)
    if draft.of is not None and draft.percent is None:
        raise scope.fault("shape", "Only a 'percent' can have 'of'.", draft)
    return draft.formula is None and draft.percent is None


@dataclass(slots=True)
class Charges:
    currency: Currency
    charges: list[Charge] = field(default_factory=list)
    cases: list[tuple[Condition, ...]] = field(default_factory=list)
    rules: list[Rule] = field(default_factory=list)  # against what a grid marks as not made

    def add(self, name: str, draft: PriceDraft, scope: Scope) -> None:
        when = scope.when_within(draft.when)
        amounts: list[int] = []
        cases: list[Condition] = []
        unmade: list[Condition] = []
        if draft.price is not None:
            amounts.append(self.currency.amount(draft.price, draft.price.location))
            cases.append(when)
        for word, bands in _grid_cells(draft.grid, scope) if draft.grid else ():
            case = And(bands if when == TRUE else (when, *bands))
            with scope.report:
                amount = None if word in _NOT_MADE else self.currency.amount(word, word.location)
                if not all(band.values for band in bands):
                    continue
                if amount is None:
                    unmade.append(case)
                else:
                    amounts.append(amount)
                    cases.append(case)
        skus = []
        for condition, cost, number in variant_cases(draft.variants, when, self.currency, scope):
            cases.append(condition)
            amounts.append(cost)
            skus.append(number)
        if amounts:
            sku = str(draft.sku) if draft.sku else None
            own = self.currency.own_amounts(draft.prices)
            numbers = tuple(skus) if any(skus) else ()
            self.charges.append(Charge(name, tuple(amounts), draft.label, sku, draft.location, own, numbers))
            self.cases.append(tuple(cases))
        if unmade:
            text = f"the price grid {quoted(name)} marks this combination as not made"
            citation = Citation(f"grid:{name}", {}, draft.location, text, implicit=True)
            self.rules.append(Rule(citation, Not(Or(tuple(unmade)))))


def _grid_cells(grid: GridDraft, scope: Scope) -> list[tuple[Word, tuple[In, ...]]]:
    """Each price as written, with the bands that it lies in."""
    if (grid.across is None) != (not grid.columns) or not grid.rows or not all(grid.rows):
        message = "A grid needs rows, and takes 'across' and 'columns' together or not at all."
        raise scope.fault("shape", message, grid)
    size = len(grid.rows) * max(len(grid.columns), 1)
    check_limit(size, limits.GRID_CELLS, "cells in a grid", grid.location)
    down, *across = scope.variables([grid.down] if grid.across is None else [grid.down, grid.across])
    row_bands = _bands(down, [row[0] for row in grid.rows], grid, scope)
    column_bands = [(each,) for each in _bands(across[0], grid.columns, grid, scope)] if across else [()]

    cells = []
    for (first, *prices), band in zip(grid.rows, row_bands, strict=True):
        if len(prices) != len(column_bands) or any(len(price) != 1 for price in prices):
            message = f"After its band, each row has one price for each of the {len(column_bands)} columns."
            scope.error("row_length", message, first[0] if first else grid)
            continue
        for (price,), others in zip(prices, column_bands, strict=True):
            if price:
                cells.append((price, (band, *others)))
            else:
                message = "This cell is blank. Write a price, 0 for no charge, or - for what is not made."
                scope.error("blank_cell", message, price)
    return cells


def _bands(domain: Domain, headings: list[Cell], grid: GridDraft, scope: Scope) -> list[In]:
    """Where bands overlap, the earlier one has the value. So `1000` and then `1500` can mean "up to"."""
    bands, size = [], domain.variable.size
    covered: Runs = ()
    for heading in headings:
        limit = number_in(heading[0]) if domain.variable.steps and len(heading) == 1 else None
        if heading == ("",):
            raise scope.fault("blank_cell", "This band is blank.", heading[0])
        runs = scope.cell(domain, heading) if limit is None else domain.where("<=", Fraction(limit))
        fresh = intersection(runs, complement(covered, size))
        if runs and not fresh:
            message = f"The band {quoted(heading[0])} lies wholly within earlier ones, so it never applies."
            scope.warn("grid_band", message, heading[0])
        bands.append(In(domain.position, fresh))
        covered = merged((*covered, *runs))
    if gaps := intersection(domain.applicable, complement(covered, size)):
        value = f"{domain.variable.id} = {domain.variable.value_id(gaps[0][0])}"
        scope.warn("grid_band", f"No band covers {value}, so the grid charges nothing for it.", grid)
    return bands
