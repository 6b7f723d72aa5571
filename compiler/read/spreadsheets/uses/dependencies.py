"""The columns of a sheet of rules."""

import re

from compiler.language.wording import quoted
from compiler.read.report import Fault
from compiler.read.spreadsheets.clues.amounts import is_amount
from compiler.read.spreadsheets.clues.columns import Column
from compiler.read.spreadsheets.clues.glossary import is_one
from compiler.read.spreadsheets.clues.known import Known
from compiler.read.spreadsheets.clues.marks import mark_of
from compiler.read.spreadsheets.clues.naming import NAMING
from compiler.read.spreadsheets.clues.relations import is_relation, lists_excluded, part_of, sentence_column
from compiler.read.spreadsheets.layout import Layout


def use_rule_columns(layout: Layout, known: Known, forbidding: bool) -> None:
    """Columns without a telling heading are conditions up to the relation, and consequences after it."""
    if sentences := sentence_column(layout.body):
        layout.uses = {sentences: "sentence"} | dict.fromkeys(layout.body.having("message")[:1], "message")
        return
    columns = layout.body.columns
    headed = {part_of(each)[0] for each in columns}
    relation = next((each for each in columns if is_relation(each)), None)
    part, loose = "if", []
    for column in columns:
        own = "excludes" if lists_excluded(column, known) else part_of(column)[0]
        naming = column.meaning in (*NAMING, "") or known.variable(column.heading)
        if column is relation:
            layout.uses[column], part = "relation", "requires"
        elif own:
            layout.uses[column] = part = own
        elif column.meaning in ("message", "description") and not layout.column("message"):
            layout.uses[column] = "message"
        elif column.sample and (
            naming
            or (
                column.meaning in ("label", "sku", "code")
                and column.mostly(known.atoms)
                and not layout.column(part)
            )
        ):
            if "if" in headed and not layout.column("if") and not column.mostly(known.atoms):
                continue
            if (
                layout.column(part)
                and known.values
                and not any(_says_something(t, known) for t in column.sample)
            ):
                message = f"The column {quoted(column.heading)} names no option, and is skipped."
                layout.guess(f"{message} If that is right, start it with #.", column.heading.location)
                continue
            further = any(not each.all(known.variable) for each in layout.columns(part))
            if further and headed & {"requires", "excludes"} and _is_unexplained(column, known):
                part = "requires" if part == "if" and "requires" not in headed else part
                _doubt(layout, column, part)
            layout.uses[column] = part
            loose.append(column)
        elif column.meaning in ("available", "unavailable"):
            layout.uses[column] = "available"
    if not layout.columns("requires", "excludes") and len(layout.columns("if")) > 1 and loose:
        last = loose[-2:] if len(loose) > 2 and loose[-2].all(known.variable) else loose[-1:]
        layout.uses |= dict.fromkeys(last, "excludes" if forbidding else "requires")
    if not layout.column("if") or not layout.columns("requires", "excludes"):
        message = "Rules need the heading 'If' or 'Option', and one of 'Then', 'Requires' and 'Excludes'."
        raise Fault("header", message, layout.body.location)


def _is_unexplained(column: Column, known: Known) -> bool:
    """Whether it names options under a heading that does not say what it has to do with them."""
    told = column.meaning or known.variable(column.heading) or is_one(column.heading, "words.joining")
    return not told and any(map(known.atoms, column.sample))


def _doubt(layout: Layout, column: Column, part: str) -> None:
    reading = "a further condition" if part == "if" else f"what the condition {part}"
    advice = "To settle it, head it 'If', 'Requires' or 'Excludes'."
    layout.guess(f"{quoted(column.heading)} is read as {reading}. {advice}", column.heading.location)


def _says_something(text: str, known: Known) -> bool:
    parts = re.split(r"\s*[,;/|]\s*|\s+(?:or|and|oder|und|ou|et|not)\s+|^not\s+", text)
    compares = text == "is" or mark_of(text) or is_amount(text) or re.search("[<>=≤≥≠]", text)
    return bool(compares) or any(known.atoms(part) or known.variable(part) for part in parts if part)
