"""The number that a parsed formula gives."""

from collections.abc import Callable
from contextlib import suppress
from fractions import Fraction

from compiler.catalogue import conditions as c
from compiler.catalogue.conditions import Condition
from compiler.catalogue.outline import is_numeral
from compiler.language import aggregates, arithmetic
from compiler.language.aggregates import AGGREGATES, Member, Ranging
from compiler.language.arithmetic import Quantity, combined
from compiler.language.comparisons import (
    Counted,
    quantity_of,
)
from compiler.language.functions import ELSEWHERE, FUNCTIONS
from compiler.language.paths import Local, NoPrevious
from compiler.language.spelling import suggestion
from compiler.language.syntax import (
    Node,
    branches,
    function_of,
    mistake_at,
    tokens,
    word_of,
)
from compiler.language.vocabulary import Vocabulary
from compiler.language.wording import quoted
from compiler.language.words import Words, numeric


class Formulas:
    """`condition` reads the conditions inside a formula, as after `if` or in `count`."""

    def __init__(self, names: Vocabulary, ranging: Ranging, condition: Callable[[Node], Condition]) -> None:
        self._names, self._words, self._ranging, self._condition = names, Words(names), ranging, condition

    def quantity(self, node: Node) -> Quantity:
        parts, word = branches(node), word_of(node)
        if word is not None and is_numeral(word) and not self._words.variable(node):
            return Quantity(c.Number(Fraction(word)))
        match node.data:
            case "name":
                with suppress(NoPrevious):
                    return self._words.number(node) or quantity_of(numeric(self._words.domain(node), node))
                return Quantity(arithmetic.ZERO, c.FALSE)
            case "bracket":
                return self.quantity(parts[0])
            case "negative":
                return arithmetic.negated(self.quantity(parts[0]))
            case "product":
                return self._product(node)
            case "sum":
                signed = zip(["+", *tokens(node)], map(self.quantity, parts), strict=True)
                return combined(c.Sum, [q if sign == "+" else arithmetic.negated(q) for sign, q in signed])
            case "call":
                return self._call(node)
            case "conditional" if len(parts) == 3:
                return arithmetic.either(self._condition(parts[0]), *map(self.quantity, parts[1:]))
            case "conditional":
                raise mistake_at("syntax", "An 'if' that gives a number needs an 'else'.", node)
        raise mistake_at("type", "A condition is not a number. Use count(…), or check the brackets.", node)

    def _product(self, node: Node) -> Quantity:
        """Exact arithmetic allows dividing once, at the end."""
        factors: dict[str, list[Quantity]] = {"*": [], "/": []}
        for sign, part in zip(["*", *tokens(node)], branches(node), strict=True):
            factors[sign].append(self._divisor(part) if sign == "/" else self.quantity(part))
        above, below = (each[0] if len(each) == 1 else combined(c.Product, each) for each in factors.values())
        return arithmetic.divided(above, below) if factors["/"] else above

    def _divisor(self, node: Node) -> Quantity:
        divisor = self.quantity(node)
        if isinstance(divisor.term, c.Number) and not divisor.term.value:
            raise mistake_at("division_by_zero", "This divides by zero.", node)
        return divisor

    def _call(self, call: Node) -> Quantity:
        name, parts = function_of(call), branches(call)
        if name == "sum":
            return aggregates.total(self._ranging.members(parts, self.quantity))
        if name in ("all", "any"):
            raise mistake_at("type", f"{name}(…) is a condition, and no number. Use count(…).", call)
        if name in ("min", "max") and isinstance(self._names, Local):
            members = self._ranging.members(parts, self.quantity)
            if len(members) != len(parts) or any(each.places for each in members):
                return aggregates.extreme(name, members)
            if len(parts) > 1:
                return FUNCTIONS[name].apply(*(each.meant for each in members))
        if name not in FUNCTIONS:
            return combined(c.Sum, list(map(arithmetic.counted, self.counted(call))))
        function = FUNCTIONS[name]
        if not function.fewest <= len(parts) <= (function.most or len(parts)):
            raise mistake_at("syntax", f"{name} takes {function.usage}.", call)
        if name == "mod":
            return function.apply(self.quantity(parts[0]), self._divisor(parts[1]))
        arguments = list(map(self.quantity, parts))
        step = arithmetic.constant(arguments[1].term) if name.startswith("round") and parts[1:] else None
        if step is not None and step <= 0:
            message = f"{name} takes a step above 0, such as 0.01 or 50, and not a number of digits."
            raise mistake_at("range", message, parts[1])
        return function.apply(*arguments)

    def counted(self, call: Node) -> Counted:
        function = function_of(call)
        if function == "all_different":
            raise mistake_at("syntax", "all_different must be a rule of its own.", call)
        if function != "count":
            advice = suggestion(ELSEWHERE.get(function, function), ["count", *FUNCTIONS, *AGGREGATES])
            if advice and ELSEWHERE.get(function, "").startswith("round"):
                advice += " After the number, it takes a step such as 0.01."
            if function in ("avg", "average", "mean"):
                advice = " Divide a sum by the number of its terms, as in sum(bays.width) / bays."
            raise mistake_at("syntax", f"There is no function {quoted(function)}.{advice}", call)
        arguments = branches(call)
        members = self._ranging.members(
            arguments, self._countable, all(each.data != "name" for each in arguments)
        )
        return tuple(
            aggregates.holding(Member(places, each)) for places, several in members for each in several
        )

    def _countable(self, argument: Node) -> list[Condition]:
        name = word_of(argument) or ""
        with suppress(NoPrevious):
            if members := self._names.sets.get(name):
                return [c.selected(each.position) for each in members]
            if isinstance(self._names, Local) and (instances := self._names.instances(name)) is not None:
                return [each.exists for each in instances]
        return [self._condition(argument)]
