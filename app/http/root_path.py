"""Serving under a path, such as `/configure`, whether or not the proxy takes that off."""

from starlette.responses import RedirectResponse
from starlette.types import ASGIApp, Message, Receive, Scope, Send


class RootPath:
    """Routes never see the path. Pages need not know it, since their addresses are relative."""

    def __init__(self, app: ASGIApp, root: str) -> None:
        self._app, self._root = app, root

    async def __call__(self, scope: Scope, receive: Receive, send: Send) -> None:
        async def send_under_root(message: Message) -> None:
            if message["type"] == "http.response.start":
                root = self._root.encode()
                message["headers"] = [
                    (name, root + value if name == b"location" and value.startswith(b"/") else value)
                    for name, value in message.get("headers", ())
                ]
            await send(message)

        path = scope.get("path", "")
        if path == self._root:  # from where relative addresses would lead out of the service
            query = scope["query_string"].decode("latin-1")
            await RedirectResponse(f"{path}/?{query}".removesuffix("?"), 308)(scope, receive, send)
            return
        if path.startswith(f"{self._root}/"):
            scope = {**scope, "path": path.removeprefix(self._root)}
            scope["raw_path"] = scope.get("raw_path", b"").removeprefix(self._root.encode())
        await self._app(scope, receive, send_under_root)
