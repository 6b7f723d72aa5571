"""States, explanations and summaries."""

from typing import Annotated, Literal

from pydantic import BaseModel, Field

from app.configuration.summary import Origin
from app.sessions.schemas.gists import Gist
from app.sessions.schemas.scene import Scene
from compiler.diagnostics import Location

Text = Annotated[dict[str, str], Field(description='By language. The key "" holds a text without one.')]
Money = Annotated[str, Field(examples=["899.00"])]
Domains = dict[str, list[str]]
Ranges = dict[str, list[tuple[str, str]]]


class AssignChoice(BaseModel):
    op: Literal["assign"]
    variable: str
    value: str
    completed: bool = Field(False, description="Made by a completion.")


class RemoveChoice(BaseModel):
    op: Literal["remove"]
    variable: str
    values: list[str]


class BudgetChoice(BaseModel):
    op: Literal["budget"]
    max_price: Money


Choice = Annotated[AssignChoice | RemoveChoice | BudgetChoice, Field(discriminator="op")]


class PriceRange(BaseModel):
    currency: str
    min: Money
    max: Money
    exact: bool = Field(description="If false, no total lies outside the range, but its ends may be unmet.")


class ComputedRange(BaseModel):
    min: str
    max: str
    exact: bool = Field(description="If false, no value lies outside the range, but its ends may be unmet.")


class TextState(BaseModel):
    value: str
    applies: bool | None = Field(description="Whether its `when` holds; `null` while that is undecided.")


class Proposal(BaseModel):
    computed: dict[str, str] = Field({}, description="Those that are not hidden, if there are any.")
    total: Money | None = Field(description="Of the `defaults`: what an order of one would cost now.")


class UnavailableValues(BaseModel):
    variable: str
    values: list[str]


class State(BaseModel):
    id: str | None = Field(description="`null` from `configure`, which keeps no session.")
    revision: int
    catalogue: str
    version: int
    market: str | None = Field(None, description="Fixed for the session, in a catalogue that has markets.")
    choices: list[Choice]
    unavailable: list[UnavailableValues] = Field(
        [], description="The values that have made the choices impossible by becoming unavailable."
    )
    set_aside: list[Choice] = Field(
        [],
        description="With `unavailable`: the choices to retract. Offers and prices are those without them.",
    )
    nothing_left: bool = Field(False, description="With `unavailable`: no valid product remains at all.")
    domains: Domains = Field(description="The values that some valid configuration has with all the choices.")
    ranges: Ranges = Field(description="The same for numbers, as closed runs of steps.")
    count: str | None = Field(description="Exact, or `null` where it is not known.")
    entailed: bool = Field(description="Every combination of the offered values is proved valid.")
    complete: bool = Field(description="Every variable has one value left.")
    can_undo: bool
    can_redo: bool
    price: PriceRange | None
    computed: dict[str, ComputedRange | None] = Field({}, description="`null` for one that is n/a.")
    required: list[str] = Field([], description="The variables and sets that the customer must still decide.")
    texts: dict[str, TextState] = {}
    prices: dict[str, dict[str, Money]] = Field({}, description="The cheapest total with each offered value.")
    prices_exact: bool = Field(True, description="If false, some of `prices` are only lower bounds.")
    alternatives: Domains = Field({}, description="Each assigned variable's domain without its own choices.")
    alternative_ranges: Ranges = Field({}, description="The same for numbers.")
    alternative_prices: dict[str, dict[str, Money]] = Field({}, description="`prices` for `alternatives`.")
    switches: dict[str, Money | None] = Field(
        {},
        description="Features that can replace the selected one of an alternative group, with their totals.",
    )
    defaults: dict[str, str] = Field({}, description="One valid configuration with all the choices.")
    proposal: Proposal | None = None
    picture: Scene | None = Field(None, description="Of the product that `defaults` gives.")
    retracted: list[str] = Field([], description="With `on_conflict=repair`: the variables given up.")
    uniform: bool = Field(True, description="After a random completion: all configurations were as likely.")
    lost: list[Choice] = Field([], description="After `upgrade`: the choices that could not be kept.")


class CitedRule(BaseModel):
    id: str
    message: str
    messages: Text
    location: Location | None
    gist: list[Gist] = Field([], description="What a rule without a message says, to be put into words.")


class Repair(BaseModel):
    retract: list[str]
    budget: bool = Field(description="The budget must be lifted too.")


class Explanation(BaseModel):
    choices: list[Choice] = Field(description="Choices that together rule it out, with none to spare.")
    unavailable: list[UnavailableValues] = Field(
        [], description="The same of the values that are unavailable."
    )
    rules: list[CitedRule] = Field(description="The same of the rules, given those choices.")
    repairs: list[Repair] = Field(description="What to give up, fewest first.")
    rules_minimal: bool = Field(description="False if the rules were not narrowed down in time.")
    repairs_minimal: bool = Field(description="False if the first repair was not proved smallest in time.")


class Differences(BaseModel):
    differences: dict[str, dict[str, Money]] = Field(description="For each value that can be had.")
    over_budget: dict[str, dict[str, Money]] = Field(description="The same, where only the budget bars it.")
    whole: bool = Field(description="False if time ran out before every value was tried.")


class Page(BaseModel):
    configurations: list[dict[str, str]]
    next: str | None = Field(description="The `cursor` of the next page.")


class SummaryValue(BaseModel):
    variable: str
    value: str
    origin: Origin
    sku: str | None


class PriceLine(BaseModel):
    kind: Literal["base", "value", "charge"]
    variable: str | None
    value: str | None
    id: str | None = Field(description="Of a charge.")
    label: Text
    sku: str | None
    amount: Money


class BomTotal(BaseModel):
    part: str
    quantity: str = Field(description="A decimal number.")
    unit: str | None
    label: Text


class BomLine(BomTotal):
    position: str | None
    path: str = Field(description="The id of its instance, such as `bays[2]`; empty for the product itself.")


class Summary(BaseModel):
    catalogue: str
    version: int
    complete: bool
    values: list[SummaryValue]
    lines: list[PriceLine]
    picture: Scene | None = None
    market: str | None = None
    unavailable: list[UnavailableValues] = Field([], description="As in the state, whose remainder this is.")
    computed: dict[str, str] = Field(description="Decimal numbers, or `n/a`.")
    sku: str | None = Field(description="The product's part number.")
    bom: list[BomLine]
    bom_totals: list[BomTotal] = Field(description="The same, added up by part and unit.")
    currency: str | None
    total: Money | None


class OrderLine(BaseModel):
    kind: Literal["discount", "tax"]
    percent: str
    amount: Money
    included: bool = Field(description="The amount is part of the prices, and is not added.")


class Estimate(BaseModel):
    quantity: int
    currency: str | None
    each: Money | None = Field(description="The summary's total.")
    subtotal: Money | None
    lines: list[OrderLine] = Field(description="What leads from the subtotal to the total.")
    net: Money | None = Field(description="The total without its tax.")
    total: Money | None


class Share(BaseModel):
    token: str
