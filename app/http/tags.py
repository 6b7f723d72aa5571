"""Entity tags, as they come back from clients and through proxies."""

import re

from fastapi import Request, Response

# A proxy that compresses an answer marks its tag: nginx weakens it, and Apache and Caddy add the encoding.
_ENCODING = re.compile(r"[-;](gzip|br|zstd|deflate)$")


def tags_of(header: str) -> frozenset[str] | None:
    """Those of an `If-Match` or `If-None-Match`, as the service gave them. `None` stands for `*`."""
    if header.strip() == "*":
        return None
    bare = (tag.strip().removeprefix("W/").strip('"') for tag in header.split(","))
    return frozenset(_ENCODING.sub("", tag) for tag in bare)


def answer_unless_known(request: Request, body: bytes, tag: str, media_type: str) -> Response:
    """A 304 for a client that has this body already."""
    headers = {"ETag": f'W/"{tag}"', "Cache-Control": "no-cache"}
    known = tags_of(request.headers.get("if-none-match", ""))
    if known is None or tag in known:
        return Response(status_code=304, headers=headers)
    return Response(body, headers=headers, media_type=media_type)
