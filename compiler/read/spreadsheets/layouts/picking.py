"""Whether customers pick exactly one option of a category, or any number."""

import re
from collections.abc import Sequence

from compiler.catalogue.nodes import Word
from compiler.language.spelling import suggestion
from compiler.language.wording import listed, quoted
from compiler.read.report import Fault
from compiler.read.spreadsheets.clues.glossary import is_one
from compiler.read.spreadsheets.clues.known import folded
from compiler.read.spreadsheets.layout import Layout
from compiler.read.spreadsheets.sheet import alternatives

_HOW_MANY = re.compile(r"(.+?)\s*(?:\(([^()]+)\)|[-–:]\s+([^-–:]+))")
_NUMBERS = re.compile(r"\d+([.,]\d+)?")


def without_how_many(category: Word) -> tuple[Word, bool | None]:
    """`Trim (choose one)` gives `Trim`, and that it does not take several."""
    found = _HOW_MANY.fullmatch(category)
    if found and is_one(aside := found[2] or found[3], "words.several", "words.single"):
        return Word(found[1], category.location), is_one(aside, "words.several")
    return category, None


def are_alike(names: Sequence[str]) -> bool:
    """Whether they look like alternatives: sizes of one thing, or colours and materials."""
    measured = [name for name in names if _NUMBERS.search(name)]
    forms = {_NUMBERS.sub("", name).strip().removesuffix("s") for name in measured}
    return len(names) > 1 and (
        (len(measured) > 1 and len(forms) == 1 and 2 * len(measured) > len(names))
        or all(is_one(name, "words.values") for name in names)
    )


class Picking:
    """The categories of one sheet. One warning speaks for all, because one setting does."""

    def __init__(self, layout: Layout) -> None:
        stated = layout.body.setting("several")
        self._layout = layout
        self._stated = None if stated is None else [each for each in alternatives(stated) if each != "-"]
        self._several: dict[Word, bool] = {}
        self._unsure: list[Word] = []

    def takes_several(self, category: Word, likely: bool, sure: bool) -> bool:
        if self._stated is not None:
            likely = folded(category) in map(folded, self._stated)
        elif not sure:
            self._unsure.append(category)
        self._several[category] = likely
        return likely

    def finish(self, categories: Sequence[str]) -> None:
        for name in self._stated or ():
            if folded(name) not in map(folded, categories):
                message = f"This sheet has no category {quoted(name)}.{suggestion(name, categories)}"
                raise Fault("unknown_variable", message, name.location)
        readings = [
            f"{words} of {listed(names)}"
            for words, several in (("exactly one", False), ("any number", True))
            if (names := [each for each in self._unsure if self._several[each] == several])
        ]
        if readings:
            self._layout.several = [str(name) for name, several in self._several.items() if several]
            setting = "; ".join(self._layout.several) or "-"
            self._layout.guess(
                f"Customers pick {', and '.join(readings)}. If that is right, write 'several: {setting}' "
                "above the header. Else list there each category that allows any number, with ; between.",
                self._unsure[0].location,
            )
