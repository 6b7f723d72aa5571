"""The variables of a draft, with their values, prices and defaults."""

import re
from dataclasses import dataclass, field, replace
from decimal import Decimal
from fractions import Fraction

from compiler.catalogue.draft import ValueDraft, VariableDraft
from compiler.catalogue.draft_fields import given
from compiler.catalogue.nodes import Word
from compiler.catalogue.outline import (
    BOOLEAN,
    EMPTY,
    FILLED,
    NOT_APPLICABLE,
    Group,
    Steps,
    Value,
    Variable,
    is_numeral,
)
from compiler.language.vocabulary import AlreadyReported
from compiler.language.wording import listed, quoted
from compiler.read import limits
from compiler.read.money import Currency
from compiler.read.numbers import parse_count, parse_number
from compiler.read.report import Fault, Report, check_limit

_EVERY_TYPE = {"type", "label", "description", "section", "default", "when", "required", "hidden"}
_FIELDS = {
    "choice": {"values", "unit"},
    "boolean": {"price", "prices", "sku", "image", "attributes"},
    "number": {"min", "max", "step", "unit", "unit_price", "prices"},
    "set": {"values", "min", "max"},
    "text": {"max_length", "price", "prices", "sku"},
    "part": {"of", "min", "max"},
}
_TEXT_LENGTH = 200
_SWATCH = re.compile(r"#([0-9a-f]{3,4}|[0-9a-f]{6}|[0-9a-f]{8})|[a-z]{3,24}|(rgb|hsl)a?\([0-9.,%/ ]+\)", re.I)
_IMAGE = re.compile(r"data:image/[\w.+-]+[;,].*|https?://[^\s]+|[^:\\\0-\x1f]+", re.I | re.S)
_CONTROL = re.compile(r"[\0-\x1f\x7f]")


