"""Parses COOM's conditions and formulas."""

from collections.abc import Callable, Mapping
from fractions import Fraction
from itertools import pairwise

from compiler.language.wording import quoted
from compiler.read import limits
from compiler.read.coom.tokens import Token, Tokens
from compiler.read.coom.tree import Expression, Numeral, Operation, Path, Step
from compiler.read.report import Fault, check_limit

RELATIONS = ("=", "!=", "<", "<=", ">", ">=")
AGGREGATES = ("count", "sum", "min", "max", "avg")

_FUNCTIONS = (*AGGREGATES, "pow", "ceil", "floor", "round", "mod", "abs")
_TRIGONOMETRY = ("sin", "cos", "tan", "asin", "acos", "atan", "sinh", "cosh", "tanh")
_INEXACT = ("sqrt", "log", "ln", "delta")
_DEEPEST = 40  # brackets and signs within one another; each takes a dozen calls
_LARGEST = 20_000  # operands, with what `define` stands for written out


class FormulaParser:
    def __init__(self, tokens: Tokens, defined: Mapping[str, Expression]) -> None:
        self._tokens, self._defined = tokens, defined
        self._depth, self._in_row = 0, False

    def whole(self, in_row: bool = False) -> Expression:
        """In a row, only spaces need part the cells, so a comparison or a negative number begins the next."""
        self._in_row = in_row
        expression = self._sum() if in_row else self._disjunction()
        if isinstance(expression, Operation):
            _check_size(expression)
        return expression

    def after(self, sign: str) -> Expression:
        self._tokens.expect(sign)
        return self.whole()

    def path(self) -> Path:
        tokens, location, steps = self._tokens, self._tokens.peek().location, list[Step]()
        while not steps or tokens.takes("."):
            name, span = tokens.name("a name or a number").text, None
            if tokens.takes("["):
                first = self._index()
                span = first, self._index() if tokens.takes("..") else first
                tokens.expect("]")
            steps.append(Step(name, span))
        return Path(tuple(steps), location)

    def _index(self) -> int:
        if not self._tokens.takes("last"):
            return self._tokens.whole_number()
        return -1 - (self._tokens.whole_number() if self._tokens.takes("-") else 0)

    def _disjunction(self) -> Expression:
        return self._chain("||", lambda: self._chain("&&", self._negation))

    def _chain(self, sign: str, operand: Callable[[], Expression]) -> Expression:
        operands = [operand()]
        while self._tokens.takes(sign):
            operands.append(operand())
        return _joined(sign, operands)

    def _negation(self) -> Expression:
        if sign := self._tokens.takes("!"):
            return Operation("!", (self._nested(self._negation),), sign.location)
        sides, signs = [self._sum()], []
        while sign := self._tokens.takes(*RELATIONS):
            signs.append(sign)
            sides.append(self._sum())
        if word := self._tokens.takes("contains", "⊇"):
            raise Fault("unsupported", "'contains' is not supported.", word.location)
        links = zip(signs, pairwise(sides), strict=True)
        return _joined("&&", [Operation(each.text, pair, each.location) for each, pair in links] or sides)

    def _sum(self) -> Expression:
        operands = [self._product()]
        while not self._begins_cell() and (sign := self._tokens.takes("+", "-")):
            operand = self._product()
            operands.append(operand if sign.text == "+" else Operation("-", (operand,), sign.location))
        return _joined("+", operands)

    def _begins_cell(self) -> bool:
        sign, following = self._tokens.peek(), self._tokens.peek(1)
        return self._in_row and following.start == sign.end and self._tokens.peek(-1).end < sign.start

    def _product(self) -> Expression:
        operands = [self._signed()]
        while sign := self._tokens.takes("*", "/"):
            operands.append(self._signed())
            if sign.text == "/":
                operands = [Operation("/", (_joined("*", operands[:-1]), operands[-1]), sign.location)]
        return _joined("*", operands)

    def _signed(self) -> Expression:
        if sign := self._tokens.takes("-", "+"):
            operand = self._nested(self._signed)
            return operand if sign.text == "+" else Operation("-", (operand,), sign.location)
        base = self._primary()
        if sign := self._tokens.takes("^"):
            return Operation("pow", (base, self._nested(self._signed)), sign.location)
        return base

    def _primary(self) -> Expression:
        tokens, first = self._tokens, self._tokens.peek()
        if first.kind == "number":
            return Numeral(Fraction(tokens.next().text), first.location)
        if tokens.takes("("):
            inner = self._nested(self._disjunction)
            tokens.expect(")")
            return inner
        if tokens.sees("(", ahead=1) and tokens.sees(*_FUNCTIONS, *_TRIGONOMETRY, *_INEXACT):
            return self._call(tokens.next())
        path = self.path()
        (name, span), *rest = path.steps
        meant = self._defined.get(name) if span is None else None
        if isinstance(meant, Path):
            return Path((*meant.steps, *rest), path.location)
        return meant if meant and not rest else path

    def _call(self, function: Token) -> Expression:
        if function.text not in _FUNCTIONS:
            kind = "Trigonometry" if function.text in _TRIGONOMETRY else "A function without exact results"
            raise Fault(
                "unsupported", f"{kind} is not supported: {quoted(function.text)}.", function.location
            )
        self._tokens.expect("(")
        arguments = []
        for _ in self._tokens.until(")"):
            arguments.append(self._nested(self._sum))
            if word := self._tokens.takes("for"):
                raise Fault("unsupported", "'for' inside an aggregate is not supported.", word.location)
        return Operation(function.text, tuple(arguments), function.location)

    def _nested(self, inner: Callable[[], Expression]) -> Expression:
        self._depth += 1
        check_limit(self._depth, _DEEPEST, "levels in a formula", self._tokens.peek().location)
        expression = inner()
        self._depth -= 1
        return expression


def _joined(sign: str, operands: list[Expression]) -> Expression:
    return operands[0] if len(operands) == 1 else Operation(sign, tuple(operands), operands[0].location)


def _check_size(expression: Operation) -> None:
    level: list[Expression] = [expression]
    size = depth = 0
    while level := [each for node in level if isinstance(node, Operation) for each in node.operands]:
        size, depth = size + len(level), depth + 1
        check_limit(size, _LARGEST, "operands in a formula", expression.location)
        check_limit(depth, limits.NESTING, "levels in a formula", expression.location)
