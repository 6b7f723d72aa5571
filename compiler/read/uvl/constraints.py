"""UVL's constraints, parsed by precedence with explicit stacks: real ones run to thousands of terms."""

import operator
from collections.abc import Callable
from dataclasses import dataclass
from fractions import Fraction
from functools import reduce
from typing import cast

from compiler.catalogue.conditions import (
    And,
    Condition,
    Iff,
    Not,
    Number,
    Or,
    Relation,
    Sum,
    implies,
)
from compiler.read import limits
from compiler.read.report import check_limit, check_nesting
from compiler.read.uvl.arithmetic import ONE, Quotient
from compiler.read.uvl.attributes import Span
from compiler.read.uvl.lines import is_number
from compiler.read.uvl.references import Names, Numeric, Operand, References

_RELATIONS = ("==", "!=", "<", "<=", ">", ">=")
_BINARY = {"<=>": 1, "=>": 2, "|": 3, "&": 4, **dict.fromkeys(_RELATIONS, 6), "+": 7, "-": 7, "*": 8, "/": 8}
_PREFIX = {"(": 0, "!": 5, "-": 9}
_ARITHMETIC: dict[str, Callable[[Quotient, Quotient], Quotient]] = {
    "+": operator.add,
    "-": operator.sub,
    "*": operator.mul,
    "/": operator.truediv,
}
_CHAINS: dict[str, type[And | Or]] = {"&": And, "|": Or}
_DIVISIONS = 8  # each one can double the size of a quotient


@dataclass(slots=True)
class _Operator:
    precedence: int
    token: int
    arity: int


def parse_constraint(span: Span, prefix: str, names: Names) -> Condition:
    return (
        _plain(span.line.tokens[span.start : span.stop], prefix, names)
        or _Parser(span, prefix, names).parse()
    )


def _plain(tokens: list[str], prefix: str, names: Names) -> Condition | None:
    """Nearly all constraints are a chain of Boolean features, its negation, or an implication between two."""
    if names.copies.homes or names.refused:
        return None
    if tokens[:2] == ["!", "("] and tokens[-1] == ")":
        return Not(negated) if (negated := _chain(tokens[2:-1], prefix, names)) else None
    if "=>" not in tokens:
        return _chain(tokens, prefix, names)
    arrow = tokens.index("=>")
    premise, conclusion = _chain(tokens[:arrow], prefix, names), _chain(tokens[arrow + 1 :], prefix, names)
    return implies(premise, conclusion) if premise and conclusion else None


def _chain(tokens: list[str], prefix: str, names: Names) -> Condition | None:
    """Features or their negations, with one connective between them all."""
    operands: list[Condition] = []
    symbol, is_due, is_negated = "", True, False  # whether an operand is due
    for token in tokens:
        if not is_due:
            if token not in _CHAINS or symbol not in ("", token):
                return None
            symbol, is_due = token, True
        elif token == "!" and not is_negated:
            is_negated = True
        elif token.isidentifier() and (literal := names.literals.get(prefix + token)):
            if prefix + token in names.numeric:
                return None
            operands.append(Not(literal) if is_negated else literal)
            is_due = is_negated = False
        else:
            return None
    return None if is_due else _CHAINS[symbol](tuple(operands)) if symbol else operands[0]


