"""Webhooks by the Standard Webhooks specification, with its symmetric signatures."""

import asyncio
import base64
import hmac
import secrets
import ssl
import time
from functools import cache
from typing import Any

import httpx
import orjson

from app import __version__
from app.orders.deliveries.outcome import Outcome

_PREFIX = "whsec_"


def new_secret() -> str:
    return _PREFIX + base64.b64encode(secrets.token_bytes(32)).decode()


def webhook_address(text: str) -> str:
    advice = "must be a URL such as https://erp.example/orders"
    try:
        url = httpx.URL(text)
        usable = url.scheme in ("http", "https") and url.host and 0 < (url.port or 1) < 65_536
    except (httpx.InvalidURL, ValueError):
        raise ValueError(advice) from None
    if not usable or " " in text or not text.isprintable():
        raise ValueError(advice)
    return text


async def post(address: str, secret: str, id: str, order: dict[str, Any]) -> Outcome:
    """The caller limits the time. The answer's body is never read, and a redirect is a failure."""
    body = orjson.dumps({"type": "order.created", "timestamp": order["created_at"], "data": order})
    headers = {
        "content-type": "application/json",
        "user-agent": f"Viable/{__version__}",
        **_signed(secret, id, body),
    }
    trust = await asyncio.to_thread(certificates)
    try:
        async with (
            httpx.AsyncClient(verify=trust, trust_env=False, timeout=None, follow_redirects=False) as client,
            client.stream("POST", address, content=body, headers=headers) as answer,
        ):
            return _outcome(answer)
    except httpx.ConnectError as error:
        return Outcome("Its certificate is not trusted" if "CERTIFICATE" in str(error) else "No connection")
    except httpx.HTTPError:
        return Outcome("No valid answer")


@cache
def certificates() -> ssl.SSLContext:
    """Those of the system, or of SSL_CERT_FILE. Reading them takes too long for the event loop."""
    return ssl.create_default_context()


def _signed(secret: str, id: str, body: bytes) -> dict[str, str]:
    sent = str(int(time.time()))
    key = base64.b64decode(secret.removeprefix(_PREFIX))
    signature = base64.b64encode(hmac.digest(key, f"{id}.{sent}.".encode() + body, "sha256")).decode()
    return {"webhook-id": id, "webhook-timestamp": sent, "webhook-signature": f"v1,{signature}"}


def _outcome(answer: httpx.Response) -> Outcome:
    wait = answer.headers.get("retry-after", "")
    return Outcome(
        f"HTTP {answer.status_code}" + ", a redirect, which is not followed" * answer.is_redirect,
        delivered=answer.is_success,
        final=answer.status_code == httpx.codes.GONE,
        wait=float(wait) if wait.isdecimal() else 0,
    )
