"""A version as its author wants to see it."""

from typing import Any

from pydantic import Field

from app.changes.schemas import ComparedRule
from app.configuration.product import Product
from app.sessions.schemas.catalogue import CatalogueDescription
from compiler.catalogue.written import once_each

_MOST_RULES = 1_000


class Overview(CatalogueDescription):
    rules: list[ComparedRule] = Field(description=f"The first {_MOST_RULES:,} that the author has written.")
    count: str | None
    price: dict[str, Any] | None = Field(description="The range of totals, as in a session's state.")


def overview(slug: str, number: int, product: Product) -> dict[str, Any]:
    rules = once_each(product.artifact.rules, product.outline).values()
    written = [rule for rule in rules if not rule.implicit][:_MOST_RULES]
    return {
        "slug": slug,
        "version": number,
        **product.describe(),
        "rules": [
            {"id": each.id, "text": each.text, "message": each.message, "implicit": False} for each in written
        ],
        "count": product.start_figures["count"],
        "price": product.start_figures["price"],
    }
