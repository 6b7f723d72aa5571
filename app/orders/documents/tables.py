"""Orders as CSV."""

import csv
import io
from codecs import BOM_UTF8
from collections.abc import Callable, Iterable, Iterator
from typing import Any, NamedTuple

from app.configuration.description import translated
from app.configuration.summary import inert
from app.orders.requests import Contact

CSV = "text/csv"

Row = dict[str, Any]


class Table(NamedTuple):
    columns: tuple[str, ...]
    rows_of: Callable[[Row], Iterable[Row]]

    def heading(self) -> bytes:
        return BOM_UTF8 + _written([self.columns])  # without the mark, Excel guesses a Windows code page

    def rows(self, orders: Iterable[Row]) -> bytes:
        return _written(map(row.get, self.columns) for order in orders for row in self.rows_of(order))


def of_order(order: Row, language: str) -> bytes:
    """The rows of one piece, then what leads to the total, then the parts for the whole quantity."""

    def rows(order: Row) -> Iterator[Row]:
        for item in order["items"]:
            yield item | {name: translated(item[name], language) for name in ("label", "value_label")}
        yield {"kind": "subtotal", "quantity": order["quantity"], "amount": order["subtotal"]}
        for line in order["lines"]:
            kind = line["kind"] + "_included" * line["included"]
            yield {"kind": kind, "value": line["percent"], "unit": "%", "amount": line["amount"]}
        yield {"kind": "total", "quantity": order["quantity"], "amount": order["total"]}
        for part in order["parts"]:
            place = ".".join(filter(None, (part["path"], part["position"])))
            label = translated(part["label"], language)
            yield part | {"kind": "part", "id": place, "label": label, "sku": part["part"]}

    def marked(order: Row) -> Iterator[Row]:
        for row in rows(order):
            yield row | {"reference": order["reference"], "currency": row.get("amount") and order["currency"]}

    columns = "reference kind id label value value_label quantity unit sku amount currency"
    table = Table(tuple(columns.split()), marked)
    return table.heading() + table.rows([order])


def _order(order: Row) -> Iterator[Row]:
    lines = {line["kind"]: line["amount"] for line in order["lines"]}
    options = "; ".join(f"{each['id']}={each['value']}" for each in order["items"] if each["kind"] == "value")
    summary = {name: order["summary"].get(name) for name in ("sku", "market")}
    yield order | summary | lines | {"name": None, "options": options} | _contact(order)


def _contact(order: Row) -> Row:
    """As a number, +49301234 would lose its sign."""
    contact: Row = order["contact"] or {}
    return (
        contact | {"phone": f"'{contact['phone']}"} if contact.get("phone", "").startswith("+") else contact
    )


def _parts(order: Row) -> Iterator[Row]:
    return (
        order | part | {"label": translated(part["label"])} for part in order["parts"] or _numbered(order)
    )


def _numbered(order: Row) -> Iterator[Row]:
    """Where there is no bill of materials, the parts are the options that have a part number."""
    for item in order["items"]:
        if item["sku"]:
            named = {"": item["value"]} if item["type"] == "choice" else item["label"] or {"": item["id"]}
            yield {"part": item["sku"], "label": item["value_label"] or named, "each": 1}


def _written(rows: Iterable[Iterable[object]]) -> bytes:
    text = io.StringIO()
    csv.writer(text).writerows(["" if cell is None else inert(str(cell)) for cell in row] for row in rows)
    return text.getvalue().encode()


_HEAD = "reference", "created_at", "status", "catalogue", "version"
_PRICES = "market", "currency", "subtotal", "discount", "net", "tax", "total"

ORDERS = Table((*_HEAD, "sku", "quantity", *_PRICES, *Contact.model_fields, "note", "options"), _order)
PARTS = Table((*_HEAD, "part", "label", "each", "quantity", "unit", "position", "path"), _parts)
