"""Integer features: the bounds that constraints give them, and what a comparison means without one."""

from collections.abc import Iterable, Iterator, Mapping
from dataclasses import replace

from compiler.catalogue import Rule
from compiler.catalogue import conditions as c
from compiler.catalogue.mentions import variables_in
from compiler.language.wording import quoted
from compiler.read import limits
from compiler.read.bounds import ANY, Fact, ranges_of
from compiler.read.feature_tree import Feature, FeatureTree
from compiler.read.report import Fault, Report, check_limit


def optional_integers(tree: FeatureTree) -> dict[int, c.In]:
    """By variable, that it is selected."""
    found = ((at, tree.literals[each.name]) for at, each in enumerate(tree.features) if _is_integer(each))
    return {at: selected for at, selected in found if tree.variables[at].values}


def find_bounds(tree: FeatureTree, constraints: Iterable[c.Condition], report: Report) -> None:
    """Gives each Integer feature of the tree its numbers."""
    optional = optional_integers(tree)
    facts = [fact for each in constraints for fact in _facts(each, range(len(tree.features)), tree, optional)]
    wanted = {at: ANY for at, each in enumerate(tree.features) if _is_integer(each)}
    for at, (low, high) in ranges_of(facts, tree.variables, wanted).items():
        feature = tree.features[at]
        name = quoted(written := feature.name.rpartition("].")[2])
        with report:
            if isinstance(low, float) or isinstance(high, float):
                advice = f"Add a constraint such as: {written} >= 0 & {written} <= 100"
                raise Fault(
                    "unsupported", f"The Integer feature {name} has no bounds. {advice}", feature.location
                )
            if low > high:
                raise Fault(
                    "range", f"The constraints leave the Integer feature {name} no value.", feature.location
                )
            check_limit(int(high - low), limits.STEPS, f"steps in {name}", feature.location)
            feature.numbers = range(int(low), int(high) + 1)


def with_integers(rule: Rule, tree: FeatureTree, optional: Mapping[int, c.In]) -> Rule:
    """One that only bounds a number is its declaration. It changes nothing afterwards, but must stay."""
    named = variables_in(rule.condition, in_tests=False)
    declares = len(named) == 1 and _is_integer(tree.features[min(named)])
    return Rule(replace(rule.citation, implicit=declares), _lenient(rule.condition, optional))


def _lenient(condition: c.Condition, optional: Mapping[int, c.In], wanted: bool = True) -> c.Condition:
    """A comparison on a feature that is not selected asks for nothing, and gives rise to nothing."""
    match condition:
        case c.Compare():
            selected = [
                optional[each] for each in sorted(variables_in(condition, in_tests=False)) if each in optional
            ]
            if selected:
                return c.Or((*map(c.Not, selected), condition)) if wanted else c.And((*selected, condition))
        case c.Not(operand):
            return c.Not(_lenient(operand, optional, not wanted))
        case c.And(operands) | c.Or(operands):
            return replace(condition, operands=tuple(_lenient(each, optional, wanted) for each in operands))
        case c.Iff(left, right):
            return c.Iff(_lenient(left, optional, False), _lenient(right, optional, False))
    return condition


def _is_integer(feature: Feature) -> bool:
    return feature.numbers is not None and feature.copies is None


def _facts(
    condition: c.Condition, below: range, tree: FeatureTree, optional: Mapping[int, c.In]
) -> Iterator[Fact]:
    """What follows from a feature binds those below it. What names an optional one binds only that."""
    match condition:
        case c.And(operands):
            yield from (fact for each in operands for fact in _facts(each, below, tree, optional))
        case c.Or((c.Not(c.In(variable, _)), conclusion)):
            subtree = tree.subtrees[tree.features[variable].name]
            inner = range(max(below.start, subtree.start), min(below.stop, subtree.stop))
            yield from _facts(conclusion, below if variable in tree.certain else inner, tree, optional)
        case _ if len(named := variables_in(condition, in_tests=False) & optional.keys()) < 2:
            yield Fact(condition, {each for each in named if each in below} if named else below)
