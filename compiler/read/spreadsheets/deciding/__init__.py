"""Decides the layout of a sheet from its name, headings and cells, and from the other sheets.

Each test answers with a layout or with nothing, and the first answer stands. A layout that the evidence
only suggests carries a guess, which the author gets as the warning `guessed_layout`.
"""

import re

from compiler.language.spelling import suggestion
from compiler.language.wording import listed, quoted
from compiler.read.corrections import KINDS
from compiler.read.report import Fault
from compiler.read.spreadsheets.clues.amounts import is_amount
from compiler.read.spreadsheets.clues.body import Body
from compiler.read.spreadsheets.clues.columns import MONEY
from compiler.read.spreadsheets.clues.crossings import AXES
from compiler.read.spreadsheets.clues.finding import turned
from compiler.read.spreadsheets.clues.glossary import is_choice, is_one, plain
from compiler.read.spreadsheets.clues.known import Known
from compiler.read.spreadsheets.clues.margins import LEGEND_ROWS, legend_of
from compiler.read.spreadsheets.clues.naming import naming_columns
from compiler.read.spreadsheets.clues.relations import (
    are_symmetric,
    has_rule_headings,
    is_pairs,
    sentence_column,
)
from compiler.read.spreadsheets.clues.shops import maker_of
from compiler.read.spreadsheets.clues.tables import could_be_table, has_phrases
from compiler.read.spreadsheets.deciding.combinations import as_combinations
from compiler.read.spreadsheets.deciding.crossings import as_crossing
from compiler.read.spreadsheets.deciding.evidence import Evidence
from compiler.read.spreadsheets.deciding.listings import as_lists, as_options
from compiler.read.spreadsheets.deciding.tables import as_grid_of_one, as_table, as_table_after_all
from compiler.read.spreadsheets.deciding.turning import doubt_turning, runs_across
from compiler.read.spreadsheets.layout import Layout

_YEAR = re.compile(r"20\d\d")


def decide(body: Body, known: Known) -> Layout:
    evidence = Evidence(body, known)
    if manual := as_table(evidence) or as_grid_of_one(evidence):
        return manual
    if runs_across(evidence):
        layout = _decided(Evidence(turned(body), known))
        layout.reason += ", once its rows are taken as columns"
        doubt_turning(evidence, layout)
    else:
        layout = _decided(evidence)
    return as_table_after_all(evidence, layout)


def _decided(evidence: Evidence) -> Layout:
    tests = [
        _as_stated,
        _as_shop,
        _as_notes,
        _as_outdated,
        _as_declared,
        _as_dependencies,
        as_crossing,
        as_options,
        as_lists,
    ]
    if AXES.search(evidence.body.columns[0].heading):
        tests = [_as_stated, _as_outdated, _as_declared, as_crossing]
    layout = next(filter(None, (test(evidence) for test in tests)), None) or as_combinations(evidence)
    if not layout.is_stated and not layout.columns("across") and len(layout.body.columns) > 1:
        _refuse_odd_headings(layout)
    return layout


def _refuse_odd_headings(layout: Layout) -> None:
    for column in layout.columns("choice", "price"):
        heading = column.heading
        if is_amount(heading) and not column.stated and not _YEAR.fullmatch(heading):
            message = f"{quoted(heading)} is a number, so this row does not look like a header."
            advice = "Put a row above it that names each column, as in 'Category', 'Option' and 'Price'."
            raise Fault("header", f"{message} {advice}", heading.location)
        if " \\ " in heading and not column.stated:
            message = f"{quoted(heading)} looks like the corner of a matrix. Make its column the first."
            raise Fault("header", message, heading.location)


def _as_stated(evidence: Evidence) -> Layout | None:
    if (kind := evidence.body.setting("kind")) is None:
        return None
    if kind.lower() not in (*KINDS, "table"):
        message = f"'kind' is one of {listed(KINDS, most=len(KINDS))}, not {quoted(kind)}."
        raise Fault("keyword", message + suggestion(kind, KINDS), kind.location)
    return evidence.layout(kind.lower().replace("table", "allow"), "its author says so")


