"""How messages and generated rules show names, lists and bounds."""

from collections.abc import Iterable

_LONGEST = 80


def quoted(text: str) -> str:
    """An author's text as a message shows it: on one line, and not too long."""
    shown = text[:_LONGEST]
    if not shown.isprintable():
        shown = "".join(letter if letter.isprintable() else " " for letter in shown)
    return f"'{shown}…'" if len(text) > _LONGEST else f"'{shown}'"


def listed(texts: Iterable[str], most: int = 8) -> str:
    every = list(texts)
    shown = ", ".join(map(quoted, every[:most]))
    return f"{shown} and {len(every) - most:,} more" if len(every) > most else shown


def how_many(least: int, most: int, size: int) -> str:
    if least == most:
        return f"exactly {least}"
    if most >= size:
        return f"at least {least}"
    return f"{least} to {most}" if least else f"at most {most}"


def in_quotes(text: str) -> str:
    return '"' + text.replace('"', '""') + '"'


def as_written(name: str) -> str:
    """A name as a rule would spell it."""
    return name if name.isidentifier() else in_quotes(name)
