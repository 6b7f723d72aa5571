"""One configuration as an order: each value with its origin, and price lines that add up to the total."""

import csv
import io
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import Any, Literal

from app.configuration.bom import Bom
from app.configuration.choices import Assign, Completed
from app.configuration.completion import proposal
from app.configuration.configuration import Configuration
from app.configuration.description import translated
from app.configuration.money import money_text
from app.configuration.scene import scene
from app.configuration.totals import totals
from compiler.catalogue.outline import NOT_APPLICABLE, Text, Value, Variable, is_numeral
from compiler.catalogue.worked_out import WorkedOut

Origin = Literal["chosen", "completed", "forced", "default"]

_COLUMNS = ("kind", "id", "label", "value", "value_label", "origin", "sku", "amount", "currency")
_FORMULA_STARTS = ("=", "+", "-", "@")


@dataclass(frozen=True, slots=True)
class _Item:
    kind: Literal["base", "value", "charge"]
    id: str | None
    label: Text
    amount: int
    sku: str | None = None
    value: Value | None = None
    origin: Origin | None = None


class Summary:
    """Variables that are still open take the values that `include=defaults` proposes."""

    def __init__(self, configuration: Configuration) -> None:
        self._outline = configuration.product.outline
        self._market = configuration.product.market
        self._shelf = configuration.product.shelf
        self._complete = configuration.engine.complete()
        solution, texts = proposal(configuration), configuration.product.texts.typed(configuration.choices)
        self._product = WorkedOut(self._outline, solution, configuration.engine.values(solution), texts)
        self._items = list(_items(self._product, _origins(configuration)))
        self._bom = Bom(self._product)
        self._total = sum(item.amount for item in self._items)

    @property
    def total(self) -> str | None:
        return self._money(self._total)

    def for_quantity(self, quantity: int) -> dict[str, Any]:
        return totals(self._outline, self._total, quantity)

    @property
    def solution(self) -> Sequence[int]:
        return self._product.solution

    def computed(self) -> dict[str, str]:
        return {each.id: self._product.number(each) for each in self._outline.computed if not each.hidden}

    def picture(self) -> dict[str, Any] | None:
        return scene(self._product, self._shelf)

    def as_json(self) -> dict[str, Any]:
        lines = [item for item in self._items if item.amount or item.kind != "value"]
        return {
            "complete": self._complete,
            "values": [
                {"variable": item.id, "value": item.value.id, "origin": item.origin, "sku": item.sku}
                for item in self._items
                if item.value
            ],
            "lines": [self._line(item) for item in lines],
            "computed": self.computed(),
            "sku": self._product.filled(self._outline.sku) or None,
            **({"market": self._market} if self._market else {}),
            "bom": self._bom.lines(),
            "bom_totals": self._bom.totals(),
            **({"picture": self.picture()} if self._outline.picture else {}),
            "currency": self._outline.currency,
            "total": self._money(self._total),
        }

    def as_csv(self, language: str | None = None) -> bytes:
        currency = self._outline.currency
        rows: list[tuple[str | None, ...]] = [_COLUMNS]
        absent = _of_absent_instances(self._product)
        for item in (each for each in self._items if not (each.value and each.id in absent)):
            value = (item.value.id, translated(item.value.label, language)) if item.value else ("", "")
            subject = item.kind, item.id, translated(item.label, language)
            rows.append((*subject, *value, item.origin, item.sku, self._money(item.amount), currency))
        rows += self._worked_out_rows(language)
        if currency is not None:
            rows.append(("total", *[""] * (len(_COLUMNS) - 3), self._money(self._total), currency))
        text = io.StringIO()
        csv.writer(text).writerows([inert(cell or "") for cell in row] for row in rows)
        return text.getvalue().encode("utf-8-sig")  # without the mark, Excel guesses a Windows code page

    def _worked_out_rows(self, language: str | None) -> Iterator[tuple[str, ...]]:
        outline, product = self._outline, self._product
        rows = [
            {"kind": "computed", "id": each.id, "label": translated(each.label, language), "value": number}
            | {"value_label": f"{number} {each.unit}" if each.unit and is_numeral(number) else ""}
            for each in outline.computed
            if not each.hidden and (number := product.number(each))
        ]
        if outline.sku:
            rows.append(
                {
                    "kind": "product",
                    "label": translated(outline.name, language),
                    "sku": product.filled(outline.sku),
                }
            )
        rows += self._bom.rows(language)
        return (tuple(row.get(column, "") for column in _COLUMNS) for row in rows)

    def _line(self, item: _Item) -> dict[str, Any]:
        return {
            "kind": item.kind,
            "variable": item.id if item.value else None,
            "value": item.value.id if item.value else None,
            "id": item.id if item.kind == "charge" else None,
            "label": (item.value and item.value.label) or item.label,
            "sku": item.sku,
            "amount": self._money(item.amount),
        }

    def _money(self, minor: int) -> str | None:
        return None if self._outline.currency is None else money_text(minor, self._outline.decimals)


def _origins(configuration: Configuration) -> list[Origin]:
    product = configuration.product
    undecided = product.domains.undecided(configuration.engine)
    origins: list[Origin] = ["default" if several else "forced" for several in undecided]
    for at in product.texts.variables:
        origins[at] = "default"
    for choice in configuration.choices:
        if isinstance(choice, Assign):
            origin: Origin = "completed" if isinstance(choice, Completed) else "chosen"
            origins[product.names.variable(choice.variable)] = origin
    return origins


def _items(product: WorkedOut, origins: list[Origin]) -> Iterator[_Item]:
    outline, solution = product.outline, product.solution
    if outline.currency is not None:
        yield _Item("base", None, outline.name, outline.base_price)
    for variable, at, origin in zip(outline.variables, solution, origins, strict=False):
        if variable.kind == "market":
            continue
        value = _value(variable, at)
        if variable.kind == "text" and value.id != NOT_APPLICABLE:
            text = product.texts.get(variable.id, "")
            value = Value(text, sku=value.sku if text else None)
        yield _Item("value", variable.id, variable.label, variable.price(at), value.sku, value, origin)
    for charge, at in zip(outline.charges, solution[len(outline.variables) :], strict=True):
        if at < len(charge.amounts):
            yield _Item("charge", charge.id, charge.label, charge.amounts[at], charge.sku_at(at))
    for line in outline.formula_prices:
        if product.holds(line.applies):
            yield _Item("charge", line.id, line.label, int(product.values[line.amount]), line.sku)


def _of_absent_instances(product: WorkedOut) -> set[str]:
    """The ids of their variables."""
    variables = product.outline.variables
    return {
        variable.id
        for part in product.outline.parts
        if part.count is not None
        for instance in part.instances[int(variables[part.count].amount(product.solution[part.count])) :]
        for variable in variables[instance.first : instance.end]
    }


def _value(variable: Variable, at: int) -> Value:
    if at < variable.step_count:
        return Value(variable.value_id(at))
    return variable.values[at - variable.step_count]


def inert(cell: str) -> str:
    """A spreadsheet would run text that begins like a formula. A signed number is only a number."""
    runs = cell.lstrip().startswith(_FORMULA_STARTS) or cell.startswith(("\t", "\r"))
    return f"'{cell}" if runs and not is_numeral(cell) else cell
