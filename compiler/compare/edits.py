"""Every place at which two native documents differ, down to a label or a cell."""

from collections.abc import Iterator
from difflib import SequenceMatcher
from itertools import zip_longest
from typing import Any, NamedTuple

import orjson

_LONGEST = 200  # characters of what is shown

Path = tuple[str, ...]


class Edit(NamedTuple):
    path: Path  # an item of a list goes by its id, or else by its number from 1
    before: str | None  # None where there was nothing
    after: str | None


def edits(before: Any, after: Any, path: Path = ()) -> Iterator[Edit]:
    before, after = before or None, after or None
    was, now = _by_name(before), _by_name(after)
    if was is not None and now is not None and (was or now):
        yield from _in_named(was, now, path)
    elif before == after:
        return
    elif _is_nested(before) and _is_nested(after):
        yield from _in_rows(before, after, path)
    else:
        yield Edit(path, _shown(before), _shown(after))


def _by_name(value: Any) -> dict[str, Any] | None:
    """Fields, or records that each have an id of their own."""
    if isinstance(value, dict):
        return {key.strip(): each for key, each in value.items() if key != "$schema"}
    if isinstance(value, list) and all(isinstance(each, dict) and "id" in each for each in value):
        named = {str(each["id"]): each for each in value}
        return named if len(named) == len(value) else None
    return None


def _in_named(was: dict[str, Any], now: dict[str, Any], path: Path) -> Iterator[Edit]:
    for name in was | now:
        yield from edits(was.get(name), now.get(name), (*path, name))
    orders = [name for name in was if name in now], [name for name in now if name in was]
    if orders[0] != orders[1] and path and path[-1] in ("variables", "values", "sections", "markets"):
        yield Edit(path, *map(_shown, orders))


def _in_rows(before: list[Any], after: list[Any], path: Path) -> Iterator[Edit]:
    """A row that is put in changes none of those below it."""
    matcher = SequenceMatcher(a=list(map(orjson.dumps, before)), b=list(map(orjson.dumps, after)))
    for kind, old_first, old_end, first, end in matcher.get_opcodes():
        if kind != "equal":
            for at, rows in enumerate(zip_longest(before[old_first:old_end], after[first:end])):
                number = 1 + at + (old_first if rows[1] is None else first)
                yield from edits(*rows, (*path, str(number)))


def _is_nested(value: Any) -> bool:
    return isinstance(value, list) and any(isinstance(each, dict | list) for each in value)


def _shown(value: Any) -> str | None:
    if value is None:
        return None
    text = _words(value)
    return text if len(text) <= _LONGEST else text[: _LONGEST - 1] + "…"


def _words(value: Any) -> str:
    if isinstance(value, dict):
        return ", ".join(f"{key}: {_words(each)}".removeprefix(": ") for key, each in value.items())
    if isinstance(value, list):
        return "; ".join(map(_words, value))
    return "a picture" if str(value).startswith("data:") else str(value)
