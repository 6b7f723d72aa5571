"""What a completion filled in is no decision of the customer's, so it can give way to one."""

from app.configuration.choices import Choice, Choices, Completed
from app.configuration.configuration import Configuration
from compiler.catalogue.outline import NOT_APPLICABLE


def firm(choices: Choices) -> Choices:
    """Those that the customer made."""
    return tuple([choice for choice in choices if not isinstance(choice, Completed)])


def kept_for(trial: Configuration, standing: Choices, wanted: Choice) -> Choices:
    """The standing choices, less the filled-in ones that are in the way. Moves `trial` as it likes.

    Where the customer's own choices are in the way, only those are returned, so that only they are blamed.
    """
    own, names = firm(standing), trial.product.names
    if len(own) == len(standing) or not trial.try_move((*own, wanted)):
        return own
    filled = {}
    for choice in standing:
        if isinstance(choice, Completed):
            position = names.variable(choice.variable)
            filled[choice] = position, names.value(position, choice.value)
    # That something does not apply follows from other values, and is no reason to change them.
    solution = trial.engine.prefer([wish for each, wish in filled.items() if each.value != NOT_APPLICABLE])
    gone = {choice for choice, (position, value) in filled.items() if solution[position] != value}
    return tuple([choice for choice in standing if choice not in gone])
