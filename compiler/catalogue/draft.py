"""The native format, declared once: the reader, the JSON Schema and the exports all follow these classes."""

from dataclasses import dataclass, field, replace
from typing import Annotated, ClassVar, Literal, NewType

from compiler.catalogue.nodes import Cell, Rows, Word
from compiler.catalogue.picture import Shape
from compiler.diagnostics import Location

Numeral = NewType("Numeral", Word)
Texts = dict[str, str]
VariableType = Literal["choice", "boolean", "number", "set", "text", "part"]

Label = Annotated[Texts, "What customers see: a text, or a text for each language code."]
Description = Annotated[Texts, "A longer explanation: a text, or a text for each language code."]
Sku = Annotated[Word | None, "The article number for the summary."]
Image = Annotated[Word | None, "A picture: a file in the same zip, a data: URI, or an address."]
OwnPrices = Annotated[dict[Word, Numeral], "Its price in some markets, in place of the converted one."]
TaxRate = Annotated[Numeral | None, "The tax in percent, which an order shows as a line of its own."]
TaxIncluded = Annotated[bool | None, "Prices include the tax. They are net if this is left out."]
Attributes = Annotated[dict[Word, Numeral], "Numbers that rules and formulas read, as in fabric.rate."]


@dataclass(kw_only=True, eq=False)
class Record:
    """The docstring of a subclass is its name in messages and in the schema."""

    location: Location
    from_word: ClassVar[str | None] = None  # the field that a bare text stands for
    from_list: ClassVar[str | None] = None  # the field that a bare list stands for


@dataclass(kw_only=True)
class SectionDraft(Record):
    """A section"""

    from_word = "id"
    id: Annotated[Word, "The name by which variables refer to the section."]
    label: Label = field(default_factory=dict)
    description: Description = field(default_factory=dict)


@dataclass(kw_only=True)
class ValueDraft(Record):
    """A value"""

    from_word = "id"
    id: Annotated[Word, "The key of the value, exactly as typed."]
    label: Label = field(default_factory=dict)
    description: Description = field(default_factory=dict)
    price: Annotated[Numeral | None, "What the value adds to the total. It may be negative."] = None
    prices: OwnPrices = field(default_factory=dict)
    sku: Sku = None
    swatch: Annotated[Word | None, "A colour, such as '#c00' or 'teal'."] = None
    image: Image = None
    attributes: Attributes = field(default_factory=dict)


@dataclass(kw_only=True)
class DefaultDraft(Record):
    """A default"""

    when: Annotated[Word | None, "The condition under which this entry applies."] = None
    value: Annotated[Cell | None, "The value to propose; for a set, a list of members."] = None
    formula: Annotated[Word | None, "For a number: the valid step nearest to this is proposed."] = None


Defaults = tuple[Word | DefaultDraft, ...]
Values = Annotated[list[ValueDraft], "The values of a choice, or members of a set."]


@dataclass(kw_only=True)
class VariableDraft(Record):
    """A variable"""

    from_word = "type"
    from_list = "values"
    type: Annotated[VariableType | None, "A variable is a choice unless it says otherwise."] = None
    label: Label = field(default_factory=dict)
    description: Description = field(default_factory=dict)
    section: Annotated[Word | None, "The section that shows the variable."] = None
    values: Values = field(default_factory=list)
    of: Annotated[Word | None, "For the type part: which of the catalogue's parts it repeats."] = None
    default: Annotated[
        Defaults | None,
        "What to propose: a value, a set's members, or a list of entries.",
    ] = None
    when: Annotated[Word | None, "A condition. While it is false, the variable has the value n/a."] = None
    min: Annotated[Numeral | None, "The lowest number, or the fewest members or instances."] = None
    max: Annotated[Numeral | None, "The highest number, or the most members or instances."] = None
    step: Annotated[Numeral | None, "The distance between two numbers; 1 if left out."] = None
    unit: Annotated[Word | None, "The unit of a number, such as mm."] = None
    unit_price: Annotated[Numeral | None, "The price of one unit of a number."] = None
    price: Annotated[
        Numeral | None, "What a Boolean adds when it is true, or a text when it is not empty."
    ] = None
    prices: OwnPrices = field(default_factory=dict)
    sku: Sku = None
    image: Image = None
    attributes: Attributes = field(default_factory=dict)
    max_length: Annotated[Numeral | None, "The most characters of a text; 200 if left out."] = None
    required: Annotated[bool | None, "The customer must decide it before ordering."] = None
    hidden: Annotated[bool | None, "Rules and the API see it, but the page does not show it."] = None

    def as_value(self) -> ValueDraft:
        """A Boolean's price, article number, image and attributes are those of its value `true`."""
        value = ValueDraft(location=self.location, id=Word("true", self.location), attributes=self.attributes)
        return replace(value, price=self.price, prices=self.prices, sku=self.sku, image=self.image)


