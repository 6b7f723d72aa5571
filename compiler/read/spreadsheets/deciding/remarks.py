"""A remark such as `Only with Oak` is read as a rule if it plainly is one. Its author is told either way."""

import re

from compiler.catalogue.nodes import Word
from compiler.language.wording import listed, quoted
from compiler.read.spreadsheets.clues.columns import Column
from compiler.read.spreadsheets.clues.glossary import is_one, mentions
from compiler.read.spreadsheets.clues.known import Known
from compiler.read.spreadsheets.clues.marks import legend_in
from compiler.read.spreadsheets.layout import Content, Layout
from compiler.read.spreadsheets.layouts.dependencies import rule_in_remark

_LONGEST_NAME = 4  # words
_LONGEST_REMARK = 40  # words


def read_remarks(layout: Layout, content: Content, known: Known) -> None:
    if layout.kind not in ("options", "guide", "variants", "lists") or known.closed:
        return
    for note in (*layout.body.titles, *layout.body.footnotes):
        if not note.startswith("#") and not legend_in([note]):
            _read_note(note, layout, content, known)
    for column in layout.body.columns:
        use = layout.uses.get(column, "skip")
        unread = use in ("skip", "description")
        if not unread or column.stated or column.heading.startswith("#") or column.is_numeric:
            continue
        rules = _read_column(column, layout, content, known) if use == "skip" else set()
        is_doubted = any(column.heading.location == each.location for each in layout.guesses)
        if not is_doubted or any(map(_withdraws, column.sample)):
            _doubt_column(column, rules, layout, known)


def _read_note(note: Word, layout: Layout, content: Content, known: Known) -> None:
    """A title or a footnote."""
    move = "move it to a sheet headed 'If', 'Requires' and 'Excludes'. If not, start it with #."
    if rule := rule_in_remark(Word(note.lstrip("*¹²³† "), note.location), None, known):
        content.rules.append(rule)
        layout.body.warnings = [each for each in layout.body.warnings if each.location != note.location]
        layout.guess(f"{quoted(note)} is read as a rule. If that is right, {move}", note.location)
    elif _names_option(note, known):
        message = f"{quoted(note)} is only a remark, and rules nothing out. If it should, {move}"
        layout.guess(message, note.location)


def _read_column(column: Column, layout: Layout, content: Content, known: Known) -> set[str]:
    """Returns the remarks that became rules."""
    read: list[Word] = []
    for at, subject in content.subjects.items():
        if column.cells[at] and (rule := rule_in_remark(column.word(at), subject, known)):
            content.rules.append(rule)
            read.append(column.word(at))
    if read:
        # Were it reported as skipped, to confirm the reading would drop the rules.
        layout.uses[column] = "rules"
        layout.guesses = [each for each in layout.guesses if each.location != column.heading.location]
        layout.guess(
            f"These remarks are read as rules: {listed(dict.fromkeys(read))}. If that is right, move the "
            f"options that they name to columns 'Requires' and 'Excludes'. {_silencing(column)}",
            read[0].location,
        )
    return set(read)


def _doubt_column(column: Column, rules: set[str], layout: Layout, known: Known) -> None:
    texts = [text for text in column.sample if text not in rules]
    withdrawing = [text for text in texts if _withdraws(text) and not _names_option(text, known)]
    restricting = [text for text in texts if text not in withdrawing and _restricts(layout, text, known)]
    for remarks, advice in (
        (withdrawing, "write no in a column 'Available' instead"),
        (restricting, "move the options that it names to a column 'Requires' or 'Excludes'"),
    ):
        if remarks:
            first, *others = remarks
            more = f" The same holds for {listed(others)}." if others else ""
            layout.guess(
                f"{quoted(first)} is only a remark, and rules nothing out. If it should, {advice}.{more} "
                + _silencing(column),
                next(word for word in column.words if word == first).location,
            )


def _silencing(column: Column) -> str:
    return f"If nothing under {quoted(column.heading)} should count, start that heading with #."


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
