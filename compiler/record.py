"""Dataclasses that a catalogue has by the ten thousand."""

from dataclasses import dataclass, field
from typing import TypeVar, dataclass_transform

Fields = TypeVar("Fields")


@dataclass_transform(frozen_default=True, field_specifiers=(field,))
def record(fields: type[Fields]) -> type[Fields]:
    """Frozen for the type checker alone: a check at run time makes each four times as slow to build."""
    return dataclass(slots=True, unsafe_hash=True)(fields)
