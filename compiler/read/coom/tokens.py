"""The words, numbers and signs of a COOM file, and a cursor on them."""

import json
import re
from collections.abc import Iterator
from typing import Literal, NamedTuple, cast

from compiler.diagnostics import Location
from compiler.language.wording import quoted
from compiler.read.report import Fault

Kind = Literal["name", "quoted", "number", "sign", "end"]

_TOKEN = re.compile(
    r"""(?P<blank>\s+|//[^\n]*|/\*.*?\*/)
    |(?P<number>[0-9]{1,30}(\.[0-9]{1,30})?(?![0-9]))
    |(?P<name>[^\W0-9][\w$¢£¥€]*|[$¢£¥€°%][\w$¢£¥€]*)
    |(?P<quoted>"(\\.|[^"\\\n])*"|'(\\.|[^'\\\n])*')
    |(?P<sign>-\*-|\.\.|&&|\|\||[<>=!]=|\#+|/(?!\*)|[-+*^.,;=<>!≤≥≠⊇∞(){}\[\]])""",
    re.VERBOSE | re.DOTALL,
)
_SPELLINGS = {"==": "=", "≤": "<=", "≥": ">=", "≠": "!=", "∞": "*"}


class Token(NamedTuple):
    kind: Kind
    text: str  # without quotes
    location: Location
    start: int
    end: int
    begins_line: bool


class Tokens:
    def __init__(self, filename: str, text: str) -> None:
        self._text, self._tokens, self._at = text, list(_tokens(filename, text)), 0

    def peek(self, ahead: int = 0) -> Token:
        return self._tokens[min(self._at + ahead, len(self._tokens) - 1)]

    def next(self) -> Token:
        token = self.peek()
        self._at += token.kind != "end"
        return token

    def sees(self, *texts: str, ahead: int = 0) -> bool:
        """Quotes make a name of what would be a keyword or a sign."""
        token = self.peek(ahead)
        return token.text in texts and token.kind != "quoted"

    def takes(self, *texts: str) -> Token | None:
        return self.next() if self.sees(*texts) else None

    def expect(self, text: str) -> Token:
        if not self.sees(text):
            raise self.expected(quoted(text))
        return self.next()

    def name(self, what: str) -> Token:
        if self.peek().kind not in ("name", "quoted"):
            raise self.expected(what)
        return self.next()

    def whole_number(self) -> int:
        if self.peek().kind != "number" or "." in self.peek().text:
            raise self.expected("a whole number")
        return int(self.next().text)

    def until(self, closing: str) -> Iterator[None]:
        """Stops at each item of a list, and passes over the signs that may stand between them."""
        while True:
            while self.takes(";" if closing == "}" else ","):
                pass
            if self.takes(closing):
                return
            if self.peek().kind == "end":
                raise self.expected(quoted(closing))
            yield

    def since(self, first: Token) -> str:
        """What is written from that token to here, on one line."""
        written = self._text[first.start : self._tokens[self._at - 1].end]
        return " ".join(re.sub(r"//[^\n]*", "", written).split())

    def expected(self, what: str) -> Fault:
        token = self.peek()
        found = "the file ends" if token.kind == "end" else f"found {quoted(token.text)}"
        return Fault("syntax", f"Expected {what}, but {found}.", token.location)


def _tokens(filename: str, text: str) -> Iterator[Token]:
    at, line, line_start, begins_line = 0, 1, 0, True
    while at < len(text):
        found = _TOKEN.match(text, at)
        if found and found.lastgroup == "blank":
            if breaks := found[0].count("\n"):
                line, line_start, begins_line = line + breaks, text.rindex("\n", at, found.end()) + 1, True
            at = found.end()
            continue
        location = Location(filename, line, at - line_start + 1)
        if found is None:
            advice = " Is a quote or a comment not closed?" if text[at] in "\"'/" else ""
            sign = quoted(text[at]) if text[at].isprintable() else f"The character U+{ord(text[at]):04X}"
            raise Fault("syntax", f"{sign} cannot stand here.{advice}", location)
        kind = cast(Kind, found.lastgroup)
        word = _unquoted(found[0]) if kind == "quoted" else _SPELLINGS.get(found[0], found[0])
        yield Token(kind, word, location, at, found.end(), begins_line)
        at, begins_line = found.end(), False
    yield Token("end", "", Location(filename, line, at - line_start + 1), at, at, True)


def _unquoted(text: str) -> str:
    def meant(escape: re.Match[str]) -> str:
        return str(json.loads(f'"{escape[0]}"')) if len(escape[1]) > 1 or escape[1] in "bfnrt" else escape[1]

    plain = re.sub(r"\\(u[0-9a-fA-F]{4}|.)", meant, text[1:-1])
    return plain.encode("utf-16", "surrogatepass").decode("utf-16", "replace")
