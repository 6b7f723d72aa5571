"""The tree of a feature model, and the variables, groups and rules that it stands for."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import dataclass, field, replace
from decimal import Decimal
from typing import Literal

from compiler.catalogue import Catalogue, Citation, Rule
from compiler.catalogue.conditions import TRUE, And, Between, Condition, Iff, In, Not, Or, implies, selected
from compiler.catalogue.outline import BOOLEAN, NOT_APPLICABLE, Group, Outline, Steps, Text, Value, Variable
from compiler.diagnostics import Location
from compiler.language.wording import how_many, listed, quoted
from compiler.read import limits
from compiler.read.instances import has_instance
from compiler.read.money import Currency
from compiler.read.report import Report, check_limit, check_nesting

GroupKind = Literal["mandatory", "optional", "alternative", "or", "cardinality"]


@dataclass(slots=True)
class Feature:
    name: str
    location: Location
    abstract: bool = False
    description: str = ""
    price: int = 0
    branches: list[Branch] = field(default_factory=list)
    label: Text = field(default_factory=dict)
    numbers: range | None = None  # if it is a number, and no Boolean
    copies: tuple[int, int] | None = None  # the least and the most, if it is repeated


@dataclass(slots=True)
class Branch:
    """Children of one feature that are chosen by one principle."""

    kind: GroupKind | Literal["copies"]
    location: Location
    children: list[Feature] = field(default_factory=list)
    least: int = 0  # these two matter only for a cardinality
    most: int | None = None

    def bounds(self) -> tuple[int, int]:
        size = len(self.children)
        return {
            "mandatory": (size, size),
            "optional": (0, size),
            "copies": (0, size),
            "alternative": (1, 1),
            "or": (1, size),
            "cardinality": (self.least, size if self.most is None else min(self.most, size)),
        }[self.kind]


class FeatureTree:
    """Features become Boolean variables in the order in which they are written."""

    def __init__(self, root: Feature, report: Report) -> None:
        self.literals: dict[str, In] = {}
        self.subtrees: dict[str, range] = {}  # the variables of a feature and of all below it
        self.certain: set[int] = set()  # features that the tree alone puts in every product
        self._report = report
        self.features: list[Feature] = []
        self.variables: list[Variable] = []
        self._groups: list[Group] = []
        self._rules: list[Rule] = []
        self._declare(root, 1, True)
        self._rule(
            root.name,
            root.location,
            f"{quoted(root.name)} is the root",
            self.literals[root.name] if _needed(root) else TRUE,
        )
        for feature in self.features:
            for number, branch in enumerate(feature.branches, 1):
                if branch.children:
                    self._constrain(feature, branch, number)

    def catalogue(self, constraints: Iterable[Rule], currency: Currency, advice: str) -> Catalogue:
        """`advice` tells how the format names a currency."""
        outline = Outline(
            {"": self.variables[0].id},
            tuple(self.variables),
            groups=tuple(self._groups),
            currency=currency.of_outline(self._report, advice),
            decimals=currency.decimals,
        )
        return Catalogue(outline, (*self._rules, *constraints))

    def _declare(self, feature: Feature, depth: int, certain: bool) -> None:
        features = self.features
        check_nesting(depth, "The feature tree", feature.location)
        check_limit(len(features) + 1, limits.VARIABLES, "features", feature.location)
        if earlier := self.literals.get(feature.name):
            first = features[earlier.variable].location
            message = f"The feature {quoted(feature.name)} is already declared at {first}."
            self._report.error("duplicate", f"{message} Rename one of them.", feature.location)
        position, certain = len(features), certain and _needed(feature)
        variable, literal = _variable(feature, certain), selected(position)
        if feature.numbers:
            literal = self._number_literal(feature, position, variable)
        self.literals.setdefault(feature.name, literal)
        if certain:
            self.certain.add(position)
        features.append(feature)
        self.variables.append(variable)
        for branch in feature.branches:
            for number, child in enumerate(branch.children, 1):
                bound = branch.kind == "mandatory" or bool(feature.copies and number <= feature.copies[0])
                self._declare(child, depth + 1, certain and bound)
        self.subtrees[feature.name] = range(self.literals[feature.name].variable, len(features))

    def _number_literal(self, feature: Feature, position: int, variable: Variable) -> In:
        """An Integer feature is selected while it has a number, and a repeated one while it has copies."""
        last = variable.step_count - 1
        if feature.copies is None or variable.amount(0):
            return In(position, ((0, last),))
        if (least := feature.copies[0]) > 1:
            text = f"'{feature.name}' has at least {least} copies, or none"
            self._rule(
                f"{feature.name}/copies", feature.location, text, In(position, ((0, 0), (least, last)))
            )
        return In(position, ((1, last),))

    def _constrain(self, feature: Feature, branch: Branch, number: int) -> None:
        parent = self.literals[feature.name]
        children = tuple(self.literals[child.name] for child in branch.children)
        least, most = branch.bounds()
        group_id = f"{feature.name}/{branch.kind}" + (f"-{number}" if number > 1 else "")
        members = tuple(child.variable for child in children)
        kind = "optional" if branch.kind == "copies" else branch.kind
        self._groups.append(Group(group_id, kind, members, least, most, parent.variable))

        if branch.kind == "copies":
            counter = self.variables[parent.variable]
            for at, (child, literal) in enumerate(zip(branch.children, children, strict=True), 1):
                text = f"'{child.name}' is there when '{feature.name}' is {at} or more"
                self._rule(
                    child.name, child.location, text, Iff(literal, has_instance(parent.variable, counter, at))
                )
            return
        if branch.kind in ("mandatory", "optional"):
            part = "a mandatory" if branch.kind == "mandatory" else "an optional"
            for child, literal in zip(branch.children, children, strict=True):
                condition: Condition = implies(literal, parent)
                if branch.kind == "mandatory" and _needed(child):
                    condition = And((condition, implies(parent, literal)))
                text = f"'{child.name}' is {part} part of '{feature.name}'"
                self._rule(child.name, child.location, text, condition)
            return

        parts: list[Condition] = [Or((Not(child), parent)) for child in children]
        if most < len(children):
            parts.append(Between(0, most, children))
        if least:
            enough = Or(children) if least == 1 else Between(least, len(children), children)
            parts.append(implies(parent, enough))
        names = listed((child.name for child in branch.children), most=5)
        text = f"'{feature.name}' has {how_many(least, most, len(children))} of {names}"
        self._rule(group_id, branch.location, text, And(tuple(parts)))

    def _rule(self, name: str, location: Location, text: str, condition: Condition) -> None:
        self._rules.append(Rule(Citation(f"tree:{name}", {}, location, text, implicit=True), condition))


def _needed(feature: Feature) -> bool:
    """Even a mandatory feature may have no copies."""
    return feature.copies is None or feature.copies[0] > 0


def _variable(feature: Feature, certain: bool) -> Variable:
    variable = Variable(
        feature.name,
        "boolean",
        (BOOLEAN[0], Value("true", price=feature.price)) if feature.price else BOOLEAN,
        label=feature.label,
        description={"": feature.description} if feature.description else {},
        abstract=feature.abstract,
        location=feature.location,
    )
    if not (numbers := feature.numbers):
        return variable
    numbers = range(numbers.stop) if feature.copies and not certain else numbers
    absent = () if certain or feature.copies else (Value(NOT_APPLICABLE),)
    steps = Steps(Decimal(numbers.start), Decimal(1), len(numbers))
    return replace(variable, kind="number", values=absent, steps=steps, abstract=False)
