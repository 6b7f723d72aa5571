"""The product exports of Shopify and WooCommerce. Several products become a first choice of product."""

from collections.abc import Iterator

import numpy as np

from compiler.catalogue.nodes import Cell, Fields, Items, Rows, Word
from compiler.catalogue.outline import NOT_APPLICABLE
from compiler.language.wording import in_quotes, listed
from compiler.read.report import Fault, Report
from compiler.read.spreadsheets.clues.amounts import Till
from compiler.read.spreadsheets.clues.body import Body
from compiler.read.spreadsheets.clues.known import Known, folded
from compiler.read.spreadsheets.clues.shops import maker_of, shop_fields
from compiler.read.spreadsheets.layout import Content, Layout
from compiler.read.spreadsheets.layouts.shop_products import Export, Product
from compiler.read.tables import Numbering


def read_shop(layout: Layout, _known: Known, till: Till, _report: Report) -> Content:
    body, export = layout.body, Export(layout.body)
    found = export.woocommerce() if maker_of(body) == "WooCommerce" else export.shopify()
    if not found:
        raise Fault("empty", "This export has headings, but no products.", body.location)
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
    if (sale := shop_fields(body).get("sale")) and sale.sample:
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


def _tell_apart(products: list[Product]) -> None:
    counts: dict[str, int] = {}
    for product in products:
        counts[product.name] = count = counts.get(product.name, 0) + 1
        if count > 1:
            product.name = Word(f"{product.name} ({count})", product.name.location)


def _variant_rows(
    products: list[Product], columns: list[Word], chooser: Word, till: Till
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
