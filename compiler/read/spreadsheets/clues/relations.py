"""The signs that a sheet says what requires or excludes what."""

import re

from compiler.read.spreadsheets.clues.body import Body
from compiler.read.spreadsheets.clues.columns import Column
from compiler.read.spreadsheets.clues.glossary import is_one, meaning_of
from compiler.read.spreadsheets.clues.known import Known
from compiler.read.spreadsheets.clues.naming import NAMING

_PARTS = ("if", "requires", "excludes")


def part_of(column: Column) -> tuple[str, str]:
    """`If frame` gives `if` and `frame`."""
    if column.meaning in _PARTS or column.stated:
        return column.meaning if column.meaning in _PARTS else "", ""
    words = column.heading.split()
    for length in range(len(words) - 1, 0, -1):
        if (part := meaning_of(" ".join(words[:length]))) in _PARTS:
            return part, " ".join(words[length:])
    return "", ""


def is_relation(column: Column) -> bool:
    return column.mostly(lambda text: meaning_of(text) in ("requires", "excludes"))


def has_rule_headings(body: Body, known: Known) -> bool:
    columns = [each for each in body.columns if not known.variable(each.heading)]
    parts = {
        part_of(each)[0]
        for each in columns
        if not each.all(lambda text: is_one(text, "marks.yes", "marks.no"))
    }
    if "if" not in parts:  # `Required voltage` is a variable
        parts &= {each.meaning for each in columns}
    return len(body.columns) > 1 and (
        bool(parts & {"requires", "excludes"}) or any(map(is_relation, columns))
    )


def is_pairs(body: Body, known: Known) -> bool:
    """Whether two columns name values that other sheets declare, and one of them of several variables."""
    columns = [each for each in body.columns if each.meaning not in ("remark", "message", "description")]
    if len(columns) != 2 or any(known.variable(each.heading) for each in columns):
        return False
    if not all(each.mostly(known.atoms) and not each.is_numeric for each in columns):
        return False
    return not all(known.owner(each.sample) for each in columns) or any(
        meaning_of(re.sub(r"\s*\w$", "", each.heading)) in NAMING for each in columns
    )
