"""FeatureIDE's XML: the tree, its constraints, descriptions and prices."""

from compiler.catalogue import Catalogue, Citation, Rule
from compiler.catalogue.conditions import TRUE, And, Between, Condition, Iff, Not, Or, implies
from compiler.language.spelling import suggestion
from compiler.language.wording import as_written, quoted
from compiler.read.feature_tree import Branch, Feature, FeatureTree, GroupKind
from compiler.read.markup import Element
from compiler.read.money import Currency
from compiler.read.report import Fault, Report, check_nesting

_FEATURES = ("and", "or", "alt", "feature")
_EDITOR_SETTINGS = ("properties", "property", "calculations", "comments", "featureorder", "graphics", "tags")
_WORDS = {"conj": " and ", "disj": " or ", "imp": " => ", "eq": " <=> "}
_OPERANDS = {"not": 1, "imp": 2, "eq": 2}


def read_featureide(root: Element, report: Report) -> Catalogue:
    for child in root.children:
        with report:
            if child.tag not in ("struct", "constraints", *_EDITOR_SETTINGS):
                raise child.unsupported()
    tops = _inside(root, "struct")
    if len(tops) != 1 or tops[0].tag not in _FEATURES:
        place = tops[-1].location if tops else root.location
        raise Fault("root", "<struct> must hold exactly one root feature.", place)

    currency = _currency(tops[0])
    tree = FeatureTree(_feature(tops[0], 1, currency, report), report)
    rules = []
    for number, element in enumerate(_inside(root, "constraints"), 1):
        with report:
            rules.append(_rule(element, number, tree, report))
    return tree.catalogue(rules, currency, 'Give the attribute a unit, such as unit="EUR".')


def _inside(root: Element, tag: str) -> list[Element]:
    children = (each for child in root.children if child.tag == tag for each in child.children)
    return [each for each in children if each.tag not in _EDITOR_SETTINGS]


def _feature(element: Element, depth: int, currency: Currency, report: Report) -> Feature:
    check_nesting(depth, "The feature tree", element.location)
    feature = Feature(element.require("name"), element.location, _flag(element, "abstract", report))
    # Sub-features keep their written order, so a new branch starts wherever the kind changes.
    branches = feature.branches
    for child in element.children:
        with report:
            if child.tag in _FEATURES:
                kind = _kind(element, child, report)
                if not branches or branches[-1].kind != kind:
                    branches.append(Branch(kind, element.location))
                branches[-1].children.append(_feature(child, depth + 1, currency, report))
            elif child.tag == "description":
                feature.description = _prose(child)
            elif child.tag == "attribute":
                if child.get("name").lower() == "price":
                    feature.price = _price(child, currency)
            elif child.tag not in _EDITOR_SETTINGS:
                raise child.unsupported("A feature is one of <and>, <or>, <alt> and <feature>.")
    return feature


def _kind(parent: Element, child: Element, report: Report) -> GroupKind:
    if parent.tag == "alt":
        return "alternative"
    if parent.tag == "or":
        return "or"
    return "mandatory" if _flag(child, "mandatory", report) else "optional"


def _flag(element: Element, name: str, report: Report) -> bool:
    text = element.get(name).lower()
    if text not in ("", "true", "false"):
        report.error("syntax", f"'{name}' must be true or false, not {quoted(text)}.", element.location)
    return text == "true"


def _prose(element: Element) -> str:
    return "\n".join(line.strip() for line in element.text.strip().splitlines())


def _currency(root: Element) -> Currency:
    """It decides how many decimals every price has, so it is looked for before any is read."""
    pending = [root]
    while pending:
        element = pending.pop()
        if element.tag == "attribute" and element.get("name").lower() == "price" and element.get("unit"):
            return Currency.named(element.get("unit"), element.location)
        pending.extend(reversed(element.children))
    return Currency()


def _price(attribute: Element, currency: Currency) -> int:
    if unit := attribute.get("unit"):
        code = Currency.named(unit, attribute.location).code
        if code != currency.code:
            message = f"This price is in {code}, but earlier ones are in {currency.code}."
            raise Fault("currency", message, attribute.location)
    return currency.amount(attribute.get("value"), attribute.location) if attribute.get("value") else 0


def _rule(element: Element, number: int, tree: FeatureTree, report: Report) -> Rule:
    if element.tag != "rule":
        raise element.unsupported("<constraints> holds <rule> elements.")
    notes = [_prose(child) for child in element.children if child.tag == "description"]
    formulas = [child for child in element.children if child.tag not in ("description", *_EDITOR_SETTINGS)]
    if len(formulas) != 1:
        raise Fault("syntax", "A <rule> must hold exactly one formula.", element.location)
    condition, text = _formula(formulas[0], 1, tree, report)
    message = {"": notes[0]} if notes and notes[0] else {}
    return Rule(Citation(f"constraint-{number}", message, element.location, text), condition)


def _formula(element: Element, depth: int, tree: FeatureTree, report: Report) -> tuple[Condition, str]:
    """The condition, and the way the rule language would write it."""
    check_nesting(depth, "The rule", element.location)
    tag = element.tag
    if tag == "var":
        name = element.text.strip()
        if name not in tree.literals:
            message = f"There is no feature {quoted(name)}.{suggestion(name, tree.literals)}"
            report.error("unknown_variable", message, element.location)
        return tree.literals.get(name, TRUE), as_written(name)
    if tag not in (*_WORDS, "not", "atmost1"):
        raise element.unsupported("A formula is made of var, not, conj, disj, imp, eq and atmost1.")
    if not element.children or len(element.children) != _OPERANDS.get(tag, len(element.children)):
        message = f"<{tag}> needs {_OPERANDS.get(tag, 'one or more')} operands, not {len(element.children)}."
        raise Fault("syntax", message, element.location)

    parts = [_formula(operand, depth + 1, tree, report) for operand in _operands(element)]
    operands, texts = zip(*parts, strict=True)
    if tag == "not":
        return Not(operands[0]), f"not {texts[0]}"
    if tag == "atmost1":
        return Between(0, 1, operands), f"count({', '.join(texts)}) <= 1"
    text = _WORDS[tag].join(texts) if depth == 1 else f"({_WORDS[tag].join(texts)})"
    if tag in ("conj", "disj"):
        return (And if tag == "conj" else Or)(operands), text
    return (implies if tag == "imp" else Iff)(*operands), text


def _operands(element: Element) -> list[Element]:
    """A chain of pairs under one `conj` or `disj` counts as one long list."""
    found, pending = [], element.children[::-1]
    while pending:
        child = pending.pop()
        if child.tag == element.tag and child.tag in ("conj", "disj") and child.children:
            pending.extend(reversed(child.children))
        else:
            found.append(child)
    return found
