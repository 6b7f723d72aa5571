"""Puts a comparison together, for a request or for the command."""

import asyncio
from functools import partial
from typing import Any

from sqlalchemy import Connection
from starlette.datastructures import State

from app.catalogues import store
from app.changes.customers import Customers, customers_of
from app.changes.task import Side, examine
from app.compiling.child import Task
from app.configuration.changes import compare
from app.refusals import Invalid
from app.settings import Settings
from compiler.options import Options

__all__ = ["UNEXAMINED", "Side", "changes_between", "examination", "side_of"]

UNEXAMINED: dict[str, Any] = dict.fromkeys(("rules", "formulas", "products", "edits", "sessions", "orders"))


def side_of(connection: Connection, slug: str, number: int) -> Side:
    artifact = store.artifact(connection, slug, number)
    return Side(number, *store.source(connection, slug, number), artifact)


def examination(settings: Settings, old: Side, new: Side, customers: Customers) -> Task:
    return partial(examine, Options(settings.compile_seconds, settings.compile_memory), old, new, customers)


async def changes_between(state: State, slug: str, old: Side, new: Side) -> dict[str, Any]:
    """If the child meets its limits, what the artifacts tell is still worth an answer."""
    products = [await state.library.product(slug, each.version) for each in (old, new)]
    changes = {"from": old.version, "to": new.version, **await asyncio.to_thread(compare, *products)}
    task = examination(state.settings, old, new, await state.database.read(customers_of, slug))
    try:
        facts: dict[str, Any] = (await state.inspector.run(task, new.filename, b"", "not_comparable")).facts
    except Invalid:
        facts = {}
    return changes | UNEXAMINED | facts
