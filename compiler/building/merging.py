"""One diagram for each independent part if it fits, and else as few as do."""

import time
from collections.abc import Callable, Iterator, Sequence
from contextlib import suppress
from typing import NamedTuple

from compiler.building.builder import Builder
from compiler.building.ordering import components, elimination_tree
from compiler.constraints import Buildable
from compiler.forest import Diagram
from compiler.options import Limit, Options, TooLarge

# Search kills and revives the edges of these diagrams over and over, so larger is not better.
_MERGED_NODES = 300


class _Merged(NamedTuple):
    constraints: list[Buildable]
    diagram: Diagram


def build_diagrams(
    constraints: Sequence[Buildable],
    builder: Builder,
    options: Options,
    deadline: float,
    report: Callable[[float], None],
) -> Iterator[Diagram]:
    """The last third of the time is kept for merging what did not fit."""
    whole = Limit(options.nodes, options.edges, deadline - (deadline - time.monotonic()) / 3)
    nodes = min(options.nodes, _MERGED_NODES)
    partial, done = Limit(nodes, 10 * nodes, deadline), 0
    for part in sorted(components(constraints), key=len):
        try:
            diagrams = [builder.build(part, whole)]
        except TooLarge:
            diagrams = _merge(part, builder, partial)
        yield from diagrams
        done += len(part)
        report(done / len(constraints))


def _merge(constraints: Sequence[Buildable], builder: Builder, limit: Limit) -> list[Diagram]:
    """Climbs the elimination tree, merging what meets at each variable for as long as it fits."""
    tree = elimination_tree(constraints, builder.sizes)
    depth = {variable: place for place, variable in enumerate(tree.order)}
    buckets: dict[int, list[_Merged]] = {variable: [] for variable in tree.order}
    for constraint in constraints:
        buckets[max(constraint.variables, key=depth.__getitem__)].append(
            _Merged([constraint], builder.alone(constraint))
        )
    finished = []
    for variable in reversed(tree.order):
        for merged in _merge_all(
            sorted(buckets.pop(variable), key=lambda each: each.diagram.edge_count), builder, limit
        ):
            above = [
                other for other in merged.diagram.variables if depth.get(other, len(depth)) < depth[variable]
            ]
            if above and 2 * len(merged.diagram.nodes) < limit.nodes:
                buckets[max(above, key=depth.__getitem__)].append(merged)
            else:
                finished.append(merged.diagram)
    return finished


def _merge_all(parts: list[_Merged], builder: Builder, limit: Limit) -> list[_Merged]:
    """All at once, or else each half on its own."""
    if len(parts) < 2 or time.monotonic() > limit.deadline:
        return parts
    if sum(len(part.diagram.nodes) for part in parts) <= 4 * limit.nodes:
        constraints = [constraint for part in parts for constraint in part.constraints]
        with suppress(TooLarge):
            return [_Merged(constraints, builder.by_search(constraints, limit))]
    middle = len(parts) // 2
    return _merge_all(parts[:middle], builder, limit) + _merge_all(parts[middle:], builder, limit)
