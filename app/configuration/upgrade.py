"""Moving choices to another version of their catalogue."""

from app.configuration.choice_subsets import ChoiceSubsets
from app.configuration.choices import Assign, Budget, Choice, Choices, Remove
from app.configuration.product import Product
from app.configuration.repairs import repairs


def carry_over(choices: Choices, old: Product, new: Product) -> tuple[Choices, Choices]:
    """As many of the choices as fit together in `new`, on a tie the newer, and those that are lost."""
    spelled = {at: each for at, choice in enumerate(choices) if (each := _respelled(choice, old, new))}
    subsets = ChoiceSubsets(new)
    demands = [subsets.demand([choice]) for choice in spelled.values()]
    given_up = set(repairs(subsets, demands, 1, new.explain_seconds).options[0])
    kept = {at: choice for rank, (at, choice) in enumerate(spelled.items()) if rank not in given_up}
    return tuple(kept.values()), tuple(choice for at, choice in enumerate(choices) if at not in kept)


def _respelled(choice: Choice, old: Product, new: Product) -> Choice | None:
    """The choice as `new` would record it, or `None` if it names nothing there."""
    if choice.variable is not None and old.names.is_text(choice.variable) != new.names.is_text(
        choice.variable
    ):
        return None
    match choice:
        case Budget(max_price) if new.model.exact and new.outline.currency == old.outline.currency:
            return new.names.budget(max_price)
        case Assign(variable, value) if new.names.has(variable, value):
            return type(choice)(variable, new.names.assign(variable, value).value)
        case Remove(variable, values) if left := [each for each in values if new.names.has(variable, each)]:
            return new.names.remove(variable, left)
    return None
