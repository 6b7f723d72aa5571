"""UVL's constraints, parsed by precedence with explicit stacks: real ones run to thousands of terms."""

import operator
from collections.abc import Callable
from dataclasses import dataclass
from decimal import Decimal
from fractions import Fraction
from functools import reduce
from typing import cast

from compiler.conditions import FALSE, TRUE, And, Condition, IfElse, Iff, In, Not, Number, Or, Relation, Sum
from compiler.language.spelling import quoted, suggestion
from compiler.language.vocabulary import AlreadyReported
from compiler.readers import limits
from compiler.readers.report import check_limit, check_nesting
from compiler.readers.uvl.arithmetic import ONE, ZERO, Quotient
from compiler.readers.uvl.attributes import Attribute, Span
from compiler.readers.uvl.lines import is_number

_RELATIONS = ("==", "!=", "<", "<=", ">", ">=")
_BINARY = {"<=>": 1, "=>": 2, "|": 3, "&": 4, **dict.fromkeys(_RELATIONS, 6), "+": 7, "-": 7, "*": 8, "/": 8}
_PREFIX = {"(": 0, "!": 5, "-": 9}
_ARITHMETIC: dict[str, Callable[[Quotient, Quotient], Quotient]] = {
    "+": operator.add,
    "-": operator.sub,
    "*": operator.mul,
    "/": operator.truediv,
}
_DIVISIONS = 8  # each one can double the size of a quotient

Operand = Condition | Quotient


@dataclass(frozen=True, slots=True)
class Names:
    """What constraints can refer to, by the names that the root file would use."""

    literals: dict[str, In]
    attributes: dict[str, dict[str, Attribute]]
    subtrees: dict[str, range]
    refused: set[str]


