"""The headings by which the product exports of shops are known."""

import re

from compiler.read.report import Fault
from compiler.read.spreadsheets.clues.body import Body
from compiler.read.spreadsheets.clues.columns import Column
from compiler.read.spreadsheets.clues.glossary import plain

_FIELDS = {  # the plain headings of each, of which the first that a sheet has counts
    "handle": "handle|url handle",
    "id": "id",
    "type": "type|typ|tipo",
    "parent": "parent|ubergeordnetes produkt|superior|genitore",
    "title": "title|name|nom|nombre|nome",
    "sku": "variant sku|sku|artikelnummer|ugs",
    "price": "variant price|regular price|regularer preis|tarif regulier|precio normal|price",
    "sale": "sale price|angebotspreis|tarif promo|precio rebajado|prezzo in offerta",
    "image": "image src|product image url|images|bilder|imagenes|immagine",
    "status": "status",
    "published": "published|published on online store|veroffentlicht|publie|publicado|pubblicato",
}
_NAME = re.compile(r"(?:option|attribute?) ?(\d+) name|(?:nom de l|nombre del|nome dell) at+ributo? (\d+)")
_VALUE = re.compile(
    r"(?:option|attribute?) ?(\d+) (?:value|value s|wert e)|val\w+ (?:e?s )?de\w* (?:l )?at+ributo? (\d+)"
)
_UNREAD = {
    "Magento": re.compile(r"attribute set code|configurable variations|product websites"),
    "Odoo": re.compile(
        r"attribute line ids|product template \w+ value|product attributes |^variant values$|tmpl id"
    ),
}


def maker_of(body: Body) -> str | None:
    for maker, pattern in _UNREAD.items():
        if any(pattern.search(plain(each.heading)) for each in body.columns):
            message = (
                f"This is a product export of {maker}. Those of Odoo and Magento are not read. "
                "List the variants instead, with a column for each choice, 'Price' and 'SKU'."
            )
            raise Fault("unsupported", message, body.location)
    found = shop_fields(body)
    if (
        "type" in found
        and "handle" not in found
        and any(re.search(r"\b(variation|simple|variable)\b", text) for text in found["type"].sample)
        and ("parent" in found or option_columns(body))
    ):
        return "WooCommerce"
    return "Shopify" if option_columns(body) or {"handle", "title", "price"} <= found.keys() else None


def shop_fields(body: Body) -> dict[str, Column]:
    columns = {plain(each.heading): each for each in reversed(body.columns) if each.stated != "skip"}
    found = {
        key: next((columns[each] for each in names.split("|") if each in columns), None)
        for key, names in _FIELDS.items()
    }
    found |= {each.stated: each for each in body.columns if each.stated in ("price", "sku", "image")}
    return {key: column for key, column in found.items() if column}


def option_columns(body: Body) -> list[tuple[Column, Column]]:
    """The column of each option's name, and that of its value."""
    names, values = (
        {
            found[1] or found[2]: each
            for each in body.columns
            if (found := pattern.fullmatch(plain(each.heading)))
        }
        for pattern in (_NAME, _VALUE)
    )
    return [(names[number], values[number]) for number in names if number in values]
