"""From the price of one product to the total of an order, with its discount and its tax."""

from decimal import Decimal
from fractions import Fraction
from typing import Any

from app.configuration.money import money_text
from compiler.catalogue.outline import Outline


def totals(outline: Outline, each: int, quantity: int) -> dict[str, Any]:
    """`subtotal` and the lines that are not `included` add up to `total`. Each line is rounded once."""
    if outline.currency is None:
        return {"subtotal": None, "lines": [], "net": None, "total": None}

    def line(kind: str, percent: Decimal, amount: int) -> dict[str, Any]:
        return {
            "kind": kind,
            "percent": percent_text(percent),
            "amount": money_text(amount, outline.decimals),
            "included": kind == "tax" and bool(outline.tax and outline.tax.included),
        }

    subtotal = net = total = each * quantity
    lines = []
    reached = [discount.percent for discount in outline.discounts if discount.least <= quantity]
    if reached and reached[-1]:
        net = total = subtotal - _rounded(subtotal * Fraction(reached[-1]) / 100)
        lines.append(line("discount", reached[-1], total - subtotal))
    if tax := outline.tax:
        amount = _rounded(total * Fraction(tax.percent) / (100 + Fraction(tax.percent) * tax.included))
        net, total = (total - amount, total) if tax.included else (net, net + amount)
        lines.append(line("tax", tax.percent, amount))
    sums = {"subtotal": subtotal, "net": net, "total": total}
    return {name: money_text(amount, outline.decimals) for name, amount in sums.items()} | {"lines": lines}


def percent_text(percent: Decimal) -> str:
    return f"{percent.normalize():f}"


def _rounded(amount: Fraction) -> int:
    """Halves away from zero, like every other line."""
    return int(amount + Fraction(1 if amount > 0 else -1, 2))