class ConstraintParser:
    def __init__(self, span: Span, prefix: str, names: Names) -> None:
        self._span, self._line, self._prefix, self._names = span, span.line, prefix, names
        self._operands: list[Operand] = []
        self._depths: list[int] = []
        self._pending: list[list[int]] = []  # operators, as [precedence, token, number of operands]
        self._divisions = 0

    def parse(self) -> Condition:
        tokens, pending, at = self._line.tokens, self._pending, self._span.start
        while True:
            while tokens[at] in _PREFIX:
                pending.append([_PREFIX[tokens[at]], at, 1])
                at += 1
            at = self._operand(at)
            while tokens[at] == ")":
                self._reduce(1)
                if not pending:
                    raise self._line.fault("syntax", "This ')' closes nothing.", at)
                pending.pop()
                at += 1
            if at >= self._span.stop:
                break
            precedence = _BINARY.get(tokens[at])
            if precedence is None:
                raise self._line.expected("an operator such as &, |, => or <=>", at)
            chains = tokens[at] in ("&", "|")
            self._reduce(precedence + chains)
            if chains and pending and pending[-1][0] == precedence:
                pending[-1][2] += 1
            else:
                pending.append([precedence, at, 2])
            at += 1
        self._reduce(1)
        if pending:
            raise self._line.fault("syntax", "This '(' is never closed.", pending[-1][1])
        return self._conditions(self._operands, self._span.start)[0]

    def _reduce(self, weakest: int) -> None:
        while self._pending and self._pending[-1][0] >= weakest:
            _, at, size = self._pending.pop()
            operands, symbol = self._operands[-size:], self._line.tokens[at]
            result = self._apply(at, operands)
            # An operand of the same kind is merged into the result, and adds no level.
            merged = {"&": And, "|": Or}.get(symbol)
            levels = [
                d + (type(each) is not merged) for each, d in zip(operands, self._depths[-size:], strict=True)
            ]
            if size == 2 and symbol in "+-" and _is_plain_sum(operands[0]) and _is_plain_sum(result):
                levels[0] -= 1
            depth = max(levels)
            if depth > limits.NESTING:
                check_nesting(depth, "The constraint", self._line.location)
            self._operands[-size:], self._depths[-size:] = [result], [depth]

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
            return Or((Not(conditions[0]), conditions[1]))
        if symbol == "<=>":
            return Iff(*conditions)
        kind = And if symbol == "&" else Or
        flat: list[Condition] = []
        for each in conditions:
            flat.extend(each.operands if isinstance(each, kind) else (each,))
        return kind(tuple(flat))

    def _conditions(self, operands: list[Operand], at: int) -> list[Condition]:
        if Quotient in map(type, operands):
            raise self._line.fault(
                "type", "A number is not a condition. Compare it, as in 'A.Price > 5'.", at
            )
        return cast(list[Condition], operands)

    def _count_division(self) -> None:
        self._divisions += 1
        check_limit(self._divisions, _DIVISIONS, "divisions in one constraint", self._line.location)

    def _operand(self, at: int) -> int:
        tokens = self._line.tokens
        operand: Operand
        if tokens[at][:1] in "0123456789." and is_number(tokens[at]):
            operand, after = Quotient(Number(Fraction(tokens[at]))), at + 1
        elif tokens[at].startswith("'") and len(tokens[at]) > 1:
            message = 'Comparing texts is not supported. The name of a feature takes "double quotes".'
            raise self._line.fault("unsupported", message, at)
        else:
            name, after = self._line.reference(at, "a feature")
            if tokens[after] == "(":
                operand, after = self._aggregate(at, after)
            else:
                operand = self._names.literals.get(self._prefix + name) or self._other(name, at)
                if self._prefix + name in self._names.refused:
                    raise AlreadyReported
        self._operands.append(operand)
        self._depths.append(0)
        return after

    def _other(self, name: str, at: int) -> Operand:
        """An attribute of a feature, or a constant."""
        feature = full = self._prefix + name
        while feature and feature not in self._names.literals and feature not in self._names.refused:
            feature = feature.rpartition(".")[0]
        if feature in self._names.refused:
            raise AlreadyReported
        if feature:
            return Quotient(self._attribute(feature, full[len(feature) + 1 :], at))
        if name.lower() in ("true", "false"):
            return TRUE if name.lower() == "true" else FALSE
        message = f"There is no feature {quoted(name)}.{suggestion(full, self._names.literals)}"
        raise self._line.fault("unknown-variable", message, at)

    def _attribute(self, feature: str, name: str, at: int) -> IfElse:
        """It counts while its feature is selected."""
        attributes = self._names.attributes.get(feature, {})
        if name not in attributes:
            message = f"{quoted(feature)} has no attribute {quoted(name)}.{suggestion(name, attributes)}"
            raise self._line.fault("unknown-attribute", message, at)
        value = attributes[name]
        if not isinstance(value, Decimal):
            message = f"The attribute {quoted(name)} of {quoted(feature)} is not a number."
            raise self._line.fault("unsupported", f"{message} Constraints support only numeric ones.", at)
        return IfElse(self._names.literals[feature], Number(Fraction(value)), ZERO)

    def _aggregate(self, at: int, bracket: int) -> tuple[Quotient, int]:
        line, names = self._line, self._names
        function = line.tokens[at].lower()
        if function not in ("sum", "avg"):
            message = f"The function {quoted(line.tokens[at])} is not supported, only sum and avg."
            raise line.fault("unsupported", message, at)
        name, after = line.reference(bracket + 1, "an attribute")
        holders = [each for each in names.attributes if each.startswith(self._prefix)]
        if line.tokens[after] == ",":
            top = self._prefix + name
            if top not in names.literals:
                message = f"There is no feature {quoted(name)}.{suggestion(top, names.literals)}"
                raise line.fault("unknown-variable", message, bracket + 1)
            holders = [each for each in holders if names.literals[each].variable in names.subtrees[top]]
            name, after = line.reference(after + 1, "an attribute")
        if line.tokens[after] != ")":
            raise line.expected("')'", after)
        terms = [self._attribute(each, name, at) for each in holders if name in names.attributes[each]]
        if not terms:
            known = {key for each in holders for key in names.attributes[each]}
            message = f"No feature here has the attribute {quoted(name)}.{suggestion(name, sorted(known))}"
            raise line.fault("unknown-attribute", message, after - 1)
        if function == "sum":
            return Quotient(Sum(tuple(terms))), after + 1
        self._count_division()
        return Quotient(
            Sum(tuple(terms)), Sum(tuple(IfElse(t.condition, ONE, ZERO) for t in terms))
        ), after + 1


def _is_plain_sum(operand: Operand) -> bool:
    return isinstance(operand, Quotient) and isinstance(operand.above, Sum) and operand.below == ONE
