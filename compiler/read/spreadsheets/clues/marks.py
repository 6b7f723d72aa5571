"""The cells of matrices and order guides: ticks, dots, letters and words."""

import re
from collections.abc import Iterable
from typing import Literal

from compiler.read.spreadsheets.clues.amounts import DASHES
from compiler.read.spreadsheets.clues.glossary import is_one, mentions

Mark = Literal["yes", "no", "standard", "optional", "cross"]

LONGEST_MARK = 5  # letters that a legend may explain
TICKS = ("✓", "✔", "☑", "✅", "√")
DOTS = ("●", "•", "■", "⬤", "◼", "▪", "◆", "⚫")
RINGS = ("○", "◯", "□", "◦", "◻", "◇", "⚪", "〇", "❍")

_SIGNS: dict[str, Mark] = {
    **dict.fromkeys((*TICKS, *DOTS, "+"), "yes"),
    **dict.fromkeys(RINGS, "optional"),
    **dict.fromkeys((*DASHES, "✗", "✘", "❌", "☐", "/", "🚫"), "no"),
    **dict.fromkeys(("x", "×", "✕", "✖"), "cross"),
}
_WORDS: tuple[Mark, ...] = ("no", "standard", "optional", "yes")
_ENTRY = re.compile(
    r"(?:^|(?<=[\s,;|(]))([^\s=,;|(]{1,5})\s*[=:]\s*(?!\S{1,5}\s*[=:])"
    rf"|([{''.join(each for each in _SIGNS if not each.isascii())}])\ufe0f?\s+(?=\w)"
)


def spelling(text: str) -> str:
    return text.replace("\ufe0f", "").lower()


def mark_of(text: str) -> Mark | None:
    """Whether a `cross` means yes or no depends on the other marks of its sheet."""
    if sign := _SIGNS.get(spelling(text)):
        return sign
    if re.search(r"[*¹²³(]|\d.|.\d", text):  # a footnote may take back what the mark says
        return None
    if is_one(text, "marks.free"):
        return "optional"
    first, _, rest = text.partition(" ")
    if is_one(first, "sheets.negation") and is_one(rest, "sheets.allow"):
        return "no"
    return next((each for each in _WORDS if is_one(text, f"marks.{each}")), None)


def legend_in(lines: Iterable[str]) -> dict[str, Mark]:
    """What lines such as `S = standard, O = optional` say, by the spelling of each mark."""
    legend: dict[str, Mark] = {}
    for line in lines:
        entries = list(_ENTRY.finditer(line))
        for entry, after in zip(entries, [*entries[1:], None], strict=False):
            words = line[entry.end() : after.start() if after else None]
            if mark := _explained(words):
                legend[spelling(entry[1] or entry[2])] = mark
    return legend


def _explained(words: str) -> Mark | None:
    words = " ".join(word for word in words.split() if len(word) > 1)
    if mentions(words, "marks.free"):
        return "optional"
    if mentions(words, "sheets.negation", "sheets.forbid"):
        return "no"
    return next((each for each in _WORDS if mentions(words, f"marks.{each}")), None)
