"""Lets only admins through."""

from collections.abc import Callable, Coroutine
from typing import Annotated, Any

from fastapi import APIRouter, Depends, Request, Response, Security
from fastapi.routing import APIRoute
from fastapi.security import HTTPBearer

from app.access import keys
from app.problems import Problem, documented

_BEARER = HTTPBearer(scheme_name="admin", description="The admin token, or a named key.", auto_error=False)


async def authenticate(request: Request, scope: keys.Scope | None = None) -> str:
    """The name of the admin who sent the request. A limited key needs the `scope`, or gets a 403."""
    scheme, _, token = request.headers.get("authorization", "").partition(" ")
    if scheme.lower() == "bearer" and (token := token.strip()):
        configured = request.app.state.settings.admin_token
        if configured and keys.same(token, configured.get_secret_value()):
            return keys.ADMIN_TOKEN
        if key := await request.app.state.database.read(keys.holder, token):
            if key.scopes is not None and scope not in key.scopes:
                raise Problem(403, "forbidden", f"This key is limited to {' and '.join(key.scopes)}.")
            return str(key.name)
    detail = "This takes a valid admin key, sent as `Authorization: Bearer TOKEN`."
    raise Problem(401, "unauthorized", detail, {"WWW-Authenticate": "Bearer"})


class _AdminRoute(APIRoute):
    """A dependency would be too late: FastAPI reads the body first, and an upload may be large."""

    scope: keys.Scope | None = None

    def get_route_handler(self) -> Callable[[Request], Coroutine[Any, Any, Response]]:
        handle = super().get_route_handler()

        async def guarded(request: Request) -> Response:
            request.state.admin = await authenticate(request, self.scope)
            return await handle(request)

        return guarded


def admin_router(tag: str, scope: keys.Scope | None = None) -> APIRouter:
    """Every route on it needs a full admin key or one with the `scope`, as the OpenAPI document says."""
    guarded = type("AdminRoute", (_AdminRoute,), {"scope": scope})
    security = Security(_BEARER, scopes=[scope] if scope else [])
    return APIRouter(route_class=guarded, tags=[tag], dependencies=[security], responses=documented(401, 403))


async def _admin(request: Request) -> str:
    name: str = request.state.admin
    return name


Admin = Annotated[str, Depends(_admin)]
