"""How messages show texts, lists and bounds."""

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
