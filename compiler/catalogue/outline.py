"""The part of a catalogue that customers see: names, labels and prices. Artifacts store it whole."""

import re
from dataclasses import dataclass, field
from decimal import Context, Decimal
from fractions import Fraction
from typing import Literal

from compiler.catalogue.picture import Layer
from compiler.diagnostics import Location
from compiler.record import record

Text = dict[str, str]
"""A text by language code. The key "" holds a text given without a language."""

Formula = int
"""A position in the catalogue's `formulas`. A condition has the value 1 where it holds, and else 0."""

NOT_APPLICABLE = "n/a"
MOST_DECIMALS = 6  # of a computed value, as it is shown

_NUMERAL = re.compile(r"[+-]?[0-9]{1,30}(\.[0-9]{1,30})?")
_EXACT = Context(prec=200)


@dataclass(frozen=True, slots=True)
class Value:
    id: str
    label: Text = field(default_factory=dict)
    description: Text = field(default_factory=dict)
    image: str | None = None
    swatch: str | None = None
    sku: str | None = None
    price: int = 0  # in minor units, like all money
    prices: dict[str, int] = field(default_factory=dict)  # in the markets that have one of their own


BOOLEAN = (Value("false"), Value("true"))
EMPTY, FILLED = Value("empty"), Value("filled")
"""All that the engine knows of a text. Only one that has a price needs to be told from an empty one."""


@dataclass(frozen=True, slots=True)
class Steps:
    """The numbers `first`, `first + step`, and so on: `count` of them."""

    first: Decimal
    step: Decimal
    count: int

    def at(self, position: int) -> Decimal:
        return _EXACT.fma(self.step, position, self.first)


@dataclass(frozen=True, slots=True)
class Default:
    """An entry of a list of defaults: a value, or for a number the step nearest to a formula's result."""

    when: Formula | None
    value: int = 0
    formula: Formula | None = None


@record
class Variable:
    """Values are numbered from 0: first the steps, if there are any, and then `values`."""

    id: str
    kind: Literal["choice", "boolean", "number", "text", "market"]
    values: tuple[Value, ...]  # a Boolean has false, then true; a conditional variable ends with n/a
    steps: Steps | None = None
    unit: str | None = None
    unit_price: Decimal = Decimal(0)  # minor units for each unit of a number
    default: int | None = None
    label: Text = field(default_factory=dict)
    description: Text = field(default_factory=dict)
    section: str | None = None
    abstract: bool = False  # a feature that only structures its tree
    location: Location | None = None
    defaults: tuple[Default, ...] = ()  # the first whose `when` holds comes before `default`
    turn: int = 0  # its default is looked at after those of the variables with a lower turn
    required: bool = False
    hidden: bool = False
    max_length: int | None = None  # of a text
    unit_prices: dict[str, Decimal] = field(default_factory=dict)  # by market, like a value's `prices`

    @property
    def listed(self) -> bool:
        """Whether answers show its values. A text has none to show, and nobody chooses the market."""
        return self.kind not in ("text", "market")

    @property
    def step_count(self) -> int:
        return self.steps.count if self.steps else 0

    @property
    def size(self) -> int:
        return self.step_count + len(self.values)

    def value_id(self, value: int) -> str:
        if self.steps and value < self.steps.count:
            return f"{_EXACT.plus(self.steps.at(value).normalize(_EXACT)):f}"
        return self.values[value - self.step_count].id

    def amount(self, value: int) -> Fraction:
        """What a value counts as in arithmetic: its number, 1 for a Boolean's true, and otherwise 0."""
        if self.steps and value < self.steps.count:
            return Fraction(self.steps.at(value))
        if self.kind == "boolean":
            return Fraction(value == 1)
        text = self.value_id(value)
        return Fraction(text) if is_numeral(text) else Fraction(0)

    def price(self, value: int) -> int:
        """A price by the unit is rounded to the minor unit, halves away from zero."""
        if self.steps and value < self.steps.count:
            exact = _EXACT.multiply(self.steps.at(value), self.unit_price)
            return int(exact.to_integral_value("ROUND_HALF_UP"))
        return self.values[value - self.step_count].price


@dataclass(frozen=True, slots=True)
class Section:
    id: str
    label: Text = field(default_factory=dict)
    description: Text = field(default_factory=dict)


@record
class Group:
    """Boolean variables shown together: a set, or children of a feature. Rules enforce the bounds."""

    id: str
    kind: Literal["set", "mandatory", "optional", "alternative", "or", "cardinality"]
    members: tuple[int, ...]
    least: int
    most: int
    parent: int | None = None
    label: Text = field(default_factory=dict)
    description: Text = field(default_factory=dict)
    section: str | None = None


