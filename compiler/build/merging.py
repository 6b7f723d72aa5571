"""One diagram for each independent part if it fits, and else as few as do."""

from collections.abc import Callable, Iterator, Sequence
from contextlib import suppress
from typing import NamedTuple

from compiler.build.builder import Builder
from compiler.build.ordering import components, elimination_tree
from compiler.clock import is_past, now
from compiler.constraints import Buildable
from compiler.options import Limit, Options, TooLarge
from compiler.table import Built

# Search kills and revives the edges of these diagrams over and over, and each merge builds one anew.
_MERGED_NODES = 150
_FEW = 30  # constraints


class _Merged(NamedTuple):
    constraints: list[Buildable]
    diagram: Built


def build_diagrams(
    constraints: Sequence[Buildable],
    builder: Builder,
    options: Options,
    deadline: float,
    report: Callable[[float], None],
) -> Iterator[Built]:
    """The last third of the time is kept for merging what did not fit."""
    whole = Limit(options.nodes, options.edges, deadline - (deadline - now()) / 3)
    nodes = min(options.nodes, _MERGED_NODES)
    partial, done = Limit(nodes, 10 * nodes, deadline), 0
    for part in sorted(components(constraints), key=len):
        try:
            diagrams = [builder.build(part, whole)]
        except TooLarge:
            builder.out_of_time |= is_past(whole.deadline)
            diagrams = _merge(part, builder, partial)
        yield from diagrams
        done += len(part)
        report(done / len(constraints))


def _merge(constraints: Sequence[Buildable], builder: Builder, limit: Limit) -> list[Built]:
    """Climbs the elimination tree, merging what meets at each variable for as long as it fits."""
    tree = elimination_tree(constraints, builder.sizes)
    buckets: dict[int, list[_Merged]] = {variable: [] for variable in tree.order}
    for constraint in constraints:
        buckets[tree.deepest(constraint.variables)].append(_Merged([constraint], builder.alone(constraint)))
    finished: list[_Merged] = []
    for variable in reversed(tree.order):
        parts, place = buckets.pop(variable), tree.place[variable]
        above = {v for part in parts for v in part.diagram.variables if tree.place.get(v, place) < place}
        lengths = [len(part.constraints) for part in parts]
        # Merging builds the whole again, so it waits until that is half as large again.
        if not above or sum(lengths) > max(_FEW, 1.5 * max(lengths)):
            parts = _merge_all(sorted(parts, key=lambda part: part.diagram.edge_count), builder, limit)
        for part in parts:
            has_room = above and 2 * len(part.diagram.nodes) < limit.nodes
            (buckets[tree.deepest(above)] if has_room else finished).append(part)
    return [part.diagram for part in finished]


def _merge_all(parts: list[_Merged], builder: Builder, limit: Limit) -> list[_Merged]:
    """All at once, or else each half on its own."""
    if len(parts) < 2 or is_past(limit.deadline):
        return parts
    if sum(len(part.diagram.nodes) for part in parts) <= 4 * limit.nodes:
        constraints = [constraint for part in parts for constraint in part.constraints]
        with suppress(TooLarge):
            return [_Merged(constraints, builder.by_search(constraints, limit, racing=False))]
    middle = len(parts) // 2
    return _merge_all(parts[:middle], builder, limit) + _merge_all(parts[middle:], builder, limit)
