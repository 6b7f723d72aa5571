"""What stands in braces after a feature."""

from dataclasses import dataclass, field
from decimal import Decimal

from compiler.language.wording import quoted
from compiler.read.report import check_nesting
from compiler.read.uvl.lines import END, Line, is_number
from compiler.record import record

Attribute = Decimal | str | bool | None  # None for a list or a group of attributes


@record
class Span:
    """The tokens of a line that make up one constraint."""

    line: Line
    start: int
    stop: int


@dataclass(slots=True)
class Attributes:
    values: dict[str, Attribute] = field(default_factory=dict)  # nested ones under dotted names
    constraints: list[Span] = field(default_factory=list)

    def find(self, *names: str) -> Attribute:
        """The value under one of these lower-case names, in any letter case."""
        for key, value in self.values.items():
            if key.lower() in names:
                return value
        return None

    def read(self, line: Line, at: int, prefix: str = "", depth: int = 1) -> int:
        """Takes in the braces that open at a token. Returns the token after them."""
        tokens = line.tokens
        at += 1
        while tokens[at] != "}":
            if tokens[at].lower() == "constraint":
                at = self._constraint(line, at + 1)
            elif tokens[at].lower() == "constraints" and tokens[at + 1] == "[":
                at += 2
                while tokens[at] != "]":
                    at = _past_comma(line, self._constraint(line, at), "]")
                at += 1
            else:
                name, after = _key(line, at)
                if prefix + name in self.values:
                    raise line.fault("duplicate", f"The attribute {quoted(name)} is given twice.", at)
                self.values[prefix + name], at = self._value(line, after, prefix + name, depth)
            at = _past_comma(line, at, "}")
        return at + 1

    def _value(self, line: Line, at: int, name: str, depth: int) -> tuple[Attribute, int]:
        token = line.tokens[at]
        if token in (",", "}"):
            return True, at
        if len(token) > 1 and token[0] in "'\"":
            return token[1:-1], at + 1
        if token.lower() in ("true", "false"):
            return token.lower() == "true", at + 1
        if is_number(token):
            return Decimal(token), at + 1
        if token == "-" and is_number(line.tokens[at + 1]):
            return Decimal(token + line.tokens[at + 1]), at + 2
        check_nesting(depth, "The attribute", line.location)
        if token == "{":
            return None, self.read(line, at, f"{name}.", depth + 1)
        if token == "[":
            at += 1
            while line.tokens[at] != "]":
                at = _past_comma(line, self._value(line, at, f"{name}.{at}", depth + 1)[1], "]")
            return None, at + 1
        raise line.expected("a number, true, false or a text in quotes", at)

    def _constraint(self, line: Line, start: int) -> int:
        at, depth = start, 0
        while line.tokens[at] not in (END, "}", "]") and (depth or line.tokens[at] != ","):
            depth += (line.tokens[at] == "(") - (line.tokens[at] == ")")
            at += 1
        self.constraints.append(Span(line, start, at))
        return at


def _key(line: Line, at: int) -> tuple[str, int]:
    token = line.tokens[at]
    if token.startswith("'") and len(token) > 2:
        return token[1:-1], at + 1
    return line.reference(at, "the name of an attribute")


def _past_comma(line: Line, at: int, closer: str) -> int:
    if line.tokens[at] not in (",", closer):
        raise line.expected(f"',' or '{closer}'", at)
    return at + (line.tokens[at] == ",")
