"""The product exports of Shopify and WooCommerce. Several products become a first choice of product."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, field

import numpy as np

from compiler.catalogue.nodes import Cell, Fields, Items, Rows, Word
from compiler.catalogue.outline import NOT_APPLICABLE
from compiler.language.wording import in_quotes, listed, quoted
from compiler.read.report import Fault, Report
from compiler.read.spreadsheets.layouts.amounts import Till
from compiler.read.spreadsheets.layouts.body import Body
from compiler.read.spreadsheets.layouts.columns import Column
from compiler.read.spreadsheets.layouts.glossary import plain
from compiler.read.spreadsheets.layouts.known import Known, folded
from compiler.read.spreadsheets.layouts.layout import Content, Layout
from compiler.read.tables import Numbering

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
_USES = {"handle": "product", "parent": "product", "title": "product", "type": "product", "id": "product"}
_USES |= {"sku": "sku", "price": "price", "image": "image", "status": "available", "published": "available"}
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
_COMMA = re.compile(r"(?<!\\),")


@dataclass(slots=True)
class _Variant:
    values: dict[Word, Cell]  # by the name of the option
    price: Word
    sku: Word


@dataclass(slots=True)
class _Product:
    name: Word
    image: Word
    on_sale: bool
    variants: list[_Variant] = field(default_factory=list)


def maker_of(body: Body) -> str | None:
    for maker, pattern in _UNREAD.items():
        if any(pattern.search(plain(each.heading)) for each in body.columns):
            message = (
                f"This is a product export of {maker}. Those of Odoo and Magento are not read. "
                "List the variants instead, with a column for each choice, 'Price' and 'SKU'."
            )
            raise Fault("unsupported", message, body.location)
    found = _fields(body)
    if (
        "type" in found
        and "handle" not in found
        and any(re.search(r"\b(variation|simple|variable)\b", text) for text in found["type"].sample)
        and ("parent" in found or _options(body))
    ):
        return "WooCommerce"
    return "Shopify" if _options(body) or {"handle", "title", "price"} <= found.keys() else None


def _fields(body: Body) -> dict[str, Column]:
    columns = {plain(each.heading): each for each in reversed(body.columns) if each.stated != "skip"}
    found = {
        key: next((columns[each] for each in names.split("|") if each in columns), None)
        for key, names in _FIELDS.items()
    }
    found |= {each.stated: each for each in body.columns if each.stated in ("price", "sku", "image")}
    return {key: column for key, column in found.items() if column}


def _options(body: Body) -> list[tuple[Column, Column]]:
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


def use_columns(layout: Layout) -> None:
    if maker_of(layout.body) is None:
        raise Fault(
            "header",
            "This sheet lacks the headings of Shopify's or WooCommerce's export.",
            layout.body.location,
        )
    layout.uses = {column: _USES[key] for key, column in _fields(layout.body).items() if key in _USES}
    for name, value in _options(layout.body):
        layout.uses |= {name: "category", value: "option"}


class _Export:
    def __init__(self, body: Body) -> None:
        self._body, self._fields, self._options = body, _fields(body), _options(body)
        self._nothing = Word("", body.location)

    def _cell(self, key: str, at: int) -> Word:
        word = self._fields[key].word(at) if key in self._fields else self._nothing
        return Word(word[1:], word.location) if word.startswith("'") else word  # which kept it text in Excel

    def _product(self, at: int) -> _Product:
        name = (
            self._cell("title", at)
            or self._cell("handle", at)
            or Word(self._body.sheet.name, self._body.location)
        )
        hidden = self._cell("published", at).lower() in ("false", "0", "-1")
        image = self._cell("image", at)
        on_sale = not hidden and self._cell("status", at).lower() not in ("draft", "archived")
        return _Product(name, Word(image.partition(", ")[0], image.location), on_sale)

    def shopify(self) -> list[_Product]:
        """Only a product's first row has its title and its options' names. Some rows only add a picture."""
        products: dict[str, tuple[_Product, list[Word]]] = {}
        key = ""
        for at in range(len(self._body.rows)):
            key = self._cell("handle" if "handle" in self._fields else "title", at) or key
            if key not in products:
                products[key] = self._product(at), [name.word(at) for name, _ in self._options]
            product, names = products[key]
            cells = [value.word(at) for _, value in self._options]
            if any(cells) or self._cell("price", at):
                for name, cell in zip(names, cells, strict=True):
                    if bool(name) != bool(cell):
                        raise Fault(
                            "missing",
                            "An option needs a name in its product's first row, and a value in each row.",
                            cell.location,
                        )
                values: dict[Word, Cell] = {
                    name: (cell,)
                    for name, cell in zip(names, cells, strict=True)
                    if cell and cell != "Default Title"
                }
                product.variants.append(_Variant(values, self._cell("price", at), self._cell("sku", at)))
        return [product for product, _ in products.values()]

    def woocommerce(self) -> list[_Product]:
        """A variation names its parent by `id:` or SKU. A blank attribute stands for any value."""
        products, parents, variations = [], dict[str, tuple[_Product, dict[Word, Cell]]](), []
        for at in range(len(self._body.rows)):
            kinds = set(plain(self._cell("type", at)).split())
            if "variation" in kinds:
                variations.append(at)
                continue
            products.append(product := self._product(at))
            if "variable" in kinds:
                parents |= dict.fromkeys(
                    (f"id:{self._cell('id', at)}", self._cell("sku", at) or "id:"),
                    (product, self._attributes(at)),
                )
            elif "simple" in kinds and self._cell("price", at):
                product.variants.append(_Variant({}, self._cell("price", at), self._cell("sku", at)))
        for at in variations:
            if (parent := self._cell("parent", at)) not in parents:
                message = f"This variation's parent, {quoted(parent)}, is not in the file. Export it too."
                raise Fault("missing", message, parent.location)
            product, offered = parents[parent]
            if self._product(at).on_sale and self._cell("price", at):
                values = {name: cell or offered.get(name, ()) for name, cell in self._attributes(at).items()}
                product.variants.append(_Variant(values, self._cell("price", at), self._cell("sku", at)))
            else:
                self._body.warn(
                    "skipped", "This variation is disabled or has no price, and is skipped.", parent.location
                )
        for product, offered in parents.values():
            varied = {name for variant in product.variants for name in variant.values}
            for variant in product.variants:
                variant.values |= {name: offered.get(name, ()) for name in varied - variant.values.keys()}
        return products

    def _attributes(self, at: int) -> dict[Word, Cell]:
        cells = ((name.word(at), value.word(at)) for name, value in self._options)
        return {
            name: tuple(
                Word(part.replace("\\,", ","), cell.location) for part in _COMMA.split(cell) if part.strip()
            )
            for name, cell in cells
            if name
        }


def read_shop(layout: Layout, _known: Known, till: Till, _report: Report) -> Content:
    body, export = layout.body, _Export(layout.body)
    found = export.woocommerce() if maker_of(body) == "WooCommerce" else export.shopify()
    products = [each for each in found if each.on_sale and each.variants]
    if left_out := [each.name for each in found if not (each.on_sale and each.variants)]:
        if not products:
            raise Fault(
                "empty", f"No product is published and has a price: {listed(left_out)}.", body.location
            )
        body.warn(
            "skipped",
            f"These are not published or have no price, and are skipped: {listed(left_out)}.",
            left_out[0].location,
        )
    if (sale := _fields(body).get("sale")) and sale.sample:
        advice = "To use the sale prices, copy them over the regular ones. Else start their heading with #."
        if not sale.heading.startswith("#"):
            layout.guess(f"The regular prices are used. {advice}", sale.heading.location)

    content, names = Content(), dict[str, Word]()
    for name in (name for product in products for variant in product.variants for name in variant.values):
        names.setdefault(folded(name), name)
    chooser = Word("Product" if "product" not in names else "Shop product", body.location)
    columns = list(names.values())
    if len(products) > 1 or not names:
        _tell_apart(products)
        columns.insert(0, chooser)
        content.variables[chooser] = Fields(body.location)
        content.values[chooser] = [
            Fields(each.name.location, id=each.name, **{"image": each.image} if each.image else {})
            for each in products
        ]
    for key, name in names.items():
        cells = {
            each.name: [cell for v in each.variants for own, cell in v.values.items() if folded(own) == key]
            for each in products
        }
        words = dict.fromkeys(word for each in cells.values() for cell in each for word in cell)
        content.values[name] = [Fields(word.location, id=word) for word in words]
        content.variables[name] = Fields(name.location)
        if not all(cells.values()):
            having = ", ".join(in_quotes(product) for product, each in cells.items() if each)
            content.variables[name] = Fields(
                name.location, when=Word(f"{in_quotes(chooser)} in [{having}]", name.location)
            )

    rows = _rows(list(_variant_rows(products, columns, chooser, till)), body)
    heads = Items(body.location, columns)
    allowed = Rows(rows.cells[:-2], rows.index[:, :-2], body.location)
    content.rules.append(Fields(body.location, table=Fields(body.location, columns=heads, allow=allowed)))
    content.prices.append(Fields(body.location, variants=Fields(body.location, columns=heads, rows=rows)))
    return content


def _tell_apart(products: list[_Product]) -> None:
    counts: dict[str, int] = {}
    for product in products:
        counts[product.name] = count = counts.get(product.name, 0) + 1
        if count > 1:
            product.name = Word(f"{product.name} ({count})", product.name.location)


def _variant_rows(
    products: list[_Product], columns: list[Word], chooser: Word, till: Till
) -> Iterator[list[Cell]]:
    absent = (Word(NOT_APPLICABLE, chooser.location),)
    priced = any(variant.price for product in products for variant in product.variants)
    for product in products:
        for variant in product.variants:
            if priced and not variant.price:
                raise Fault(
                    "blank_cell",
                    "This variant has no price. Write one, or delete the row.",
                    variant.price.location,
                )
            values = {folded(name): cell for name, cell in variant.values.items()} | {
                folded(chooser): (product.name,)
            }
            price = till.price(variant.price) if priced else variant.price
            yield [*(values.get(folded(name), absent) for name in columns), (price,), (variant.sku,)]


def _rows(rows: list[list[Cell]], body: Body) -> Rows:
    numberings = [Numbering[Cell]() for _ in rows[0]]
    index = np.column_stack([each.of(row[at] for row in rows) for at, each in enumerate(numberings)])
    return Rows([each.distinct for each in numberings], index, body.location)
