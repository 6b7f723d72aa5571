"""The remaining configurations, a page at a time."""

import base64
import math
from typing import Any

from app.configuration.configuration import Configuration
from app.refusals import Invalid
from compiler.catalogue.outline import Outline

MOST_VALUES_ON_A_PAGE = 200_000


def page(configuration: Configuration, limit: int, cursor: str | None) -> dict[str, Any]:
    """A cursor is the last configuration shown, so it stays good while the choices change."""
    outline = configuration.product.outline
    limit = min(limit, MOST_VALUES_ON_A_PAGE // (len(outline.variables) + 1) + 1)
    found = configuration.engine.solutions(_solution(outline, cursor) if cursor else None, limit + 1)
    return {
        "configurations": list(map(configuration.product.names.of_solution, found[:limit])),
        "next": _cursor(outline, found[limit - 1]) if len(found) > limit else None,
    }


def _cursor(outline: Outline, solution: list[int]) -> str:
    """One number in mixed radix: at a bit for each feature, the largest models still fit in a URL."""
    number = 0
    for radix, value in zip(outline.sizes(), solution, strict=True):
        number = number * radix + value
    return base64.urlsafe_b64encode(number.to_bytes(number.bit_length() // 24 * 3 + 3)).decode()


def _solution(outline: Outline, cursor: str) -> list[int]:
    radices = outline.sizes()
    refusal = Invalid("invalid_cursor", "The cursor is not the `next` of a page of this catalogue version.")
    try:
        number = int.from_bytes(base64.b64decode(cursor, altchars=b"-_", validate=True))
    except ValueError:
        raise refusal from None
    if number >= math.prod(radices):
        raise refusal
    values = []
    for radix in reversed(radices):
        number, value = divmod(number, radix)
        values.append(value)
    return values[::-1]
