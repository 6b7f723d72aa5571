"""The live diagram, for drawing."""

from typing import Any

import numpy as np

from engine.jit.struct import Ints
from engine.runs import Runs, intersection
from engine.stepping.state import Engine
from engine.stepping.views import engine_domain
from engine.stored.arrays import NONE, TERMINAL
from engine.stored.model import Model


def live_nodes(engine: Engine) -> Ints:
    """Without the terminal."""
    return np.unique(engine.graph.source[engine.live.alive])


def live_targets(engine: Engine) -> Ints:
    """Where each edge leads now."""
    reduction, target = engine.reduction, engine.graph.target
    return reduction.holder[reduction.name[target]] if reduction.on else target


def live_diagram(model: Model, engine: Engine, limit: int) -> dict[str, Any]:
    """The width of each layer and, if there are at most `limit` nodes, the nodes and edges too."""
    graph, nodes, edges = model.graph, live_nodes(engine), np.flatnonzero(engine.live.alive)
    layers = graph.node_layer[nodes]
    widths = np.bincount(layers[layers != NONE], minlength=len(graph.layer_variable)).tolist()
    drawing: dict[str, Any] = {
        "diagrams": 1 if model.exact else len(graph.first_node) - 1,
        "layers": [
            {"variables": _views_of(model, variable), "width": width}
            for variable, width in zip(graph.layer_variable.tolist(), widths, strict=True)
        ],
        "live_nodes": len(nodes) + 1,
        "live_edges": len(edges),
        "nodes": None,
        "edges": None,
    }
    if len(nodes) < limit and len(edges) < 10 * limit:
        targets = live_targets(engine)
        drawing["nodes"] = [{"id": TERMINAL, "kind": "terminal", "layer": None}] + [
            {"id": node, "kind": "and" if layer == NONE else "or", "layer": None if layer == NONE else layer}
            for node, layer in zip(nodes.tolist(), layers.tolist(), strict=True)
        ]
        drawing["edges"] = [
            {
                "source": graph.source.item(edge),
                "target": targets.item(edge),
                "label": _label(model, engine, edge),
            }
            for edge in edges.tolist()
        ]
    return drawing


def _views_of(model: Model, variable: int) -> list[int]:
    views = model.views
    shown: list[int] = views.views[views.first_view[variable] : views.first_view[variable + 1]].tolist()
    return shown


def _label(model: Model, engine: Engine, edge: int) -> list[tuple[int, Runs]]:
    """What an edge says of the author's variables. Of a group, it names the members that it selects."""
    graph = model.graph
    if (label := graph.label.item(edge)) == NONE:
        return []
    variable = graph.layer_variable.item(graph.label_layer[label])
    carried = ((graph.label_low.item(label), graph.label_high.item(label)),)
    runs, said = intersection(engine_domain(engine, variable), carried), list[tuple[int, Runs]]()
    for view in _views_of(model, variable):
        _, _, low, high, inside = model.view_table[view]
        if low == NONE:
            return [(view, runs)]
        within = bool(intersection(runs, ((low, high),)))
        beyond = runs[0][0] < low or high < runs[-1][1]
        values = [value for value, held in ((inside, within), (1 - inside, beyond)) if held]
        said.append((view, ((min(values), max(values)),)))
    return [each for each in said if each[1][0][1] == 1] or said
