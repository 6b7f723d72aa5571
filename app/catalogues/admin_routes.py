"""Uploading, inspecting and publishing versions."""

import asyncio
from functools import partial
from typing import Annotated, Any, Literal

from fastapi import Query, Request, Response, UploadFile

from app.access.guard import Admin, admin_router
from app.catalogues import retiring, store
from app.catalogues.overview import Overview, overview
from app.catalogues.schemas import (
    Changes,
    LinesExcerpt,
    Ordinal,
    SheetExcerpt,
    Slug,
    StoredCatalogues,
    Unpublished,
    Version,
    VersionNumber,
    Versions,
)
from app.changes.comparing import changes_between, side_of
from app.compiling import tasks
from app.configuration.product import Product
from app.http import API
from app.http.downloads import BINARY, WORKBOOK, YAML, a_file, download
from app.http.limits import too_large
from app.problems import documented
from app.sessions.routes.answering import answer
from app.sessions.schemas.catalogue import Diagram
from compiler.diagnostics import Location
from compiler.read.limits import UPLOAD_BYTES

router = admin_router("versions")

_VERSIONS = "/catalogues/{slug}/versions"
_VERSION = _VERSIONS + "/{n}"


@router.get("/admin/catalogues", response_model=StoredCatalogues)
async def list_all_catalogues(request: Request) -> dict[str, Any]:
    """Every catalogue, published or not."""
    return {"catalogues": await request.app.state.database.read(store.all_catalogues)}


@router.post(_VERSIONS, status_code=202, responses=documented(404))
async def upload_version(
    request: Request, response: Response, admin: Admin, slug: Slug, file: UploadFile, publish: bool = False
) -> Version:
    """Queues a file for compiling, and creates the catalogue if it is new. Poll the version."""
    source = await file.read()
    if len(source) > UPLOAD_BYTES:
        raise too_large(UPLOAD_BYTES)
    database = request.app.state.database
    row = await database.transact(store.add_version, slug, file.filename or "", source, admin, publish)
    request.app.state.worker.wake()
    response.headers["Location"] = API + _VERSION.format(slug=slug, n=row.version)
    return Version.of(row)


@router.get(_VERSIONS, responses=documented(404))
async def list_versions(
    request: Request,
    slug: Slug,
    limit: Annotated[int, Query(ge=1, le=1000)] = 100,
    before: Ordinal | None = None,
) -> Versions:
    """Newest first. For older ones, pass the last number of a page as `before`."""
    rows = await request.app.state.database.read(store.versions_of, slug, limit, before)
    return Versions(versions=list(map(Version.of, rows)))


@router.get(_VERSION, responses=documented(404))
async def read_version(request: Request, slug: Slug, n: VersionNumber) -> Version:
    return Version.of(await request.app.state.database.read(store.version, slug, n))


@router.post(_VERSION + "/publish", responses=documented(404, 409))
async def publish_version(request: Request, admin: Admin, slug: Slug, n: VersionNumber) -> Version:
    """Publishes a ready version, or rolls back to one. Open sessions stay on theirs."""
    # A version that cannot be loaded must not replace one that can.
    await _product(request, slug, n)
    return Version.of(await request.app.state.database.transact(store.publish, slug, n, admin))


@router.post("/catalogues/{slug}/unpublish", responses=documented(404))
async def unpublish_catalogue(request: Request, admin: Admin, slug: Slug) -> Unpublished:
    """Takes it off sale until a version is published. Open sessions go on, but take no order."""
    await request.app.state.database.transact(retiring.unpublish, slug, admin)
    return Unpublished(slug=slug)


@router.delete(_VERSION, status_code=204, responses=documented(404, 409))
async def delete_version(request: Request, admin: Admin, slug: Slug, n: VersionNumber) -> None:
    """Deletes a version that is not published, and that no session, share or order needs."""
    await request.app.state.database.transact(retiring.delete_version, slug, n, admin)


@router.get(_VERSION + "/source", response_class=Response, responses=a_file(BINARY) | documented(404))
async def download_source(request: Request, slug: Slug, n: VersionNumber) -> Response:
    """The file as it was uploaded."""
    filename, source = await request.app.state.database.read(store.source, slug, n)
    return download(source, filename, BINARY)


@router.get(_VERSION + "/export", response_class=Response, responses=a_file(YAML, WORKBOOK) | documented(404))
async def export_version(
    request: Request, slug: Slug, n: VersionNumber, format: Literal["yaml", "xlsx"] = "yaml"
) -> Response:
    """A native or spreadsheet catalogue, rewritten as YAML or as a workbook."""
    filename, source = await request.app.state.database.read(store.source, slug, n)
    task = partial(tasks.export, format)
    outcome = await request.app.state.inspector.run(task, filename, source, "not_exportable")
    return download(outcome.content, f"{slug}-{n}.{format}", WORKBOOK if format == "xlsx" else YAML)


@router.get(_VERSION + "/excerpt", response_model=LinesExcerpt | SheetExcerpt, responses=documented(404))
async def read_excerpt(
    request: Request,
    slug: Slug,
    n: VersionNumber,
    file: str | None = None,
    line: Ordinal | None = None,
    sheet: str | None = None,
    cell: str | None = None,
) -> Any:
    """The source around the location of a diagnostic."""
    filename, source = await request.app.state.database.read(store.source, slug, n)
    task = partial(tasks.excerpt, Location(file or filename, line, None, sheet, cell))
    outcome = await request.app.state.inspector.run(task, filename, source, "no_excerpt")
    return outcome.facts


@router.get(_VERSION + "/catalogue", responses={200: {"model": Overview}} | documented(404, 409))
async def describe_version(request: Request, slug: Slug, n: VersionNumber) -> Response:
    """Its options, prices and rules."""
    return answer(await asyncio.to_thread(overview, slug, n, await _product(request, slug, n)))


@router.get(_VERSION + "/diagram", response_model=Diagram, responses=documented(404, 409))
async def draw_version(request: Request, slug: Slug, n: VersionNumber) -> Any:
    """The diagram with nothing chosen."""
    product = await _product(request, slug, n)
    return await asyncio.to_thread(product.picture)


@router.get(_VERSION + "/changes", response_model=Changes, responses=documented(404, 409))
async def compare_versions(
    request: Request, slug: Slug, n: VersionNumber, against: Ordinal | None = None
) -> Any:
    """What this version changes for customers, from the published one or from `against`."""
    database = request.app.state.database
    new = await database.read(side_of, slug, n)
    against = against or await database.read(store.baseline, slug)
    return await changes_between(request.app.state, slug, await database.read(side_of, slug, against), new)


async def _product(request: Request, slug: str, number: int) -> Product:
    """The library also holds previews, which are no versions."""
    await request.app.state.database.read(store.version, slug, number)
    product: Product = await request.app.state.library.product(slug, number)
    return product
