"""The columns of a shop's product export."""

from compiler.read.report import Fault
from compiler.read.spreadsheets.clues.shops import maker_of, option_columns, shop_fields
from compiler.read.spreadsheets.layout import Layout

_USES = {"handle": "product", "parent": "product", "title": "product", "type": "product", "id": "product"}
_USES |= {"sku": "sku", "price": "price", "image": "image", "status": "available", "published": "available"}


def use_shop_columns(layout: Layout) -> None:
    if maker_of(layout.body) is None:
        raise Fault(
            "header",
            "This sheet lacks the headings of Shopify's or WooCommerce's export.",
            layout.body.location,
        )
    layout.uses = {column: _USES[key] for key, column in shop_fields(layout.body).items() if key in _USES}
    for name, value in option_columns(layout.body):
        layout.uses |= {name: "category", value: "option"}
