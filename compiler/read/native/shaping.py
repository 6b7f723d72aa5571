"""Checks nodes against the draft's classes. What does not fit is reported and left out."""

import re
from typing import Any, Literal, cast, get_args, get_origin

import numpy as np

from compiler.catalogue.draft import (
    BomDraft,
    ComputedDraft,
    DefaultDraft,
    Defaults,
    Draft,
    GridDraft,
    MarketDraft,
    Numeral,
    PriceDraft,
    Record,
    RuleDraft,
    TableDraft,
    Texts,
    VariableDraft,
)
from compiler.catalogue.draft_fields import LANGUAGE, is_record, slots_of
from compiler.catalogue.nodes import Cell, Fields, Items, Node, Null, Rows, Word
from compiler.language.domain import TRUTHS
from compiler.language.spelling import suggestion
from compiler.language.vocabulary import AlreadyReported
from compiler.language.wording import listed, quoted
from compiler.read import limits
from compiler.read.native.misnamed import advice_on
from compiler.read.report import Fault, Report, check_limit
from compiler.read.tables import Numbering

_ALL_OR_NOTHING = (BomDraft, RuleDraft, TableDraft, PriceDraft, GridDraft, DefaultDraft)


def key_of(heading: str) -> str:
    """Keys and headings are the same in any letter case, and with spaces or hyphens for underscores."""
    return re.sub(r"[\s_-]+", "_", heading.strip().lower())


class Shaper:
    def __init__(self, report: Report) -> None:
        self._report = report
        self.misshapen: set[str] = set()  # variables and computed values of which something was left out

    def draft(self, root: Node) -> Draft:
        if isinstance(root, Fields):
            root.take("$schema")
        return cast(Draft, self._record(root, Draft))

    def _fit(self, node: Node, shape: Any, name: str) -> Any:
        if shape in (Word, Numeral):
            return _word(node, name)
        if shape == Texts:
            return _texts(node, name)
        if shape == Cell:
            return _cell(node, name)
        if shape is bool:
            return _flag(_word(node, name), name)
        if shape == Defaults:
            entries = node if isinstance(node, Items) else [node]
            return tuple(self._fit(e, DefaultDraft if isinstance(e, Fields) else Word, name) for e in entries)
        if shape is Rows:
            return node if isinstance(node, Rows) else self._rows(_items(node, name))
        if is_record(shape):
            return self._record(node, shape)
        if get_origin(shape) is Literal:
            return _keyword(_word(node, name), get_args(shape), name)
        if get_origin(shape) is list:
            return self._list(_items(node, name), get_args(shape)[0], name)
        return self._mapping(node, get_args(shape)[1], name)

    def _list(self, items: Items, shape: Any, name: str) -> list[Any]:
        fitted = []
        for item in items:
            with self._report:
                fitted.append(self._fit(item, shape, name))
        if len(fitted) < len(items) and not is_record(shape):
            raise AlreadyReported  # the rest would slip out of position
        return fitted

    def _mapping(self, node: Node, shape: Any, name: str) -> dict[Word, Any]:
        if not isinstance(node, Fields):
            raise _misfit(node, f"'{name}' must hold lines of the form 'id: …'")
        check_limit(len(node), limits.VARIABLES, "variables", node.location)
        fitted = {}
        for key, value in node.items():
            errors = len(self._report.errors)
            with self._report:
                fitted[key] = self._fit(value, shape, key)
            if shape in (VariableDraft, ComputedDraft) and (
                key not in fitted or len(self._report.errors) > errors
            ):
                self.misshapen.add(key)
        return fitted

    def _record(self, node: Node, record: type[Record]) -> Record:
        slots, what = slots_of(record), record.__doc__ or ""
        short = record.from_word if isinstance(node, Word) else record.from_list
        if record is MarketDraft and isinstance(node, Null):  # one with nothing of its own
            node = Fields(node.location)
        if not isinstance(node, Fields):
            if not short or node == "":
                raise _misfit(node, f"{what} must have fields such as {listed(slots, most=len(slots))}")
            node = Fields(node.location, **{short: node})

        fitted: dict[str, Any] = {}
        written = set()
        left_open = 0
        for key, value in node.items():
            name = key_of(key)
            with self._report:
                if name not in slots:
                    raise _unknown_key(key, value, what, list(slots))
                if name in written:
                    raise Fault("duplicate", f"'{name}' is given twice.", key.location)
                if name == "swatch" and isinstance(value, Null) and not value:
                    raise Fault("syntax", 'A colour needs quotes in YAML: "#c00".', key.location)
                if isinstance(value, Null) and not (name == "id" and value and slots[name].required):
                    left_open += 1
                else:
                    written.add(name)
                    fitted[name] = self._fit(value, slots[name].shape, name)

        for name in (name for name, slot in slots.items() if slot.required and name not in fitted):
            if name in written or not set(map(key_of, node)) <= slots.keys():
                raise AlreadyReported
            raise Fault("missing", f"{what} needs '{name}'.", node.location)
        if record in _ALL_OR_NOTHING and len(fitted) < len(node) - left_open:
            raise AlreadyReported  # judging what remains would only add errors that follow from the first
        return record(
            location=node.location, **{slots[name].attribute: each for name, each in fitted.items()}
        )

    def _rows(self, rows: Items) -> Rows:
        check_limit(len(rows), limits.TABLE_ROWS, "rows in one table", rows.location)
        # With one column, a row may be just its cell.
        sound = [row if isinstance(row, Items) else Items(row.location, [row]) for row in rows]
        widths = np.array([len(row) for row in sound], np.int64)
        width = int(np.bincount(widths).argmax()) if sound else 0
        for at in np.flatnonzero(widths != width):
            message = f"This row has {widths[at]} cells, but other rows of the table have {width}."
            self._report.error("row_length", message, sound[at].location)
        sound = [row for row in sound if len(row) == width]

        cells = []
        index = np.empty((len(sound), width), np.int32)
        for column in range(width):
            numbering = Numbering[Word | Cell]()
            nodes = (row[column] for row in sound)
            index[:, column] = numbering.of(n if isinstance(n, Word) else _cell(n, "cell") for n in nodes)
            cells.append([each if isinstance(each, tuple) else (each,) for each in numbering.distinct])
        return Rows(cells, index, rows.location)


