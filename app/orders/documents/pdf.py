"""Typesets an order with Typst, which shapes every script. The fonts come as packages too."""

from collections.abc import Sequence
from datetime import datetime
from functools import cache
from importlib.util import find_spec
from pathlib import Path
from typing import TYPE_CHECKING, Any

import orjson

from app.orders.documents.sheet import Sheet

if TYPE_CHECKING:
    from typst import Fonts

_TEMPLATE = Path(__file__).with_name("order.typ")
_FONT_PACKAGES = (
    "fontpkg_noto_sans",
    "justmytype_intl_africa",
    "justmytype_intl_rtl",
    "justmytype_intl_sea",
    "justmytype_intl_south_asia",
    "noto_cjk_sans_jp_regular",
)


def typeset(order: dict[str, Any], language: str, picture: str | None) -> bytes:
    """`picture` is an SVG that refers to no other file."""
    import typst  # large, and most processes never print

    sheet, fonts = Sheet(order, language), _fonts()
    content = {
        "words": sheet.words._asdict(),
        "fonts": _by_preference(fonts.families()),
        **{name: getattr(sheet, name) for name in ("language", "name", "contact", "note")},
        **{name: list(map(tuple, getattr(sheet, name))) for name in ("facts", "rows", "sums")},
    }
    inputs = {"sheet": orjson.dumps(content).decode()} | ({"picture": picture} if picture else {})
    placed = int(datetime.fromisoformat(order["created_at"]).timestamp())
    return typst.compile(_TEMPLATE, font_paths=fonts, sys_inputs=inputs, timestamp=placed)


@cache
def _fonts() -> "Fonts":
    """The system's fonts, if it has any, serve the scripts that the packages lack."""
    import typst

    specs = filter(None, map(find_spec, _FONT_PACKAGES))
    return typst.Fonts(font_paths=[each for spec in specs for each in spec.submodule_search_locations or ()])


def _by_preference(families: Sequence[str]) -> list[str]:
    """Typst looks among all the others for a letter that none of these has."""
    return sorted(family for family in families if family.startswith("Noto Sans"))
