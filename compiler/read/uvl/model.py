"""A UVL model, put together from its root file and those that it imports."""

import posixpath
from collections.abc import Iterator, Mapping
from dataclasses import replace
from decimal import Decimal

from compiler.catalogue import Catalogue, Citation, Rule
from compiler.catalogue.conditions import Condition, implies
from compiler.diagnostics import Location
from compiler.language.spelling import suggestion
from compiler.language.wording import listed, quoted
from compiler.read import limits
from compiler.read.decoding import decode
from compiler.read.feature_tree import Branch, Feature, FeatureTree
from compiler.read.money import Currency
from compiler.read.report import Fault, Report, check_limit, check_nesting
from compiler.read.uvl.attributes import Attribute, Attributes, Span
from compiler.read.uvl.constraints import parse_constraint
from compiler.read.uvl.copies import Copies, SeveralCopies
from compiler.read.uvl.declarations import Declaration
from compiler.read.uvl.integers import find_bounds, optional_integers, with_integers
from compiler.read.uvl.module import Import, Module, parse_module
from compiler.read.uvl.references import Names, has_value


def read_uvl(upload: str, files: Mapping[str, bytes], report: Report) -> Catalogue:
    modules = {name: parse_module(name, decode(name, data, report), report) for name, data in files.items()}
    model, first = _Model(modules, report), _root_file(upload, modules)
    model.currency = _currency_of([modules[first], *modules.values()])
    root, copies, attributes = model.instance(first, "", ()), Copies(), model.attributes
    if model.has_copies:
        report.stop_on_errors()
        root, report.one_for_each_place = copies.unrolled(root), True
        attributes = {name: attributes[each] for name, each in copies.written.items() if each in attributes}

    def read() -> tuple[FeatureTree, list[Rule]]:
        tree = FeatureTree(root, report)
        numeric = {each.name for each in tree.features if each.numbers}
        names = Names(tree.literals, attributes, tree.subtrees, model.refused, copies, numeric)
        rules: list[Rule] = []
        for number, (span, prefix) in enumerate(model.constraints, 1):
            with report:
                for copy, condition in _in_each_copy(span, prefix, names, ""):
                    check_limit(len(rules) + 1, limits.RULES, "constraints", Location(upload))
                    name = f"{copy}.constraint-{number}" if copy else f"constraint-{number}"
                    text = f"{copy}: {_text(span)}" if copy else _text(span)
                    rules.append(Rule(Citation(name, {}, span.line.location, text), condition))
        return tree, rules

    tree, rules = read()
    if model.has_integers and not report.errors:
        find_bounds(tree, [rule.condition for rule in rules], report)
        tree, rules = read()
        optional = optional_integers(tree)
        rules = [with_integers(rule, tree, optional) for rule in rules]
    catalogue = tree.catalogue(rules, model.currency, "Give the root an attribute such as {Currency 'EUR'}.")
    return replace(catalogue, outline=replace(catalogue.outline, parts=copies.parts(tree)))


def _in_each_copy(span: Span, prefix: str, names: Names, copy: str) -> Iterator[tuple[str, Condition]]:
    """A constraint on features that each copy has holds in every copy that is there."""
    try:
        yield copy, parse_constraint(span, prefix, names)
    except SeveralCopies as several:
        try:
            for each in names.copies.of(several.counter):
                names.copies.bindings[several.counter] = each.name
                for inner, condition in _in_each_copy(span, prefix, names, each.name):
                    yield inner, implies(names.literals[each.name], condition)
        finally:
            del names.copies.bindings[several.counter]


def _text(span: Span) -> str:
    line = span.line
    return (line.text[line.offset(span.start) : line.offset(span.stop)] if span.start else line.text).strip()


def _choosable(feature: Feature) -> Feature:
    """Among alternatives, a number stands below a Boolean that can be picked."""
    if feature.numbers is None and feature.copies is None:
        return feature
    if feature.copies:
        feature.copies = max(feature.copies[0], 1), feature.copies[1]
    below = [Branch("mandatory", feature.location, [feature])]
    return Feature(
        f"{feature.name}/selected", feature.location, True, branches=below, label={"": feature.name}
    )


def _currencies(attributes: Attributes, is_root: bool) -> list[str]:
    found = attributes.find("currency") if is_root else None, attributes.find("price.unit")
    return [each for each in found if isinstance(each, str) and each]


def _currency_of(modules: list[Module]) -> Currency:
    """It decides how many decimals every price has, so it is looked for before any is read."""
    for module in modules:
        pending = [module.root]
        while pending:
            each = pending.pop()
            for code in _currencies(each.attributes, each is module.root) if each.attributes else ():
                return Currency.named(code, each.line.location)
            for _, members in reversed(each.groups):
                pending += reversed(members)
    return Currency()


def _imported_file(importer: str, wanted: Import, modules: Mapping[str, Module]) -> str | None:
    path = posixpath.join(posixpath.dirname(importer), wanted.path)
    return path if path in modules else next((each for each in modules if each.lower() == path.lower()), None)


