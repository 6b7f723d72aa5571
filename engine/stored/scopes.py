"""Where the scope of each node begins and ends."""

from engine.jit.decorators import kernel
from engine.stored.arrays import NONE, Graph


@kernel
def bound_scopes(graph: Graph) -> None:
    """Fills in `scope_first` and `scope_last`."""
    for node, layer in enumerate(graph.node_layer):
        first, last = len(graph.layer_variable) if layer == NONE else layer, layer
        for edge in range(graph.first_edge[node], graph.first_edge[node + 1]):
            target = graph.target[edge]
            first, last = min(first, graph.scope_first[target]), max(last, graph.scope_last[target])
            for interval in graph.skips[graph.first_skip[edge] : graph.first_skip[edge + 1]]:
                first = min(first, graph.interval_first[interval])
                last = max(last, graph.interval_last[interval])
        graph.scope_first[node], graph.scope_last[node] = first, last
