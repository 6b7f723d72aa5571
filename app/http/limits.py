"""How fast and how much one client may send."""

import math
import re
import time
from ipaddress import IPv6Address, IPv6Network

from starlette.types import ASGIApp, Message, Receive, Scope, Send

from app.http import API
from app.problems import Problem
from compiler.read.limits import UPLOAD_BYTES

_BURST_SECONDS = 3
_UPLOAD = re.compile(API + r"(/catalogues/[^/]+/(versions|draft)|/admin/pictures)")
_MULTIPART_BYTES = 1 << 16  # around the file


class Pace:
    """The generic cell rate algorithm: a client's whole state is the time at which it is out of debt."""

    def __init__(self, per_second: float, burst_seconds: float = _BURST_SECONDS) -> None:
        self._cost = 1 / per_second
        self._credit = max(burst_seconds, self._cost)
        self._clear_at: dict[str, float] = {}
        self._sweep_at = 0.0

    def delay(self, client: str, now: float) -> float:
        """Seconds until the client may send a request. At 0, this one has been counted."""
        if now >= self._sweep_at:
            self._clear_at = {each: at for each, at in self._clear_at.items() if at > now}
            self._sweep_at = now + self._credit
        debt = max(self._clear_at.get(client, now) - now, 0) + self._cost
        if debt > self._credit:
            return debt - self._credit
        self._clear_at[client] = now + debt
        return 0


class RateLimit:
    """On the API only: pages are cheap, and a health check must always get through."""

    def __init__(self, app: ASGIApp, per_second: float) -> None:
        self._app, self._pace = app, Pace(per_second)

    async def __call__(self, scope: Scope, receive: Receive, send: Send) -> None:
        limited = scope["type"] == "http" and scope["path"].startswith(API)
        if limited and (delay := self._pace.delay(client_of(scope), time.monotonic())):
            retry = {"Retry-After": str(math.ceil(delay))}
            problem = Problem(429, "rate_limited", "Too many requests from this address. Slow down.", retry)
            await problem.response()(scope, receive, send)
        else:
            await self._app(scope, receive, send)


def client_of(scope: Scope) -> str:
    """An IPv6 client commands a whole /64."""
    host: str = scope["client"][0] if scope.get("client") else ""
    if ":" not in host:
        return host
    try:
        address = IPv6Address(host)
    except ValueError:
        return host
    return str(address.ipv4_mapped or IPv6Network((int(address), 64), strict=False))


class BodyLimit:
    """Refuses a body when it is first read if its length is declared, and otherwise as it grows too long."""

    def __init__(self, app: ASGIApp, most: int) -> None:
        self._app, self._most = app, most

    async def __call__(self, scope: Scope, receive: Receive, send: Send) -> None:
        if scope["type"] != "http":
            await self._app(scope, receive, send)
            return
        upload = _UPLOAD.fullmatch(scope["path"])
        most = UPLOAD_BYTES + _MULTIPART_BYTES if upload else self._most
        received = 0

        async def receive_within_limit() -> Message:
            nonlocal received
            if received or int(dict(scope["headers"]).get(b"content-length", 0)) <= most:
                message = await receive()
                received += len(message.get("body", b""))
                if received <= most:
                    return message
            raise too_large(UPLOAD_BYTES if upload else most)

        await self._app(scope, receive_within_limit, send)


def too_large(most: int) -> Problem:
    return Problem(413, "too_large", f"The request is too large: the limit is {most:,} bytes.")
