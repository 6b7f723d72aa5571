"""What HTTP asks of everything that can be read: HEAD, and `If-None-Match: *`."""

from starlette.types import ASGIApp, Message, Receive, Scope, Send

_OF_THE_BODY = (b"content-length", b"content-type", b"content-encoding", b"content-disposition")


class Reading:
    """Both are answered by the route for GET. The server itself leaves out the body of a HEAD."""

    def __init__(self, app: ASGIApp) -> None:
        self._app = app

    async def __call__(self, scope: Scope, receive: Receive, send: Send) -> None:
        if scope.get("method") not in ("GET", "HEAD"):
            await self._app(scope, receive, send)
            return
        as_get = {**scope, "method": "GET"}
        try:
            anything = (b"if-none-match", b"*") in scope["headers"]
            await self._app(as_get, receive, _not_modified(send) if anything else send)
        finally:
            scope["route"] = as_get.get("route")  # for the log


def _not_modified(send: Send) -> Send:
    exists = False

    async def send_instead(message: Message) -> None:
        nonlocal exists
        if message["type"] == "http.response.start" and message["status"] == 200:
            exists = True
            headers = [each for each in message["headers"] if each[0] not in _OF_THE_BODY]
            await send({**message, "status": 304, "headers": headers})
        else:
            await send({**message, "body": b""} if exists else message)

    return send_instead
