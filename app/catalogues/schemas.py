"""What the catalogue routes take and answer."""

from datetime import datetime
from typing import Annotated, Any, Literal, Self

from fastapi import Path
from pydantic import BaseModel, Field

from app.catalogues.store import LAST_NUMBER
from app.changes.schemas import (
    MOST_EDITS,
    Edit,
    FormulaChanges,
    ProductChanges,
    Refused,
    RefusedOrders,
    RuleChanges,
)
from app.database.metadata import Record
from compiler.catalogue.outline import Text
from compiler.diagnostics import Diagnostic

Slug = Annotated[str, Path(description="The catalogue's name in URLs.", examples=["bike"])]
VersionNumber = Annotated[int, Path(description="The version's number.", examples=[1])]
Ordinal = Annotated[int, Field(ge=1, le=LAST_NUMBER)]


class PublishedCatalogue(BaseModel):
    slug: str
    name: Text
    description: Text
    version: int


class PublishedCatalogues(BaseModel):
    catalogues: list[PublishedCatalogue]


class StoredCatalogue(BaseModel):
    slug: str
    published_version: int | None
    latest_version: int


class Unpublished(BaseModel):
    slug: str
    published_version: None = None


class StoredCatalogues(BaseModel):
    catalogues: list[StoredCatalogue]


class Progress(BaseModel):
    stage: str
    fraction: float = Field(description="Of the whole compile, from 0 to 1.")


class Version(BaseModel):
    catalogue: str
    version: int
    status: Literal["queued", "compiling", "ready", "failed"]
    progress: Progress
    diagnostics: list[Diagnostic]
    stats: dict[str, Any] | None = Field(description="What the compiler chose and spent. `null` until ready.")
    filename: str
    created_at: datetime
    published: bool

    @classmethod
    def of(cls, row: Record) -> Self:
        progress = Progress(stage=row.stage, fraction=row.fraction)
        return cls.model_validate(row._asdict() | {"progress": progress, "stats": row.stats or None})


class Versions(BaseModel):
    versions: list[Version]


class Line(BaseModel):
    number: int
    text: str


class LinesExcerpt(BaseModel):
    lines: list[Line]


class SheetRow(BaseModel):
    number: int
    cells: list[str]


class SheetExcerpt(BaseModel):
    sheet: str | None
    columns: list[str]
    rows: list[SheetRow]


class VariableChanges(BaseModel):
    added: list[str]
    removed: list[str]


class NamedValue(BaseModel):
    variable: str
    value: str = Field(description="Steps of a number come as runs, such as `80..100`.")


class ValueChanges(BaseModel):
    added: list[NamedValue]
    removed: list[NamedValue]
    impossible: list[NamedValue] = Field(description="No longer in any valid configuration.")
    possible: list[NamedValue] = Field(description="In a valid configuration, and formerly in none.")
    forced: list[NamedValue] = Field(description="Now in every valid configuration.")


class CountChange(BaseModel):
    before: str | None
    after: str | None


class PriceRange(BaseModel):
    currency: str
    min: str
    max: str
    exact: bool = True


class PriceRangeChange(BaseModel):
    before: PriceRange | None
    after: PriceRange | None


class PriceChange(BaseModel):
    kind: Literal["base", "value", "unit", "charge"]
    variable: str | None
    value: str | None
    before: str | None
    after: str | None


class Changes(BaseModel):
    origin: int = Field(alias="from")
    to: int
    variables: VariableChanges
    values: ValueChanges
    count: CountChange
    price: PriceRangeChange
    prices: list[PriceChange]
    rules: RuleChanges | None = Field(description="`null`, like the next three, for an uploaded artifact.")
    formulas: FormulaChanges | None
    products: ProductChanges | None
    edits: list[Edit] | None = Field(
        description=f"The first {MOST_EDITS:,} places at which the sources differ."
    )
    sessions: Refused | None
    orders: RefusedOrders | None
