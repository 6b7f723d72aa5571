"""Suggestions for mistyped names."""

import difflib
import heapq
from collections.abc import Iterable

from compiler.language.wording import quoted

_SHORTLIST = 30
_LONGEST = 80  # letters that are compared


def nearest(word: str, candidates: Iterable[str]) -> str | None:
    """The candidate that `word` most resembles, if any is close."""
    wanted = word.casefold()[:_LONGEST]
    folded = {candidate.casefold(): candidate for candidate in candidates}
    if wanted in folded:
        return folded[wanted]
    # Shared letter triples are cheap to count, so they pick the few names that get a real comparison.
    triples = {wanted[at : at + 3] for at in range(max(1, len(wanted) - 2))}
    shortlist = heapq.nlargest(
        _SHORTLIST,
        folded,
        key=lambda name: (
            sum(map(name.__contains__, triples)),
            -abs(len(name) - len(wanted)),
            name[:1] == wanted[:1],
        ),
    )
    close = difflib.get_close_matches(wanted, shortlist, n=1, cutoff=0.5)
    return folded[close[0]] if close else None


def suggestion(word: str, candidates: Iterable[str]) -> str:
    """A sentence to append to a message, or nothing."""
    found = nearest(word, candidates)
    return f" Did you mean {quoted(found)}?" if found is not None else ""
