"""`viable changes`."""

from collections.abc import Iterator
from typing import Any

from app.catalogues import store
from app.catalogues.library import load_product
from app.commands.connecting import connected
from app.commands.environment import read_settings
from app.commands.terminal import out, print_json, printable, readable_count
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
        new = load_product(slug, number, store.artifact(connection, slug, number), settings)
        against = against or store.baseline(connection, slug)
        old = load_product(slug, against, store.artifact(connection, slug, against), settings)
    changes = {"from": against, "to": number, **compare(old, new)}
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


def _price_change(change: dict[str, Any]) -> str:
    subject = " = ".join(filter(None, (change["variable"], change["value"]))) or change["kind"]
    return f"{subject}: {change['before']} -> {change['after']}"


def _section(heading: str, items: list[str]) -> Iterator[str]:
    if items:
        yield f"{heading} ({len(items):,}):"
        yield from (f"  {item}" for item in items[:_MOST_LISTED])
    if len(items) > _MOST_LISTED:
        yield f"  and {len(items) - _MOST_LISTED:,} more, which --json lists"
