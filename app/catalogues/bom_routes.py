"""A version's bill of materials, and the products that use each of its parts."""

import asyncio
from typing import Any

from fastapi import Request
from pydantic import BaseModel, Field

from app.access.guard import admin_router
from app.catalogues import store
from app.catalogues.schemas import Slug, VersionNumber
from app.configuration.bom import articles, uses_of
from app.configuration.product import Product
from app.problems import documented
from app.sessions.schemas.answers import Text

router = admin_router("versions")

_BOM = "/catalogues/{slug}/versions/{n}/bom"


class Article(BaseModel):
    part: str = Field(description="A part number, or a pattern that gives too many to list.")
    label: Text


class Articles(BaseModel):
    parts: list[Article]


class Uses(BaseModel):
    part: str
    example: dict[str, str] | None = Field(description="A valid product that uses it, if there is one.")
    because: list[str] = Field(description="The variables whose values in the example bring the part in.")
    count: str | None = Field(description="The products that use it; `null` where they cannot be counted.")
    products: str | None = Field(description="All valid products.")


@router.get(_BOM, response_model=Articles, responses=documented(404, 409))
async def list_parts(request: Request, slug: Slug, n: VersionNumber) -> Any:
    """Every part number of the bill of materials."""
    return {"parts": articles((await _product(request, slug, n)).outline)}


@router.get(_BOM + "/uses", response_model=Uses, responses=documented(404, 409))
async def find_uses(request: Request, slug: Slug, n: VersionNumber, part: str) -> Any:
    """Which products use a part: an example, and how many they are."""
    return await asyncio.to_thread(uses_of, await _product(request, slug, n), part)


async def _product(request: Request, slug: str, number: int) -> Product:
    await request.app.state.database.read(store.version, slug, number)
    product: Product = await request.app.state.library.product(slug, number)
    return product
