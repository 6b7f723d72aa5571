"""What a comparison tells of rules, products and customers."""

from typing import Literal

from pydantic import BaseModel, Field

from compiler.catalogue.outline import Text

MOST_EDITS = 1_000


class ComparedRule(BaseModel):
    id: str
    text: str
    message: Text
    implicit: bool = Field(description="It follows from a declaration, such as a `when` or a feature tree.")


class ChangedRule(BaseModel):
    before: ComparedRule
    after: ComparedRule


class RuleChanges(BaseModel):
    added: list[ComparedRule]
    removed: list[ComparedRule]
    changed: list[ChangedRule]


class NamedFormula(BaseModel):
    kind: Literal["computed", "price"]
    id: str


class FormulaChanges(BaseModel):
    added: list[NamedFormula]
    removed: list[NamedFormula]
    changed: list[NamedFormula]


class Edit(BaseModel):
    path: list[str] = Field(description="An item of a list goes by its id, or else by its number from 1.")
    before: str | None = Field(description="In words, and cut short. `null` where there was nothing.")
    after: str | None


class MissingProducts(BaseModel):
    any: bool | None = Field(description="Exact. `null` if the budget did not suffice to tell.")
    count: str | None = Field(description="Exact. `null` where they cannot be counted.")
    examples: list[dict[str, str]] = Field(description="Choices that only one version allows, none to spare.")


class ProductChanges(BaseModel):
    same: bool | None = Field(description="Both versions have the same variables, and the same products.")
    lost: MissingProducts
    gained: MissingProducts


class Refused(BaseModel):
    checked: int
    refused: int = Field(description="Those whose choices the new version does not allow.")


class RefusedOrders(Refused):
    references: list[str] = Field(description="Of the latest few.")
    days: int = Field(description="How far back orders count as recent.")
