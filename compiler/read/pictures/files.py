"""A picture as a file, and as a data: URI."""

import base64
import binascii
import hashlib
from typing import NamedTuple
from urllib.parse import quote, unquote_to_bytes

SVG, WEBP = "image/svg+xml", "image/webp"


class Unfit(Exception):
    """The picture cannot be shown. The text goes on from its name: "is damaged"."""

    def about(self, name: str) -> str:
        return f"{name} {self}" + ("" if str(self).endswith((".", "?")) else ".")


class Excessive(Unfit):
    """It is beyond a limit."""


class Picture(NamedTuple):
    content: bytes
    media_type: str
    size: tuple[float, float]  # as the author made it, before any scaling
    altered: bool = False  # it was scaled down, or lost something that a drawing must not have

    @property
    def name(self) -> str:
        """It follows from the content, so that a browser may keep the file for ever."""
        return hashlib.sha256(self.content).hexdigest()[:32] + (".svg" if self.media_type == SVG else ".webp")

    @property
    def uri(self) -> str:
        return data_uri(self.content, self.media_type)


def data_uri(content: bytes, media_type: str) -> str:
    if media_type == SVG:
        return f"data:{SVG}," + quote(content, safe=" /:=,'\"<>()")
    return f"data:{media_type};base64,{base64.b64encode(content).decode()}"


def is_data_uri(text: str) -> bool:
    return text[:5].lower() == "data:"


def content_of(uri: str) -> bytes:
    kind, _, payload = uri.partition(",")
    content = unquote_to_bytes(payload)
    try:
        return base64.b64decode(content + b"==") if kind.lower().endswith(";base64") else content
    except binascii.Error:
        raise Unfit("is not whole base64. It may have been cut off") from None
