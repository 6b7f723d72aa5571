"""A draft as YAML. It is written as a stream of events, so a large table needs no second copy in memory."""

import re
from collections.abc import Iterable, Iterator
from typing import Any, get_args, get_origin

import yaml

from compiler.catalogue.draft import Defaults, Draft, Record, Texts
from compiler.catalogue.draft_fields import given, is_record, slots_of
from compiler.catalogue.nodes import Cell, Null, Rows

_DUMPER = getattr(yaml, "CSafeDumper", yaml.SafeDumper)
_PLAIN = re.compile(r"-?(0|[1-9][0-9]*)(\.[0-9]+)?|true|false")
_TEXT = "tag:yaml.org,2002:str"
_resolver: Any = yaml.resolver.Resolver()

Events = Iterator[yaml.Event]


def write_document(draft: Draft) -> bytes:
    def stream() -> Events:
        yield from (yaml.StreamStartEvent(), yaml.DocumentStartEvent())
        yield from _record(draft)
        yield from (yaml.DocumentEndEvent(), yaml.StreamEndEvent())

    return str(yaml.emit(stream(), Dumper=_DUMPER, allow_unicode=True, width=110)).encode()


def _scalar(text: str) -> yaml.Event:
    """Quotes what another YAML parser would change, such as NO or 010."""
    is_text = _resolver.resolve(yaml.ScalarNode, text, (True, False)) == _TEXT
    plain = is_text or _PLAIN.fullmatch(text) or (text and isinstance(text, Null))
    return yaml.ScalarEvent(None, None, (bool(plain), True), str(text))


def _sequence(items: Iterable[Iterable[yaml.Event]], inline: bool) -> Events:
    yield yaml.SequenceStartEvent(None, None, True, flow_style=inline)
    for item in items:
        yield from item
    yield yaml.SequenceEndEvent()


def _mapping(pairs: Iterable[tuple[str, Events]], inline: bool = False) -> Events:
    yield yaml.MappingStartEvent(None, None, True, flow_style=inline)
    for key, value in pairs:
        yield _scalar(key)
        yield from value
    yield yaml.MappingEndEvent()


def _is_short(item: object) -> bool:
    """Whether it can be written as a bare word."""
    return not isinstance(item, Record) or list(given(item)) == [item.from_word]


def _record(record: Record) -> Events:
    fields, slots = given(record), slots_of(type(record))
    if _is_short(record):
        yield _scalar(*fields.values())
    else:
        yield from _mapping((name, _events(value, slots[name].shape)) for name, value in fields.items())


def _events(value: Any, shape: Any) -> Events:
    if is_record(shape):
        yield from _record(value)
    elif shape is Rows:
        cells = [[list(_events(cell, Cell)) for cell in column] for column in value.cells]
        rows = (map(list.__getitem__, cells, row.tolist()) for row in value.index)
        yield from _sequence((_sequence(row, inline=True) for row in rows), inline=False)
    elif shape == Texts and list(value) == [""]:
        yield _scalar(value[""])
    elif shape is bool:
        yield _scalar(str(value).lower())
    elif shape == Defaults and any(isinstance(each, Record) for each in value):
        yield from _sequence((_events(each, type(each)) for each in value), inline=False)
    elif shape in (Cell, Defaults):
        words = [[_scalar(word)] for word in value]
        yield from words[0] if len(words) == 1 else _sequence(words, inline=True)
    elif get_origin(shape) is dict:
        yield from _mapping((key, _events(item, get_args(shape)[1])) for key, item in value.items())
    elif get_origin(shape) is list:
        (inner,) = get_args(shape)
        inline = get_origin(inner) is not list and getattr(inner, "from_word", "id") == "id"
        yield from _sequence((_events(item, inner) for item in value), inline and all(map(_is_short, value)))
    else:
        yield _scalar(value)
