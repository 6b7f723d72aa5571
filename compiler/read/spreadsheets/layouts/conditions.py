"""A cell that names options, as a condition in the rule language."""

import re
from typing import NamedTuple

from compiler.catalogue.nodes import Word
from compiler.language.spelling import nearest, suggestion
from compiler.language.wording import in_quotes, quoted
from compiler.read.report import Fault
from compiler.read.spreadsheets.clues.glossary import is_one
from compiler.read.spreadsheets.clues.known import Atom, Known, ambiguity

_AND = re.compile(r"\s+(?:and|und|et|y|en)\s+|\s+[+&]\s+", re.IGNORECASE)
_OR = re.compile(r"\s+(?:or|oder|ou|o|of)\s+|\s*\|\s*|\s+/\s+", re.IGNORECASE)
_LIST = re.compile(r"\s*[;\n]\s*|\s*,(?!\d)\s*|,\s+")
_NEGATION = (
    "is not|must not be|cannot be|not|without|ist nicht|nicht|keine?|ohne|"
    "n.est pas|ne doit pas être|pas de|pas en|pas|sans|non"
)
_NOT = re.compile(rf"()(?:{_NEGATION}|no)\s+(.+)", re.IGNORECASE)
_UNEQUAL = re.compile(rf"(.+?)\s*(?:!=|<>|≠|(?:[=:]\s*)?\b(?:{_NEGATION})\b)\s*(.+)", re.IGNORECASE)
_EQUAL = re.compile(r"(?:(.+?)\s+(?:must be|muss|doit être)|only|nur|uniquement)\s+(.+)", re.IGNORECASE)
WRITTEN = re.compile(r"[<>=≤≥]|\bin\s*\[")


class Item(NamedTuple):
    """One option, or its absence."""

    subject: str  # items that share it are values of one choice
    condition: str


def condition_in(cell: Word, variable: str, use: str, known: Known) -> str:
    """`variable` is the one that the heading names, if any. `use` is `if`, `requires` or `excludes`."""
    if single := item_in(cell, variable, known):
        return single.condition
    if neither := _neither(cell, variable, known):
        return neither
    if not _LIST.search(cell) and not re.search(r"[()\[]", cell):
        if len(parts := _parts(_OR, cell)) > 1:
            first = None if variable else item_in(parts[0], "", known)
            # In `Wood = Oak or Pine`, the variable holds for both.
            names = [
                first.subject if first and known.atoms(part, first.subject) else variable for part in parts
            ]
            return " or ".join(
                f"({condition_in(*each, use, known)})" for each in zip(parts, names, strict=True)
            )
        if len(parts := _parts(_AND, cell)) > 1:
            joint = " or " if use == "excludes" else " and "
            return joint.join(f"({condition_in(part, variable, use, known)})" for part in parts)
    parts = [part for each in _parts(_LIST, cell) for part in _parts(_OR, each)]
    items = [item_in(part, variable, known) for part in parts]
    if len(parts) > 1 and all(items):
        return _of_list(cell, list(filter(None, items)), use)
    if WRITTEN.search(cell):
        return f"{in_quotes(variable)} {cell}" if variable and WRITTEN.match(cell) else cell
    missing = next((part for part, item in zip(parts, items, strict=True) if not item), cell)
    message = f"No sheet lists the option {quoted(missing)}.{_advice(missing, known)}"
    raise Fault("unknown_value", message, cell.location)


def _advice(text: str, known: Known) -> str:
    """The words around an option's name may negate it, so the name alone could say the opposite."""
    values = [value for each in known.values.values() for value in each]
    name = nearest(text, values)
    if name and len(text.split()) > len(name.split()):
        return f" Write {quoted(name)} for that option, or {quoted(f'not {name}')} for its absence."
    return suggestion(text, values)


def _neither(cell: Word, variable: str, known: Known) -> str | None:
    """In `not Oak or Pine`, the negation holds for both, if they are values of one choice.

    In `Extras not Lamp or Tray` it does too, because the category stands before it.
    """
    parts = [part for a in _parts(_LIST, cell) for b in _parts(_OR, a) for part in _parts(_AND, b)]
    first, *rest = parts or [cell]
    denied = [] if not rest or known.atoms(first, variable) else _denied(first, variable, known)
    if len(denied) != 1 or (denied[0].value is None and _NOT.fullmatch(first)):
        return None
    others = [known.atoms(part, denied[0].variable.partition(".")[0]) for part in rest]
    if any(len(atoms) != 1 for atoms in others):
        return None
    return " and ".join(f"not {atom}" for (atom,) in (denied, *others))


def _denied(text: str, variable: str, known: Known) -> list[Atom]:
    """What `not Oak` or `Wood is not Oak` could name."""
    matches = filter(None, (_NOT.fullmatch(text), _UNEQUAL.fullmatch(text)))
    return next(filter(None, (known.atoms(found[2], found[1] or variable) for found in matches)), [])


def _parts(between: re.Pattern[str], cell: Word) -> list[Word]:
    return [Word(part, cell.location) for part in between.split(cell) if part]


def _of_list(cell: Word, items: list[Item], use: str) -> str:
    """Values of one choice are alternatives. Other items are all required, or all excluded."""
    groups: dict[str, list[str]] = {}
    for subject, condition in items:
        groups.setdefault(subject, []).append(condition)
    if len(groups) > 1 and use == "if" and not _OR.search(cell):
        message = f"{quoted(cell)} could mean all or any of these. Join them with 'and' or 'or'."
        raise Fault("ambiguous", message, cell.location)
    joint = " and " if use == "requires" and not _OR.search(cell) else " or "
    return joint.join(f"({' or '.join(each)})" for each in groups.values())


def item_in(text: Word, variable: str, known: Known) -> Item | None:
    atoms, negated = known.atoms(text, variable), False
    if not atoms:
        atoms, negated = _denied(text, variable, known), True
    if not atoms and (found := _EQUAL.fullmatch(text)):
        atoms, negated = known.atoms(found[2], found[1] or variable), False
    if not atoms and variable and is_one(text, "marks.yes", "marks.no"):
        atoms, negated = (
            [each for each in known.atoms(variable) if each.value is None],
            is_one(text, "marks.no"),
        )
    if len(atoms) > 1:
        raise ambiguity(text, atoms, text.location)
    if not atoms:
        return None
    return Item(f"not {atoms[0]}", f"not {atoms[0]}") if negated else Item(atoms[0].variable, str(atoms[0]))