@dataclass(kw_only=True)
class ComputedDraft(Record):
    """A computed value"""

    from_word = "formula"
    formula: Annotated[Word, "How it follows from the variables and from other computed values."]
    label: Label = field(default_factory=dict)
    when: Annotated[Word | None, "A condition. While it is false, the value is n/a."] = None
    unit: Annotated[Word | None, "Its unit, such as kg."] = None
    decimals: Annotated[Numeral | None, "It is shown rounded to so many, 6 at most."] = None
    hidden: Annotated[bool | None, "Rules and prices use it, but customers do not see it."] = None


@dataclass(kw_only=True)
class TableDraft(Record):
    """A table"""

    columns: Annotated[list[Word], "The variables, one for each cell of a row."]
    allow: Annotated[Rows | None, "The only combinations that are valid."] = None
    forbid: Annotated[Rows | None, "Combinations that are not valid."] = None
    blank: Annotated[Literal["any", "none"] | None, "What an empty cell means."] = None


@dataclass(kw_only=True)
class RuleDraft(Record):
    """A rule"""

    from_word = "rule"
    id: Annotated[Word | None, "The name by which explanations cite the rule."] = None
    message: Annotated[Texts, "Tells customers why a value is blocked."] = field(default_factory=dict)
    rule: Annotated[Word | None, "A condition in the rule language."] = None
    table: TableDraft | None = None
    all_different: Annotated[list[Word] | None, "Variables of which no two may have the same value."] = None


@dataclass(kw_only=True)
class GridDraft(Record):
    """A price grid"""

    down: Annotated[Word, "The variable whose bands begin the rows."]
    across: Annotated[Word | None, "The variable whose bands head the columns, if there are several."] = None
    columns: Annotated[list[Cell], "The bands of the variable across."] = field(default_factory=list)
    rows: Annotated[list[list[Cell]], "In each row a band, and then a price for each column."]


@dataclass(kw_only=True)
class VariantsDraft(Record):
    """A list of variants"""

    columns: Annotated[list[Word], "The variables, one for each of the first cells of a row."]
    rows: Annotated[Rows, "Each a combination, its price, and perhaps its SKU. The first match applies."]
    blank: Annotated[Literal["any", "none"] | None, "What an empty cell means."] = None


@dataclass(kw_only=True)
class PriceDraft(Record):
    """A price"""

    id: Annotated[Word | None, "The name of the line in the summary."] = None
    label: Label = field(default_factory=dict)
    sku: Sku = None
    when: Annotated[Word | None, "The condition under which the price applies."] = None
    price: Annotated[Numeral | None, "What is added to the total. It may be negative."] = None
    prices: OwnPrices = field(default_factory=dict)
    grid: GridDraft | None = None
    variants: VariantsDraft | None = None
    formula: Annotated[Word | None, "Works out what is added. The result is rounded to the minor unit."] = (
        None
    )
    percent: Annotated[Numeral | None, "Adds this share of all lines that are not percentages."] = None
    of: Annotated[Cell | None, "Limits a percentage to these prices and variables, or to base."] = None


@dataclass(kw_only=True)
class BomDraft(Record):
    """A line of materials"""

    from_word = "part"
    part: Annotated[Word, "The part number. It may be a pattern, such as CLOTH-{fabric}."]
    label: Label = field(default_factory=dict)
    when: Annotated[Word | None, "The condition under which the line applies."] = None
    quantity: Annotated[Word | None, "A number or a formula; 1 if left out."] = None
    unit: Annotated[Word | None, "The unit of the quantity, such as m."] = None
    position: Annotated[Word | None, "Every product has exactly one of the lines with this position."] = None
    optional: Annotated[bool | None, "The position may also stay empty."] = None


Bom = Annotated[list[BomDraft], "The bill of materials."]


