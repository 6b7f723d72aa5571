"""What each assigned variable could be instead, with all other choices kept."""

from app.configuration.choices import Assign, Choice, Choices
from app.configuration.domains import Offer
from app.configuration.product import Product
from app.configuration.trial import Demand, Trial


def alternatives(product: Product, choices: Choices) -> Offer:
    """For each assigned variable, the domain it would have if its choices were withdrawn."""
    own: dict[str | None, list[Choice]] = {each.variable: [] for each in choices if isinstance(each, Assign)}
    others: list[Choice] = []
    for choice in choices:
        own.get(choice.variable, others).append(choice)
    trial, offer = Trial(product), Offer({}, {})

    def leave_each_out(demands: list[Demand]) -> None:
        """Halving pushes each demand a logarithmic number of times, not once for each of the others."""
        if len(demands) == 1:
            variable = demands[0].restrictions[0].variable
            offer.add(product.outline.variables[variable], trial.domain(variable))
            return
        early, late = demands[: len(demands) // 2], demands[len(demands) // 2 :]
        for left_out, kept in ((early, late), (late, early)):
            with trial.level(kept):
                leave_each_out(left_out)

    if own:
        trial.push([trial.demand(others)])
        leave_each_out([trial.demand(each) for each in own.values()])
    return offer
