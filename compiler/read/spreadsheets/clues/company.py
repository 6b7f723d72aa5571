"""What the other sheets of an upload tell about a sheet, before any of them is read."""

from collections import Counter
from collections.abc import Iterator, Sequence

from compiler.read.spreadsheets.clues.body import Body
from compiler.read.spreadsheets.clues.columns import MONEY, parts_of
from compiler.read.spreadsheets.clues.glossary import forbids, is_one
from compiler.read.spreadsheets.clues.known import folded
from compiler.read.spreadsheets.clues.tables import has_notation, has_rule_column, is_filled, is_no_choice


def compare_bodies(bodies: Sequence[Body]) -> None:
    _share_headings(bodies)
    _find_siblings(bodies)
    headings = {folded(name) for body in bodies for name, _ in _variables_of(body)}
    by_manual = not any(_is_informal(body, headings) for body in bodies)
    for body in bodies:
        body.among_tables = by_manual


def _variables_of(body: Body) -> Iterator[tuple[str, list[str]]]:
    """With their cells, if it is a table or a matrix."""
    first, *rest = body.columns
    down, backslash, across = first.heading.partition("\\")
    yield down, first.sample
    if backslash:
        yield across, [each.heading for each in rest]
    else:
        yield from ((each.heading, each.sample) for each in rest)


def _share_headings(bodies: Sequence[Body]) -> None:
    """Tables share a variable where they have the same heading over some of the same values."""
    uses: dict[str, list[tuple[Body, set[str]]]] = {}
    for body in bodies:
        for name, cells in _variables_of(body):
            uses.setdefault(folded(name), []).append(
                (body, {each for cell in cells for each in parts_of(cell)})
            )
    for name, alike in uses.items():
        counts = Counter(value for _, values in alike for value in values) if len(alike) > 1 else Counter()
        for body, values in alike:
            elsewhere = {value for value, count in counts.items() if count > (value in values)}
            if elsewhere and ("*" in counts or not values.isdisjoint(elsewhere)):
                body.shared[name] = elsewhere


def _find_siblings(bodies: Sequence[Body]) -> None:
    """As tables, two sheets with one header and different names below it would allow nothing."""
    alike: dict[tuple[str, ...], list[Body]] = {}
    for body in bodies:
        if not has_notation(body) and not forbids(body.sheet.name) and "\\" not in body.columns[0].heading:
            alike.setdefault(tuple(folded(each.heading) for each in body.columns), []).append(body)
    for family in (each for each in alike.values() if len(each) > 1):
        names = [text for each in family for text in each.columns[0].sample if not is_one(text, "words.none")]
        for body in family:
            body.has_siblings = 4 * len(set(names)) >= 3 * len(names) and len(body.rows) > 1


def _is_informal(body: Body, headings: set[str]) -> bool:
    """Whether the manual would refuse the sheet, or plainly misread it."""
    first = body.columns[0]
    if "\\" in first.heading:
        return False
    is_grid = len(body.columns) == 2 and folded(first.heading) in body.shared
    priced = not is_grid and any(map(is_no_choice, body.having(*MONEY)))
    names_variables = len(first.sample) > 1 and first.mostly(lambda text: folded(text) in headings)
    return priced or names_variables or body.has_siblings or has_rule_column(body) or not is_filled(body)