def _misfit(node: Node, expectation: str) -> Fault:
    found = "a list" if isinstance(node, Items | Rows) else "fields"
    if isinstance(node, Word):
        found = f"the text {quoted(node)}" if node else "nothing"
    return Fault("shape", f"{expectation}, but here it has {found}.", node.location)


def _unknown_key(key: Word, value: Node, what: str, known: list[str]) -> Fault:
    advice = advice_on(key_of(key), known)
    if value == "" and isinstance(value, Null):
        advice += " Between braces, a text with a comma needs quotes."
    return Fault("unknown_key", f"{what} has no field {quoted(key)}.{advice}", key.location)


def _word(node: Node, name: str) -> Word:
    if not isinstance(node, Word):
        raise _misfit(node, f"{quoted(name)} must hold plain text (in quotes, if it has a colon or bracket)")
    return node


def _items(node: Node, name: str) -> Items:
    if not isinstance(node, Items):
        raise _misfit(node, f"{quoted(name)} must hold a list, such as [a, b]")
    return node


def _cell(node: Node, name: str) -> Cell:
    return tuple(_word(each, name) for each in node) if isinstance(node, Items) else (_word(node, name),)


def _flag(word: Word, name: str) -> bool:
    if word.lower() not in TRUTHS:
        raise Fault("keyword", f"'{name}' is true or false, not {quoted(word)}.", word.location)
    return TRUTHS[word.lower()]


def _keyword(word: Word, keywords: tuple[str, ...], name: str) -> str:
    if word.lower() not in keywords:
        message = f"'{name}' is one of {listed(keywords)}, not {quoted(word)}.{suggestion(word, keywords)}"
        raise Fault("keyword", message, word.location)
    return word.lower()


def _texts(node: Node, name: str) -> Texts:
    if not isinstance(node, Fields):
        return {"": str(node)} if _word(node, name) else {}
    texts = {}
    for code, text in node.items():
        if code and not re.fullmatch(LANGUAGE, code):
            message = f"{quoted(code)} is not a language code such as en or de-CH."
            raise Fault("language", f"{message} A text with a colon or comma needs quotes.", code.location)
        language, *variants = code.replace("_", "-").split("-")
        if _word(text, name) and not isinstance(text, Null):
            texts["-".join([language.lower(), *variants])] = str(text)
    return texts
