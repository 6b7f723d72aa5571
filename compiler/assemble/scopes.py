"""The scope of each node, and the intervals of layers that each edge skips."""

import numpy as np

from compiler.forest import AND
from engine.jit.bits import lowest_bit, population, scramble, span
from engine.jit.decorators import inline, kernel
from engine.jit.struct import Ints, Longs, Struct


class Scopes(Struct):
    layer: Ints  # by node
    first_edge: Ints
    target: Ints
    layers: int
    to_the_end: int  # whether each scope has all the layers from the node's own on
    bits: Longs  # by node, as many words as the layers take
    size: Longs  # by node: of its scope
    key: Longs  # and a hash of it
    first_skip: Longs  # by edge


def scopes_of(layer: Longs, edges: Longs, layers: int) -> tuple[Scopes, Longs]:
    """Also returns the skips, in rows of a first layer and the one after the last.

    In an ordered diagram without AND nodes, a scope runs to the end, so an edge skips one interval.
    """
    source, target = edges[:, 0], edges[:, 3]
    above, beneath = layer[source], np.where(target, layer[target], layers)
    scopes = Scopes(
        layer=layer.astype(np.int32),
        first_edge=np.append(0, np.bincount(source).cumsum()),
        target=target.astype(np.int32),
        layers=layers,
        to_the_end=int(((above != AND) & (above < beneath)).all()),
        bits=np.zeros(len(layer) * (layers // 64 + 1), np.int64),
        size=np.zeros(len(layer), np.int64),
        key=np.zeros(len(layer), np.int64),
        first_skip=np.zeros(len(edges) + 1, np.int64),
    )
    ends = np.empty(4 * len(edges), np.int64)
    if (needed := find_scopes(scopes, ends)) > len(ends):
        find_scopes(scopes, ends := np.empty(needed, np.int64))
    return scopes, ends[:needed].reshape(-1, 2)


@kernel
def find_scopes(scopes: Scopes, ends: Longs) -> int:
    """Returns how many ends the skips have, and writes those that there is room for."""
    bits, words, written = scopes.bits, scopes.layers // 64 + 1, 0
    for node in range(1, len(scopes.layer)):
        layer, size, key = scopes.layer[node], 0, 0
        for word in range(words):
            below = 0
            if scopes.to_the_end and layer >> 6 <= word <= (scopes.layers - 1) >> 6:
                below = span(word, layer, scopes.layers - 1)
            for edge in range(scopes.first_edge[node], scopes.first_edge[node + 1]):
                below |= bits[scopes.target[edge] * words + word]
            bits[node * words + word] = below | (layer >> 6 == word) << (layer & 63)
            size += population(bits[node * words + word])
            key = scramble(key + bits[node * words + word] + 1)
        scopes.size[node], scopes.key[node] = size, key
        for edge in range(scopes.first_edge[node], scopes.first_edge[node + 1]):
            if layer != AND:
                written = _write_skips(scopes, node, scopes.target[edge], ends, written)
            scopes.first_skip[edge + 1] = written // 2
    return written


@inline
def _write_skips(scopes: Scopes, node: int, target: int, ends: Longs, written: int) -> int:
    words, layer, before = scopes.layers // 64 + 1, scopes.layer[node], 0
    for word in range(words):
        own = (layer >> 6 == word) << (layer & 63)
        skipped = scopes.bits[node * words + word] ^ scopes.bits[target * words + word] ^ own
        turns, before = skipped ^ (skipped << 1 | before), skipped >> 63 & 1
        while turns:
            if written < len(ends):
                ends[written] = 64 * word + lowest_bit(turns)
            written, turns = written + 1, turns & (turns - 1)
    return written
