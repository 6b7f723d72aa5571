"""Why choices clash, and what the customer can give up to get what they want."""

from collections.abc import Sequence
from typing import Any

from app.configuration.availability import as_json, cause
from app.configuration.choice_subsets import ChoiceSubsets, Demand, minimal_clash
from app.configuration.choices import Assign, Choice, Choices, Subject, kept_beside
from app.configuration.configuration import Conflict
from app.configuration.description import translated
from app.configuration.gists import gist_json
from app.configuration.product import Product
from app.configuration.repairs import Repairs, repairs
from compiler.catalogue import Citation
from engine.blame.allowance import Allowance

MOST_REPAIRS = 4


def explain(conflict: Conflict) -> dict[str, Any]:
    product, standing = conflict.product, conflict.standing
    if product.nothing_left:
        return _explanation(product, [], Demand([], None), [], smallest=True)
    subsets = ChoiceSubsets(product)
    wanted = subsets.demand(conflict.wanted)
    if not subsets.push([wanted]):
        return _explanation(product, [], wanted, [], smallest=True)
    demands = [subsets.demand([choice]) for choice in standing]
    clash = [standing[at] for at in sorted(minimal_clash(subsets, demands, list(range(len(standing)))[::-1]))]
    subjects, found = _repairs(product, subsets, standing, MOST_REPAIRS)
    options = [[subjects[at] for at in option] for option in found.options]
    return _explanation(product, clash, subsets.demand([*clash, *conflict.wanted]), options, found.smallest)


def why_not(product: Product, choices: Choices, wanted: Assign) -> dict[str, Any]:
    """What a refusal of the assignment would say. If it would succeed, only its own variable is to blame."""
    others = kept_beside(choices, wanted)
    if product.nothing_left:
        return explain(Conflict(product, others, (wanted,)))
    subsets = ChoiceSubsets(product)
    if not subsets.push([subsets.demand([*others, wanted])]):
        return explain(Conflict(product, others, (wanted,)))
    own = [choice for choice in choices if choice.variable == wanted.variable]
    barring = [choice for choice in own if not subsets.push([subsets.demand([choice])])][-1:]
    options: list[list[Subject]] = [[wanted.variable]] if barring else []
    return _explanation(product, barring, None, options, smallest=True)


def first_repair(conflict: Conflict) -> list[Subject] | None:
    """The first repair that `explain` lists, or `None` if no configuration has what is wanted."""
    subsets = ChoiceSubsets(conflict.product)
    if not subsets.push([subsets.demand(conflict.wanted)]):
        return None
    subjects, found = _repairs(conflict.product, subsets, conflict.standing, most=1)
    return [subjects[at] for at in found.options[0]]


def _repairs(
    product: Product, subsets: ChoiceSubsets, standing: Choices, most: int
) -> tuple[list[Subject], Repairs]:
    """A subject is as new as the latest choice on it."""
    by_subject: dict[Subject, list[Choice]] = {}
    for choice in standing:
        by_subject[choice.variable] = [*by_subject.pop(choice.variable, ()), choice]
    demands = [subsets.demand(choices) for choices in by_subject.values()]
    return list(by_subject), repairs(subsets, demands, most, product.explain_seconds)


def _explanation(
    product: Product,
    choices: Sequence[Choice],
    clash: Demand | None,
    options: list[list[Subject]],
    smallest: bool,
) -> dict[str, Any]:
    rules, minimal, unavailable = list[int](), True, cause(product, clash) if clash else []
    if clash:
        given = [*clash.restrictions, *product.stocked.beneath, *map(product.names.restriction, unavailable)]
        blame = product.stocked.blame()
        rules, minimal = blame.rules(given, clash.budget, Allowance(product.explain_seconds))
    return {
        "choices": choices,
        **({"unavailable": as_json(unavailable)} if product.unavailable else {}),
        "rules": [_cited(product, product.artifact.rules[at]) for at in rules],
        "repairs": [
            {"retract": [each for each in option if each is not None], "budget": None in option}
            for option in options
        ],
        "rules_minimal": minimal,
        "repairs_minimal": smallest,
    }


def _cited(product: Product, rule: Citation) -> dict[str, Any]:
    message = translated(rule.message) or rule.text or rule.id
    gist = [gist_json(product.outline, each) for each in rule.gist]
    cited = {"id": rule.id, "message": message, "messages": rule.message, "location": rule.location}
    return cited | {"gist": gist} if gist else cited
