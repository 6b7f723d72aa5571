"""The built frontend, under a policy that lets it load nothing but itself."""

import hashlib
from collections.abc import Sequence
from pathlib import Path

from fastapi import APIRouter, Request, Response
from starlette.staticfiles import StaticFiles

from app.http.tags import answer_unless_known
from app.problems import Problem

_STATIC = Path(__file__).parents[1] / "static"
_FILES = StaticFiles(directory=_STATIC, check_dir=False)
_POLICY = "default-src 'self'; object-src 'none'; base-uri 'none'; form-action 'self'"
_READ = ["GET", "HEAD"]

router = APIRouter(include_in_schema=False)


@router.api_route("/", methods=_READ)
async def start_page(request: Request) -> Response:
    return await _page(request, "index.html")


@router.api_route("/c/{slug}", methods=_READ)
async def configurator(request: Request) -> Response:
    return await _page(request, "index.html", ["'self'", *request.app.state.settings.frame_ancestors], "../")


@router.api_route("/admin", methods=_READ)
async def console(request: Request) -> Response:
    return await _page(request, "admin.html")


@router.api_route("/admin-preview", methods=_READ)
async def draft_preview(request: Request) -> Response:
    """The frame beside the editor. It shows the customer's page, and none of the console."""
    return await _page(request, "preview.html", ["'self'"])


@router.api_route("/docs", methods=_READ)
async def api_docs(request: Request) -> Response:
    return await _page(request, "docs.html")


@router.api_route("/embed.js", methods=_READ)
async def embedding_script(request: Request) -> Response:
    return await _file(request, "embed.js", lasting=False)


@router.api_route("/assets/{name:path}", methods=_READ)
async def asset(request: Request, name: str) -> Response:
    """Vite names its files by their contents. Those in folders were only copied."""
    return await _file(request, f"assets/{name}", lasting="/" not in name and "-" in name)


async def _page(
    request: Request, name: str, ancestors: Sequence[str] = ("'none'",), root: str = "./"
) -> Response:
    """`root` leads from the page to the service's own path, which only the browser may know."""
    if not (_STATIC / name).exists():
        raise Problem(404, "not_built", "The pages are not built. Run `make frontend` in the checkout.")
    page = (_STATIC / name).read_bytes().replace(b'="./assets/', f'="{root}assets/'.encode())
    tag = hashlib.sha256(page).hexdigest()[:20]
    response = answer_unless_known(request, page, tag, "text/html")
    images = " ".join(["'self'", "data:", *request.app.state.settings.picture_hosts])
    response.headers["Content-Security-Policy"] = (
        f"{_POLICY}; img-src {images}; frame-ancestors {' '.join(ancestors)}"
    )
    response.headers["Referrer-Policy"] = "same-origin"
    return response


async def _file(request: Request, name: str, lasting: bool) -> Response:
    response = await _FILES.get_response(name, request.scope)
    response.headers["Cache-Control"] = "public, max-age=31536000, immutable" if lasting else "no-cache"
    return response
