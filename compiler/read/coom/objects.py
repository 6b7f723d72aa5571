"""A COOM product unrolled: an object for every instance that there can be, and their variables."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from decimal import Decimal
from fractions import Fraction
from math import ceil, floor

from compiler.catalogue import Rule
from compiler.catalogue.conditions import TRUE, And, Condition, implies
from compiler.catalogue.outline import BOOLEAN, NOT_APPLICABLE, Instance, Part, Steps, Text, Value, Variable
from compiler.language.spelling import suggestion
from compiler.language.wording import quoted
from compiler.read import limits
from compiler.read.bounds import ANY, Range
from compiler.read.coom.tree import PRODUCT, Enumeration, Feature, Model, NumberType
from compiler.read.instances import (
    Holding,
    applies,
    check_unrolling,
    existence,
    has_instance,
    numbered,
    tied,
    within,
)
from compiler.read.report import Fault, check_limit

_BOOLEANS = ("Bool", "bool", "Boolean", "boolean")


@dataclass(slots=True, eq=False)
class Object:
    """A structure's instance, which has slots, or else one that is a variable."""

    id: str
    label: Text
    exists: Condition
    parent: Object | None = None
    slots: dict[str, Slot] = field(default_factory=dict)
    variable: int | None = None
    enumeration: Enumeration | None = None


@dataclass(slots=True)
class Slot:
    """The instances of one feature in one object."""

    objects: list[Object]
    count: int | None = None  # the variable that says how many there are, if one does
    certain: bool = False  # it is one variable, which applies whenever the object is there


class Product:
    def __init__(self, model: Model, ranges: Mapping[int, Range]) -> None:
        """`ranges` are for numbers that lack one. Until they are known, these have a single step."""
        self._model, self._ranges = model, ranges
        self.variables: list[Variable] = []
        self.parts: list[Part] = []
        self.rules: list[Rule] = []
        self.unbounded: dict[int, Range] = {}
        self.objects: dict[str, list[Object]] = {name: [] for name in model.structures}
        check_unrolling({name: self._holdings(name) for name in model.structures}, PRODUCT)
        self.root = Object("", {}, TRUE)
        self._fill(self.root, PRODUCT)

    def _holdings(self, structure: str) -> list[Holding]:
        return [
            Holding(self._structure_of(each), each.most, each.location)
            for each in self._model.structures[structure].values()
        ]

    def _structure_of(self, feature: Feature) -> str | None:
        """An enumeration comes before a structure of the same name."""
        kind, model = feature.type, self._model
        if isinstance(kind, NumberType) or kind in model.enumerations:
            return None
        if kind not in model.structures and kind not in _BOOLEANS:
            hint = suggestion(kind, [*model.enumerations, *model.structures, "Bool"])
            raise Fault("unknown_type", f"There is no type {quoted(kind)}.{hint}", feature.location)
        return kind if kind in model.structures else None

    def _fill(self, owner: Object, structure: str) -> None:
        self.objects[structure].append(owner)
        ties: list[Condition] = []
        for feature in self._model.structures[structure].values():
            name = f"{owner.id}.{feature.name}" if owner.id else feature.name
            if feature.most == 1 and self._structure_of(feature) is None:
                single = Object(name, within(owner.label, {}, feature.name), owner.exists, owner)
                self._declare(single, feature, ties, optional=not feature.least)
                owner.slots[feature.name] = Slot([single], certain=bool(feature.least))
            else:
                owner.slots[feature.name] = self._repeat(owner, feature, name, ties)
        self._tie(owner, ties)

    def _repeat(self, owner: Object, feature: Feature, name: str, ties: list[Condition]) -> Slot:
        slot, place, instances = Slot([]), len(self.parts), []
        if feature.least < feature.most:
            counter = Object(name, within(owner.label, {}, feature.name), owner.exists)
            kind = NumberType(0, None, Decimal(feature.least), Decimal(feature.most))
            self._declare(counter, replace(feature, type=kind), ties)
            slot.count = counter.variable
        structure = self._structure_of(feature)
        title = numbered({}, structure or (feature.type if isinstance(feature.type, str) else ""), None)
        if feature.most == 1 or not title[""] or self._shares_type(feature):
            title = numbered({}, feature.name, None)
        for number in range(1, feature.most + 1):
            exists = owner.exists
            if slot.count is not None and number > feature.least:
                exists = has_instance(slot.count, self.variables[slot.count], number)
            several, first = feature.most > 1, len(self.variables)
            label = within(owner.label, numbered(title, "", number if several else None))
            slot.objects.append(one := Object(f"{name}[{number}]" if several else name, label, exists, owner))
            if structure is None:
                self._declare(one, feature, own := list[Condition]())
                self._tie(one, own)
            else:
                self._fill(one, structure)
            instances.append(Instance(one.id, label, first, len(self.variables)))
        self.parts.insert(place, Part(name, slot.count, feature.least, tuple(instances), title))
        return slot

    def _shares_type(self, feature: Feature) -> bool:
        """Then only their names tell the instances of two features apart."""
        (siblings,) = (each for each in self._model.structures.values() if each.get(feature.name) is feature)
        return sum(each.type == feature.type for each in siblings.values()) > 1

    def _tie(self, owner: Object, ties: list[Condition]) -> None:
        if ties:
            self.rules.append(existence(owner.id, owner.label, And(tuple(ties)), None))

    def _declare(self, one: Object, feature: Feature, ties: list[Condition], optional: bool = False) -> None:
        """From here on, its own value tells whether it exists, which spares rules a further variable."""
        position, kind = len(self.variables), feature.type
        absent = (Value(NOT_APPLICABLE),) if optional or one.exists != TRUE else ()
        variable = Variable(
            one.id, "boolean", (*BOOLEAN, *absent), label=one.label, location=feature.location
        )
        if isinstance(kind, NumberType):
            steps = self._steps(position, kind, feature)
            variable = replace(variable, kind="number", values=absent, steps=steps, unit=kind.unit)
        elif kind in self._model.enumerations:
            one.enumeration = self._model.enumerations[kind]
            variable = replace(
                variable, kind="choice", values=(*map(Value, one.enumeration.options), *absent)
            )
        self.variables.append(variable)
        if one.exists != TRUE:
            ties.append(
                implies(applies(position, variable), one.exists)
                if optional
                else tied(position, variable, one.exists)
            )
        one.variable, one.exists = position, applies(position, variable) if absent else TRUE

    def _steps(self, position: int, kind: NumberType, feature: Feature) -> Steps:
        step = Decimal(1).scaleb(-kind.digits)
        declared = (
            ANY[0] if kind.low is None else Fraction(kind.low),
            ANY[1] if kind.high is None else Fraction(kind.high),
        )
        low, high = self._ranges.get(position, declared)
        if isinstance(low, float) or isinstance(high, float):
            if position in self._ranges:
                message = f"The number {quoted(feature.name)} has no bounds, and no rule gives it any."
                raise Fault("unsupported", f"{message} Write: num 0-100 {feature.name}", feature.location)
            self.unbounded[position] = declared
            return Steps(Decimal(0), step, 1)
        first, last = ceil(low / Fraction(step)), floor(high / Fraction(step))
        if first > last:
            raise Fault("range", f"No number lies in the range of {quoted(feature.name)}.", feature.location)
        check_limit(last - first, limits.STEPS, f"steps in {quoted(feature.name)}", feature.location)
        return Steps(Decimal(f"{first}e-{kind.digits}"), step, last - first + 1)
