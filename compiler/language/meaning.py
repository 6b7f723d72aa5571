"""From a parsed rule to its condition: names are resolved, and numbers are told from conditions."""

from collections.abc import Callable
from contextlib import suppress
from fractions import Fraction
from itertools import pairwise
from typing import TypeVar, cast

from compiler.catalogue import conditions as c
from compiler.catalogue.conditions import Condition, Relation
from compiler.catalogue.outline import NOT_APPLICABLE, is_numeral
from compiler.language import aggregates, arithmetic
from compiler.language.aggregates import AGGREGATES, Member, Ranging
from compiler.language.arithmetic import Quantity, combined
from compiler.language.comparisons import (
    MIRRORED,
    Counted,
    compare_count,
    compare_numbers,
    equal_variables,
    quantity_of,
)
from compiler.language.domain import TESTS, Domain
from compiler.language.functions import ELSEWHERE, FUNCTIONS
from compiler.language.paths import Local, NoPrevious, Several
from compiler.language.spelling import suggestion
from compiler.language.syntax import Mistake, Node, branches, is_bare, offset_of, parse, tokens, word_of
from compiler.language.vocabulary import Vocabulary
from compiler.language.wording import in_quotes, quoted
from engine.runs import complement, merged

_SPELLINGS = {"=": "==", "<>": "!=", "≠": "!=", "≤": "<=", "≥": ">="}
_LOGIC = ("equivalence", "implication", "disjunction", "conjunction", "negation")
_CONDITIONS = (*_LOGIC, "comparison", "inside", "outside")

Meant = TypeVar("Meant")


def interpret(text: str, names: Vocabulary, max_depth: int) -> tuple[Condition, list[Mistake]]:
    """The condition that a rule states. It means nothing if there are mistakes."""
    condition, mistakes = _read(text, names, max_depth, _Meaning.rule)
    return condition or c.TRUE, mistakes


def interpret_formula(
    text: str, names: Vocabulary, max_depth: int, or_condition: bool = False
) -> tuple[Quantity, list[Mistake]]:
    """Likewise the number that a formula gives. With `or_condition`, a condition gives 1 or 0."""
    start = _Meaning.number_or_truth if or_condition else _Meaning.quantity
    quantity, mistakes = _read(text, names, max_depth, start)
    return quantity or Quantity(arithmetic.ZERO), mistakes


def _read(
    text: str, names: Vocabulary, max_depth: int, start: Callable[["_Meaning", Node], Meant]
) -> tuple[Meant | None, list[Mistake]]:
    meaning, meant = _Meaning(names), None
    try:
        tree = parse(text)
        _check_depth(tree, max_depth)
        meant = start(meaning, tree)
    except Mistake as mistake:
        meaning.mistakes.append(mistake)
    except Several as several:
        meaning.mistakes.append(Mistake("type", str(several), max(text.find(several.path), 0)))
    return meant, [_with_advice(each, text, names) for each in meaning.mistakes]


def _check_depth(tree: Node, max_depth: int) -> None:
    level = [tree]
    for _ in range(max_depth):
        if not (level := [child for node in level for child in branches(node)]):
            return
    raise Mistake("limit", f"It is nested too deeply: the limit is {max_depth} levels.", offset_of(level[0]))


def _with_advice(mistake: Mistake, text: str, names: Vocabulary) -> Mistake:
    name = names.needs_quotes(text, mistake.offset) if mistake.code != "limit" else None
    if name is None:
        return mistake
    return Mistake("syntax", f"The id {quoted(name)} needs quotes: write {in_quotes(name)}.", mistake.offset)


