"""Boils the rules that have no message down to their gist."""

from collections.abc import Sequence
from dataclasses import fields, is_dataclass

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
    implies,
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
    gist = tuple((gists.of_when if is_when else gists.of_rule)(rule.condition))
    return Citation(citation.id, citation.message, citation.location, citation.text, citation.implicit, gist)


class _Gists:
    def __init__(self, outline: Outline) -> None:
        self._variables = outline.variables
        self._tests: dict[tuple[int, Runs, bool], Facts] = {}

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
        said: list[Gist] = []
        for part in _conjuncts(condition):
            if len(said) == _MOST_SENTENCES or not (gist := self._demand(part)):
                return self._combination(condition)
            said.append(gist)
        return said

    def _demand(self, condition: Condition) -> Gist | None:
        """What is negated in a disjunction is its premise, as in `not a or b`."""
        premises: list[Condition] = []
        ways: list[Condition] = []
        _sort_disjuncts(condition, premises, ways)
        if premises and not ways:
            ways = [Not(premises.pop())]
        given = self._of_list(premises, any=False) if premises else Facts()
        then = self._of_list(ways, any=True)
        return Gist("demand", given, then) if given and then and then.of else None

    def _facts(self, condition: Condition, holds: bool = True) -> Facts | None:
        """None unless the condition is one flat conjunction or disjunction."""
        if isinstance(condition, In):
            key = condition.variable, condition.values, holds
            return self._tests.get(key) or self._test(*key)
        if isinstance(condition, Not):
            return self._facts(condition.operand, not holds)
        if isinstance(condition, And | Or):
            return self._of_list(condition.operands, isinstance(condition, Or) == holds, holds)
        return None

    def _of_list(self, operands: Sequence[Condition], any: bool, holds: bool = True) -> Facts | None:
        if len(operands) == 1:
            return self._facts(operands[0], holds)
        return _joined([self._facts(operand, holds) for operand in operands], any) if operands else None

    def _test(self, variable: int, values: Runs, holds: bool) -> Facts | None:
        if variable >= len(self._variables):
            return None
        fact = Fact(variable, values if holds else complement(values, self._variables[variable].size))
        return self._tests.setdefault((variable, values, holds), Facts((fact,)))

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
    if isinstance(condition, And):
        return [part for operand in condition.operands for part in _conjuncts(operand)]
    if isinstance(condition, Iff):
        return [implies(condition.left, condition.right), implies(condition.right, condition.left)]
    return [condition]


def _sort_disjuncts(condition: Condition, negated: list[Condition], others: list[Condition]) -> None:
    if isinstance(condition, Or):
        for operand in condition.operands:
            _sort_disjuncts(operand, negated, others)
    elif isinstance(condition, Not):
        negated += condition.operand.operands if isinstance(condition.operand, And) else (condition.operand,)
    else:
        others.append(condition)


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
