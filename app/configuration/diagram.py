"""The live diagram with names for its integers."""

from typing import Any

from compiler.catalogue.outline import Outline
from engine.configurator import Configurator
from engine.runs import Runs, size_of, values_of

_LISTED_VALUES = 8


def picture(outline: Outline, engine: Configurator) -> dict[str, Any]:
    drawn = engine.picture()
    ids = [each.id for each in outline.variables] + [each.id for each in outline.charges]
    layers = [layer | {"variables": [ids[at] for at in layer["variables"]]} for layer in drawn["layers"]]
    edges = drawn["edges"] and [
        edge | {"label": "; ".join(f"{ids[at]}: {_values(outline, at, runs)}" for at, runs in edge["label"])}
        for edge in drawn["edges"]
    ]
    return drawn | {"layers": layers, "edges": edges}


def _values(outline: Outline, at: int, runs: Runs) -> str:
    variable = outline.variables[at] if at < len(outline.variables) else None
    name = variable.value_id if variable else str
    if size_of(runs) <= _LISTED_VALUES and not (variable and variable.steps):
        return ", ".join(map(name, values_of(runs)))
    return ", ".join(name(low) if low == high else f"{name(low)}..{name(high)}" for low, high in runs)