class _Meaning:
    def __init__(self, names: Vocabulary) -> None:
        self._names, self._ranging = names, Ranging(names)
        self.mistakes: list[Mistake] = []

    def rule(self, node: Node) -> Condition:
        return self.all_different(node) if _function_of(node) == "all_different" else self.condition(node)

    def number_or_truth(self, node: Node) -> Quantity:
        inner = _unbracketed(node)
        is_condition = inner.data in _CONDITIONS or _function_of(inner) in ("all", "any")
        return arithmetic.counted(self.condition(node)) if is_condition else self.quantity(node)

    def condition(self, node: Node) -> Condition:
        """Notes a mistake and goes on, so that all of a rule's mistakes are found."""
        try:
            return self._condition(node)
        except Mistake as mistake:
            self.mistakes.append(mistake)
            return c.TRUE
        except NoPrevious:
            return c.FALSE

    def all_different(self, call: Node) -> Condition:
        positions: dict[int, None] = {}
        for argument in branches(call):
            if argument.data != "name":
                raise _mistake("type", "all_different takes the names of variables.", argument)
            with suppress(NoPrevious):
                for _, domain in self._ranging.members([argument], self._domain):
                    if domain.position in positions:
                        message = f"{quoted(word_of(argument) or '')} is listed twice."
                        raise _mistake("duplicate", message, argument)
                    positions[domain.position] = None
        return c.AllDifferent(tuple(positions))

    def _condition(self, node: Node) -> Condition:
        parts = branches(node)
        match node.data:
            case "conjunction":
                return c.And(tuple(map(self.condition, parts)))
            case "disjunction":
                return c.Or(tuple(map(self.condition, parts)))
            case "implication":
                return c.implies(*map(self.condition, parts))
            case "equivalence":
                return c.Iff(*map(self.condition, parts))
            case "negation":
                return c.Not(self.condition(parts[0]))
            case "bracket":
                return self.condition(parts[0])
            case "conditional":
                return _either(*map(self.condition, parts))
            case "comparison":
                relations = [cast(Relation, _SPELLINGS.get(each, str(each))) for each in tokens(node)]
                links = [self._link(a, r, b) for (a, b), r in zip(pairwise(parts), relations, strict=True)]
                return links[0] if len(links) == 1 else c.And(tuple(links))
            case "inside":
                return self._membership(*parts)
            case "outside":
                sound = c.TRUE if self._is_word(parts[0], parts[1]) else self.quantity(parts[0]).sound
                return arithmetic.all_of([sound, c.Not(self._membership(*parts))])
            case "name":
                return self._switch(node)
            case "call" if _function_of(node) in ("all", "any"):
                return self._quantified(node)
            case "call":
                self._call(node)  # a fault inside the call says more than the one below
        raise _mistake("type", "A number is not a condition. Compare it, as in 'a + b <= 10'.", node)

    def _quantified(self, call: Node) -> Condition:
        members = self._ranging.members(branches(call), self.condition)
        if len(branches(call)) == len(members) == 1 and not members[0].places and not self.mistakes:
            message = "It needs a path through a part, such as bays.width, that no call inside it takes."
            raise _mistake("type", f"{message} For each instance on its own, write a rule in the part.", call)
        if _function_of(call) == "all":
            return aggregates.every(members)
        return c.Or(tuple(map(aggregates.holding, members)))

    def _is_word(self, subject: Node, choices: Node) -> bool:
        """Whether what is looked for among the choices is a variable or a member of a set, and no number."""
        return (word_of(choices) or "") in self._names.sets or self._variable(subject) is not None

    def _switch(self, node: Node) -> Condition:
        name = word_of(node) or ""
        if not self._names.find(name) and name.lower() in ("true", "false"):
            return c.TRUE if name.lower() == "true" else c.FALSE
        if number := self._number(node):
            if truth := arithmetic.truth_of(number):
                return truth
            raise _mistake("type", f"{quoted(name)} is a number. Compare it, as in: {name} > 0", node)
        domain = self._domain(node)
        if domain.ids.keys() - {NOT_APPLICABLE} != {"false", "true"}:
            example = f"{name} == {domain.variable.value_id(0)}"
            raise _mistake("type", f"{quoted(name)} is not a Boolean. Compare it, as in: {example}", node)
        return domain.has(domain.ids["true"])

    def _variable(self, node: Node) -> Domain | None:
        node = _unbracketed(node)
        name = word_of(node)
        return None if name is None or (is_bare(node) and is_numeral(name)) else self._names.find(name)

    def _domain(self, node: Node) -> Domain:
        name = word_of(node) or ""
        if domain := self._names.find(name):
            return domain
        raise _mistake("unknown_variable", self._names.lacks(name), node)

    def _link(self, left: Node, relation: Relation, right: Node) -> Condition:
        """What lies before the first instance equals nothing. An `index` settles a comparison at once."""
        try:
            link = self._compare(left, relation, right)
        except NoPrevious:
            return c.TRUE if relation == "!=" else c.FALSE
        if isinstance(link, c.Compare) and isinstance(self._names, Local):
            one, other = arithmetic.constant(link.left), arithmetic.constant(link.right)
            if one is not None and other is not None:
                return c.TRUE if TESTS[link.relation](one, other) else c.FALSE
        return link

    def _compare(self, left: Node, relation: Relation, right: Node) -> Condition:
        if not self._variable(left) and self._variable(right):
            left, relation, right = right, MIRRORED[relation], left
        domain, inner = self._variable(left), _unbracketed(right)
        if domain and inner.data == "conditional" and len(parts := branches(inner)) == 3:
            return _either(self.condition(parts[0]), *(self._compare(left, relation, b) for b in parts[1:]))
        if relation in ("==", "!="):
            equal = self._equal(domain, right) if domain else self._is(left, right) or self._is(right, left)
            if equal is None and (inner.data in _CONDITIONS or _unbracketed(left).data in _CONDITIONS):
                equal = c.Iff(self.condition(left), self.condition(right))
            if isinstance(equal, c.In) and domain and relation == "!=":
                return c.In(domain.position, complement(equal.values, domain.variable.size))
            if equal is not None:
                return equal if relation == "==" else c.Not(equal)

        for counting, turned, other in ((left, relation, right), (right, MIRRORED[relation], left)):
            if _function_of(counting) == "count" and is_numeral(bound := word_of(other) or ""):
                return compare_count(self._counted(counting), turned, Fraction(bound))
        return compare_numbers(self._side(left), relation, self._side(right))

    def _equal(self, domain: Domain, node: Node) -> Condition | None:
        """A word is first a value of the variable, and then another variable. None for anything else."""
        if word_of(node) not in domain.ids and (other := self._variable(node)):
            if equal := equal_variables(domain, other):
                return equal
            names = f"{quoted(domain.variable.id)} and {quoted(other.variable.id)}"
            raise _mistake("unknown_value", f"{names} have no value in common.", node)
        word = word_of(_unbracketed(node))
        if word not in domain.ids and self._is_worked_out(_unbracketed(node)):
            word = None
        if word is None and domain.non_numerals:
            raise _mistake("type", domain.not_numeric(), node)
        return None if word is None else domain.has(_value(domain, word, node))

    def _is_worked_out(self, node: Node) -> bool:
        """Whether a word is an attribute or a computed value, or the negative of one or of a variable."""
        if node.data == "negative":
            return bool(self._variable(branches(node)[0]) or self._number(branches(node)[0]))
        return self._number(node) is not None

    def _is(self, subject: Node, node: Node) -> Condition | None:
        """That an attribute or a computed value is `n/a`, `true` or `false`. None for anything else."""
        word = (word_of(node) or "").lower()
        if word not in (NOT_APPLICABLE, "true", "false") or not (number := self._number(subject)):
            return None
        if word == NOT_APPLICABLE:
            return c.Not(number.applies)
        return self.condition(subject) if word == "true" else c.Not(self.condition(subject))

    def _membership(self, subject: Node, choices: Node) -> Condition:
        if (owner := word_of(choices) or "") in self._names.sets:
            member = f"{owner}.{word_of(subject)}"
            if found := self._names.find(member):
                return c.selected(found.position)
            raise _mistake("unknown_value", self._names.lacks(member), subject)
        items = branches(choices) if choices.data == "listing" else [choices]
        domain = self._variable(subject)
        if domain is None:
            number = self.quantity(subject)
            return c.Or(tuple(self._is(subject, item) or _within(number, *_bounds(item)) for item in items))
        runs: list[tuple[int, int]] = []
        for item in items:
            try:
                if item.data == "range":
                    runs += _numeric(domain, subject).between(*_bounds(item))
                else:
                    runs += domain.has(_value(domain, word_of(item) or "", item)).values
            except Mistake as mistake:
                self.mistakes.append(mistake)
        return c.In(domain.position, merged(runs))

    def _side(self, node: Node) -> Domain | Quantity:
        domain = self._variable(node)
        return _numeric(domain, node) if domain else self.quantity(node)

    def _number(self, node: Node) -> Quantity | None:
        """The attribute or computed value that the node names."""
        name = word_of(_unbracketed(node))
        return None if name is None or is_numeral(name) else self._names.number(name)

    def quantity(self, node: Node) -> Quantity:
        parts, word = branches(node), word_of(node)
        if word is not None and is_numeral(word) and not self._variable(node):
            return Quantity(c.Number(Fraction(word)))
        match node.data:
            case "name":
                with suppress(NoPrevious):
                    return self._number(node) or quantity_of(_numeric(self._domain(node), node))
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
                return arithmetic.either(self.condition(parts[0]), *map(self.quantity, parts[1:]))
            case "conditional":
                raise _mistake("syntax", "An 'if' that gives a number needs an 'else'.", node)
        raise _mistake("type", "A condition is not a number. Use count(…), or check the brackets.", node)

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
            raise _mistake("division_by_zero", "This divides by zero.", node)
        return divisor

    def _call(self, call: Node) -> Quantity:
        name, parts = _function_of(call), branches(call)
        if name == "sum":
            return aggregates.total(self._ranging.members(parts, self.quantity))
        if name in ("all", "any"):
            raise _mistake("type", f"{name}(…) is a condition, and no number. Use count(…).", call)
        if name in ("min", "max") and isinstance(self._names, Local):
            members = self._ranging.members(parts, self.quantity)
            if len(members) != len(parts) or any(each.places for each in members):
                return aggregates.extreme(name, members)
            if len(parts) > 1:
                return FUNCTIONS[name].apply(*(each.meant for each in members))
        if name not in FUNCTIONS:
            return combined(c.Sum, list(map(arithmetic.counted, self._counted(call))))
        function = FUNCTIONS[name]
        if not function.fewest <= len(parts) <= (function.most or len(parts)):
            raise _mistake("syntax", f"{name} takes {function.usage}.", call)
        if name == "mod":
            return function.apply(self.quantity(parts[0]), self._divisor(parts[1]))
        arguments = list(map(self.quantity, parts))
        step = arithmetic.constant(arguments[1].term) if name.startswith("round") and parts[1:] else None
        if step is not None and step <= 0:
            message = f"{name} takes a step above 0, such as 0.01 or 50, and not a number of digits."
            raise _mistake("range", message, parts[1])
        return function.apply(*arguments)

    def _counted(self, call: Node) -> Counted:
        function = _function_of(call)
        if function == "all_different":
            raise _mistake("syntax", "all_different must be a rule of its own.", call)
        if function != "count":
            advice = suggestion(ELSEWHERE.get(function, function), ["count", *FUNCTIONS, *AGGREGATES])
            if advice and ELSEWHERE.get(function, "").startswith("round"):
                advice += " After the number, it takes a step such as 0.01."
            raise _mistake("syntax", f"There is no function {quoted(function)}.{advice}", call)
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
        return [self.condition(argument)]