def _root_file(upload: str, modules: Mapping[str, Module]) -> str:
    imported = {_imported_file(name, each, modules) for name in modules for each in modules[name].imports}
    roots = [name for name in modules if name not in imported] or list(modules)[:1]
    if len(roots) > 1:
        message = f"The zip holds several models that no other imports: {listed(roots)}. Keep one of them."
        raise Fault("root", message, Location(upload))
    return roots[0]


class _Model:
    """Gives each feature its full name: that of an imported one starts with the aliases that lead to it."""

    def __init__(self, modules: Mapping[str, Module], report: Report) -> None:
        self._modules, self._report = modules, report
        self._size = 0
        self.has_copies = self.has_integers = False
        self.currency = Currency()
        self.constraints: list[tuple[Span, str]] = []
        self.attributes: dict[str, dict[str, Attribute]] = {}
        self.refused: set[str] = set()

    def instance(self, filename: str, prefix: str, importers: tuple[str, ...], depth: int = 1) -> Feature:
        module = self._modules[filename]
        self.refused.update(prefix + name for name in module.refused)
        unused = {}
        for each in module.imports:
            if each.alias in unused:
                message = f"Two imports are named {quoted(each.alias)}."
                self._report.error("duplicate", message, each.line.location)
            unused[each.alias] = each
        root = self._feature(module.root, prefix, (*importers, filename), unused, depth)
        for each in unused.values():
            message = f"The import {quoted(each.path)} has no effect, because its root is not in the tree."
            self._report.warn("unused_import", message, each.line.location)
        self.constraints.extend((span, prefix) for span in module.constraints)
        return root

    def _feature(
        self,
        declared: Declaration,
        prefix: str,
        files: tuple[str, ...],
        unused: dict[str, Import],
        depth: int,
    ) -> Feature:
        location = declared.line.location
        self._size += 1
        check_limit(self._size, limits.VARIABLES, "features", location)
        check_nesting(depth, "The feature tree", location)
        feature = Feature(prefix + declared.name, location)
        grafts = len(unused)
        if unused and (alias := next((a for a in unused if declared.name.startswith(a + ".")), None)):
            feature = self._graft(feature, unused.pop(alias), prefix, files, depth)
        if declared.attributes:
            self.attributes.setdefault(feature.name, {}).update(declared.attributes.values)
            self.constraints.extend((span, prefix) for span in declared.attributes.constraints)
            with self._report:
                self._describe(feature, declared.attributes, declared is self._modules[files[-1]].root)
        for branch, members in declared.groups:
            children = [self._feature(each, prefix, files, unused, depth + 1) for each in members]
            if not children and not self._report.errors:
                message = "This group has no features indented under it."
                self._report.error("indentation", message, branch.location)
            if branch.kind not in ("mandatory", "optional"):
                children = list(map(_choosable, children))
            feature.branches.append(Branch(branch.kind, branch.location, children, branch.least, branch.most))
        if declared.is_integer:
            feature.numbers, self.has_integers = range(1), True  # until the constraints tell its bounds
            if feature.price:
                self._report.error("unsupported", "An Integer feature cannot have a price.", location)
        if declared.copies:
            feature.copies, self.has_copies = declared.copies, True
            if len(unused) < grafts:
                self._report.error(
                    "unsupported", "A feature with a cardinality cannot hold an import.", location
                )
        return feature

    def _graft(
        self, stub: Feature, wanted: Import, prefix: str, files: tuple[str, ...], depth: int
    ) -> Feature:
        filename = _imported_file(files[-1], wanted, self._modules)
        if filename is None:
            hint = suggestion(wanted.path, set(self._modules) - set(files))
            advice = f"Upload a zip of all the model's files.{hint}"
            message = f"The imported file {quoted(wanted.path)} is missing. {advice}"
            self._report.error("missing_import", message, wanted.line.location)
        elif filename in files:
            message = f"The imports go round in a circle: {' -> '.join((*files, filename))}."
            self._report.error("circular_import", message, wanted.line.location)
        else:
            root = self.instance(filename, f"{prefix}{wanted.alias}.", files, depth + 1)
            if root.name != stub.name:
                message = f"Only the root of an import can stand in the tree. That is {quoted(root.name)}."
                self._report.error("unknown_variable", message, stub.location)
            return root
        self.refused.add(prefix + wanted.alias)
        return stub

    def _describe(self, feature: Feature, attributes: Attributes, is_root: bool) -> None:
        feature.abstract |= attributes.find("abstract") in (True, "true")
        if isinstance(description := attributes.find("description", "featuredescription__"), str):
            feature.description = description
        for code in _currencies(attributes, is_root):
            if (named := Currency.named(code, feature.location).code) != self.currency.code:
                message = f"The prices here are in {named}, but others are in {self.currency.code}."
                raise Fault("currency", f"{message} A catalogue has one currency.", feature.location)
        values = attributes.values
        names = [name for name in values if name.lower() == "price" and has_value(values, name)]
        prices = [values.get(f"{name}.value", values[name]) for name in names]
        for price in prices:
            if len(prices) > 1 or not isinstance(price, Decimal | str):
                message = f"The price of {quoted(feature.name)} must be one number, as in {{Price 12.50}}."
                raise Fault("price", message, feature.location)
            text = f"{price:f}" if isinstance(price, Decimal) else price
            feature.price = self.currency.amount(text, feature.location)
