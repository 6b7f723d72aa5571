"""Turns a configuration into data that needs neither its session nor its catalogue to be read."""

from collections.abc import Iterator
from decimal import Context, Decimal
from typing import Any

from app.configuration.configuration import Configuration
from app.configuration.required import open_required
from app.configuration.summary import Summary
from app.orders.schemas import Item
from app.refusals import Invalid
from compiler.catalogue.outline import NOT_APPLICABLE, Group, Outline, Text, Variable

_EXACT = Context(prec=200)


def freeze(configuration: Configuration, quantity: int) -> dict[str, Any]:
    if missing := open_required(configuration):
        raise Invalid("required", f"These must be decided first: {', '.join(missing)}.", variables=missing)
    outline = configuration.product.outline
    of_one = Summary(configuration)
    summary = of_one.as_json()
    totals = of_one.for_quantity(quantity)
    return totals | {
        "name": outline.name,
        "summary": summary,
        "items": list(_items(outline, summary)),
        "parts": [_times(part, quantity) for part in summary["bom"]],
    }


def _times(part: dict[str, Any], quantity: int) -> dict[str, Any]:
    whole = _EXACT.multiply(Decimal(part["quantity"]), quantity).normalize(_EXACT)
    return part | {"each": part["quantity"], "quantity": f"{whole:f}"}


def _items(outline: Outline, summary: dict[str, Any]) -> Iterator[dict[str, Any]]:
    """What the product has, and every price line, so that the amounts add up to the summary's total."""
    variables = {each.id: each for each in outline.variables}
    amounts = {line["variable"]: line["amount"] for line in summary["lines"] if line["kind"] == "value"}
    groups = {outline.variables[at].id: group for group in outline.groups for at in group.members}
    yield from (_line(line) for line in summary["lines"] if line["kind"] == "base")
    for entry in summary["values"]:
        variable, value = variables[entry["variable"]], entry["value"]
        if variable.id in amounts or _is_shown(variable, value, entry["sku"]):
            yield _item(
                kind="value",
                id=variable.id,
                label=variable.label,
                value=value,
                value_label=next((each.label for each in variable.values if each.id == value), {}),
                group_label=_label_of(outline, groups[variable.id]) if variable.id in groups else {},
                type=variable.kind,
                unit=variable.unit,
                sku=entry["sku"],
                amount=amounts.get(variable.id),
            )
    for each in outline.computed:
        if (number := summary["computed"].get(each.id)) not in (None, NOT_APPLICABLE):
            yield _item(
                kind="computed", id=each.id, label=each.label, value=number, type="number", unit=each.unit
            )
    yield from (_line(line) for line in summary["lines"] if line["kind"] not in ("base", "value"))


def _label_of(outline: Outline, group: Group) -> Text:
    named = group if group.parent is None else outline.variables[group.parent]
    return named.label or {"": named.id}


def _is_shown(variable: Variable, value: str, sku: str | None) -> bool:
    absent = value in ("", NOT_APPLICABLE) or (variable.kind == "boolean" and value == "false")
    return not variable.hidden and (bool(sku) or not (absent or variable.abstract))


def _line(line: dict[str, Any]) -> dict[str, Any]:
    return _item(**{name: line[name] for name in ("kind", "id", "label", "sku", "amount")})


def _item(**given: Any) -> dict[str, Any]:
    return dict.fromkeys(Item.model_fields) | {"value_label": {}, "group_label": {}} | given
