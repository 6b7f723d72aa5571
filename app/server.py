"""Puts the service together."""

from collections.abc import AsyncIterator
from contextlib import AsyncExitStack, asynccontextmanager, closing
from typing import Any

from fastapi import FastAPI
from starlette.middleware import Middleware
from starlette.middleware.cors import CORSMiddleware
from starlette.middleware.gzip import GZipMiddleware
from uvicorn.middleware.proxy_headers import ProxyHeadersMiddleware

from app import __version__
from app.access import routes as access_routes
from app.availability import routes as availability_routes
from app.catalogues import admin_routes, bom_routes, public_routes, sheet_routes
from app.catalogues.library import Library
from app.compiling.inspector import Inspector
from app.compiling.worker import Worker
from app.database.database import Database
from app.drafts import routes as draft_routes
from app.drafts.previews import Previews
from app.housekeeping import keeping_house
from app.http import API, health, pages
from app.http.limits import BodyLimit, RateLimit
from app.http.observation import Observation
from app.http.openapi import with_problems
from app.http.origins import pattern_of
from app.http.reading import Reading
from app.http.root_path import RootPath
from app.orders import admin_routes as order_admin_routes
from app.orders import routes as order_routes
from app.orders.deliveries import routes as delivery_routes
from app.orders.deliveries.courier import Courier
from app.orders.documents.printer import Printer
from app.orders.pace import OrderPace
from app.pictures import routes as picture_routes
from app.problems import answer_errors_as_problems
from app.sessions import routes as session_routes
from app.sessions.service import Sessions
from app.settings import Settings
from engine.warmup import warm_up_first


class _Service(FastAPI):
    def openapi(self) -> dict[str, Any]:
        return with_problems(super().openapi())


def create_app(settings: Settings) -> FastAPI:
    """The database must have been migrated. Routes find the service's parts in `app.state`."""
    app = _Service(
        title="Viable",
        version=__version__,
        summary="A product configurator that offers a value exactly when a valid product has it.",
        openapi_url=f"{API}/openapi.json",
        servers=[{"url": settings.root_path}] if settings.root_path else None,
        docs_url=None,  # FastAPI's own pages load their scripts from other hosts
        redoc_url=None,
        redirect_slashes=False,
        strict_content_type=False,  # a guard for cookies, which the service has none of
        generate_unique_id_function=lambda route: route.name,
        middleware=_middleware(settings),
        lifespan=_lifespan,
    )
    app.state.settings = settings
    answer_errors_as_problems(app)
    for routes in (
        session_routes,
        public_routes,
        order_routes,
        order_admin_routes,
        delivery_routes,
        admin_routes,
        picture_routes,
        bom_routes,
        sheet_routes,
        availability_routes,
        draft_routes,
        access_routes,
    ):  # tried in this order
        app.include_router(routes.router, prefix=API)
    app.include_router(health.router)
    app.include_router(picture_routes.files)
    app.include_router(pages.router)
    return app


def _middleware(settings: Settings) -> list[Middleware]:
    """From the outside in. CORS precedes the limits, so that a page can read their refusals."""
    proxies: Any = ProxyHeadersMiddleware  # typed with uvicorn's own ASGI types
    stack = [Middleware(proxies, list(map(str, settings.trusted_proxies)))]
    if settings.root_path:
        stack.append(Middleware(RootPath, settings.root_path))
    if settings.cors_origins:
        stack.append(
            Middleware(
                CORSMiddleware,
                allow_origins=settings.cors_origins,
                allow_origin_regex=pattern_of(settings.cors_origins) or None,
                allow_methods=["GET", "HEAD", "POST", "PUT", "PATCH", "DELETE"],
                allow_headers=["Authorization", "Idempotency-Key", "If-Match", "If-None-Match"],
                expose_headers=["Content-Disposition", "ETag", "Location", "Retry-After", "X-Request-Id"],
            )
        )
    stack.append(Middleware(Observation))
    if settings.rate_limit:
        stack.append(Middleware(RateLimit, settings.rate_limit))
    stack.append(Middleware(BodyLimit, settings.body_size))
    stack.append(Middleware(Reading))
    stack.append(Middleware(GZipMiddleware, minimum_size=8192, compresslevel=3))
    return stack


@asynccontextmanager
async def _lifespan(app: FastAPI) -> AsyncIterator[None]:
    state, settings = app.state, app.state.settings
    warm_up_first()
    async with AsyncExitStack() as parts:
        state.database = parts.enter_context(closing(Database(settings)))
        state.library = Library(state.database, settings)
        state.sessions = parts.enter_context(closing(Sessions(state.database, state.library, settings)))
        state.inspector = parts.enter_context(closing(Inspector(settings)))
        state.previews = parts.enter_context(closing(Previews(state.database, settings)))
        state.order_pace = OrderPace(settings)
        state.printer = parts.enter_context(closing(Printer(state.library)))
        state.courier = await parts.enter_async_context(
            Courier(state.database, state.printer, settings).running()
        )
        state.worker = Worker(state.database, settings)
        state.worker.start(settings.compile_jobs)
        parts.callback(state.worker.stop)
        await parts.enter_async_context(keeping_house(state))
        yield
