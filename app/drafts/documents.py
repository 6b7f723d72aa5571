"""A draft's document: as a client sends it, as it is stored, and as the source that gets compiled."""

import json
import re
from collections.abc import Iterator
from typing import Any

import orjson

from app.refusals import Invalid
from compiler.export.plain import long_form
from compiler.read.limits import UPLOAD_BYTES

Path = tuple[str | int, ...]

# The reader takes JSON as YAML, to which these are line breaks or forbidden.
_NEEDS_ESCAPE = re.compile("[\x7f-\x9f\u2028\u2029\ufeff\ufffe\uffff]")


def whole(body: bytes) -> bytes:
    """What to store for a body that is a document."""
    return _stored(_parsed(body))


def patched(stored: bytes, body: bytes) -> bytes:
    """What to store after a body's edits, each of which replaces the value at a path."""
    holder = [orjson.loads(stored)]
    match _parsed(body):
        case {"edits": [*edits]}:
            for number, edit in enumerate(edits):
                _apply(holder, edit, number)
            return _stored(holder[0])
    raise Invalid("invalid_request", 'Send {"edits": [{"path": […], "value": …}]}.')


def filename_of(slug: str) -> str:
    return f"{slug}.json"


def source_of(stored: bytes) -> bytes:
    """Each word stands on a line of its own, so that a line tells a path."""
    text = orjson.dumps(orjson.loads(stored), option=orjson.OPT_INDENT_2 | orjson.OPT_APPEND_NEWLINE)
    return _NEEDS_ESCAPE.sub(lambda found: f"\\u{ord(found[0]):04x}", text.decode()).encode()


def paths_by_line(value: Any, path: Path = ()) -> Iterator[Path]:
    yield path
    if value and isinstance(value, dict | list):
        for key, item in value.items() if isinstance(value, dict) else enumerate(value):
            yield from paths_by_line(item, (*path, key))
        yield path


def _parsed(body: bytes) -> Any:
    """A number stays as it is spelled, since 1.10 may be an id."""
    try:
        return json.loads(body, parse_float=str, parse_int=str, parse_constant=str, object_pairs_hook=_fields)
    except (ValueError, RecursionError) as error:
        raise Invalid("invalid_request", f"The body is not JSON: {error}.") from None


def _fields(pairs: list[tuple[str, Any]]) -> dict[str, Any]:
    fields: dict[str, Any] = {}
    for key, value in pairs:
        if key in fields:
            raise Invalid("invalid_request", f"The key {key[:100]!r} is given twice.")
        fields[key] = value
    return fields


def _apply(holder: list[Any], edit: Any, number: int) -> None:
    try:
        if not isinstance(edit["path"], list):
            raise TypeError
        *way, last = ["0", *edit["path"]]
        place: Any = holder
        for key in way:
            place = place[_key_in(place, key)]
        place[_key_in(place, last)] = edit["value"]
    except (LookupError, TypeError, ValueError):
        message = f"edits.{number} needs a `value`, and a `path` that leads to a place in the document."
        raise Invalid("invalid_request", message) from None


def _key_in(place: Any, key: Any) -> str | int:
    if not isinstance(key, str) or not (
        isinstance(place, dict) or (isinstance(place, list) and key.isdigit())
    ):
        raise TypeError
    return key if isinstance(place, dict) else int(key)


def _stored(document: Any) -> bytes:
    if not isinstance(document, dict):
        raise Invalid(
            "invalid_request", "A draft is a JSON object, with fields such as `name` and `variables`."
        )
    try:
        stored = orjson.dumps(long_form(document))
    except (TypeError, RecursionError):
        raise Invalid("invalid_request", "The draft is nested too deeply, or has broken Unicode.") from None
    if len(stored) > UPLOAD_BYTES:
        raise Invalid("limit", f"The draft is too large: the limit is {UPLOAD_BYTES >> 20} MB.")
    return stored
