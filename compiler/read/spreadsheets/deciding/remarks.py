"""Remarks such as `Only with the oak top` are not read as rules, so their author is told."""

import re

from compiler.language.wording import quoted
from compiler.read.spreadsheets.clues.glossary import is_one, mentions
from compiler.read.spreadsheets.clues.known import Known
from compiler.read.spreadsheets.clues.marks import legend_in
from compiler.read.spreadsheets.layout import Layout

_LONGEST_NAME = 4  # words
_LONGEST_REMARK = 40  # words


def doubt_remarks(layout: Layout, known: Known) -> None:
    if layout.kind not in ("options", "guide", "variants", "lists") or known.closed:
        return
    for note in (*layout.body.titles, *layout.body.footnotes):
        if not note.startswith("#") and _names_option(note, known) and not legend_in([note]):
            advice = (
                "If it should, write it on a sheet headed 'If' and 'Then'. Then, or else, start it with #."
            )
            layout.guess(f"{quoted(note)} is only a remark, and rules nothing out. {advice}", note.location)
    for column in layout.body.columns:
        unread = layout.uses.get(column, "skip") in ("skip", "description")
        if not unread or column.stated or column.heading.startswith("#") or column.is_numeric:
            continue
        remarks = (text for text in column.sample if _withdraws(text) or _restricts(layout, text, known))
        if (remark := next(remarks, None)) and not any(
            column.heading.location == each.location for each in layout.guesses
        ):
            advice = (
                "write no in a column 'Available'"
                if _withdraws(remark)
                else "write it in a column 'Requires' or 'Excludes'"
            )
            layout.guess(
                f"{quoted(remark)} is only a remark, and rules nothing out. If it should, {advice}. "
                f"Then, or else, start the heading {quoted(column.heading)} with #.",
                next(word for word in column.words if word == remark).location,
            )


def _withdraws(text: str) -> bool:
    return (
        mentions(text, "words.withdrawn")
        and len(text.split()) <= _LONGEST_NAME
        and not mentions(text, "words.with")
    )


def _restricts(layout: Layout, text: str, known: Known) -> bool:
    """A variant's row says itself what goes together."""
    return layout.kind != "variants" and (mentions(text, "words.with") or _names_option(text, known))


def _names_option(text: str, known: Known) -> bool:
    """Beside a word such as `only`."""
    words = re.findall(r"[\w.+-]*\w", text)[:_LONGEST_REMARK] if mentions(text, "words.restricting") else []
    spans = (words[at : at + length] for at in range(len(words)) for length in range(1, _LONGEST_NAME + 1))
    return any(known.atoms(" ".join(span)) for span in spans if not is_one(span[0], "words.restricting"))
