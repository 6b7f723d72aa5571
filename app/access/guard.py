"""Lets only admins through."""

from collections.abc import Callable, Coroutine
from typing import Annotated, Any

from fastapi import APIRouter, Depends, Request, Response, Security
from fastapi.routing import APIRoute
from fastapi.security import HTTPBearer

from app.access import keys
from app.problems import Problem, documented

_BEARER = HTTPBearer(scheme_name="admin", description="The admin token, or a named key.", auto_error=False)


async def authenticate(request: Request) -> str:
    """The name of the admin who sent the request. Anyone else gets a 401."""
    scheme, _, token = request.headers.get("authorization", "").partition(" ")
    if scheme.lower() == "bearer" and (token := token.strip()):
        configured = request.app.state.settings.admin_token
        if configured and keys.same(token, configured.get_secret_value()):
            return keys.ADMIN_TOKEN
        name: str | None = await request.app.state.database.read(keys.name_of, token)
        if name is not None:
            return name
    detail = "This takes a valid admin key, sent as `Authorization: Bearer TOKEN`."
    raise Problem(401, "unauthorized", detail, {"WWW-Authenticate": "Bearer"})


class _AdminRoute(APIRoute):
    """A dependency would be too late: FastAPI reads the body first, and an upload may be large."""

    def get_route_handler(self) -> Callable[[Request], Coroutine[Any, Any, Response]]:
        handle = super().get_route_handler()

        async def guarded(request: Request) -> Response:
            request.state.admin = await authenticate(request)
            return await handle(request)

        return guarded


def admin_router(tag: str) -> APIRouter:
    """Every route on it needs an admin key, and says so in the OpenAPI document."""
    return APIRouter(
        route_class=_AdminRoute, tags=[tag], dependencies=[Security(_BEARER)], responses=documented(401)
    )


async def _admin(request: Request) -> str:
    name: str = request.state.admin
    return name


Admin = Annotated[str, Depends(_admin)]
