"""The model of one market: the same diagrams, with that market's costs."""

from dataclasses import replace

import numpy as np

from compiler.assemble.model import costs
from compiler.catalogue.outline import Outline
from engine.stored.model import Model


def repriced(model: Model, outline: Outline) -> Model:
    views = np.column_stack((model.views.variable, model.views.low, model.views.high, model.views.inside))
    cost = costs(outline, views.astype(np.int64), model.plan.size.tolist())
    if outline.base_price == model.base_price and (cost == model.plan.cost).all():
        return model
    return model.with_plan(replace(model.plan, cost=cost), outline.base_price)
