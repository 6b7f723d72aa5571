"""The rate limit of orders, each of which is kept and is sent to people."""

import math
import time

from fastapi import Request

from app.http.limits import Pace, client_of
from app.problems import Problem
from app.settings import Settings

_MINUTE = 60
_USUAL = 20  # a minute


class OrderPace:
    """An address has one allowance for orders, and another of the same size for their PDFs."""

    def __init__(self, settings: Settings) -> None:
        rate = settings.order_rate_limit
        if rate is None:
            rate = _USUAL if settings.rate_limit else 0
        # Half an order more, or rounding could refuse the last of a burst.
        self._pace = Pace(rate / _MINUTE, burst_seconds=_MINUTE * (1 + 0.5 / rate)) if rate else None

    def count(self, request: Request, things: str) -> None:
        if self._pace and (
            delay := self._pace.delay(f"{things} {client_of(request.scope)}", time.monotonic())
        ):
            retry = {"Retry-After": str(math.ceil(delay))}
            raise Problem(429, "rate_limited", f"Too many {things} from this address. Wait a moment.", retry)
