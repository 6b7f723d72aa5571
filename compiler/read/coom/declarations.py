"""Parses a COOM file: its product, structures and enumerations here, and its behaviors beside."""

from decimal import Decimal
from fractions import Fraction

from compiler.language.wording import quoted
from compiler.read import limits
from compiler.read.coom.statements import Frame, block
from compiler.read.coom.tokens import Token, Tokens
from compiler.read.coom.tree import PRODUCT, Enumeration, Feature, Model, NumberType
from compiler.read.report import Fault, Report, check_limit

_FINEST = 8  # digits, which `num.*` stands for


def parse(tokens: Tokens, report: Report) -> Model:
    model = Model()
    while tokens.peek().kind != "end":
        keyword = tokens.takes("product", "structure", "enumeration", "behavior", "test")
        if keyword is None:
            raise tokens.expected("'product', 'structure', 'enumeration' or 'behavior'")
        nameless = keyword.text == "product" or (keyword.text in ("behavior", "test") and tokens.sees("{"))
        name = PRODUCT if nameless else _id(tokens.name("a name"))
        tokens.expect("{")
        if keyword.text == "behavior":
            model.behaviors.append((name, keyword.location, list(block(tokens, Frame(), report))))
        elif keyword.text == "test":
            report.warn("skipped", "A 'test' block is not run.", keyword.location)
            for _ in tokens.until("}"):
                tokens.next()
        elif name in (model.enumerations if keyword.text == "enumeration" else model.structures):
            raise Fault("duplicate", f"{quoted(name or 'product')} is declared twice.", keyword.location)
        elif keyword.text == "enumeration":
            model.enumerations[name] = _enumeration(tokens, keyword)
        else:
            model.structures[name] = _features(tokens)
    return model


def _id(token: Token) -> str:
    if token.text in ("", "*", "n/a") or not token.text.isprintable():
        raise Fault("id", f"{quoted(token.text)} cannot be a name.", token.location)
    return token.text


def _features(tokens: Tokens) -> dict[str, Feature]:
    features: dict[str, Feature] = {}
    for _ in tokens.until("}"):
        if word := tokens.takes("reference", "static"):
            raise Fault("unsupported", f"A '{word.text}' feature is not supported.", word.location)
        feature = _field(tokens, *_cardinality(tokens))
        if feature.name in features:
            raise Fault(
                "duplicate", f"The feature {quoted(feature.name)} is declared twice.", feature.location
            )
        if feature.type == "string":
            message = f"The string feature {quoted(feature.name)} is not supported. Use an enumeration."
            raise Fault("unsupported", message, feature.location)
        features[feature.name] = feature
    return features


def _cardinality(tokens: Tokens) -> tuple[int, int]:
    first = tokens.peek()
    if first.kind != "number":
        return 1, 1
    least = most = tokens.whole_number()
    if tokens.takes(".."):
        if tokens.peek().kind != "number":
            message = f"The open cardinality {least}..* is not supported. Give it a highest number."
            raise Fault("unsupported", message, first.location)
        most = tokens.whole_number()
    if least > most:
        raise Fault("range", f"The cardinality {least}..{most} is empty.", first.location)
    return least, most


def _field(tokens: Tokens, least: int = 1, most: int = 1) -> Feature:
    """A name that stands alone is its own type."""
    kind = _number_type(tokens) if tokens.takes("num") else None
    first = tokens.name("the name of a feature")
    named = kind is None and tokens.peek().kind in ("name", "quoted") and not tokens.peek().begins_line
    name = tokens.next() if named else first
    return Feature(_id(name), kind or first.text, name.location, least, most)


def _number_type(tokens: Tokens) -> NumberType:
    digits, unit, low, high = 0, None, None, None
    if tokens.takes("."):
        if not tokens.peek().text.startswith(("#", "*")):
            raise tokens.expected("a '#' for each decimal")
        digits = _FINEST if tokens.sees("*") else len(tokens.peek().text)
        check_limit(digits, _FINEST, "decimals", tokens.next().location)
    if tokens.takes("/"):
        unit = tokens.next().text
    if tokens.peek().kind == "number" or tokens.sees("-", "*"):
        low = _bound(tokens)
        tokens.expect("-")
        high = _bound(tokens)
    return NumberType(digits, unit, low, high)


def _bound(tokens: Tokens) -> Decimal | None:
    sign = "-" if tokens.takes("-") else ""
    if tokens.takes("*"):
        return None
    if tokens.peek().kind != "number":
        raise tokens.expected("a number")
    return Decimal(sign + tokens.next().text)


def _enumeration(tokens: Tokens, keyword: Token) -> Enumeration:
    enumeration, rows = Enumeration(keyword.location), []
    for _ in tokens.until("}"):
        if tokens.takes("attribute"):
            enumeration.attributes.append(_field(tokens))
            continue
        option = tokens.next() if tokens.peek().kind == "number" else tokens.name("the name of an option")
        given = tokens.takes("=") and tokens.expect("(")
        rows.append((option, [_constant(tokens) for _ in tokens.until(")")] if given else []))
    check_limit(len(rows), limits.VALUES, "options", keyword.location)
    if not rows:
        raise Fault("no_values", "This enumeration has no options.", keyword.location)
    if len({each.name for each in enumeration.attributes}) < len(enumeration.attributes):
        raise Fault("duplicate", "This enumeration has two attributes of one name.", keyword.location)
    for option, constants in rows:
        if option.text in enumeration.options:
            raise Fault("duplicate", f"The option {quoted(option.text)} is listed twice.", option.location)
        enumeration.options[_id(option)] = _attributes(option, constants, enumeration.attributes)
    return enumeration


def _constant(tokens: Tokens) -> Fraction | str:
    if (tokens.peek().kind == "number" or tokens.sees("-")) and (number := _bound(tokens)) is not None:
        return Fraction(number)
    return tokens.name("a number or a name").text


def _attributes(
    option: Token, constants: list[Fraction | str], attributes: list[Feature]
) -> dict[str, Fraction | str]:
    if len(constants) != len(attributes):
        message = f"{quoted(option.text)} has {len(constants)} values for {len(attributes)} attributes."
        raise Fault("row_length", message, option.location)
    for attribute, constant in zip(attributes, constants, strict=True):
        if isinstance(attribute.type, NumberType) and isinstance(constant, str):
            message = f"The {attribute.name} of {quoted(option.text)} must be a number."
            raise Fault("number", message, option.location)
    return {attribute.name: constant for attribute, constant in zip(attributes, constants, strict=True)}
