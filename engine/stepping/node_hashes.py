"""Hashes of nodes under the current domains, and the two tables that find nodes by them.

A node's hash is a sum over its values, so an edge that dies or moves updates it in constant time, and
it does not depend on how the values are cut into intervals. One table finds nodes with equal edges; the
other finds nodes by the values that they cover. Equal hashes are always confirmed by comparing edges.
"""

from engine.jit.bits import scramble, set_bit
from engine.jit.decorators import inline, routine
from engine.jit.worklist import pop
from engine.stepping.domains import has_value
from engine.stepping.state import Engine, Reduction
from engine.stored.arrays import NONE

BY_EDGES, BY_VALUES = 0, 1


@inline
def mark_dirty(reduction: Reduction, node: int) -> None:
    set_bit(reduction.dirty, node)
    reduction.cursor = min(reduction.cursor, node)
    reduction.work += 1


@inline
def hash_edge(engine: Engine, edge: int, change: int) -> None:
    """Enters an edge into its source's hash (+1), or takes it out (-1)."""
    graph, reduction = engine.graph, engine.reduction
    source, label, name = graph.source[edge], graph.label[edge], reduction.name[graph.target[edge]]
    if label == NONE:
        reduction.hash[source] += change * scramble(name)
    else:
        reduction.hash[source] += change * reduction.weight[label] * scramble(name)
        reduction.covered[source] += change * reduction.weight[label]
    reduction.names[source] += change * name
    mark_dirty(reduction, source)


@inline
def bucket_of(reduction: Reduction, table: int, owner: int, key: int) -> int:
    return (scramble(key + scramble(owner + 1)) & (len(reduction.bucket) - 2)) + table


@inline
def edge_bucket(engine: Engine, node: int) -> int:
    reduction = engine.reduction
    key = reduction.hash[node] + scramble(reduction.covered[node])
    return bucket_of(reduction, BY_EDGES, engine.graph.node_scope[node], key)


@inline
def _link(reduction: Reduction, entry: int, bucket: int) -> None:
    head = reduction.bucket[bucket]
    reduction.filed[entry], reduction.before[entry], reduction.after[entry] = bucket, NONE, head
    reduction.bucket[bucket] = entry
    if head != NONE:
        reduction.before[head] = entry


@routine
def file(engine: Engine, node: int) -> None:
    reduction, layer = engine.reduction, engine.graph.node_layer[node]
    _link(reduction, 2 * node + BY_EDGES, edge_bucket(engine, node))
    if layer != NONE:
        _link(
            reduction, 2 * node + BY_VALUES, bucket_of(reduction, BY_VALUES, layer, reduction.covered[node])
        )


@routine
def unfile(reduction: Reduction, node: int) -> None:
    for entry in range(2 * node, 2 * node + 2):
        if reduction.filed[entry] != NONE:
            before, after = reduction.before[entry], reduction.after[entry]
            if before == NONE:
                reduction.bucket[reduction.filed[entry]] = after
            else:
                reduction.after[before] = after
            if after != NONE:
                reduction.before[after] = before
            reduction.filed[entry] = NONE


@routine
def weigh(engine: Engine, layer: int) -> None:
    """Brings the layer's hashes up to its domain. No edge may be waiting in the queue."""
    graph, reduction, live = engine.graph, engine.reduction, engine.live
    variable, sums = graph.layer_variable[layer], reduction.sums
    size = engine.variables.size[variable]
    for value in range(size):
        sums[value + 1] = sums[value] + (scramble(value + 1) if has_value(engine, variable, value) else 0)
    for label in range(graph.first_label[layer], graph.first_label[layer + 1]):
        change = sums[graph.label_high[label] + 1] - sums[graph.label_low[label]] - reduction.weight[label]
        reduction.weight[label] += change
        if change and live.support[label]:
            for edge in graph.supports[graph.first_support[label] : graph.first_support[label + 1]]:
                if live.alive[edge]:
                    source = graph.source[edge]
                    reduction.covered[source] += change
                    reduction.hash[source] += change * scramble(reduction.name[graph.target[edge]])
                    mark_dirty(reduction, source)
    if reduction.domain_weight[layer] != sums[size]:
        reduction.domain_weight[layer] = sums[size]
        # Nodes that lost nothing themselves may now cover the whole domain.
        entry = reduction.bucket[bucket_of(reduction, BY_VALUES, layer, sums[size])]
        while entry != NONE:
            mark_dirty(reduction, entry >> 1)
            entry = reduction.after[entry]


@routine
def weigh_all(engine: Engine) -> None:
    variables = engine.variables
    while engine.unweighed.size:
        variable = pop(engine.unweighed)
        for position in range(variables.first_layer[variable], variables.first_layer[variable + 1]):
            weigh(engine, variables.layers[position])
