"""From a parsed rule to its condition: names are resolved, and numbers are told from conditions."""

from fractions import Fraction
from itertools import pairwise
from typing import cast

from compiler.catalogue import conditions as c
from compiler.catalogue.conditions import Condition, Relation, Term
from compiler.catalogue.outline import NOT_APPLICABLE, is_numeral
from compiler.language.comparisons import MIRRORED, Counted, compare_count, compare_numbers, equal_variables
from compiler.language.domain import Domain
from compiler.language.spelling import suggestion
from compiler.language.syntax import Mistake, Node, branches, is_bare, offset_of, parse, tokens, word_of
from compiler.language.vocabulary import Vocabulary
from compiler.language.wording import in_quotes, quoted
from engine.runs import complement, merged

_SPELLINGS = {"=": "==", "<>": "!=", "≠": "!=", "≤": "<=", "≥": ">="}
_LOGIC = ("equivalence", "implication", "disjunction", "conjunction", "negation")
_CONDITIONS = (*_LOGIC, "comparison", "inside", "outside")
_ONE, _ZERO, _MINUS_ONE = (c.Number(Fraction(each)) for each in (1, 0, -1))


def interpret(text: str, names: Vocabulary, max_depth: int) -> tuple[Condition, list[Mistake]]:
    """The condition that a rule states. It means nothing if there are mistakes."""
    meaning = _Meaning(names)
    condition: Condition = c.TRUE
    try:
        tree = parse(text)
        _check_depth(tree, max_depth)
        is_distinct = tree.data == "call" and tokens(tree)[0].lower() == "all_different"
        condition = meaning.all_different(tree) if is_distinct else meaning.condition(tree)
    except Mistake as mistake:
        meaning.mistakes.append(mistake)
    return condition, [_with_advice(each, text, names) for each in meaning.mistakes]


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
        self._names = names
        self.mistakes: list[Mistake] = []

    def condition(self, node: Node) -> Condition:
        """Notes a mistake and goes on, so that all of a rule's mistakes are found."""
        try:
            return self._condition(node)
        except Mistake as mistake:
            self.mistakes.append(mistake)
            return c.TRUE

    def all_different(self, call: Node) -> Condition:
        positions: dict[int, None] = {}
        for argument in branches(call):
            if argument.data != "name":
                raise _mistake("type", "all_different takes the names of variables.", argument)
            if (position := self._domain(argument).position) in positions:
                raise _mistake("duplicate", f"{quoted(word_of(argument) or '')} is listed twice.", argument)
            positions[position] = None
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
                links = [self._compare(a, r, b) for (a, b), r in zip(pairwise(parts), relations, strict=True)]
                return links[0] if len(links) == 1 else c.And(tuple(links))
            case "inside":
                return self._membership(*parts)
            case "outside":
                return c.Not(self._membership(*parts))
            case "name":
                return self._switch(node)
            case "call":
                self._counted(node)  # a fault inside the call says more than the one below
        raise _mistake("type", "A number is not a condition. Compare it, as in 'a + b <= 10'.", node)

    def _switch(self, node: Node) -> Condition:
        name = word_of(node) or ""
        if not self._names.find(name) and name.lower() in ("true", "false"):
            return c.TRUE if name.lower() == "true" else c.FALSE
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

    def _compare(self, left: Node, relation: Relation, right: Node) -> Condition:
        if not self._variable(left) and self._variable(right):
            left, relation, right = right, MIRRORED[relation], left
        domain, inner = self._variable(left), _unbracketed(right)
        if domain and inner.data == "conditional" and len(parts := branches(inner)) == 3:
            return _either(self.condition(parts[0]), *(self._compare(left, relation, b) for b in parts[1:]))
        if relation in ("==", "!="):
            equal = self._equal(domain, right) if domain else None
            if equal is None and (inner.data in _CONDITIONS or _unbracketed(left).data in _CONDITIONS):
                equal = c.Iff(self.condition(left), self.condition(right))
            if isinstance(equal, c.In) and domain and relation == "!=":
                return c.In(domain.position, complement(equal.values, domain.variable.size))
            if equal is not None:
                return equal if relation == "==" else c.Not(equal)

        for counting, turned, other in ((left, relation, right), (right, MIRRORED[relation], left)):
            if counting.data == "call" and is_numeral(bound := word_of(other) or ""):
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
        if word is None and domain.non_numerals:
            raise _mistake("type", domain.not_numeric(), node)
        return None if word is None else domain.has(_value(domain, word, node))

    def _membership(self, subject: Node, choices: Node) -> Condition:
        if (owner := word_of(choices)) in self._names.sets:
            member = f"{owner}.{word_of(subject)}"
            if found := self._names.find(member):
                return c.selected(found.position)
            raise _mistake("unknown_value", self._names.lacks(member), subject)
        items = branches(choices) if choices.data == "listing" else [choices]
        domain = self._variable(subject)
        if domain is None:
            term = self._term(subject)
            spans = (map(c.Number, _bounds(item)) for item in items)
            return c.Or(tuple(c.And((c.Compare(a, "<=", term), c.Compare(term, "<=", b))) for a, b in spans))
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

    def _side(self, node: Node) -> Domain | Term:
        domain = self._variable(node)
        return _numeric(domain, node) if domain else self._term(node)

    def _term(self, node: Node) -> Term:
        parts, word = branches(node), word_of(node)
        if word is not None and is_numeral(word) and not self._variable(node):
            return c.Number(Fraction(word))
        match node.data:
            case "name":
                return c.Amount(_numeric(self._domain(node), node).position)
            case "bracket":
                return self._term(parts[0])
            case "negative":
                return c.Product((_MINUS_ONE, self._term(parts[0])))
            case "product":
                return c.Product(tuple(map(self._term, parts)))
            case "sum":
                signed = zip(["+", *tokens(node)], map(self._term, parts), strict=True)
                return c.Sum(tuple(t if sign == "+" else c.Product((_MINUS_ONE, t)) for sign, t in signed))
            case "call":
                return c.Sum(tuple(c.IfElse(each, _ONE, _ZERO) for each in self._counted(node)))
            case "conditional" if len(parts) == 3:
                return c.IfElse(self.condition(parts[0]), self._term(parts[1]), self._term(parts[2]))
            case "conditional":
                raise _mistake("syntax", "An 'if' that gives a number needs an 'else'.", node)
        raise _mistake("type", "A condition is not a number. Use count(…), or check the brackets.", node)

    def _counted(self, call: Node) -> Counted:
        function = tokens(call)[0].lower()
        if function == "all_different":
            raise _mistake("syntax", "all_different must be a rule of its own.", call)
        if function != "count":
            message = f"There is no function {quoted(function)}.{suggestion(function, ['count'])}"
            raise _mistake("syntax", message, call)
        counted: list[Condition] = []
        for argument in branches(call):
            if members := self._names.sets.get(word_of(argument) or ""):
                counted += [c.selected(each.position) for each in members]
            else:
                counted.append(self.condition(argument))
        return tuple(counted)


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
