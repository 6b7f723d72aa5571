"""The part of a comparison that reads sources and solves rules, and so runs in a child process."""

from dataclasses import replace
from itertools import islice
from typing import Any, NamedTuple

from app.changes.customers import Customers, concerned
from app.changes.schemas import MOST_EDITS
from app.compiling.child import give_way
from app.compiling.tasks import Outcome, Progress
from app.configuration.product import Product
from compiler.artifact import load
from compiler.catalogue import Catalogue
from compiler.compare.edits import edits
from compiler.compare.products import Missing, Version, missing
from compiler.compare.rules import Wording
from compiler.diagnostics import CatalogueError
from compiler.export.plain import document_of
from compiler.options import Options
from compiler.read import read
from engine.configurator import Configurator

_SHARE_OF_BUDGET = 0.25  # for the lost products, and as much for the gained


class Side(NamedTuple):
    version: int
    filename: str
    source: bytes
    artifact: bytes


def examine(
    options: Options,
    old: Side,
    new: Side,
    customers: Customers,
    _name: str,
    _source: bytes,
    _progress: Progress,
) -> Outcome:
    give_way()
    product = Product(new.artifact)
    facts = concerned(customers, product)
    try:
        before, after = read(old.filename, old.source), read(new.filename, new.source)
    except CatalogueError:  # an uploaded artifact has no rules left to read
        return Outcome(facts)
    wording = Wording(before, after)
    # A product's own engine is in one market, and these must range over all.
    was = Version(before, Configurator(load(old.artifact).model))
    now = Version(after, Configurator(product.artifact.model))
    share = replace(options, seconds=options.seconds * _SHARE_OF_BUDGET)
    lost, gained = missing(was, now, share), missing(now, was, share)
    return Outcome(
        facts
        | {
            "rules": wording.rules(),
            "formulas": wording.formulas(),
            "products": {
                "same": _same(before, after, lost, gained),
                "lost": _shown(lost),
                "gained": _shown(gained),
            },
            "edits": _edits(old, new) if before.draft and after.draft else None,
        }
    )


def _same(old: Catalogue, new: Catalogue, lost: Missing, gained: Missing) -> bool | None:
    before, after = ({variable.id for variable in each.outline.variables} for each in (old, new))
    if before != after or lost.any or gained.any:
        return False
    return None if None in (lost.any, gained.any) else True


def _shown(products: Missing) -> dict[str, Any]:
    count = None if products.count is None else str(products.count)
    return {"any": products.any, "count": count, "examples": products.examples}


def _edits(old: Side, new: Side) -> list[dict[str, Any]]:
    """Catches what no other field tells, such as a label, a tax or a line of the bill of materials."""
    before, after = (document_of(each.filename, each.source) for each in (old, new))
    return [each._asdict() for each in islice(edits(before, after), MOST_EDITS)]
