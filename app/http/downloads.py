"""Files that a browser saves, and never shows: they may hold whatever an author wrote."""

import re
from typing import Any
from urllib.parse import quote

from fastapi import Response

BINARY = "application/octet-stream"
YAML = "application/yaml"
WORKBOOK = "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet"


def download(content: bytes, filename: str, media_type: str) -> Response:
    plain = re.sub(r"[^A-Za-z0-9._ -]", "_", filename)
    disposition = f"attachment; filename=\"{plain}\"; filename*=UTF-8''{quote(filename, safe='')}"
    return Response(content, media_type=media_type, headers={"Content-Disposition": disposition})


def a_file(*media_types: str) -> dict[int | str, dict[str, Any]]:
    """For a route's `responses`."""
    return {200: {"description": "The file.", "content": {each: {} for each in media_types}}}
