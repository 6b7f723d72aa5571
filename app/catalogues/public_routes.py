"""What anyone may know: the published catalogues, and how to write one."""

import asyncio
import hashlib
from functools import cache
from typing import Any
from weakref import WeakKeyDictionary

import orjson
from fastapi import APIRouter, Request, Response

from app.catalogues import store
from app.catalogues.schemas import PublishedCatalogues, Slug
from app.configuration.product import Product
from app.http.downloads import WORKBOOK, a_file, download
from app.http.tags import answer_unless_known
from app.problems import documented
from app.sessions.schemas.catalogue import CatalogueDescription
from compiler.export import template
from compiler.read.json_schema import json_schema

router = APIRouter(tags=["catalogues"])

_descriptions: WeakKeyDictionary[Product, tuple[str, bytes]] = WeakKeyDictionary()  # an ETag and a body
_template = cache(template)


@router.get("/catalogues", response_model=PublishedCatalogues)
async def list_catalogues(request: Request) -> dict[str, Any]:
    """The published catalogues."""
    return {"catalogues": await request.app.state.database.read(store.published_catalogues)}


@router.get(
    "/catalogues/{slug}",
    response_model=CatalogueDescription,
    responses={304: {"description": "`If-None-Match` names this description."}} | documented(404, 422),
)
async def describe_catalogue(request: Request, slug: Slug, market: str | None = None) -> Response:
    """The sections, variables, labels and prices of the published version, in a market or the first."""
    number = await request.app.state.library.published(slug)
    product = await request.app.state.library.product(slug, number)
    if market not in (None, product.market):
        product = await asyncio.to_thread(product.in_market, market)
    if product not in _descriptions:
        _descriptions[product] = await asyncio.to_thread(_describe, slug, number, product)
    tag, body = _descriptions[product]
    return answer_unless_known(request, body, tag, "application/json")


@router.get("/template.xlsx", response_class=Response, responses=a_file(WORKBOOK))
def download_template() -> Response:
    """A workbook to start a catalogue from."""
    return download(_template(), "template.xlsx", WORKBOOK)


@router.get("/schema.json")
def read_catalogue_schema() -> dict[str, Any]:
    """The JSON Schema of the native catalogue format."""
    return json_schema()


def _describe(slug: str, number: int, product: Product) -> tuple[str, bytes]:
    body = orjson.dumps({"slug": slug, "version": number, **product.describe()})
    return hashlib.sha256(body).hexdigest()[:20], body
