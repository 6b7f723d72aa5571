"""The condition that a parsed comparison states, or an `in`."""

from collections.abc import Callable
from fractions import Fraction
from itertools import pairwise
from typing import cast

from compiler.catalogue import conditions as c
from compiler.catalogue.conditions import Condition, Relation
from compiler.catalogue.outline import NOT_APPLICABLE, is_numeral
from compiler.language import arithmetic
from compiler.language.arithmetic import Quantity
from compiler.language.comparisons import (
    MIRRORED,
    compare_count,
    compare_numbers,
    equal_variables,
)
from compiler.language.domain import TESTS, Domain
from compiler.language.formulas import Formulas
from compiler.language.paths import Local, NoPrevious
from compiler.language.syntax import (
    CONDITIONS,
    Mistake,
    Node,
    branches,
    function_of,
    mistake_at,
    tokens,
    unbracketed,
    word_of,
)
from compiler.language.vocabulary import Vocabulary
from compiler.language.wording import quoted
from compiler.language.words import Words, numeric, value_of
from engine.runs import complement, merged

_SPELLINGS = {"=": "==", "<>": "!=", "≠": "!=", "≤": "<=", "≥": ">="}


class Relations:
    """`condition` reads the conditions inside a comparison. Each wrong value of a list joins `mistakes`."""

    def __init__(
        self,
        names: Vocabulary,
        formulas: Formulas,
        condition: Callable[[Node], Condition],
        mistakes: list[Mistake],
    ) -> None:
        self._names, self._words, self._formulas = names, Words(names), formulas
        self._condition, self._mistakes = condition, mistakes

    def chain(self, node: Node) -> Condition:
        """One comparison, or several in a row, as in `1 < a <= 5`."""
        relations = [cast(Relation, _SPELLINGS.get(each, str(each))) for each in tokens(node)]
        links = [self._link(a, r, b) for (a, b), r in zip(pairwise(branches(node)), relations, strict=True)]
        return links[0] if len(links) == 1 else c.And(tuple(links))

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
        if not self._words.variable(left) and self._words.variable(right):
            left, relation, right = right, MIRRORED[relation], left
        domain, inner = self._words.variable(left), unbracketed(right)
        if domain and inner.data == "conditional" and len(parts := branches(inner)) == 3:
            return if_then(self._condition(parts[0]), *(self._compare(left, relation, b) for b in parts[1:]))
        if relation in ("==", "!="):
            equal = self._equal(domain, right) if domain else self._is(left, right) or self._is(right, left)
            if equal is None and (inner.data in CONDITIONS or unbracketed(left).data in CONDITIONS):
                equal = c.Iff(self._condition(left), self._condition(right))
            if isinstance(equal, c.In) and domain and relation == "!=":
                return c.In(domain.position, complement(equal.values, domain.variable.size))
            if equal is not None:
                return equal if relation == "==" else c.Not(equal)

        for counting, turned, other in ((left, relation, right), (right, MIRRORED[relation], left)):
            if function_of(counting) == "count" and is_numeral(bound := word_of(other) or ""):
                return compare_count(self._formulas.counted(counting), turned, Fraction(bound))
        return compare_numbers(self._side(left), relation, self._side(right))

    def _equal(self, domain: Domain, node: Node) -> Condition | None:
        """A word is first a value of the variable, and then another variable. None for anything else."""
        if word_of(node) not in domain.ids and (other := self._words.variable(node)):
            if equal := equal_variables(domain, other):
                return equal
            names = f"{quoted(domain.variable.id)} and {quoted(other.variable.id)}"
            raise mistake_at("unknown_value", f"{names} have no value in common.", node)
        word = word_of(unbracketed(node))
        if word not in domain.ids and self._is_worked_out(unbracketed(node)):
            word = None
        if word is None and domain.non_numerals:
            raise mistake_at("type", domain.not_numeric(), node)
        return None if word is None else domain.has(value_of(domain, word, node))

    def _is_worked_out(self, node: Node) -> bool:
        """Whether a word is an attribute or a computed value, or the negative of one or of a variable."""
        if node.data == "negative":
            return bool(self._words.variable(branches(node)[0]) or self._words.number(branches(node)[0]))
        return self._words.number(node) is not None

    def _is(self, subject: Node, node: Node) -> Condition | None:
        """That an attribute or a computed value is `n/a`, `true` or `false`. None for anything else."""
        word = (word_of(node) or "").lower()
        if word not in (NOT_APPLICABLE, "true", "false") or not (number := self._words.number(subject)):
            return None
        if word == NOT_APPLICABLE:
            return c.Not(number.applies)
        return self._condition(subject) if word == "true" else c.Not(self._condition(subject))

    def inside(self, subject: Node, choices: Node) -> Condition:
        if (owner := word_of(choices) or "") in self._names.sets:
            member = f"{owner}.{word_of(subject)}"
            if found := self._names.find(member):
                return c.selected(found.position)
            raise mistake_at("unknown_value", self._names.lacks(member), subject)
        items = branches(choices) if choices.data == "listing" else [choices]
        domain = self._words.variable(subject)
        if domain is None:
            number = self._formulas.quantity(subject)
            return c.Or(tuple(self._is(subject, item) or _within(number, *_bounds(item)) for item in items))
        runs: list[tuple[int, int]] = []
        for item in items:
            try:
                if item.data == "range":
                    runs += numeric(domain, subject).between(*_bounds(item))
                else:
                    runs += domain.has(value_of(domain, word_of(item) or "", item)).values
            except Mistake as mistake:
                self._mistakes.append(mistake)
        return c.In(domain.position, merged(runs))

    def outside(self, subject: Node, choices: Node) -> Condition:
        sound = c.TRUE if self._is_word(subject, choices) else self._formulas.quantity(subject).sound
        return arithmetic.all_of([sound, c.Not(self.inside(subject, choices))])

    def _is_word(self, subject: Node, choices: Node) -> bool:
        """Whether what is looked for among the choices is a variable or a member of a set, and no number."""
        return (word_of(choices) or "") in self._names.sets or self._words.variable(subject) is not None

    def _side(self, node: Node) -> Domain | Quantity:
        domain = self._words.variable(node)
        return numeric(domain, node) if domain else self._formulas.quantity(node)


def if_then(test: Condition, then: Condition, otherwise: Condition | None = None) -> Condition:
    if otherwise is None:
        return c.implies(test, then)
    return c.And((c.implies(test, then), c.Or((test, otherwise))))


def _within(number: Quantity, low: Fraction, high: Fraction) -> Condition:
    above = compare_numbers(number, ">=", Quantity(c.Number(low)))
    return c.And((above, compare_numbers(number, "<=", Quantity(c.Number(high)))))


def _bounds(item: Node) -> tuple[Fraction, Fraction]:
    words = [word_of(end) or "" for end in (branches(item) or [item])]
    if strange := [word for word in words if not is_numeral(word)]:
        raise mistake_at("type", f"{quoted(strange[0])} is not a number.", item)
    if Fraction(words[0]) > Fraction(words[-1]):
        raise mistake_at("range", f"The range {'..'.join(words)} is empty. Put the lower number first.", item)
    return Fraction(words[0]), Fraction(words[-1])
