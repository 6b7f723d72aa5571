"""Tells sheets whose products run across the columns, where they usually run down the rows."""

from compiler.language.wording import listed
from compiler.read.spreadsheets.clues.amounts import is_amount
from compiler.read.spreadsheets.clues.columns import MONEY
from compiler.read.spreadsheets.clues.crossings import cell_texts, corner_names, mark_in
from compiler.read.spreadsheets.clues.glossary import is_choice, is_one, meaning_of, mentions
from compiler.read.spreadsheets.clues.naming import numbered_options
from compiler.read.spreadsheets.clues.relations import has_rule_headings
from compiler.read.spreadsheets.deciding.evidence import Evidence
from compiler.read.spreadsheets.layout import Layout


def runs_across(evidence: Evidence) -> bool:
    body, known = evidence.body, evidence.known
    first, *rest = evidence.columns
    kind = (body.setting("kind") or "").lower()
    if len(rest) < 2 or kind not in ("", "guide", "variants", "lists") or numbered_options([first, *rest]):
        return False
    if has_rule_headings(body, known):
        return False
    if any(each.has_wildcards for each in evidence.columns) or all(
        map(evidence.declares, (first, *rest[:1]))
    ):
        return False
    cells = cell_texts(body, rest)
    marks = [mark_in(body, text) for text in cells if not is_amount(text)]
    if marks and 3 * sum(map(bool, marks)) >= 2 * len(marks):
        graded = kind == "guide" or (bool({"optional", "standard"} & {*marks}) and len({*marks}) > 1)
        return graded and first.is_unique and _lead_of_rows(evidence) >= 0
    if any(each.meaning in (*MONEY, "sku", "option", "value") and not each.has_signs for each in rest):
        return False
    choices = [text for text in first.sample if is_one(text, "words.choice") or known.variable(text)]
    priced = any(meaning_of(text) in (*MONEY, "sku") for text in first.sample)
    named = len(choices) > 1 and 2 * len(choices) >= len(first.sample) and not is_choice(first.heading)
    return first.is_unique and bool(marks) and (priced or named)


def doubt_turning(evidence: Evidence, layout: Layout) -> None:
    first = evidence.columns[0]
    if layout.kind == "guide" and _lead_of_rows(evidence) == 0:
        message = (
            f"{listed(first.sample, most=2)} are read as models. If that is right, write 'Model \\ Option' "
            "in the corner. If they are options, write 'Option \\ Model'."
        )
        layout.guess(message, first.heading.location)


def _lead_of_rows(evidence: Evidence) -> int:
    """Above 0 if the rows are the models. `Model` in the corner may head its column, or else its row."""
    first, *rest = evidence.columns
    corner = corner_names(evidence.body, evidence.known)
    if len(corner) == 2 or not is_one(corner[0], "words.models"):
        return 1 if is_one(corner[0], "words.models") else -1
    down, across = (
        sum(mentions(text, "words.trims") for text in texts)
        for texts in (first.sample, [each.heading for each in rest])
    )
    return down - across
