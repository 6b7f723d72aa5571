"""The model of one market: the same diagrams, with that market's costs."""

from dataclasses import replace

from compiler.assemble.model import costs
from compiler.catalogue.outline import Outline
from compiler.simplify.substitution import View
from engine.stored.model import Model


def repriced(model: Model, outline: Outline) -> Model:
    views = [View(variable, low, high, inside) for variable, _, low, high, inside in model.view_table]
    cost = costs(outline, views, model.plan.size.tolist())
    if outline.base_price == model.base_price and (cost == model.plan.cost).all():
        return model
    return model.with_plan(replace(model.plan, cost=cost), outline.base_price)
