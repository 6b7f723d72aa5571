"""What the other sheets say: which variables there are, and which values."""

import re
import unicodedata
from collections.abc import Collection, Iterable
from typing import NamedTuple

from compiler.catalogue.nodes import Word
from compiler.diagnostics import Location
from compiler.language.wording import in_quotes, listed, quoted
from compiler.read.report import Fault


class Atom(NamedTuple):
    """A value of a choice, or else a Boolean that is true."""

    variable: str
    value: str | None = None

    def __str__(self) -> str:
        """In the rule language."""
        name = in_quotes(self.variable)
        return name if self.value is None else f"{name} == {in_quotes(self.value)}"


def folded(text: str) -> str:
    return " ".join(unicodedata.normalize("NFKC", text).casefold().split())


class Known:
    def __init__(self) -> None:
        self.closed = False  # whether a variables sheet lists all that there are
        self.informal = (
            False  # whether a list of options or a guide declares some, and not the manual's sheets
        )
        self.values: dict[str, dict[str, None]] = {}  # by variable
        self.priced: dict[Atom, str] = {}
        self._declared: dict[str, str] = {}
        self._atoms: dict[str, dict[Atom, None]] = {}

    @property
    def declared(self) -> Collection[str]:
        """The folded names of the variables that a sheet lists, unlike those that only head a column."""
        return self._declared.keys()

    def declare(self, name: str) -> None:
        self._declared.setdefault(folded(name), name)

    def add(self, atom: Atom, *names: str) -> None:
        """`names` are further ways to refer to it, such as a label or a part number."""
        if atom.value is not None:
            self.values.setdefault(atom.variable, {})[atom.value] = None
        for name in (atom.variable if atom.value is None else atom.value, *names):
            self._atoms.setdefault(folded(name), {})[atom] = None

    def variable(self, heading: str) -> str | None:
        """The declared variable that a heading names."""
        return self._declared.get(folded(heading))

    def is_column(self, heading: str) -> bool:
        """Whether it names a variable, be that declared or only the heading of a column in a table."""
        return self.variable(heading) is not None or heading in self.values

    def atoms(self, text: str, variable: str = "") -> list[Atom]:
        """All that a text could name, as `Carbon`, `Frame: Carbon` and `Carbon frame` do."""
        found = list(self._atoms.get(folded(text), ()))
        if variable:
            return [each for each in found if _stem(each.variable.partition(".")[0]) == _stem(variable)]
        for gap in (
            () if found else re.finditer(r"\s*(?:==?|:|\bis\b|\bist\b|\best\b)\s*|\s+-\s+|\s+|\.", text)
        ):
            left, right = text[: gap.start()], text[gap.end() :]
            if left and right:
                found += self.atoms(right, left) + self.atoms(left, right)
        return list(dict.fromkeys(found))

    def one(self, word: Word) -> Atom:
        """For a text that names something."""
        atom, *others = self.atoms(word)
        if others:
            raise ambiguity(word, [atom, *others], word.location)
        return atom

    def owner(self, texts: Iterable[str]) -> str | None:
        """The one choice that has all of these values."""
        owners = [{atom.variable for atom in self.atoms(text) if atom.value is not None} for text in texts]
        shared = set.intersection(*owners) if owners else set()
        return shared.pop() if len(shared) == 1 else None


def ambiguity(text: str, atoms: list[Atom], location: Location) -> Fault:
    message = f"{quoted(text)} could belong to {listed(each.variable for each in atoms)}."
    advice = f"Name the one that you mean, as in '{atoms[0].variable} = {text}'."
    return Fault("ambiguous", f"{message} {advice}", location)


def _stem(name: str) -> str:
    return re.sub("[sn]$", "", folded(name))
