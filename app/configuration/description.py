"""A catalogue's sections, variables, labels and prices, as JSON."""

from collections.abc import Iterable, Iterator
from decimal import Decimal
from typing import Any

from app.configuration.money import money_text
from app.configuration.totals import percent_text
from compiler.catalogue import Citation
from compiler.catalogue.outline import FILLED, Charge, FormulaPrice, Group, Outline, Text, Value, Variable


def describe(outline: Outline, rules: Iterable[Citation]) -> dict[str, Any]:
    priced = outline.currency is not None
    charges: list[Charge | FormulaPrice] = [*outline.charges, *outline.formula_prices]
    texts = [*_texts(outline), *(rule.message for rule in rules)]
    return {
        "name": outline.name,
        "description": outline.description,
        "languages": list(dict.fromkeys(language for text in texts for language in text if language)),
        "currency": outline.currency,
        "base_price": money_text(outline.base_price, outline.decimals) if priced else None,
        "markets": [
            {"id": each.id, "label": each.label, "currency": each.currency if priced else None}
            for each in outline.markets
        ],
        "tax": outline.tax
        and {"percent": percent_text(outline.tax.percent), "included": outline.tax.included},
        "discounts": [
            {"from": each.least, "percent": percent_text(each.percent)} for each in outline.discounts
        ],
        "pictured": bool(outline.picture),
        "sections": [
            {"id": each.id, "label": each.label, "description": each.description} for each in outline.sections
        ],
        "variables": [
            _variable(outline, variable) for variable in outline.variables if variable.kind != "market"
        ],
        "groups": [_group(outline, group) for group in outline.groups],
        "parts": _parts(outline),
        "charges": [{"id": charge.id, "label": charge.label} for charge in charges],
        "computed": [
            _present(id=each.id, label=each.label, unit=each.unit, decimals=each.decimals)
            for each in outline.computed
            if not each.hidden
        ],
    }


def unit_price_text(outline: Outline, variable: Variable) -> str:
    """A price by the unit may be finer than the currency's minor unit."""
    if variable.unit_price == variable.unit_price.to_integral_value():
        return money_text(int(variable.unit_price), outline.decimals)
    sign, digits, exponent = variable.unit_price.as_tuple()
    return f"{Decimal((sign, digits, int(exponent) - outline.decimals)):f}".rstrip("0")


def translated(text: Text, language: str | None = None) -> str:
    """In the language if the author wrote it so (`de` serves `de-CH`), and otherwise as first written."""
    wanted = (language, language.partition("-")[0], "") if language else ("",)
    return next((text[each] for each in (*wanted, *text) if each in text), "")


def _variable(outline: Outline, variable: Variable) -> dict[str, Any]:
    described = _present(
        id=variable.id,
        type=variable.kind,
        label=variable.label,
        description=variable.description,
        section=variable.section,
        default=None if variable.default is None else variable.value_id(variable.default),
        abstract=variable.abstract or None,
        required=variable.required or None,
        hidden=variable.hidden or None,
        values=[_value(outline, value) for value in variable.values],
    )
    if variable.kind == "text":
        filled = next(value for value in described["values"] if value["id"] == FILLED.id)
        described |= _present(
            values=[], max_length=variable.max_length, price=filled.get("price"), sku=filled.get("sku")
        )
    if variable.steps:
        described |= _present(
            min=variable.value_id(0),
            max=variable.value_id(variable.steps.count - 1),
            step=f"{variable.steps.step:f}",
            unit=variable.unit,
            unit_price=unit_price_text(outline, variable) if variable.unit_price else None,
        )
    return described


def _value(outline: Outline, value: Value) -> dict[str, Any]:
    return _present(
        id=value.id,
        label=value.label,
        description=value.description,
        image=value.image,
        swatch=value.swatch,
        sku=value.sku,
        price=money_text(value.price, outline.decimals) if value.price else None,
    )


def _group(outline: Outline, group: Group) -> dict[str, Any]:
    return _present(
        id=group.id,
        kind=group.kind,
        parent=None if group.parent is None else outline.variables[group.parent].id,
        members=[outline.variables[member].id for member in group.members],
        min=group.least,
        max=group.most,
        label=group.label,
        description=group.description,
        section=group.section,
    )


def _parts(outline: Outline) -> list[dict[str, Any]]:
    """Parts come before those inside them, so the last instance to claim a variable is the innermost."""
    instances = [each for part in outline.parts for each in part.instances]
    homes = {at: each.id for each in instances for at in range(each.first, each.end)}
    own: dict[str, list[str]] = {each.id: [] for each in instances}
    for at in sorted(homes):
        own[homes[at]].append(outline.variables[at].id)
    return [
        _present(
            id=part.id,
            title=part.title,
            min=part.least,
            within=outer if (outer := part.id.rpartition(".")[0]) in own else None,
            instances=[
                {"id": each.id, "label": each.label, "variables": own[each.id]} for each in part.instances
            ],
        )
        for part in outline.parts
    ]


def _present(**fields: Any) -> dict[str, Any]:
    return {name: value for name, value in fields.items() if value is not None and value != {}}


def _texts(outline: Outline) -> Iterator[Text]:
    yield from (outline.name, outline.description)
    values = (value for variable in outline.variables for value in variable.values)
    for parts in (outline.sections, outline.variables, outline.groups, values):
        yield from (text for part in parts for text in (part.label, part.description))
    yield from (
        each.label for parts in (outline.charges, outline.formula_prices, outline.computed) for each in parts
    )
