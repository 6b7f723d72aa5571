"""From a parsed rule to its condition: names are resolved, and numbers are told from conditions."""

from collections.abc import Callable
from contextlib import suppress
from typing import TypeVar

from compiler.catalogue import conditions as c
from compiler.catalogue.conditions import Condition
from compiler.catalogue.outline import NOT_APPLICABLE
from compiler.language import aggregates, arithmetic
from compiler.language.aggregates import Ranging
from compiler.language.arithmetic import Quantity
from compiler.language.formulas import Formulas
from compiler.language.paths import NoPrevious, Several
from compiler.language.relations import Relations, if_then
from compiler.language.syntax import (
    CONDITIONS,
    Mistake,
    Node,
    branches,
    function_of,
    mistake_at,
    offset_of,
    parse,
    unbracketed,
    word_of,
)
from compiler.language.vocabulary import Vocabulary
from compiler.language.wording import in_quotes, quoted
from compiler.language.words import Words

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
        self.mistakes: list[Mistake] = []
        self._names, self._words, self._ranging = names, Words(names), Ranging(names)
        self._formulas = Formulas(names, self._ranging, self.condition)
        self._relations = Relations(names, self._formulas, self.condition, self.mistakes)

    def quantity(self, node: Node) -> Quantity:
        return self._formulas.quantity(node)

    def rule(self, node: Node) -> Condition:
        return self.all_different(node) if function_of(node) == "all_different" else self.condition(node)

    def number_or_truth(self, node: Node) -> Quantity:
        inner = unbracketed(node)
        is_condition = inner.data in CONDITIONS or function_of(inner) in ("all", "any")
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
                raise mistake_at("type", "all_different takes the names of variables.", argument)
            with suppress(NoPrevious):
                for _, domain in self._ranging.members([argument], self._words.domain):
                    if domain.position in positions:
                        message = f"{quoted(word_of(argument) or '')} is listed twice."
                        raise mistake_at("duplicate", message, argument)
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
                return if_then(*map(self.condition, parts))
            case "comparison":
                return self._relations.chain(node)
            case "inside":
                return self._relations.inside(*parts)
            case "outside":
                return self._relations.outside(*parts)
            case "name":
                return self._switch(node)
            case "call" if function_of(node) in ("all", "any"):
                return self._quantified(node)
            case "call":
                self.quantity(node)  # a fault inside the call says more than the one below
        raise mistake_at("type", "A number is not a condition. Compare it, as in 'a + b <= 10'.", node)

    def _quantified(self, call: Node) -> Condition:
        members = self._ranging.members(branches(call), self.condition)
        if len(branches(call)) == len(members) == 1 and not members[0].places and not self.mistakes:
            message = "It needs a path through a part, such as bays.width, that no call inside it takes."
            raise mistake_at(
                "type", f"{message} For each instance on its own, write a rule in the part.", call
            )
        if function_of(call) == "all":
            return aggregates.every(members)
        return c.Or(tuple(map(aggregates.holding, members)))

    def _switch(self, node: Node) -> Condition:
        name = word_of(node) or ""
        if not self._names.find(name) and name.lower() in ("true", "false"):
            return c.TRUE if name.lower() == "true" else c.FALSE
        if number := self._words.number(node):
            if truth := arithmetic.truth_of(number):
                return truth
            raise mistake_at("type", f"{quoted(name)} is a number. Compare it, as in: {name} > 0", node)
        domain = self._words.domain(node)
        if domain.ids.keys() - {NOT_APPLICABLE} != {"false", "true"}:
            example = f"{name} == {domain.variable.value_id(0)}"
            raise mistake_at("type", f"{quoted(name)} is not a Boolean. Compare it, as in: {example}", node)
        return domain.has(domain.ids["true"])
