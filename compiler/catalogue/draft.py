"""The native format, declared once: the reader, the JSON Schema and the exports all follow these classes."""

from dataclasses import dataclass, field
from typing import Annotated, ClassVar, Literal, NewType

from compiler.catalogue.nodes import Cell, Rows, Word
from compiler.diagnostics import Location

Numeral = NewType("Numeral", Word)
Texts = dict[str, str]
VariableType = Literal["choice", "boolean", "number", "set"]

Label = Annotated[Texts, "What customers see: a text, or a text for each language code."]
Description = Annotated[Texts, "A longer explanation: a text, or a text for each language code."]
Sku = Annotated[Word | None, "The article number for the summary."]
Image = Annotated[Word | None, "A picture: a data: URI, a path on this server, or an https address."]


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
    sku: Sku = None
    swatch: Annotated[Word | None, "A colour, such as '#c00' or 'teal'."] = None
    image: Image = None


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
    default: Annotated[Cell | None, "The value to propose; for a set, a list of members."] = None
    when: Annotated[Word | None, "A condition. While it is false, the variable has the value n/a."] = None
    min: Annotated[Numeral | None, "The lowest number, or the fewest members of a set."] = None
    max: Annotated[Numeral | None, "The highest number, or the most members of a set."] = None
    step: Annotated[Numeral | None, "The distance between two numbers; 1 if left out."] = None
    unit: Annotated[Word | None, "The unit of a number, such as mm."] = None
    unit_price: Annotated[Numeral | None, "The price of one unit of a number."] = None
    price: Annotated[Numeral | None, "What a Boolean adds to the total when it is true."] = None
    sku: Sku = None
    image: Image = None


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
class PriceDraft(Record):
    """A price"""

    id: Annotated[Word | None, "The name of the line in the summary."] = None
    label: Label = field(default_factory=dict)
    sku: Sku = None
    when: Annotated[Word | None, "The condition under which the price applies."] = None
    price: Annotated[Numeral | None, "What is added to the total. It may be negative."] = None
    grid: GridDraft | None = None


@dataclass(kw_only=True)
class CaseDraft(Record):
    """A test"""

    name: Annotated[Word | None, "What the test shows."] = None
    expect: Annotated[Literal["valid", "invalid"], "Whether some valid configuration has all the choices."]
    choices: Annotated[dict[Word, Cell], "A value for each of some variables; for a set, all its members."]


@dataclass(kw_only=True)
class Draft(Record):
    """A catalogue"""

    name: Label = field(default_factory=dict)
    description: Description = field(default_factory=dict)
    currency: Annotated[Word | None, "The three-letter code of the currency, such as EUR."] = None
    base_price: Annotated[Numeral | None, "The price before any value adds to it."] = None
    sections: list[SectionDraft] = field(default_factory=list)
    variables: Annotated[dict[Word, VariableDraft], "The variables by their ids, in the order shown."]
    rules: list[RuleDraft] = field(default_factory=list)
    prices: Annotated[list[PriceDraft], "Prices on conditions, and grids."] = field(default_factory=list)
    tests: Annotated[list[CaseDraft], "Checked on every compile."] = field(default_factory=list)
