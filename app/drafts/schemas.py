"""What the draft routes take and answer."""

from datetime import datetime
from typing import Any, Literal

from pydantic import BaseModel, ConfigDict, Field

from app.sessions.schemas.requests import GivenChoice

Path = list[str | int]


class DraftHeading(BaseModel):
    catalogue: str
    revision: int = Field(description="Rises with each save. The `ETag` holds it too.")
    base: int | None = Field(description="The version that the draft began from, or last became.")
    edited: bool = Field(description="Whether it has been saved since then.")
    actor: str = Field(description="Who saved it last.")
    saved_at: datetime


class Draft(DraftHeading):
    document: dict[str, Any] = Field(description="A native catalogue in its long form. It may be wrong.")


class Drafts(BaseModel):
    drafts: list[DraftHeading]


class Examples(BaseModel):
    examples: list[str]


class Finding(BaseModel):
    severity: Literal["error", "warning"]
    code: str
    message: str
    path: Path = Field(description="The keys and positions that lead to its place in the document.")
    offset: int | None = Field(description="The letter within the word there, from 0.")
    causes: list[Path] = Field(description="The rules that bring it about.")


class Check(BaseModel):
    revision: int
    status: Literal["ready", "failed"]
    findings: list[Finding]
    count: str | None = Field(description="The number of configurations, where it is known.")


class Trial(BaseModel):
    model_config = ConfigDict(extra="forbid")

    choices: list[GivenChoice] = Field([], max_length=10_000, description="Those that still fit are kept.")


def _body(schema: dict[str, Any]) -> dict[str, Any]:
    """For a route that reads its body itself, to keep numbers as they are spelled."""
    return {"requestBody": {"required": True, "content": {"application/json": {"schema": schema}}}}


_PATH = {"type": "array", "items": {"type": ["string", "integer"]}}
_EDIT = {"type": "object", "properties": {"path": _PATH, "value": {}}, "required": ["path", "value"]}

DOCUMENT = _body({"type": "object", "description": "A native catalogue, right or wrong."})
EDITS = _body({"type": "object", "properties": {"edits": {"type": "array", "items": _EDIT}}})
