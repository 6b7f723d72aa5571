"""Filling in what the customer has left open."""

from random import Random
from typing import Literal, NamedTuple

from app.configuration.choices import Choices, Completed
from app.configuration.configuration import Configuration

Strategy = Literal["defaults", "cheapest", "random"]


class Completion(NamedTuple):
    choices: Choices  # an assignment for each variable that still had more than one value
    remarks: dict[str, bool]  # for the answer


def proposal(configuration: Configuration) -> list[int]:
    """A solution with the author's defaults, granted in the order of the variables as far as they fit."""
    return configuration.product.defaults.proposal(configuration.engine)


def completion(configuration: Configuration, strategy: Strategy, seed: int | str | None = None) -> Completion:
    product, engine = configuration.product, configuration.engine
    remarks: dict[str, bool] = {}
    if strategy == "random":
        solution, remarks["uniform"] = engine.sample(Random(seed))
    elif strategy == "cheapest" and product.outline.currency is not None:
        solution = engine.cheapest()
    else:
        solution = proposal(configuration)
    undecided = product.domains.undecided(engine)
    choices = tuple(
        Completed(variable.id, variable.value_id(solution[at]))
        for at, variable in enumerate(product.outline.variables)
        if undecided[at]
    )
    return Completion(choices, remarks)
