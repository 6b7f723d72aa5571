"""Photos in a workbook. As text they would be too long for a cell, and of no use to its reader."""

import io
from typing import Any

from compiler.read.pictures.files import WEBP, content_of
from compiler.read.pictures.photos import as_png

_EDGE, _MARGIN = 56, 4  # pixels
_SCREEN_POINTS = 0.75  # to a pixel


def is_photo(text: str) -> bool:
    """One that reading has scaled, and so checked."""
    return text.startswith(f"data:{WEBP};base64,")


def place_photo(sheet: Any, row: int, column: int, uri: str) -> None:
    content, size = as_png(content_of(uri))
    scale = _EDGE / max(size)
    sheet.set_row(row, (_EDGE + 2 * _MARGIN) * _SCREEN_POINTS)
    place = {
        "x_scale": scale,
        "y_scale": scale,
        "x_offset": _MARGIN,
        "y_offset": _MARGIN,
        "object_position": 1,
    }
    sheet.insert_image(row, column, "photo.png", {"image_data": io.BytesIO(content), **place})
