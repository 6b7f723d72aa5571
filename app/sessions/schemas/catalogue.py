"""A catalogue version as customers see it, and its diagram."""

from typing import Literal

from pydantic import BaseModel, Field

from app.sessions.schemas.answers import Money, Text


class Labelled(BaseModel):
    id: str
    label: Text = {}
    description: Text = {}


class ValueDescription(Labelled):
    image: str | None = None
    swatch: str | None = None
    sku: str | None = None
    price: Money | None = None


class VariableDescription(Labelled):
    type: Literal["choice", "boolean", "number", "text"]
    section: str | None = None
    default: str | None = None
    abstract: bool = Field(False, description="A feature that only structures its tree.")
    values: list[ValueDescription]
    min: str | None = None
    max: str | None = None
    step: str | None = None
    unit: str | None = None
    unit_price: Money | None = None
    required: bool = Field(False, description="The customer must decide it before ordering.")
    hidden: bool = Field(False, description="A page does not show it.")
    max_length: int | None = Field(None, description="Of a text.")
    price: Money | None = Field(None, description="Of a text that is not empty.")
    sku: str | None = Field(None, description="Of a text that is not empty.")


class ComputedDescription(BaseModel):
    id: str
    label: Text = {}
    unit: str | None = None
    decimals: int | None = None


class InstanceDescription(BaseModel):
    id: str
    label: Text
    variables: list[str] = Field(description="Its own, without those of the instances inside it.")


class PartDescription(BaseModel):
    id: str = Field(description="Also of the variable that counts its instances, if there is one.")
    title: Text = Field(description="What one instance is called.")
    min: int
    within: str | None = Field(None, description="The instance that holds it.")
    instances: list[InstanceDescription] = Field(description="As many as there can be.")


class GroupDescription(Labelled):
    kind: Literal["set", "mandatory", "optional", "alternative", "or", "cardinality"]
    parent: str | None = None
    members: list[str]
    min: int
    max: int
    section: str | None = None


class MarketDescription(BaseModel):
    id: str
    label: Text
    currency: str | None


class Tax(BaseModel):
    percent: str
    included: bool = Field(description="In the prices. Otherwise an order adds it.")


class Discount(BaseModel):
    least: int = Field(alias="from", description="The lowest quantity that gets it.")
    percent: str


class CatalogueDescription(BaseModel):
    slug: str
    version: int
    name: Text
    description: Text
    languages: list[str]
    currency: str | None
    base_price: Money | None
    market: str | None = Field(description="The one whose prices and tax these are.")
    markets: list[MarketDescription]
    tax: Tax | None
    discounts: list[Discount]
    pictured: bool = Field(False, description="It has layers, so `include=picture` is worth asking for.")
    picture_hosts: list[str] = Field([], description="The hosts of its images that pages may load from.")
    sections: list[Labelled]
    variables: list[VariableDescription]
    groups: list[GroupDescription]
    charges: list[Labelled]
    computed: list[ComputedDescription]
    parts: list[PartDescription]


class Layer(BaseModel):
    variables: list[str]
    width: int


class Node(BaseModel):
    id: int
    kind: Literal["or", "and", "terminal"]
    layer: int | None


class Edge(BaseModel):
    source: int
    target: int
    label: str


class Diagram(BaseModel):
    diagrams: int
    live_nodes: int
    live_edges: int
    layers: list[Layer]
    nodes: list[Node] | None = Field(description="`null` for a diagram too large to draw.")
    edges: list[Edge] | None
