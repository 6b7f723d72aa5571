"""The fields of a draft's records, as read off their annotations."""

import dataclasses
from functools import cache
from types import NoneType, UnionType
from typing import Annotated, Any, NamedTuple, Union, get_args, get_origin

from compiler.catalogue.draft import Record

LANGUAGE = "[A-Za-z]{2,3}([-_][A-Za-z0-9]{2,8})*"


class Slot(NamedTuple):
    shape: Any
    required: bool
    meaning: str
    attribute: str  # its name in Python, where `from` needs an underscore


def slots_of(record: type) -> dict[str, Slot]:
    return _slots(record)  # mypy does not see that a subclass of `Record` can be the key of a cache


@cache
def _slots(record: type) -> dict[str, Slot]:
    slots = {}
    for field in dataclasses.fields(record):
        shape, meaning = get_args(field.type) if get_origin(field.type) is Annotated else (field.type, "")
        if get_origin(shape) in (Union, UnionType):
            (shape,) = set(get_args(shape)) - {NoneType}
        required = field.default is dataclasses.MISSING and field.default_factory is dataclasses.MISSING
        slots[field.name.removesuffix("_")] = Slot(shape, required, meaning, field.name)
    del slots["location"]
    return slots


def is_record(shape: Any) -> bool:
    return isinstance(shape, type) and issubclass(shape, Record)


def given(record: Record) -> dict[str, Any]:
    """The fields that the author filled in."""
    slots = slots_of(type(record))
    values = {name: getattr(record, slot.attribute) for name, slot in slots.items()}
    return {
        name: value for name, value in values.items() if slots[name].required or value not in (None, [], {})
    }
