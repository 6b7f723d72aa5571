"""The variables that the customer must still decide."""

from app.configuration.choices import Assign, Completed
from app.configuration.completion import proposal
from app.configuration.configuration import Configuration
from compiler.catalogue.outline import NOT_APPLICABLE


def open_required(configuration: Configuration) -> list[str]:
    """Neither a default nor a completion decides one, but the customer's other choices may force it.

    One that is n/a in the proposed product is not asked for. A set is decided by any of its members.
    """
    product, choices = configuration.product, configuration.choices
    variables = product.outline.variables
    if not product.required:
        return []
    own = tuple(choice for choice in choices if not isinstance(choice, Completed))
    assigned = {each.variable for each in own if isinstance(each, Assign) and each.value}
    asked = {
        name: members
        for name, members in product.required.items()
        if assigned.isdisjoint(variables[at].id for at in members)
    }
    if not asked:
        return []
    deciding = configuration if own == choices else Configuration(product, own)
    undecided = product.domains.undecided(deciding.engine)
    asked = {
        name: members
        for name, members in asked.items()
        if any(undecided[at] or variables[at].kind == "text" for at in members)
    }
    conditional = [at for at, *_ in asked.values() if NOT_APPLICABLE in (v.id for v in variables[at].values)]
    solution = proposal(configuration) if conditional else []
    absent = {at for at in conditional if variables[at].value_id(solution[at]) == NOT_APPLICABLE}
    return [name for name, members in asked.items() if members[0] not in absent]