@dataclass(frozen=True, slots=True)
class Charge:
    """A price that hangs on conditions: one amount for a surcharge, or one for each cell of a grid."""

    id: str
    amounts: tuple[int, ...]
    label: Text = field(default_factory=dict)
    sku: str | None = None
    location: Location | None = None
    prices: dict[str, int] = field(default_factory=dict)  # of a surcharge, like a value's
    skus: tuple[str | None, ...] = ()  # for each amount, in a list of variants that has them

    def sku_at(self, position: int) -> str | None:
        return (self.skus[position] if self.skus else None) or self.sku


@dataclass(frozen=True, slots=True)
class Computed:
    """A number that follows from the variables. Nobody chooses it."""

    id: str
    value: Formula
    applies: Formula | None = None  # where this does not hold, it is n/a
    decimals: int | None = None  # it is shown rounded to so many, or else with as many as it needs
    label: Text = field(default_factory=dict)
    unit: str | None = None
    hidden: bool = False
    location: Location | None = None


@dataclass(frozen=True, slots=True)
class FormulaPrice:
    """A line of the total that is worked out: a formula, or a percentage of other lines."""

    id: str
    amount: Formula  # whole minor units, and 0 where the line does not apply
    applies: Formula | None = None
    label: Text = field(default_factory=dict)
    sku: str | None = None
    location: Location | None = None


@dataclass(frozen=True, slots=True)
class Tax:
    percent: Decimal
    included: bool = False  # in the prices


@dataclass(frozen=True, slots=True)
class Discount:
    least: int  # the quantity at which it begins
    percent: Decimal


@dataclass(frozen=True, slots=True)
class Market:
    id: str
    currency: str
    decimals: int
    rate: Decimal = Decimal(1)  # its minor units for one of the catalogue's
    base_price: int = 0
    tax: Tax | None = None
    label: Text = field(default_factory=dict)


Pattern = tuple[str | int | Group | Computed, ...]
"""A part number: plain text, and the variables (by position), sets and numbers that fill its blanks."""


@dataclass(frozen=True, slots=True)
class Instance:
    """One of a part's repetitions. Its id and a dot begin the ids of all that it holds."""

    id: str  # such as bays[2]
    label: Text  # such as "Bay 2", which begins the labels of all that it holds
    first: int  # its variables, with those of the parts inside it, lie from here
    end: int  # to just before here


@dataclass(frozen=True, slots=True)
class Part:
    """A place for instances, which fill from the front. A part inside another is listed for each of those."""

    id: str  # such as bays, or bays[2].drawers
    count: int | None  # the variable that says how many there are; it may be left out where that cannot vary
    least: int
    instances: tuple[Instance, ...]  # as many as there can be
    title: Text = field(default_factory=dict)  # what one of them is called


@dataclass(frozen=True, slots=True)
class Article:
    """A part number of the bill of materials, or a pattern that gives too many to list."""

    part: str
    used: Formula
    label: Text = field(default_factory=dict)


@dataclass(frozen=True, slots=True)
class BomLine:
    """A line of the bill of materials. One inside a part is listed for each instance."""

    part: Pattern
    quantity: Formula
    applies: Formula | None = None
    unit: str | None = None
    position: str | None = None
    path: str = ""  # the id of its instance
    label: Text = field(default_factory=dict)


@dataclass(frozen=True, slots=True)
class Outline:
    name: Text
    variables: tuple[Variable, ...]
    description: Text = field(default_factory=dict)
    sections: tuple[Section, ...] = ()
    groups: tuple[Group, ...] = ()
    currency: str | None = None  # None exactly when the catalogue has no prices
    decimals: int = 2  # digits of the minor unit
    base_price: int = 0
    charges: tuple[Charge, ...] = ()
    computed: tuple[Computed, ...] = ()
    formula_prices: tuple[FormulaPrice, ...] = ()
    sku: Pattern = ()
    markets: tuple[Market, ...] = ()
    tax: Tax | None = None
    discounts: tuple[Discount, ...] = ()  # by rising quantity
    parts: tuple[Part, ...] = ()  # each before those inside it
    bom: tuple[BomLine, ...] = ()
    articles: tuple[Article, ...] = ()
    picture: tuple[Layer, ...] = ()
    images: dict[str, str] = field(default_factory=dict)  # the stored pictures by name, in base64

    def sizes(self) -> list[int]:
        """Of the variables, and then of the charges, whose last value means that none applies."""
        return [each.size for each in self.variables] + [len(each.amounts) + 1 for each in self.charges]

    def prices(self) -> list[list[int]]:
        """By value, in the same order."""
        of_variables = [list(map(each.price, range(each.size))) for each in self.variables]
        return of_variables + [[*each.amounts, 0] for each in self.charges]


def is_numeral(text: str) -> bool:
    return _NUMERAL.fullmatch(text) is not None
