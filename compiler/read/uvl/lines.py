"""UVL text as lines of tokens. Tokens are bare strings; their place is worked out only for an error."""

import re
from dataclasses import dataclass
from itertools import islice

from compiler.diagnostics import Location
from compiler.language.wording import quoted
from compiler.read.report import Fault

_QUOTED = r""""[^"\n]*"|'[^'\n]*'"""
_BARE = r"[^\W\d][\w#§%?\\';]*"
_TOKEN = re.compile(rf"{_BARE}|{_QUOTED}|[0-9]*\.[0-9]+(?![\w.])|\w+|<=>|=>|[=!<>]=|\.\.|\S")
_COMMENT = re.compile(rf"({_BARE}|{_QUOTED})|//.*|/\*(?s:.*?)(?:\*/|\Z)")
_BRACKETS = frozenset("(){}[]")
_CONNECTIVES = frozenset(("=>", "<=>", "&", "|"))
_NUMBER = re.compile(r"[0-9]{1,30}|[0-9]{0,30}\.[0-9]{1,30}")
END = ""


@dataclass(slots=True)
class Line:
    """One statement. It runs over several lines of the file while a bracket is open."""

    file: str
    number: int
    text: str
    indent: str
    tokens: list[str]  # closed by END

    @property
    def location(self) -> Location:
        return Location(self.file, self.number, len(self.indent) + 1)

    def offset(self, token: int) -> int:
        found = next(islice(_TOKEN.finditer(self.text), token, None), None)
        return found.start() if found else len(self.text.rstrip())

    def fault(self, code: str, message: str, token: int = 0) -> Fault:
        offset = self.offset(token)
        line = self.number + self.text.count("\n", 0, offset)
        column = offset - self.text.rfind("\n", 0, offset)
        return Fault(code, message, Location(self.file, line, column))

    def expected(self, what: str, token: int) -> Fault:
        found = self.tokens[token]
        if found in ("'", '"'):
            return self.fault("syntax", "This quote is never closed.", token)
        shown = quoted(found) if found else "the end of the line"
        return self.fault("syntax", f"Expected {what}, but found {shown}.", token)

    def reference(self, token: int, what: str) -> tuple[str, int]:
        """The dotted name that starts at a token, without its quotes, and the token after it."""
        name = self._name(token, what)
        while self.tokens[token + 1] == ".":
            token += 2
            name += "." + self._name(token, what)
        return name, token + 1

    def _name(self, token: int, what: str) -> str:
        text = self.tokens[token]
        first = text[:1]
        if first.isalpha() or first == "_":
            return text
        if first == '"' and len(text) > 2:
            return text[1:-1]
        if first.isdigit():
            message = f'The name {quoted(text)} starts with a digit, so it needs quotes: "{text}".'
            raise self.fault("illegal_name", message, token)
        raise self.expected(what, token)


def is_number(token: str) -> bool:
    return _NUMBER.fullmatch(token) is not None


def split_lines(filename: str, text: str) -> list[Line]:
    if "//" in text or "/*" in text:
        text = _COMMENT.sub(lambda found: found[1] or _blanked(filename, found), text)
    lines: list[Line] = []
    unfinished: list[Line] = []
    depth = 0
    for number, content in enumerate(text.split("\n"), 1):
        if not (statement := content.lstrip()) and not unfinished:
            continue
        tokens = _tokens(statement)
        if not _BRACKETS.isdisjoint(tokens):
            depth += sum(map(tokens.count, "({[")) - sum(map(tokens.count, ")}]"))
        tokens.append(END)
        line = Line(filename, number, content, content[: len(content) - len(statement)], tokens)
        if depth > 0:
            unfinished.append(line)
        else:
            lines.append(_joined([*unfinished, line]) if unfinished else line)
            unfinished, depth = [], 0
    # A bracket that never closes is a fault of its own line, not of all that follow.
    return lines + [line for line in unfinished if len(line.tokens) > 1]


def _tokens(statement: str) -> list[str]:
    """Most lines are names and connectives with spaces between them, which is quick to tell."""
    if statement.isascii():
        words = statement.split()
        for word in words:
            if not word.isidentifier() and word not in _CONNECTIVES:
                break
        else:
            return words
    return _TOKEN.findall(statement)


def _joined(lines: list[Line]) -> Line:
    text = "\n".join(line.text for line in lines)
    return Line(lines[0].file, lines[0].number, text, lines[0].indent, [*_TOKEN.findall(text), END])


def _blanked(filename: str, comment: re.Match[str]) -> str:
    if comment[0].startswith("/*") and not comment[0][2:].endswith("*/"):
        line = comment.string.count("\n", 0, comment.start()) + 1
        raise Fault("syntax", "This comment is never closed with */.", Location(filename, line))
    return re.sub(r"[^\n]", " ", comment[0])
