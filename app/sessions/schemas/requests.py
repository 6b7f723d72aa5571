"""Request bodies."""

from typing import Annotated, Literal, Self

from pydantic import (
    BaseModel,
    ConfigDict,
    Field,
    StrictBool,
    StrictFloat,
    StrictInt,
    StrictStr,
    model_validator,
)

from app.configuration.choices import Choice
from app.configuration.completion import Strategy
from app.configuration.names import Names

Numeric = StrictInt | Annotated[StrictFloat, Field(allow_inf_nan=False)]
Id = StrictStr | StrictBool | Numeric
Amount = StrictStr | Numeric


class Retraction(BaseModel):
    variable: Id


class Assignment(BaseModel):
    variable: Id
    value: Id


class Removal(BaseModel):
    variable: Id
    values: list[Id] = Field(min_length=1, max_length=100_000)


class Concessions(BaseModel):
    retract: tuple[Id, ...] = Field((), description="Variables whose choices the same action withdraws.")
    lift_budget: bool = False
    yielding: bool = Field(False, description="Withdraws what a completion filled in, if it is in the way.")


class AssignAction(Concessions, Assignment):
    pass


class RemoveAction(Concessions, Removal):
    pass


class BudgetAction(Concessions):
    max_price: Amount | None = Field(description="`null` lifts the budget.")


class Completion(BaseModel):
    strategy: Strategy
    seed: StrictInt | StrictStr | None = Field(None, description="Makes `random` repeatable.")


class GivenAssign(Assignment):
    op: Literal["assign"]
    completed: bool = False

    def resolve(self, names: Names) -> Choice:
        choice = names.assign(self.variable, self.value)
        return choice.as_completed() if self.completed else choice


class GivenRemove(Removal):
    op: Literal["remove"]

    def resolve(self, names: Names) -> Choice:
        return names.remove(self.variable, self.values)


class GivenBudget(BaseModel):
    op: Literal["budget"]
    max_price: Amount

    def resolve(self, names: Names) -> Choice:
        return names.budget(self.max_price)


GivenChoice = Annotated[GivenAssign | GivenRemove | GivenBudget, Field(discriminator="op")]


class Order(BaseModel):
    # A misspelt `choices` must not pass as an empty order, which is always valid.
    model_config = ConfigDict(extra="forbid")

    choices: list[GivenChoice] = Field([], max_length=100_000, description="Made in this order.")
    market: str | None = Field(None, description="One of the catalogue's markets; by default its first.")


class Opening(Order):
    """Either `catalogue`, perhaps with `choices` and `version`, or `share` alone."""

    catalogue: str | None = None
    version: int | None = Field(None, ge=1, lt=2**31, description="Any but the published takes an admin key.")
    share: str | None = Field(None, description="A token from the `share` route.")

    @model_validator(mode="after")
    def _has_one_source(self) -> Self:
        if (self.catalogue is None) == (self.share is None):
            raise ValueError("give either `catalogue` or `share`")
        if self.share is not None and (self.choices or self.version or self.market):
            raise ValueError("a `share` brings its own `choices`, `version` and `market`")
        return self
