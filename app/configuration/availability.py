"""What unavailable values are to blame for. `Product.without` puts them beneath all choices."""

from collections.abc import Iterable
from typing import Any

from app.configuration.choice_subsets import ChoiceSubsets, Demand, minimal_clash
from app.configuration.choices import Choices, Remove
from app.configuration.product import Product
from app.refusals import Impossible
from engine.runs import complement, intersection

Listed = list[dict[str, Any]]
"""Values by variable, as the API lists them."""


def is_possible(product: Product, choices: Choices) -> bool:
    return not product.nothing_left and product.engine().admits(*product.names.demands(choices))


def require_available(product: Product, choices: Choices) -> None:
    if product.unavailable and not is_possible(product, choices):
        raise no_longer_available(cause_of(product, choices))


def cause_of(product: Product, choices: Choices) -> Listed:
    return as_json(cause(product, Demand(*product.names.demands(choices))))


def cause(product: Product, clash: Demand) -> list[Remove]:
    """Unavailable values that rule the demand out, with none to spare. There are none if the rules do."""
    if not product.unavailable:
        return []
    subsets = ChoiceSubsets(product.stocked)
    if not subsets.push([clash]):
        return []
    values = [Remove(each.variable, (value,)) for each in product.unavailable for value in each.values]
    demands = [subsets.demand([each]) for each in values]
    return [values[at] for at in sorted(minimal_clash(subsets, demands, list(range(len(values)))))]


def taken_along(product: Product) -> Listed:
    """The values that are not unavailable themselves, but that no remaining configuration has."""
    before, after = product.stocked.engine(), product.engine()
    kept = dict(map(product.names.restriction, product.unavailable))
    lost = []
    for at, variable in enumerate(product.outline.variables):
        if not variable.listed:
            continue
        offered, left = before.domain(at), after.domain(at)
        gone = intersection(intersection(offered, kept.get(at, offered)), complement(left, variable.size))
        steps = intersection(gone, ((0, variable.step_count - 1),)) if variable.steps else ()
        ids = [variable.value_id(low) + f"..{variable.value_id(high)}" * (low < high) for low, high in steps]
        for low, high in gone:
            ids += map(variable.value_id, range(max(low, variable.step_count), high + 1))
        if ids:
            lost.append({"variable": variable.id, "values": ids})
    return lost


def as_json(removes: Iterable[Remove]) -> Listed:
    values: dict[str, list[str]] = {}
    for each in removes:
        values.setdefault(each.variable, []).extend(each.values)
    return [{"variable": variable, "values": ids} for variable, ids in values.items()]


def no_longer_available(unavailable: Listed) -> Impossible:
    names = "; ".join(f"{each['variable']}: {', '.join(each['values'])}" for each in unavailable)
    detail = f"This needs something that is not available now ({names[:300]})."
    return Impossible("unavailable", detail, unavailable=unavailable)