class _Parser:
    def __init__(self, span: Span, prefix: str, names: Names) -> None:
        self._span, self._line = span, span.line
        self._references = References(span.line, prefix, names)
        self._operands: list[Operand] = []
        self._depths: list[int] = []  # of each operand, if the constraint is long
        self._pending: list[_Operator] = []
        self._divisions = 0
        self._is_long = span.stop - span.start > limits.NESTING  # enough to be nested too deeply

    def parse(self) -> Condition:
        tokens, pending, at = self._line.tokens, self._pending, self._span.start
        while True:
            while tokens[at] in _PREFIX:
                pending.append(_Operator(_PREFIX[tokens[at]], at, 1))
                at += 1
            operand, at = self._operand(at)
            self._operands.append(operand)
            self._depths.append(0)
            while tokens[at] == ")":
                self._reduce()
                if not pending:
                    raise self._line.fault("syntax", "This ')' closes nothing.", at)
                pending.pop()
                at += 1
            if at >= self._span.stop:
                break
            self._push_binary(at)
            at += 1
        self._reduce()
        if pending:
            raise self._line.fault("syntax", "This '(' is never closed.", pending[-1].token)
        return self._conditions(self._operands, self._span.start)[0]

    def _push_binary(self, at: int) -> None:
        """A chain of `&` or of `|` is one operator with many operands. The others group from the left."""
        symbol = self._line.tokens[at]
        if symbol not in _BINARY:
            raise self._line.expected("an operator such as &, |, => or <=>", at)
        precedence = _BINARY[symbol]
        self._reduce(precedence + 1 if symbol in _CHAINS else precedence)
        if self._pending and self._pending[-1].precedence == precedence:
            self._pending[-1].arity += 1
        else:
            self._pending.append(_Operator(precedence, at, 2))

    def _reduce(self, weakest: int = 1) -> None:
        """Applies the pending operators that bind at least so tightly. It stops at an open bracket."""
        while self._pending and self._pending[-1].precedence >= weakest:
            top = self._pending.pop()
            operands = self._operands[-top.arity :]
            self._operands[-top.arity :] = [result := self._apply(top.token, operands)]
            if self._is_long:
                depth = _depth(self._line.tokens[top.token], operands, self._depths[-top.arity :], result)
                self._depths[-top.arity :] = [depth]
                if depth > limits.NESTING:
                    check_nesting(depth, "The constraint", self._line.location)

    def _apply(self, at: int, operands: list[Operand]) -> Operand:
        symbol = self._line.tokens[at]
        if symbol in _ARITHMETIC or symbol in _RELATIONS:
            numbers = [each for each in operands if isinstance(each, Quotient)]
            if len(numbers) < len(operands):
                message = f"'{symbol}' needs numbers, such as Feature.Price or sum(Price), not features."
                raise self._line.fault("type", message, at)
            if symbol in _RELATIONS:
                return numbers[0].compare(cast(Relation, symbol), numbers[1])
            if symbol == "/" and not isinstance(numbers[1].above, Number):
                self._count_division()
            return reduce(_ARITHMETIC[symbol], numbers) if len(numbers) > 1 else -numbers[0]
        conditions = self._conditions(operands, at)
        if symbol == "!":
            return Not(conditions[0])
        if symbol == "=>":
            return implies(*conditions)
        if symbol == "<=>":
            return Iff(*conditions)
        kind = _CHAINS[symbol]
        flat: list[Condition] = []
        for each in conditions:
            flat.extend(each.operands if isinstance(each, kind) else (each,))
        return kind(tuple(flat))

    def _conditions(self, operands: list[Operand], at: int) -> list[Condition]:
        if Quotient in map(type, operands):
            message = "A number is not a condition. Compare it, as in 'A.Price > 5'."
            raise self._line.fault("type", message, at)
        return cast(
            list[Condition], [each.selected if isinstance(each, Numeric) else each for each in operands]
        )

    def _count_division(self) -> None:
        self._divisions += 1
        check_limit(self._divisions, _DIVISIONS, "divisions in one constraint", self._line.location)

    def _operand(self, at: int) -> tuple[Operand, int]:
        """The operand that starts at a token, and the token after it."""
        token = self._line.tokens[at]
        if is_number(token):
            return Quotient(Number(Fraction(token))), at + 1
        if token.startswith("'") and len(token) > 1:
            message = 'Comparing texts is not supported. The name of a feature takes "double quotes".'
            raise self._line.fault("unsupported", message, at)
        name, after = self._line.reference(at, "a feature")
        if self._line.tokens[after] != "(":
            return self._references.named(name, at), after
        if token.lower() == "avg":
            self._count_division()
        return self._references.aggregate(at, after)


def _depth(symbol: str, operands: list[Operand], depths: list[int], result: Operand) -> int:
    """An operand of the result's own kind is merged into it, and adds no level."""
    merged = [type(each) is _CHAINS.get(symbol) for each in operands]
    if symbol in ("+", "-") and len(operands) == 2:
        merged[0] = _is_plain_sum(operands[0]) and _is_plain_sum(result)
    return max(depth if is_merged else depth + 1 for depth, is_merged in zip(depths, merged, strict=True))


def _is_plain_sum(operand: Operand) -> bool:
    return isinstance(operand, Quotient) and isinstance(operand.above, Sum) and operand.below == ONE