def _function_of(node: Node) -> str:
    return tokens(node)[0].lower() if node.data == "call" else ""


def _within(number: Quantity, low: Fraction, high: Fraction) -> Condition:
    above = compare_numbers(number, ">=", Quantity(c.Number(low)))
    return c.And((above, compare_numbers(number, "<=", Quantity(c.Number(high)))))


def _mistake(code: str, message: str, node: Node) -> Mistake:
    return Mistake(code, message, offset_of(node))


def _value(domain: Domain, word: str, node: Node) -> int:
    if (value := domain.value(word)) is None:
        raise _mistake("unknown_value", domain.lacks(word), node)
    return value


def _numeric(domain: Domain, node: Node) -> Domain:
    if domain.non_numerals:
        raise _mistake("type", domain.not_numeric(), node)
    return domain


def _unbracketed(node: Node) -> Node:
    return _unbracketed(branches(node)[0]) if node.data == "bracket" else node


def _either(test: Condition, then: Condition, otherwise: Condition | None = None) -> Condition:
    if otherwise is None:
        return c.implies(test, then)
    return c.And((c.implies(test, then), c.Or((test, otherwise))))


def _bounds(item: Node) -> tuple[Fraction, Fraction]:
    words = [word_of(end) or "" for end in (branches(item) or [item])]
    if strange := [word for word in words if not is_numeral(word)]:
        raise _mistake("type", f"{quoted(strange[0])} is not a number.", item)
    if Fraction(words[0]) > Fraction(words[-1]):
        raise _mistake("range", f"The range {'..'.join(words)} is empty. Put the lower number first.", item)
    return Fraction(words[0]), Fraction(words[-1])
