"""Conjoins constraints directly on their intervals, in the order of one piece that dwarfs the others.

A BDD would spell that piece out bit by bit, only to reorder what already has a fitting order.
"""

from collections.abc import Sequence
from dataclasses import replace

from compiler.constraints import Buildable, Clause, Piece
from compiler.forest import FALSE, TRUE, Diagram, Forest
from compiler.options import Limit, TooLarge


def build_around(
    largest: Piece, constraints: Sequence[Buildable], order: Sequence[int], sizes: Sequence[int], limit: Limit
) -> Diagram:
    """Other variables go above the piece's, unless they end a piece of their own, as a price's does."""
    pieces = [each.diagram for each in constraints if isinstance(each, Piece)]
    ends, own = {piece.variables[-1] for piece in pieces}, set(largest.variables)
    others = [variable for variable in order if variable not in own]
    variables = (*(v for v in others if v not in ends), *largest.variables, *(v for v in others if v in ends))
    room = limit.nodes + 3 * sum(len(piece.nodes) for piece in pieces)
    forest = Forest([sizes[variable] for variable in variables], replace(limit, nodes=room))
    level_of, root = {variable: level for level, variable in enumerate(variables)}, TRUE
    try:
        for constraint in sorted(
            constraints, key=lambda each: isinstance(each, Piece) and each.diagram.edge_count
        ):
            root = forest.choose(_node_of(constraint, forest, level_of), root, FALSE)
    except RecursionError:
        raise TooLarge from None
    return Diagram(variables, forest, root)


def _node_of(constraint: Buildable, forest: Forest, level_of: dict[int, int]) -> int:
    if isinstance(constraint, Clause):
        node = FALSE
        for variable, values in constraint.literals:
            node = forest.choose(forest.literal(level_of[variable], values), TRUE, node)
        return node
    diagram, copies = constraint.diagram, {TRUE: TRUE}
    for node in diagram.nodes:
        level = level_of[diagram.variables[diagram.forest.level[node]]]
        edges = [(low, high, copies[child]) for low, high, child in diagram.forest.edges[node]]
        copies[node] = forest.node(level, [edge for edge in edges if forest.level[edge[2]] > level])
        for low, high, child in edges:
            if forest.level[child] <= level:  # out of order here
                copies[node] = forest.choose(forest.literal(level, ((low, high),)), child, copies[node])
    return copies[diagram.root]
