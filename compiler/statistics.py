"""What the compiler chose, and what it cost."""

from dataclasses import asdict
from decimal import Decimal
from itertools import chain
from typing import Any

import numpy as np

from compiler.catalogue import Catalogue
from compiler.catalogue.outline import EMPTY
from compiler.constraints import Problem, lengths_of
from engine.configurator import Configurator, Restriction
from engine.runs import complement
from engine.stored.arrays import NONE
from engine.stored.cnf import ALWAYS
from engine.stored.model import Model

_COSTLY = 10


def statistics_of(catalogue: Catalogue, problem: Problem, model: Model) -> dict[str, Any]:
    graph, count = model.graph, _count(catalogue, model)
    return {
        "strategy": "one diagram" if model.exact else "several diagrams",
        "wide_rules": len({rule for rule, _ in model.circuit.rules} - {ALWAYS}),
        "variables": len(catalogue.outline.variables),
        "diagram_variables": len(model.plan.size),
        "rules": len(catalogue.rules),
        "diagrams": 1 if model.exact else len(graph.first_node) - 1,
        "all_different": len(model.distincts.first_member) - 1,
        "nodes": len(graph.node_layer),
        "and_nodes": int(np.count_nonzero(np.diff(graph.first_edge)[graph.node_layer == NONE] > 1)),
        "edges": len(graph.source),
        "count": None if count is None else f"{Decimal(count):f}",  # `str` refuses very long integers
        "costly_rules": _costly_rules(catalogue, problem, model),
    }


def _count(catalogue: Catalogue, model: Model) -> int | None:
    """A text does not add to it, even one that the diagram tells from an empty one for its price."""
    engine = Configurator(model)
    for at, variable in enumerate(catalogue.outline.variables):
        if variable.kind == "text" and variable.values[0] == EMPTY:
            engine.push([Restriction(at, complement(((1, 1),), variable.size))])
    return engine.count()


def _costly_rules(catalogue: Catalogue, problem: Problem, model: Model) -> list[dict[str, Any]]:
    """The nodes of each variable, shared evenly among the rules that mention it."""
    graph, views = model.graph, model.views.variable
    layers = graph.node_layer[graph.node_layer != NONE]
    nodes = np.bincount(graph.layer_variable[layers], minlength=len(model.plan.size))
    scopes = [each.variables for each in problem.rowless]
    owners = np.array([each.rule for each in problem.rowless], np.int64).repeat(lengths_of(scopes))
    rules = np.append(problem.rules[problem.rows.constraint], owners)
    mentioned = np.append(problem.rows.variable, np.fromiter(chain.from_iterable(scopes), np.int64))
    is_viewed = (mentioned < len(views)) & (rules != ALWAYS)
    mentions = np.unique(rules[is_viewed] * len(nodes) + views[mentioned[is_viewed]])
    rules, variables = np.divmod(mentions, len(nodes))
    shares = np.bincount(rules, nodes[variables] / np.bincount(variables)[variables])
    cited = [
        (catalogue.rules[rule].citation, round(shares.item(rule)))
        for rule in np.argsort(-shares, kind="stable")[:_COSTLY].tolist()
    ]
    return [
        {"id": rule.id, "location": rule.location and asdict(rule.location), "nodes": n}
        for rule, n in cited
        if n
    ]
