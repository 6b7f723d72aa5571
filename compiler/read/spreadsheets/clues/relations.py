"""The signs that a sheet says what requires or excludes what."""

import re
from collections.abc import Callable

from compiler.read.spreadsheets.clues.amounts import is_amount
from compiler.read.spreadsheets.clues.body import Body
from compiler.read.spreadsheets.clues.columns import Column
from compiler.read.spreadsheets.clues.glossary import LONGEST_VERB, is_one, meaning_of, mentions
from compiler.read.spreadsheets.clues.known import Known
from compiler.read.spreadsheets.clues.marks import mark_of
from compiler.read.spreadsheets.clues.naming import NAMING

_LONGEST_SENTENCE = 40  # words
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


def lists_excluded(column: Column, known: Known) -> bool:
    """Under `Forbidden` stand either marks, which take their rows off sale, or options."""
    return column.meaning == "unavailable" and known.informal and column.mostly(_naming(known))


def _naming(known: Known) -> Callable[[str], bool]:
    return lambda text: not mark_of(text) and any(map(known.atoms, (text, *re.split(r"\s*[,;]\s*", text))))


def _knows(known: Known) -> Callable[[str], bool]:
    return lambda text: bool(known.atoms(text) or known.variable(text) or mark_of(text) or is_amount(text))


def are_symmetric(body: Body) -> bool:
    """Nothing in `Option 1` and `Option 2` tells which would require the other."""
    stems = [re.sub(r"\s*\b\w$|\d$", "", each.heading) for each in body.columns]
    return len(set(stems)) < len(stems)


def sentence_in(text: str, subject: bool = True) -> tuple[str, str, str] | None:
    """`Oak is not available with Round` gives `Oak`, `excludes` and `Round`. A remark has no `subject`."""
    words = text.removesuffix(".").split()
    starts = range(1, len(words)) if subject else (0,)
    spans = ((at, at + n) for n in range(LONGEST_VERB, 0, -1) for at in starts if at + n < len(words))
    for start, end in spans if len(words) <= _LONGEST_SENTENCE else ():
        verb = " ".join(words[start:end])
        if meaning_of(verb) in ("requires", "excludes") and not is_one(verb, "words.permitting"):
            first, last = int(meaning_of(words[0]) == "if"), start - is_one(words[start - 1], "words.linking")
            opening = " ".join(words[first:last]).removesuffix(",") if subject else ""
            return opening, meaning_of(verb), " ".join(words[end:])
    return None


def sentence_column(body: Body) -> Column | None:
    """The one that has a whole rule in each cell, in a sheet that has little else."""
    named = (each for each in body.columns if each.meaning in ("", "relation", "description"))
    others = [each for each in body.columns if each.meaning not in ("remark", "message", "detail", "code")]
    return next((each for each in named if others == [each] and each.mostly(_is_sentence)), None)


def _is_sentence(text: str) -> bool:
    return sentence_in(text) is not None and "=>" not in text and "==" not in text


def is_relation(column: Column) -> bool:
    return column.mostly(_is_verb)


def _is_verb(text: str) -> bool:
    return meaning_of(text) in ("requires", "excludes")


def has_rule_headings(body: Body, known: Known) -> bool:
    columns = [each for each in body.columns if not known.variable(each.heading)]
    parts = {
        part_of(each)[0]
        for each in columns
        if not each.all(lambda text: is_one(text, "marks.yes", "marks.no"))
    }
    if "if" not in parts:  # `Required voltage` is a variable
        parts &= {part for part, rest in map(part_of, columns) if not rest or known.variable(rest)}
    parts |= {"excludes" for each in columns if lists_excluded(each, known)}
    return len(body.columns) > 1 and (bool(parts & {"requires", "excludes"}) or has_relation(body, known))


def has_relation(body: Body, known: Known) -> bool:
    """Whether a column says for each row how two others are related."""
    columns = [each for each in body.columns if each.meaning != "remark" and not known.variable(each.heading)]
    expected = known.informal or not body.among_tables or mentions(body.sheet.name, "sheets.rules")
    return len(columns) > 2 and any(
        is_relation(each)
        and (expected or each.meaning == "relation" or (each is not columns[-1] and each.all(_is_verb)))
        for each in columns[1:]
    )


def is_pairs(body: Body, known: Known) -> bool:
    """Whether two columns name values that other sheets declare, and one of them of several variables."""
    columns = [each for each in body.columns if each.meaning not in ("remark", "message", "description")]
    if known.informal and len(columns) > 2:  # further ones may give reasons
        columns = [c for c in columns if known.is_column(c.heading) or any(map(_knows(known), c.sample))]
    columns = [each for each in columns if len(columns) != 4 or not each.all(known.variable)]  # categories
    if len(columns) != 2 or any(known.is_column(each.heading) for each in columns):
        return False
    if not all(each.mostly(known.atoms) and not each.is_numeric for each in columns):
        return False
    if any(meaning_of(re.sub(r"\s*\w$", "", each.heading)) in NAMING for each in columns):
        return True
    return (known.informal or not body.among_tables) and not all(known.owner(each.sample) for each in columns)