def _as_shop(evidence: Evidence) -> Layout | None:
    maker = maker_of(evidence.body)
    return evidence.layout("shop", f"it has the headings of {maker}'s product export") if maker else None


def _as_notes(evidence: Evidence) -> Layout | None:
    body = evidence.body
    if body.alone or evidence.known.closed or not is_one(evidence.name, "sheets.notes"):
        return None
    starred = any("*" in each.sample for each in evidence.columns)
    if (
        starred
        or body.having(*MONEY)
        or any(_may_be_variable(each.heading, evidence.known) for each in evidence.columns)
    ):
        return None
    if len(legend_of(body.sheet, body.sheet.rows[:LEGEND_ROWS].tolist())) >= max(2, len(body.rows)):
        return evidence.layout("skip", "it explains the marks of other sheets")
    if body.among_tables and could_be_table(body, evidence.known) and not any(map(has_phrases, body.columns)):
        layout = as_combinations(evidence, literal=True)
        return layout.guess_kind("combinations, one in each row", skip="it only holds notes")
    return _skipped(evidence, "its name is that of notes")


def _as_outdated(evidence: Evidence) -> Layout | None:
    """As `Prices 2023 (old)` is."""
    words = [word for word in plain(evidence.name).split() if not word.isdigit()]
    rest = [word for word in words if not is_one(word, "sheets.outdated")]
    body, known = evidence.body, evidence.known
    if body.alone or known.closed or rest == words or len(evidence.name.split()) < 2:
        return None
    if body.among_tables and could_be_table(body, known) and not any(c.is_numeric for c in body.columns[1:]):
        return None
    is_list = all(is_one(word, "sheets.prices", "sheets.unnamed") for word in rest)
    return _skipped(evidence, "its name says that it is out of date") if is_list else None


def _skipped(evidence: Evidence, reason: str) -> Layout:
    layout = evidence.layout("skip", reason)
    layout.guess(
        f"{quoted(evidence.name)} is skipped. If that is right, start its name with #. Else rename it."
    )
    return layout


def _may_be_variable(heading: str, known: Known) -> bool:
    return known.is_column(heading) or is_choice(heading) or "\\" in heading


def _as_declared(evidence: Evidence) -> Layout | None:
    """A header of nothing but variables is a table's, even in a sheet named `Grid connection`."""
    known, columns = evidence.known, evidence.columns
    is_table = all(known.is_column(each.heading) and not each.stated for each in columns)
    is_table &= known.closed or not evidence.body.has_siblings
    return as_combinations(evidence) if is_table and (known.closed or len(columns) > 1) else None


def _as_dependencies(evidence: Evidence) -> Layout | None:
    body, known = evidence.body, evidence.known
    if has_rule_headings(body, known) and not _lists_options_too(evidence):
        return evidence.layout("dependencies", "its headings or cells say what requires or excludes what")
    if sentence_column(body) and not body.alone:
        return evidence.layout("dependencies", "its sentences say what requires or excludes what")
    if not is_pairs(body, known):
        return None
    layout = evidence.layout("dependencies", "its cells name values of several variables")
    if evidence.forbids:
        return layout
    verb, opposite = "requires", "excludes"
    if are_symmetric(body) and not evidence.says("sheets.allow", "headings.requires"):
        verb, opposite = opposite, verb
        layout.uses |= dict.fromkeys(layout.columns(opposite), verb)
    layout.guess(
        f"In {quoted(evidence.name)}, each first cell {verb} the second. If that is right, head its columns "
        f"'If' and '{verb.title()}'. For the opposite, write '{opposite.title()}'."
    )
    return layout


def _lists_options_too(evidence: Evidence) -> bool:
    """Whether a sheet with rules also declares the options that they are about."""
    naming = naming_columns(evidence.columns)
    if not naming or evidence.body.having("if"):
        return False
    return bool(evidence.body.having(*MONEY)) or (
        len(naming) > 1 and not naming[-1].all(evidence.known.atoms)
    )
