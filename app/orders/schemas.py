"""Orders as the routes and the webhooks show them."""

from datetime import UTC, datetime
from typing import Any, Literal

import orjson
from pydantic import BaseModel, Field

from app.database.metadata import Record
from app.sessions.schemas.answers import Money, OrderLine, Summary, Text

Status = Literal["new", "quoted", "confirmed", "shipped", "cancelled"]


class PlacedOrder(BaseModel):
    id: str = Field(description="A secret: whoever has it can read the order and its documents.")
    reference: str = Field(description="For people. It opens nothing.", examples=["KQ74-M2XD"])
    created_at: datetime
    catalogue: str
    version: int
    quantity: int
    currency: str | None
    subtotal: Money | None = Field(description="The summary's total times the quantity.")
    lines: list[OrderLine] = Field(description="What leads from the subtotal to the total.")
    net: Money | None = Field(description="The total without its tax.")
    total: Money | None
    summary: Summary = Field(description="Of one piece.")


class Item(BaseModel):
    """A row of the order's documents, in all the languages that its version had."""

    kind: str
    id: str | None
    label: Text
    value: str | None
    value_label: Text
    group_label: Text = Field({}, description="Of the set or the parent feature that it belongs to.")
    type: str | None
    unit: str | None
    sku: str | None
    amount: Money | None


class Part(BaseModel):
    part: str
    label: Text
    each: str = Field(description="For one piece.")
    quantity: str = Field(description="For the whole order.")
    unit: str | None
    position: str | None
    path: str | None


class ReceivedOrder(PlacedOrder):
    name: Text = Field(description="Of the catalogue.")
    items: list[Item]
    parts: list[Part] = Field(description="The bill of materials.")
    status: Status
    language: str
    contact: dict[str, str] | None
    note: str | None
    erased_at: datetime | None = Field(description="When the contact and the note were erased.")


class Orders(BaseModel):
    orders: list[ReceivedOrder]
    next: str | None = Field(description="The `cursor` of the next page.")


class StatusChange(BaseModel):
    status: Status


def for_customer(order: Record) -> dict[str, Any]:
    """What never changes."""
    whole = for_maker(order)
    return {name: whole[name] for name in PlacedOrder.model_fields}


def for_maker(order: Record) -> dict[str, Any]:
    stored = order._asdict() | orjson.loads(order.frozen)
    stored |= {"created_at": moment(order.created_at), "erased_at": moment(order.erased_at)}
    return {name: stored[name] for name in ReceivedOrder.model_fields}


def moment(seconds: float | None) -> str | None:
    if seconds is None:
        return None
    return datetime.fromtimestamp(seconds, UTC).isoformat(timespec="milliseconds").replace("+00:00", "Z")
