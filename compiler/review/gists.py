"""Boils the rules that have no message down to their gist."""

from collections.abc import Sequence
from dataclasses import fields, is_dataclass, replace
from functools import cache

from compiler.catalogue import Catalogue, Citation, Rule
from compiler.catalogue.conditions import (
    AllDifferent,
    Amount,
    And,
    Attribute,
    Condition,
    Iff,
    In,
    Not,
    Or,
    Table,
)
from compiler.catalogue.gist import Fact, Facts, Gist
from compiler.catalogue.outline import Outline
from engine.runs import Runs, complement, intersection, merged

_MOST_RULES = 20_000  # more are the clauses of a machine, and would double the artifact
_MOST_FACTS = 6  # in one half of a sentence
_MOST_SENTENCES = 24  # of which a page shows those that bear on the conflict
_MOST_VARIABLES = 6  # a longer list tells nothing
_OF_GROUPS = ("tree:", "set:")  # the outline's groups say all of these


def citations(catalogue: Catalogue) -> tuple[Citation, ...]:
    if len(catalogue.rules) > _MOST_RULES:
        return tuple(rule.citation for rule in catalogue.rules)
    gists = _Gists(catalogue.outline)
    return tuple(_cited(gists, rule) for rule in catalogue.rules)


def _cited(gists: "_Gists", rule: Rule) -> Citation:
    citation = rule.citation
    if citation.message or (citation.implicit and citation.id.startswith(_OF_GROUPS)):
        return citation
    is_when = citation.implicit and citation.id.startswith("when:")
    return replace(citation, gist=tuple((gists.of_when if is_when else gists.of_rule)(rule.condition)))


class _Gists:
    def __init__(self, outline: Outline) -> None:
        self._variables, self._test = outline.variables, cache(self._fact)

    def of_when(self, condition: Condition) -> list[Gist]:
        """A set's condition goes on to tie its other members to the first."""
        match condition.operands[0] if isinstance(condition, And) and condition.operands else condition:
            case Iff(In(variable), when) if given := self._facts(when):
                return [Gist("applies", given, variables=(variable,))]
            case tie:
                return self._combination(tie)

    def of_rule(self, condition: Condition) -> list[Gist]:
        if isinstance(condition, AllDifferent):
            return [Gist("different", variables=condition.variables)]
        gists = [self._demand(part) for part in _conjuncts(condition)]
        said = [gist for gist in gists if gist]
        return said if len(said) == len(gists) <= _MOST_SENTENCES else self._combination(condition)

    def _demand(self, condition: Condition) -> Gist | None:
        """What is negated in a disjunction is its premise, as in `not a or b`."""
        parts = _disjuncts(condition)
        premises = [part.operand for part in parts if isinstance(part, Not)]
        ways: list[Condition] = [part for part in parts if not isinstance(part, Not)]
        if premises and not ways:
            ways = [Not(premises.pop())]
        given = self._facts(And(tuple(premises))) if premises else Facts()
        then = self._facts(Or(tuple(ways)))
        return Gist("demand", given, then) if given and then and then.of else None

    def _facts(self, condition: Condition, holds: bool = True) -> Facts | None:
        """None unless the condition is one flat conjunction or disjunction."""
        match condition:
            case In(variable, values) if variable < len(self._variables):
                return self._test(variable, values, holds)
            case Not(operand):
                return self._facts(operand, not holds)
            case And((only,)) | Or((only,)):
                return self._facts(only, holds)
            case And(operands) | Or(operands) if operands:
                parts = [self._facts(operand, holds) for operand in operands]
                return _joined(parts, any=isinstance(condition, Or) == holds)
        return None

    def _fact(self, variable: int, values: Runs, holds: bool) -> Facts:
        size = self._variables[variable].size
        return Facts((Fact(variable, values if holds else complement(values, size)),))

    def _combination(self, condition: Condition) -> list[Gist]:
        variables = tuple(at for at in _variables_in(condition) if at < len(self._variables))
        return [Gist("combination", variables=variables)] if 0 < len(variables) <= _MOST_VARIABLES else []


def _joined(parts: Sequence[Facts | None], any: bool) -> Facts | None:
    by_variable: dict[int, Fact] = {}
    for part in parts:
        if part is None or (len(part.of) > 1 and part.any != any):
            return None
        for fact in part.of:
            if (earlier := by_variable.setdefault(fact.variable, fact).values) != fact.values:
                values = merged([*earlier, *fact.values]) if any else intersection(earlier, fact.values)
                by_variable[fact.variable] = Fact(fact.variable, values)
    return Facts(tuple(by_variable.values()), any) if len(by_variable) <= _MOST_FACTS else None


def _conjuncts(condition: Condition) -> list[Condition]:
    match condition:
        case And(operands):
            return [part for operand in operands for part in _conjuncts(operand)]
        case Iff(left, right):
            return [Or((Not(left), right)), Or((Not(right), left))]
    return [condition]


def _disjuncts(condition: Condition) -> list[Condition]:
    match condition:
        case Or(operands):
            return [part for operand in operands for part in _disjuncts(operand)]
        case Not(And(operands)):
            return [Not(operand) for operand in operands]
    return [condition]


def _variables_in(condition: Condition) -> list[int]:
    """In the order of the outline. A term that is shared is entered once."""
    found, seen = set[int](), set[int]()
    waiting: list[object] = [condition]
    while waiting:
        node = waiting.pop()
        if isinstance(node, In | Amount | Attribute):
            found.add(node.variable)
        elif isinstance(node, Table):
            found.update(node.columns)
        elif isinstance(node, tuple):
            waiting += node
        elif is_dataclass(node) and id(node) not in seen:
            seen.add(id(node))
            waiting += [getattr(node, field.name) for field in fields(node)]
    return sorted(found)
