"""`viable changes`."""

from collections.abc import Iterator
from contextlib import suppress
from typing import Any

from app.catalogues import store
from app.catalogues.library import load_product
from app.changes.comparing import UNEXAMINED, examination, side_of
from app.changes.customers import customers_of
from app.commands.connecting import connected
from app.commands.environment import read_settings
from app.commands.terminal import out, print_json, printable, readable_count
from app.compiling import child
from app.configuration.changes import compare

_HEADINGS = {
    "added": "Values added",
    "removed": "Values removed",
    "impossible": "Newly impossible",
    "possible": "Newly possible",
    "forced": "Newly forced",
}
_MOST_LISTED = 20


def show_changes(slug: str, number: int | None, against: int | None, as_json: bool) -> None:
    settings = read_settings()
    with connected(settings) as database, database.connection() as connection:
        number = number or store.versions_of(connection, slug, 1, None)[0].version
        new = side_of(connection, slug, number)
        old = side_of(connection, slug, against or store.baseline(connection, slug))
        customers = customers_of(connection, slug)
    products = (load_product(slug, each.version, each.artifact, settings) for each in (old, new))
    changes = {"from": old.version, "to": number, **compare(*products), **UNEXAMINED}
    limits = child.Limits.beyond(settings.compile_seconds, settings.compile_memory)
    with suppress(child.Failed, child.Killed):
        task = examination(settings, old, new, customers)
        changes |= child.run(task, new.filename, b"", limits, lambda stage, fraction: None).facts
    if as_json:
        print_json(changes)
    else:
        out.print("\n".join(map(printable, _lines(slug, changes))))


def _lines(slug: str, changes: dict[str, Any]) -> Iterator[str]:
    yield f"{slug}: version {changes['from']} -> {changes['to']}"
    yield "Configurations: " + " -> ".join(map(readable_count, changes["count"].values()))
    if any(prices := changes["price"].values()):
        ranges = ("{min} to {max} {currency}".format(**each) if each else "none" for each in prices)
        yield "Price: " + " -> ".join(ranges)
    for kind, names in changes["variables"].items():
        yield from _section(f"Variables {kind}", names)
    for kind, values in changes["values"].items():
        yield from _section(_HEADINGS[kind], ["{variable} = {value}".format(**each) for each in values])
    yield from _section("Prices changed", list(map(_price_change, changes["prices"])))
    if changes["rules"]:
        yield from _rule_lines(changes)
    yield from _product_lines(changes["products"])
    yield from _section("Edits", [_edit(**each) for each in changes["edits"] or ()])
    if sessions := changes["sessions"]:
        yield "Open sessions that it would not allow: {refused:,} of {checked:,}".format(**sessions)
        orders = "Orders of the last {days} days that it would not allow: {refused:,} of {checked:,}"
        yield orders.format(**changes["orders"])


def _rule_lines(changes: dict[str, Any]) -> Iterator[str]:
    rules = changes["rules"]
    for fate in ("added", "removed"):
        yield from _section(f"Rules {fate}", ["{id}: {text}".format(**each) for each in rules[fate]])
    yield from _section("Rules changed", [_rule_change(**each) for each in rules["changed"]])
    for fate, formulas in changes["formulas"].items():
        yield from _section(f"Formulas {fate}", ["{kind} {id}".format(**each) for each in formulas])


def _rule_change(before: dict[str, Any], after: dict[str, Any]) -> str:
    earlier = f" (was: {before['text']})" if before["text"] != after["text"] else ""
    return f"{after['id']}: {after['text']}{earlier}"


def _product_lines(products: dict[str, Any] | None) -> Iterator[str]:
    if products is None:
        yield "Rules and products could not be compared."
    elif products["same"]:
        yield "Both versions allow exactly the same products."
    else:
        for fate in ("lost", "gained"):
            found = products[fate]
            vague = "some, which cannot be counted" if found["any"] else "not decided within the budget"
            yield f"Products {fate}: {vague if found['count'] is None else readable_count(found['count'])}"
            for example in found["examples"]:
                yield "  with " + ", ".join(f"{variable} = {value}" for variable, value in example.items())


def _price_change(change: dict[str, Any]) -> str:
    subject = " = ".join(filter(None, (change["variable"], change["value"]))) or change["kind"]
    return f"{subject}: {change['before']} -> {change['after']}"


def _edit(path: list[str], before: str | None, after: str | None) -> str:
    return f"{'.'.join(path)}: {before or '(nothing)'} -> {after or '(nothing)'}"


def _section(heading: str, items: list[str]) -> Iterator[str]:
    if items:
        yield f"{heading} ({len(items):,}):"
        yield from (f"  {item}" for item in items[:_MOST_LISTED])
    if len(items) > _MOST_LISTED:
        yield f"  and {len(items) - _MOST_LISTED:,} more, which --json lists"