@dataclass(kw_only=True)
class PartDraft(Record):
    """A part"""

    label: Annotated[Texts, "What one instance is called, such as Bay."] = field(default_factory=dict)
    variables: dict[Word, VariableDraft] = field(default_factory=dict)
    computed: dict[Word, ComputedDraft] = field(default_factory=dict)
    rules: list[RuleDraft] = field(default_factory=list)
    prices: list[PriceDraft] = field(default_factory=list)
    bom: Bom = field(default_factory=list)


@dataclass(kw_only=True)
class LayerDraft(Record):
    """A layer"""

    image: Annotated[Word | None, "A picture: a file in the same zip, or a data: URI."] = None
    shape: Annotated[Shape | None, "What to draw in place of an image."] = None
    when: Annotated[Word | None, "The condition under which the layer shows."] = None
    tint: Annotated[Word | None, "A colour, or a variable whose values have swatches."] = None
    x: Annotated[Word | None, "A formula for its left edge; 0 if left out."] = None
    y: Annotated[Word | None, "A formula for its top edge, downwards; 0 if left out."] = None
    width: Annotated[Word | None, "A formula. An image has its own width if it is left out."] = None
    height: Annotated[Word | None, "A formula. An image keeps its proportions if it is left out."] = None
    rows: Annotated[Word | None, "A formula: its place is filled with so many copies, downwards."] = None
    columns: Annotated[Word | None, "The same, from left to right."] = None
    text: Annotated[Word | None, "A variable or a formula, whose value is written in the middle."] = None
    label: Annotated[Texts, "Fixed words to write in the middle."] = field(default_factory=dict)
    each: Annotated[Word | None, "A part variable. The layer is drawn for each of its instances."] = None


@dataclass(kw_only=True)
class CaseDraft(Record):
    """A test"""

    name: Annotated[Word | None, "What the test shows."] = None
    expect: Annotated[Literal["valid", "invalid"], "Whether some valid configuration has all the choices."]
    choices: Annotated[dict[Word, Cell], "A value for each of some variables; for a set, all its members."]


@dataclass(kw_only=True)
class MarketDraft(Record):
    """A market"""

    label: Label = field(default_factory=dict)
    currency: Annotated[Word | None, "Its currency, if that is not the catalogue's."] = None
    factor: Annotated[Numeral | None, "Multiplies each price line before it is rounded."] = None
    base_price: Annotated[Numeral | None, "Its own base price, in place of the converted one."] = None
    tax: TaxRate = None
    tax_included: TaxIncluded = None


@dataclass(kw_only=True)
class DiscountDraft(Record):
    """A discount"""

    from_: Annotated[Numeral, "The lowest quantity that gets it."]
    percent: Annotated[Numeral, "What it takes off the whole order."]


@dataclass(kw_only=True)
class Draft(Record):
    """A catalogue"""

    name: Label = field(default_factory=dict)
    description: Description = field(default_factory=dict)
    currency: Annotated[Word | None, "The three-letter code of the currency, such as EUR."] = None
    base_price: Annotated[Numeral | None, "The price before any value adds to it."] = None
    sku: Annotated[Word | None, "The part number of a product, such as RB-{fabric}-{width}."] = None
    tax: TaxRate = None
    tax_included: TaxIncluded = None
    markets: Annotated[dict[Word, MarketDraft], "The markets by their ids. The first is the default."] = (
        field(default_factory=dict)
    )
    discounts: Annotated[list[DiscountDraft], "For ordering several."] = field(default_factory=list)
    sections: list[SectionDraft] = field(default_factory=list)
    parts: Annotated[dict[Word, PartDraft], "What variables of the type part repeat."] = field(
        default_factory=dict
    )
    variables: Annotated[dict[Word, VariableDraft], "The variables by their ids, in the order shown."]
    computed: Annotated[dict[Word, ComputedDraft], "Numbers that follow from the variables."] = field(
        default_factory=dict
    )
    rules: list[RuleDraft] = field(default_factory=list)
    prices: Annotated[list[PriceDraft], "Surcharges, grids, formulas and percentages."] = field(
        default_factory=list
    )
    bom: Bom = field(default_factory=list)
    picture: Annotated[list[LayerDraft], "The layers of the product's picture, lowest first."] = field(
        default_factory=list
    )
    tests: Annotated[list[CaseDraft], "Checked on every compile."] = field(default_factory=list)
