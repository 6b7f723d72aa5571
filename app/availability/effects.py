"""What a list of unavailable values does to a product, now and in the seasons to come."""

import math
import time
from datetime import UTC, datetime
from typing import Any

from app.availability.schedule import Schedule
from app.configuration.availability import taken_along
from app.configuration.product import Product
from engine.errors import Unproved

_MOST_EFFECTS = 200


def effects(product: Product, schedule: Schedule) -> dict[str, Any]:
    now, deadline = time.time(), time.monotonic() + product.explain_seconds
    found: list[dict[str, Any]] = []
    whole = True
    try:
        for period in (each for each in schedule.periods(now) if each.unavailable):
            if found and (time.monotonic() > deadline or len(found) >= _MOST_EFFECTS):
                whole = False
                break
            times = {"from": _time(period.start) if period.start > now else None, "until": _time(period.end)}
            for market in product.markets or (None,):
                found.append(times | _effect(product.in_market(market).without(period.unavailable)))
    except Unproved:
        whole = False
    return {"nothing_left": any(each["nothing_left"] for each in found), "effects": found, "whole": whole}


def _effect(product: Product) -> dict[str, Any]:
    return {
        "market": product.market,
        "nothing_left": product.nothing_left,
        "count": "0" if product.nothing_left else product.start_figures["count"],
        "count_before": product.stocked.start_figures["count"],
        "also": [] if product.nothing_left else taken_along(product),
    }


def _time(seconds: float) -> datetime | None:
    return None if math.isinf(seconds) else datetime.fromtimestamp(seconds, UTC)
