"""The nodes that the search makes: a `Forest` in arrays, reduced and shared in the same way."""

import numpy as np

from compiler.forest import AND, FALSE, TRUE
from engine.jit.bits import scramble
from engine.jit.decorators import inline, routine
from engine.jit.struct import Flags, Ints, Struct

_BLOCK = 3  # bits of a level that the children of one nested AND node may differ in


class NodeTable(Struct):
    """A node in the making has its edges from `first_edge[count]` to before `written`."""

    count: int
    level: Ints
    first_edge: Ints
    edges: Ints  # three numbers each: low value, high value and child
    written: int
    unique: Ints  # open addressing; FALSE where there is no node
    part: Ints  # the children of a conjunction in the making
    block: Ints  # and their levels, which ascend
    reached: Flags  # by node, at the end: from the root


def new_node_table(nodes: int, edges: int, variables: int) -> NodeTable:
    """The large arrays take memory only as they are written."""
    return NodeTable(
        count=TRUE + 1,
        level=np.zeros(nodes + 3, np.int32),
        first_edge=np.zeros(nodes + 4, np.int32),
        edges=np.empty(3 * edges, np.int32),
        written=0,
        unique=np.zeros(2 << nodes.bit_length(), np.int32),
        part=np.zeros(variables + 1, np.int32),
        block=np.zeros(variables, np.int32),
        reached=np.zeros(nodes + 3, np.bool_),
    )


@routine
def add_value(table: NodeTable, value: int, child: int) -> None:
    """To the OR node in the making, in ascending order."""
    edges, end = table.edges, table.written
    if end > table.first_edge[table.count] and edges[end - 2] == value - 1 and edges[end - 1] == child:
        edges[end - 2] = value
    elif child != FALSE:
        edges[end], edges[end + 1], edges[end + 2] = value, value, child
        table.written += 3


@routine
def finish(table: NodeTable, level: int, size: int) -> int:
    """Returns the node in the making, or the one that stands for it."""
    edges, begin, end = table.edges, table.first_edge[table.count], table.written
    table.written = begin
    if begin == end:
        return TRUE if level == AND else FALSE
    if begin + 3 == end and (level == AND or edges[begin + 1] - edges[begin] + 1 == size):
        return int(edges[begin + 2])
    slot = level
    for position in range(begin, end, 3):
        slot = scramble(slot + (edges[position + 2] << 32) + (edges[position] << 16) + edges[position + 1])
    slot &= len(table.unique) - 1
    while table.unique[slot] != FALSE:
        if _has(table, table.unique[slot], level, begin, end):
            return int(table.unique[slot])
        slot = (slot + 1) & (len(table.unique) - 1)
    table.unique[slot], table.level[table.count] = table.count, level
    table.count += 1
    table.first_edge[table.count] = table.written = end
    return table.count - 1


@inline
def _has(table: NodeTable, node: int, level: int, begin: int, end: int) -> bool:
    offset = table.first_edge[node] - begin
    if table.level[node] != level or table.first_edge[node + 1] != end + offset:
        return False
    while begin < end and table.edges[begin] == table.edges[begin + offset]:
        begin += 1
    return begin == end


@routine
def nested_conjunction(table: NodeTable, parts: int) -> int:
    """Nests the parts by blocks of levels. Branches imply much the same, and so come to share blocks."""
    while parts > 1:
        blocks = begin = 0
        for end in range(1, parts + 1):
            block = table.block[begin] >> _BLOCK
            if end == parts or (parts > 2 and table.block[end] >> _BLOCK != block):
                table.part[blocks] = conjunction(table, begin, end)
                table.block[blocks], blocks, begin = block, blocks + 1, end
        parts = blocks
    return int(table.part[0]) if parts else TRUE


@routine
def conjunction(table: NodeTable, begin: int, end: int) -> int:
    """Of some of the parts. Its children ascend, so that equal nodes look alike."""
    edges, first = table.edges, table.written
    for position in range(begin, end):
        child, place = table.part[position], table.written
        if child != TRUE:
            edges[place] = edges[place + 1] = 0
            while place > first and edges[place - 1] > child:
                edges[place + 2], place = edges[place - 1], place - 3
            edges[place + 2] = child
            table.written += 3
    return finish(table, AND, 0)


@inline
def mark_reached(table: NodeTable, root: int) -> None:
    """The others were made for branches that failed later."""
    table.reached[root] = True
    for node in range(root, TRUE, -1):
        if table.reached[node]:
            for position in range(table.first_edge[node], table.first_edge[node + 1], 3):
                table.reached[table.edges[position + 2]] = True
