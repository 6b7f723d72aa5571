"""Parses a rule, and explains the mistakes that people make in writing one."""

import re
from functools import cache, lru_cache

from lark import Lark, Token, Tree, UnexpectedInput, UnexpectedToken

from compiler.language.wording import quoted

Node = Tree[Token]

_LOGIC = ("equivalence", "implication", "disjunction", "conjunction", "negation")
CONDITIONS = (*_LOGIC, "comparison", "inside", "outside")  # the kinds of node that are never a number

_QUOTES = "\"'“„‘‚"
_PART = re.compile(r""""(?:[^"]|"")*"|'(?:[^']|'')*'|[“„][^“”]*[“”]|[‘‚][^‘’]*[‘’]|[^.]+|\.""")
_ADVICE = {
    "&": "Write 'and'.",
    "|": "Write 'or'.",
    "!": "Write 'not'.",
    "/": "An id with a slash needs quotes.",
    "%": "For a remainder, write mod(a, b). For a share, multiply, as in 0.15 * a.",
    "^": "For a power, multiply, as in a * a.",
    **dict.fromkeys("×·", "Write '*'."),
    **dict.fromkeys("–—−", "Write a plain '-'."),
    "÷": "Write '/'.",
    ";": "Commas separate the arguments of a function.",
    ",": "Decimals take a point, as in 1.5, and an id with a comma needs quotes.",
    "[": "An instance takes a number, as in bays[2].width. In the part, the last has index == parent.bays.",
    ")": "Check the brackets.",
    "<=>": "Put brackets around one of the two '<=>'.",
    **dict.fromkeys(_QUOTES, "Is a quote not closed?"),
}


class Mistake(Exception):
    """Something wrong with a rule, at an offset into its text."""

    def __init__(self, code: str, message: str, offset: int) -> None:
        super().__init__(message)
        self.code, self.message, self.offset = code, message, offset


@cache
def _parser() -> Lark:
    return Lark.open("rules.lark", rel_to=__file__, parser="lalr")


@lru_cache(maxsize=4096)  # a rule inside a part is read for each instance
def parse(text: str) -> Node:
    try:
        return _parser().parse(text)
    except UnexpectedInput as error:
        if isinstance(error, UnexpectedToken) and error.token.type == "$END":
            raise Mistake("syntax", _unfinished(text, error.expected), len(text.rstrip())) from None
        offset = error.pos_in_stream or 0
        found = str(error.token) if isinstance(error, UnexpectedToken) else text[offset]
        advice = _ADVICE.get(found, "Is an operator missing? An id with spaces or signs needs quotes.")
        if found == "=" and not text[:offset].strip():
            advice = "Leave it out: a formula needs no '=' at its start."
        elif found == "[" and not text[:offset][-1:].isalnum():
            advice = "A list follows 'in', as in: size in [26, 28]."
        elif "->" in text[max(0, offset - 1) : offset + 2]:
            advice = "An implication is written '=>'."
        elif re.search(r"\bin\s*$", text[:offset], re.IGNORECASE):
            advice = "A list takes square brackets, as in [26, 28]."
        raise Mistake("syntax", f"{quoted(found)} cannot stand here. {advice}", offset) from None


def _unfinished(text: str, expected: set[str]) -> str:
    if "NAME" in expected:
        return "The rule ends too early: a name or a number must follow."
    for opening, closing in ("[]", "()"):
        if text.count(opening) > text.count(closing):
            return f"A '{opening}' is never closed."
    return "The rule ends too early." + (" An 'if' needs a 'then'." if "_THEN" in expected else "")


def branches(node: Node) -> list[Node]:
    return [child for child in node.children if isinstance(child, Tree)]


def tokens(node: Node) -> list[Token]:
    return [child for child in node.children if isinstance(child, Token)]


def offset_of(node: Node) -> int:
    while node.children and isinstance(node.children[0], Tree):
        node = node.children[0]
    return (tokens(node)[0].start_pos or 0) if node.children else 0


def word_of(node: Node) -> str | None:
    """The id or number that the node spells, with its sign and without quotes; None for anything larger."""
    if node.data == "negative" and branches(node)[0].data == "name":
        return f"-{word_of(branches(node)[0])}"
    if node.data not in ("name", "literal"):
        return None
    *sign, name = tokens(node)
    return "".join([*sign, *map(_unquoted, _PART.findall(name))])


def is_bare(node: Node) -> bool:
    """Whether the node is a word without quotes."""
    return node.data == "name" and tokens(node)[0][0] not in _QUOTES


def _unquoted(part: str) -> str:
    return part[1:-1].replace(part[0] * 2, part[0]) if part[0] in _QUOTES else part


def function_of(node: Node) -> str:
    return tokens(node)[0].lower() if node.data == "call" else ""


def mistake_at(code: str, message: str, node: Node) -> Mistake:
    return Mistake(code, message, offset_of(node))


def unbracketed(node: Node) -> Node:
    return unbracketed(branches(node)[0]) if node.data == "bracket" else node
