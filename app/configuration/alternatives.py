"""How a customer could change one decision while keeping all the others."""

import time
from collections import defaultdict
from collections.abc import Iterator, Sequence
from typing import Any

from app.configuration.choice_subsets import ChoiceSubsets
from app.configuration.choices import Assign, Choices, Completed
from app.configuration.configuration import Configuration
from app.configuration.domains import Offer
from app.configuration.giving_way import firm
from app.configuration.money import money_text
from app.configuration.product import Product
from engine.errors import Unproved
from engine.runs import contains, values_of

_TRUE = 1


def alternatives(product: Product, choices: Choices, priced: bool, yielding: bool = False) -> dict[str, Any]:
    """For each assigned variable, what it would be offered if its own choices were withdrawn.

    If filled-in choices are `yielding` they count as withdrawn too, which can widen every other variable.
    """
    widened = yielding and firm(choices) != choices
    choices = firm(choices) if widened else choices
    own = _positions_by_variable(product, choices)
    assigned = [product.names.variable(each.variable) for each in choices if isinstance(each, Assign)]
    subsets, offer, prices = ChoiceSubsets(product), Offer({}, {}), {}
    if widened:
        with subsets.level([subsets.demand(choices)]):
            variables = product.outline.variables
            for variable, domain in zip(variables, subsets.domains(range(len(variables))), strict=True):
                offer.add(variable, domain)
    for turn in _each_without(product, subsets, choices, [own[at] for at in assigned]):
        at = assigned[turn]
        variable, (domain,) = product.outline.variables[at], subsets.domains([at])
        offer.add(variable, domain)
        if priced and _has_exact_prices(product) and variable.id in offer.domains:
            totals = subsets.cheapest_with()[product.model.first_value[at] :]
            prices[variable.id] = {
                variable.value_id(value): money_text(int(totals[value]), product.outline.decimals)
                for value in values_of(domain)
                if value >= variable.step_count
            }
    answer = {"alternatives": offer.domains, "alternative_ranges": offer.ranges}
    return {**answer, "alternative_prices": prices} if priced else answer


def switches(configuration: Configuration, yielding: bool = False) -> dict[str, str | None]:
    """The features that could take the place of a selected one in its alternative group, with their totals.

    A switch withdraws what selects a feature, and what was completed, in the group and below it.
    """
    product, choices = configuration.product, configuration.choices
    groups = list(_switchable_groups(configuration))
    filled = {at for at, choice in enumerate(choices) if yielding and isinstance(choice, Completed)}
    subsets, found = ChoiceSubsets(product), {}
    for turn in _each_without(product, subsets, choices, [withdrawn | filled for _, withdrawn in groups]):
        siblings = groups[turn][0]
        totals = subsets.cheapest_with() if _has_exact_prices(product) else None
        for at, domain in zip(siblings, subsets.domains(siblings), strict=True):
            if contains(domain, _TRUE):
                total = None if totals is None else int(totals[product.model.first_value[at] + _TRUE])
                name = product.outline.variables[at].id
                found[name] = None if total is None else money_text(total, product.outline.decimals)
    return found


def _switchable_groups(configuration: Configuration) -> Iterator[tuple[list[int], set[int]]]:
    """The unselected members of each, and the positions of the choices that a switch withdraws."""
    product, choices, domain = configuration.product, configuration.choices, configuration.engine.domain
    own = _positions_by_variable(product, choices)
    yielding = {
        at
        for at, choice in enumerate(choices)
        if isinstance(choice, Completed) or (isinstance(choice, Assign) and choice.value == "true")
    }
    children: dict[int | None, list[int]] = defaultdict(list)
    for group in product.outline.groups:
        children[group.parent] += group.members
    for group in (group for group in product.outline.groups if group.kind == "alternative"):
        unselected = [member for member in group.members if domain(member) != ((_TRUE, _TRUE),)]
        if len(unselected) < len(group.members):
            below = list(group.members)
            for feature in below:
                below += children[feature]
            if withdrawn := {at for feature in below for at in own[feature]} & yielding:
                yield unselected, withdrawn


def _each_without(
    product: Product, subsets: ChoiceSubsets, choices: Choices, sets: Sequence[set[int]]
) -> Iterator[int]:
    """Yields the index of each set of positions, while the stack holds all choices outside that set.

    Halving pushes a choice a logarithmic number of times, not once for each set.
    """
    demands = [subsets.demand([choice]) for choice in choices]
    deadline = time.monotonic() + product.step_seconds

    def visit(turns: range, unpushed: set[int]) -> Iterator[int]:
        if time.monotonic() > deadline:
            raise Unproved("the time limit passed before all alternatives were proved")
        left_out = set[int]().union(*(sets[turn] for turn in turns))
        with subsets.level(demands[at] for at in unpushed - left_out):
            if len(turns) == 1:
                yield turns[0]
            else:
                yield from visit(turns[: len(turns) // 2], left_out)
                yield from visit(turns[len(turns) // 2 :], left_out)

    if sets:
        yield from visit(range(len(sets)), set(range(len(choices))))


def _positions_by_variable(product: Product, choices: Choices) -> defaultdict[int, set[int]]:
    positions = defaultdict[int, set[int]](set)
    for at, choice in enumerate(choices):
        if choice.variable is not None:
            positions[product.names.variable(choice.variable)].add(at)
    return positions


def _has_exact_prices(product: Product) -> bool:
    return product.outline.currency is not None and product.model.exact