@dataclass(slots=True)
class Declarations:
    currency: Currency
    report: Report
    variables: list[Variable] = field(default_factory=list)
    sets: dict[str, Group] = field(default_factory=dict)
    _names: set[str] = field(default_factory=set)

    def declare(self, name: Word, draft: VariableDraft, whole: bool, may_be_absent: bool) -> None:
        """A draft that is not `whole` has lost a faulty field, perhaps its type."""
        kind = draft.type or "choice"
        self._claim(name)
        strays = sorted(given(draft).keys() - _EVERY_TYPE - _FIELDS[kind])
        if strays and not whole and not draft.type:
            raise Fault("unknown_key", _misplaced(name, kind, strays[0]), draft.location)
        for stray in strays:
            self.report.error("unknown_key", _misplaced(name, kind, stray), draft.location)
        absent = (Value(NOT_APPLICABLE),) if draft.when is not None or may_be_absent else ()
        plain = Variable(
            str(name),
            "boolean",
            absent,
            label=draft.label,
            description=draft.description,
            section=str(draft.section) if draft.section else None,
            location=name.location,
            required=bool(draft.required),
            hidden=bool(draft.hidden),
        )
        if kind == "set":
            self._declare_set(name, draft, plain)
            return
        if kind == "choice":
            values = (_with_unit(each, draft.unit) for each in self._values(name, draft, plain))
            variable = replace(plain, kind="choice", values=(*values, *absent))
        elif kind == "number":
            variable = self._number(name, draft, plain)
        elif kind == "text":
            variable = self._text(name, draft, plain)
        else:
            variable = replace(plain, values=(BOOLEAN[0], self._value(draft.as_value()), *absent))
        self.variables.append(variable)

    def _claim(self, name: Word) -> None:
        _check_id(name)
        if name in self._names:
            message = f"{quoted(name)} names both a variable and a member of a set. Rename one of them."
            raise Fault("duplicate", message, name.location)
        self._names.add(name)

    def _values(self, name: Word, draft: VariableDraft, plain: Variable) -> list[Value]:
        if not draft.values:
            advice = "" if draft.type else " Or give it a type: boolean or number."
            raise Fault("no_values", f"{quoted(name)} has no values. List some.{advice}", name.location)
        check_limit(len(draft.values), limits.VALUES, "values of one variable", name.location)
        values: dict[str, Value] = {}
        for value in draft.values:
            with self.report:
                _check_id(value.id)
                if value.id in values:
                    message = f"{quoted(name)} has the value {quoted(value.id)} twice."
                    raise Fault("duplicate", message, value.id.location)
                if value.id == NOT_APPLICABLE and plain.values:
                    message = (
                        f"{quoted(name)} gets the value n/a from its 'when' or its part. Do not list it."
                    )
                    raise Fault("duplicate", message, value.id.location)
                values[value.id] = self._value(value)
        if not values:
            raise AlreadyReported
        return list(values.values())

    def _value(self, draft: ValueDraft) -> Value:
        price = 0
        if draft.price is not None:
            with self.report:
                price = self.currency.amount(draft.price, draft.price.location)
        prices = {}
        with self.report:
            prices = self.currency.own_amounts(draft.prices)
        if draft.swatch and not _SWATCH.fullmatch(draft.swatch):
            message = f"{quoted(draft.swatch)} is not a colour. Write one such as #c00, #1a2b3c or teal."
            self.report.error("swatch", message, draft.swatch.location)
        if draft.image and not _IMAGE.fullmatch(draft.image):
            advice = "Give a data:image URI, a path or an https address."
            message = f"{quoted(draft.image)} is not an image. {advice}"
            self.report.error("image", message, draft.image.location)
        image, swatch, sku = (str(each) if each else None for each in (draft.image, draft.swatch, draft.sku))
        return Value(str(draft.id), draft.label, draft.description, image, swatch, sku, price, prices)

    def _number(self, name: Word, draft: VariableDraft, plain: Variable) -> Variable:
        if draft.min is None or draft.max is None:
            raise Fault("missing", f"The number {quoted(name)} needs 'min' and 'max'.", name.location)
        low, high = (parse_number(each, each.location) for each in (draft.min, draft.max))
        step = Decimal(1) if draft.step is None else parse_number(draft.step, draft.step.location)
        if draft.step is not None and step <= 0:
            raise Fault("range", f"The step of {quoted(name)} must be more than 0.", draft.step.location)
        if high < low:
            message = f"The 'max' of {quoted(name)}, {high:f}, is below its 'min', {low:f}."
            raise Fault("range", message, draft.max.location)
        strides, rest = divmod(Fraction(high) - Fraction(low), Fraction(step))
        check_limit(strides, limits.STEPS, f"steps in {quoted(name)}", name.location)
        steps = Steps(low, step, strides + 1)
        if rest:
            message = f"The steps of {quoted(name)} do not meet its 'max'. It ends at {steps.at(strides):f}."
            self.report.warn("range", message, draft.max.location)
        rate = Decimal(0)
        if draft.unit_price is not None:
            with self.report:
                rate = self.currency.rate(draft.unit_price, draft.unit_price.location, max(-low, high))
        rates = {}
        for market, text in draft.prices.items():
            with self.report:
                rates[str(market)] = self.currency.of_market(market).rate(
                    text, text.location, max(-low, high)
                )
        unit = str(draft.unit) if draft.unit else None
        return replace(plain, kind="number", steps=steps, unit=unit, unit_price=rate, unit_prices=rates)

    def _text(self, name: Word, draft: VariableDraft, plain: Variable) -> Variable:
        filled = replace(self._value(draft.as_value()), id=FILLED.id)
        if draft.default is not None:
            raise Fault("unknown_key", f"The text {quoted(name)} cannot have a default.", draft.location)
        if min([filled.price, *filled.prices.values()]) < 0:
            raise Fault("price", "The price of a text cannot be negative.", (draft.price or draft).location)
        length = _TEXT_LENGTH
        if draft.max_length is not None:
            length = parse_count(draft.max_length, draft.max_length.location)
            if not 0 < length <= limits.TEXT_LENGTH:
                message = f"The 'max_length' of a text is from 1 to {limits.TEXT_LENGTH:,}."
                raise Fault("range", message, draft.max_length.location)
        values = (EMPTY, filled) if filled.price or filled.prices else (filled,)
        return replace(plain, kind="text", values=(*values, *plain.values), max_length=length)

    def _declare_set(self, name: Word, draft: VariableDraft, plain: Variable) -> None:
        members = self._values(name, draft, plain)
        least = 0 if draft.min is None else parse_count(draft.min, draft.min.location)
        most = len(members) if draft.max is None else parse_count(draft.max, draft.max.location)
        most = min(most, len(members))
        if least > most:
            message = f"{quoted(name)} needs at least {least} members, but can have only {most}."
            raise Fault("range", message, (draft.min or name).location)

        start = len(self.variables)
        places = {str(value.id): value.id.location for value in draft.values}
        for member in members:
            self._claim(Word(f"{name}.{member.id}", places[member.id]))
            variable = replace(
                plain,
                id=f"{name}.{member.id}",
                values=(BOOLEAN[0], replace(member, id="true", label={}, description={}), *plain.values),
                label=member.label or {"": member.id},
                description=member.description,
                location=places[member.id],
            )
            self.variables.append(variable)
        positions = tuple(range(start, len(self.variables)))
        self.sets[str(name)] = Group(
            str(name), "set", positions, least, most, None, draft.label, draft.description, plain.section
        )


def _with_unit(value: Value, unit: Word | None) -> Value:
    """A value that is a number and has no label of its own reads "600 mm"."""
    if unit and is_numeral(value.id) and not value.label:
        return replace(value, label={"": f"{value.id} {unit}"})
    return value


def _check_id(word: Word) -> None:
    if not word or word == "*":
        raise Fault("id", "An id cannot be empty, nor be '*', which means any value.", word.location)
    if _CONTROL.search(word):
        raise Fault("id", f"The id {quoted(word)} holds a line break or a control character.", word.location)


def _misplaced(name: str, kind: str, stray: str) -> str:
    owners = [each for each, fields in _FIELDS.items() if stray in fields]
    advice = f"That belongs to the type {listed(owners).replace(', ', ' or ')}."
    if stray in _FIELDS["boolean"] and kind in ("choice", "set"):
        advice = f"Put it on one of the values. {advice}"
    elif stray == "price":
        advice = "For a price by the unit, write 'unit_price'. A fixed amount is an entry of 'prices'."
    elif stray == "unit_price":
        advice = f"{advice} For a price by measure, write an entry of 'prices' with a 'formula'."
    return f"The {kind} {quoted(name)} cannot have '{stray}'. {advice}"
