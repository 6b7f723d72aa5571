"""Cells such as `Required, pick one`, which tell how customers pick from a category."""

import re
from typing import NamedTuple

from compiler.read.spreadsheets.clues.glossary import is_one

_BETWEEN = re.compile(r"[,;:/()]|\s[-–]\s")
_NEEDED = ("headings.needed", "words.needed", "words.always")


class Mode(NamedTuple):
    """None is what the cell leaves open."""

    several: bool | None = None
    needed: bool | None = None
    always: bool = False  # whether the option of its row is part of every product


def mode_of(text: str) -> Mode | None:
    parts = [part for part in _BETWEEN.split(text) if part.strip()]
    several = {is_one(p, "words.several") for p in parts if is_one(p, "words.several", "words.single")}
    needed = {is_one(p, *_NEEDED) for p in parts if is_one(p, *_NEEDED, "words.unneeded")}
    understood = all(is_one(p, "words.several", "words.single", "words.unneeded", *_NEEDED) for p in parts)
    if not parts or not understood or len(several) > 1 or len(needed) > 1:
        return None
    always = any(is_one(part, "words.always") for part in parts)
    return Mode(next(iter(several), None), next(iter(needed), None), always)
