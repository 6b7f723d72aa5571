"""Logs and times each request, under its route's template: the path itself may hold a session id."""

import logging
import random
import time
from functools import cache
from http import HTTPMethod

from prometheus_client import Histogram
from starlette.types import ASGIApp, Message, Receive, Scope, Send

from app.http import API, metrics
from app.problems import Problem

_POLLED = {"/healthz", "/readyz", "/metrics"}
_METHODS = set(map(str, HTTPMethod))

_log = logging.getLogger("app.requests")


class Observation:
    def __init__(self, app: ASGIApp) -> None:
        self._app = app

    async def __call__(self, scope: Scope, receive: Receive, send: Send) -> None:
        if scope["type"] != "http":
            await self._app(scope, receive, send)
            return
        began = time.perf_counter()
        request = f"{random.getrandbits(64):016x}"
        status = 0  # until the answer begins

        async def send_marked(message: Message) -> None:
            nonlocal status
            if message["type"] == "http.response.start":
                status = message["status"]
                headers = list(message.get("headers", ()))
                headers += (b"x-request-id", request.encode()), (b"x-content-type-options", b"nosniff")
                if b"cache-control" not in dict(headers):
                    headers.append((b"cache-control", b"no-store"))
                message["headers"] = headers
            await send(message)

        try:
            await self._app(scope, receive, send_marked)
        except Exception:
            session = scope["path"].partition("/sessions/")[2].partition("/")[0]
            _log.exception("A request has failed", extra={"request": request, "secret": session})
            if not status:
                detail = f"The service failed. Its log has the cause under the request id {request}."
                await Problem(500, "internal_error", detail).response()(scope, receive, send_marked)
        _record(scope, request, status, time.perf_counter() - began)


def _record(scope: Scope, request: str, status: int, seconds: float) -> None:
    method = scope["method"] if scope["method"] in _METHODS else "other"
    route = _template(scope)
    _series(method, route, status).observe(seconds)
    level = logging.DEBUG if route in _POLLED and status == 200 else logging.INFO
    if _log.isEnabledFor(level):
        facts = {"request": request, "method": method, "route": route, "status": status}
        client = scope["client"][0] if scope.get("client") else None
        _log.log(level, "Request", extra=facts | {"ms": round(1000 * seconds, 2), "client": client})


@cache
def _series(method: str, route: str, status: int) -> Histogram:
    return metrics.requests.labels(method, route, status)


def _template(scope: Scope) -> str:
    template: str | None = getattr(scope.get("route"), "path", None)
    if template is None:
        return "unrouted"
    return API + template.removeprefix(API) if scope["path"].startswith(API) else template
