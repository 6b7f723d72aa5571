"""The products and variants in the rows of a shop's export."""

import re
from dataclasses import dataclass, field

from compiler.catalogue.nodes import Cell, Word
from compiler.language.wording import quoted
from compiler.read.report import Fault
from compiler.read.spreadsheets.clues.body import Body
from compiler.read.spreadsheets.clues.glossary import plain
from compiler.read.spreadsheets.clues.shops import option_columns, shop_fields

_COMMA = re.compile(r"(?<!\\),")


@dataclass(slots=True)
class Variant:
    values: dict[Word, Cell]  # by the name of the option
    price: Word
    sku: Word


@dataclass(slots=True)
class Product:
    name: Word
    image: Word
    on_sale: bool
    variants: list[Variant] = field(default_factory=list)


class Export:
    def __init__(self, body: Body) -> None:
        self._body, self._fields, self._options = body, shop_fields(body), option_columns(body)
        self._nothing = Word("", body.location)

    def _cell(self, key: str, at: int) -> Word:
        word = self._fields[key].word(at) if key in self._fields else self._nothing
        return Word(word[1:], word.location) if word.startswith("'") else word  # which kept it text in Excel

    def _product(self, at: int) -> Product:
        name = (
            self._cell("title", at)
            or self._cell("handle", at)
            or Word(self._body.sheet.name, self._body.location)
        )
        hidden = self._cell("published", at).lower() in ("false", "0", "-1")
        image = self._cell("image", at)
        on_sale = not hidden and self._cell("status", at).lower() not in ("draft", "archived")
        return Product(name, Word(image.partition(", ")[0], image.location), on_sale)

    def shopify(self) -> list[Product]:
        """Only a product's first row has its title and its options' names. Some rows only add a picture."""
        products: dict[str, tuple[Product, list[Word]]] = {}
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
                product.variants.append(Variant(values, self._cell("price", at), self._cell("sku", at)))
        return [product for product, _ in products.values()]

    def woocommerce(self) -> list[Product]:
        """A variation names its parent by `id:` or SKU. A blank attribute stands for any value."""
        products, parents, variations = [], dict[str, tuple[Product, dict[Word, Cell]]](), []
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
                product.variants.append(Variant({}, self._cell("price", at), self._cell("sku", at)))
        for at in variations:
            if (parent := self._cell("parent", at)) not in parents:
                message = f"This variation's parent, {quoted(parent)}, is not in the file. Export it too."
                raise Fault("missing", message, parent.location)
            product, offered = parents[parent]
            if self._product(at).on_sale and self._cell("price", at):
                values = {name: cell or offered.get(name, ()) for name, cell in self._attributes(at).items()}
                product.variants.append(Variant(values, self._cell("price", at), self._cell("sku", at)))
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
