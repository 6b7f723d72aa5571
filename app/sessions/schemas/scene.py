"""The picture of a product."""

from typing import Literal

from pydantic import BaseModel, Field


class Box(BaseModel):
    x: float
    y: float = Field(description="Downwards.")
    width: float
    height: float


class Mark(Box):
    """A line runs from the box's origin to its far corner. A text is centred on that origin."""

    kind: Literal["image", "rectangle", "ellipse", "line", "text"]
    colour: str | None = Field(description="An image's colours are multiplied with it.")
    image: str | None = None
    label: dict[str, str] = {}
    number: str | None = None
    unit: str | None = None
    size: float | None = Field(None, description="Of a text's letters.")
    turned: bool = Field(False, description="The text reads upwards.")
    measure: bool = Field(False, description="The text of a measure, with room to be half as large again.")


class Scene(Box):
    stroke: float = Field(description="The width of lines.")
    marks: list[Mark] = Field(description="The lowest first.")
