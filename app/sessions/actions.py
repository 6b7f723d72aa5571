"""What each action makes of a session's choices. None of them changes anything: each gives a log entry."""

from collections.abc import Callable, Sequence
from typing import Any, NamedTuple

from app.configuration.availability import require_available
from app.configuration.choice_subsets import ChoiceSubsets
from app.configuration.choices import Choice, Choices, kept_beside, without
from app.configuration.completion import Strategy, completion
from app.configuration.configuration import Configuration, Conflict
from app.configuration.explanation import first_repair
from app.configuration.giving_way import firm, kept_for
from app.configuration.instances import Change, rearranged
from app.configuration.names import Given
from app.configuration.product import Product
from app.configuration.upgrade import carry_over
from app.sessions.history import Entry
from app.sessions.session import Session
from app.sessions.threads import Effort, effort_to_name
from engine.runs import Runs


class Action(NamedTuple):
    decide: Callable[[Session, Product], Entry]
    effort: Effort = Effort.STEP


UNDO = Action(lambda session, product: Entry("undo"))
REDO = Action(lambda session, product: Entry("redo"))
RESET = Action(lambda session, product: Entry.between("reset", session.history.choices, ()))


class Terms(NamedTuple):
    """What a customer will give up for a new choice."""

    retract: Sequence[Given] = ()
    lift_budget: bool = False
    repair: bool = False  # whatever else it takes, but as little as possible
    yielding: bool = False  # what was filled in, as far as it is in the way


def assign(variable: Given, value: Given, terms: Terms) -> Action:
    def wanted(product: Product, choices: Choices) -> Choice:
        def offered(position: int) -> Runs:
            subsets = ChoiceSubsets(product)
            subsets.push([subsets.demand(without(choices, product.outline.variables[position].id))])
            return subsets.domains([position])[0]

        return product.names.assign(variable, value, offered)

    return _choosing(wanted, terms)


def remove(variable: Given, values: Sequence[Given], terms: Terms) -> Action:
    return _choosing(lambda product, _: product.names.remove(variable, values), terms, names=len(values))


def budget(max_price: Given | None, terms: Terms) -> Action:
    def lift(session: Session, product: Product) -> Entry:
        choices = session.history.choices
        return Entry.between(
            "budget", choices, _withdrawing(product, choices, terms._replace(lift_budget=True))
        )

    if max_price is None:
        return Action(lift, effort_to_name(len(terms.retract)))
    return _choosing(lambda product, _: product.names.budget(max_price), terms)


def retract(variable: Given) -> Action:
    def decide(session: Session, product: Product) -> Entry:
        choices = session.history.choices
        return Entry.between("retract", choices, _withdrawing(product, choices, Terms([variable])))

    return Action(decide)


def complete(strategy: Strategy, seed: int | str | None) -> Action:
    def decide(session: Session, product: Product) -> Entry:
        require_available(product, session.history.choices)
        choices, remarks = completion(session.current(product), strategy, seed)
        return Entry("complete", add=choices, remarks=remarks)

    return Action(decide, Effort.SEARCH)


def rearrange(change: Change, name: str, count: int | None, terms: Terms) -> Action:
    """The terms name variables as a conflict does: by the numbers that instances have afterwards."""

    def decide(session: Session, product: Product) -> Entry:
        moved, wanted = rearranged(session.current(product), change, name, count)
        standing, remarks = _making_room(product, _withdrawing(product, moved, terms), wanted, terms)
        if not Configuration(product).try_move((*standing, wanted)):
            raise Conflict(product, standing, (wanted,))
        return Entry.between(
            f"{change}-instance", session.history.choices, (*standing, wanted), remarks=remarks
        )

    return Action(decide, Effort.SEARCH)


def upgrade(version: int, target: Product) -> Action:
    def decide(session: Session, product: Product) -> Entry:
        choices = session.history.choices
        kept, lost = carry_over(choices, product, target.stocked if target.nothing_left else target)
        return Entry.between("upgrade", choices, kept, version=version, remarks={"lost": lost})

    return Action(decide, Effort.SEARCH)


def _choosing(resolve: Callable[[Product, Choices], Choice], terms: Terms, names: int = 1) -> Action:
    def decide(session: Session, product: Product) -> Entry:
        before = session.history.choices
        standing = _withdrawing(product, before, terms)
        wanted = resolve(product, standing)
        standing, remarks = _making_room(product, kept_beside(standing, wanted), wanted, terms)
        return Entry.between(wanted.op, before, (*standing, wanted), remarks=remarks)

    return Action(decide, Effort.SEARCH if terms.repair else effort_to_name(names + len(terms.retract)))


def _making_room(
    product: Product, standing: Choices, wanted: Choice, terms: Terms
) -> tuple[Choices, dict[str, Any]]:
    """The choices that stay as the terms have it, and remarks for the answer."""
    remarks = {}
    if terms.yielding and firm(standing) != standing:
        standing = kept_for(Configuration(product), standing, wanted)
    if terms.repair:
        conflict = Conflict(product, standing, (wanted,))
        if (subjects := first_repair(conflict)) is None:
            raise conflict
        standing = without(standing, *subjects)
        remarks["retracted"] = [subject for subject in subjects if subject is not None]
    return standing, remarks


def _withdrawing(product: Product, choices: Choices, terms: Terms) -> Choices:
    ids = [product.outline.variables[product.names.variable(each)].id for each in terms.retract]
    return without(choices, *ids, *[None] * terms.lift_budget)
