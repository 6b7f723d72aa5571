"""The tree of a feature model, and the variables, groups and rules that it stands for."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import dataclass, field
from typing import Literal

from compiler.catalogue import Catalogue, Citation, Rule
from compiler.catalogue.conditions import And, Between, Condition, In, Not, Or, implies, selected
from compiler.catalogue.outline import BOOLEAN, Group, Outline, Value, Variable
from compiler.diagnostics import Location
from compiler.language.wording import how_many, listed, quoted
from compiler.read import limits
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


@dataclass(slots=True)
class Branch:
    """Children of one feature that are chosen by one principle."""

    kind: GroupKind
    location: Location
    children: list[Feature] = field(default_factory=list)
    least: int = 0  # these two matter only for a cardinality
    most: int | None = None

    def bounds(self) -> tuple[int, int]:
        size = len(self.children)
        return {
            "mandatory": (size, size),
            "optional": (0, size),
            "alternative": (1, 1),
            "or": (1, size),
            "cardinality": (self.least, size if self.most is None else min(self.most, size)),
        }[self.kind]


class FeatureTree:
    """Features become Boolean variables in the order in which they are written."""

    def __init__(self, root: Feature, report: Report) -> None:
        self.literals: dict[str, In] = {}
        self.subtrees: dict[str, range] = {}  # the variables of a feature and of all below it
        self._report = report
        self._features: list[Feature] = []
        self._variables: list[Variable] = []
        self._groups: list[Group] = []
        self._rules: list[Rule] = []
        self._declare(root, 1)
        self._rule(root.name, root.location, f"{quoted(root.name)} is the root", selected(0))
        for feature in self._features:
            for number, branch in enumerate(feature.branches, 1):
                if branch.children:
                    self._constrain(feature, branch, number)

    def catalogue(self, constraints: Iterable[Rule], currency: Currency, advice: str) -> Catalogue:
        """`advice` tells how the format names a currency."""
        outline = Outline(
            {"": self._variables[0].id},
            tuple(self._variables),
            groups=tuple(self._groups),
            currency=currency.of_outline(self._report, advice),
            decimals=currency.decimals,
        )
        return Catalogue(outline, (*self._rules, *constraints))

    def _declare(self, feature: Feature, depth: int) -> None:
        features = self._features
        check_nesting(depth, "The feature tree", feature.location)
        check_limit(len(features) + 1, limits.VARIABLES, "features", feature.location)
        if earlier := self.literals.get(feature.name):
            first = features[earlier.variable].location
            message = f"The feature {quoted(feature.name)} is already declared at {first}."
            self._report.error("duplicate", f"{message} Rename one of them.", feature.location)
        self.literals.setdefault(feature.name, selected(len(features)))
        features.append(feature)
        self._variables.append(
            Variable(
                feature.name,
                "boolean",
                (BOOLEAN[0], Value("true", price=feature.price)) if feature.price else BOOLEAN,
                description={"": feature.description} if feature.description else {},
                abstract=feature.abstract,
                location=feature.location,
            )
        )
        for branch in feature.branches:
            for child in branch.children:
                self._declare(child, depth + 1)
        self.subtrees[feature.name] = range(self.literals[feature.name].variable, len(features))

    def _constrain(self, feature: Feature, branch: Branch, number: int) -> None:
        parent = self.literals[feature.name]
        children = tuple(self.literals[child.name] for child in branch.children)
        least, most = branch.bounds()
        group_id = f"{feature.name}/{branch.kind}" + (f"-{number}" if number > 1 else "")
        members = tuple(child.variable for child in children)
        self._groups.append(Group(group_id, branch.kind, members, least, most, parent.variable))

        if branch.kind in ("mandatory", "optional"):
            part = "a mandatory" if branch.kind == "mandatory" else "an optional"
            for child, literal in zip(branch.children, children, strict=True):
                condition: Condition = implies(literal, parent)
                if branch.kind == "mandatory":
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
