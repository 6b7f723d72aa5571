"""The layers that make a picture of the configured product, and where pictures are."""

import re
from collections.abc import Iterable
from dataclasses import dataclass, field
from fnmatch import fnmatchcase
from typing import Literal

STORED = "stored:"
"""Begins an `image` that is among the outline's `images`. No path that an author writes has a colon."""

Shape = Literal["rectangle", "ellipse", "line", "measure"]


@dataclass(frozen=True, slots=True)
class Layer:
    """An image, a shape or words.

    `when`, the box, its rows and columns, and `number` are positions among the formulas.
    """

    image: str | None = None
    size: tuple[float, float] = (0, 0)  # the image's own
    shape: Shape | None = None
    when: int | None = None
    colour: str | None = None
    tinted_by: int | None = None  # the variable whose value's swatch is the colour
    x: int | None = None
    y: int | None = None
    width: int | None = None
    height: int | None = None
    rows: int | None = None
    columns: int | None = None
    label: dict[str, str] = field(default_factory=dict)
    variable: int | None = None  # whose value is written
    number: int | None = None
    unit: str | None = None


def origin_of(image: str) -> str | None:
    """None unless it is on another host."""
    found = re.match(r"https?://[^/?#]+", image, re.IGNORECASE)
    return found[0].lower() if found else None


def is_allowed(origin: str, hosts: Iterable[str]) -> bool:
    return any(fnmatchcase(origin, host.lower().replace("[", "[[]")) for host in hosts)
