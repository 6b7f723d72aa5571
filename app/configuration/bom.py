"""The bill of materials: one product's, by level and rolled up, and the products that use a part."""

from collections.abc import Iterator
from decimal import Decimal
from fractions import Fraction
from typing import Any

from app.configuration.description import translated
from app.configuration.product import Product
from app.refusals import Unknown
from compiler.catalogue.outline import Outline, Text
from compiler.catalogue.worked_out import WorkedOut, decimal_text
from compiler.language.spelling import suggestion
from compiler.language.wording import quoted


class Bom:
    def __init__(self, product: WorkedOut) -> None:
        self._outline = product.outline
        self._lines = [
            (product.filled(line.part), product.values[line.quantity], line)
            for line in product.outline.bom
            if product.holds(line.applies)
        ]

    def lines(self) -> list[dict[str, Any]]:
        """The product's own, and then those of each instance before those of the instances inside it."""
        return [
            {"part": part, "quantity": decimal_text(quantity), "unit": line.unit}
            | {"position": line.position, "path": line.path, "label": line.label}
            for part, quantity, line in self._lines
        ]

    def totals(self) -> list[dict[str, Any]]:
        """Quantities are added before they are rounded, and only where their units agree."""
        totals: dict[tuple[str, str | None], tuple[Fraction, Text]] = {}
        for part, quantity, line in self._lines:
            so_far, label = totals.get((part, line.unit), (Fraction(0), {}))
            totals[part, line.unit] = so_far + quantity, label or line.label
        return [
            {"part": part, "quantity": decimal_text(quantity), "unit": unit, "label": label}
            for (part, unit), (quantity, label) in totals.items()
        ]

    def rows(self, language: str | None) -> Iterator[dict[str, str]]:
        """For the summary's CSV, by column. The label of a line begins with that of its instance."""
        instances = {each.id: each.label for part in self._outline.parts for each in part.instances}
        for kind, lines in (("bom", self.lines()), ("bom_total", self.totals())):
            for line in lines:
                labels = instances.get(line.get("path", ""), {}), line["label"]
                yield {
                    "kind": kind,
                    "id": ".".join(filter(None, (line.get("path"), line.get("position")))),
                    "label": ", ".join(filter(None, (translated(each, language) for each in labels))),
                    "value": line["quantity"],
                    "value_label": f"{line['quantity']} {line['unit']}" if line["unit"] else "",
                    "sku": line["part"],
                }


def articles(outline: Outline) -> list[dict[str, Any]]:
    return [{"part": each.part, "label": each.label} for each in outline.articles]


def uses_of(product: Product, part: str) -> dict[str, Any]:
    """Which products use a part: one of them, the values of it that lead there, and how many there are."""
    by_number = {each.part: each for each in product.outline.articles}
    if part not in by_number:
        message = f"The bill of materials has no part {quoted(part)}.{suggestion(part, by_number)}"
        raise Unknown("unknown_part", message)
    engine, used = product.engine(), by_number[part].used
    solution = engine.example(used)
    count, every = engine.count_where(used) if solution else 0, engine.count()
    deciding = engine.deciding(used, solution) if solution else []
    variables = product.outline.variables
    return {
        "part": part,
        "example": product.names.of_solution(solution) if solution else None,
        "because": [variables[at].id for at in sorted(deciding) if at < len(variables)],
        "count": None if count is None else str(Decimal(count)),
        "products": None if every is None else str(Decimal(every)),
    }
