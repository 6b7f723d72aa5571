"""The routes of pictures."""

import base64
from contextlib import suppress
from functools import partial
from typing import Annotated, Any

from fastapi import APIRouter, Query, Request, Response, UploadFile
from pydantic import BaseModel, Field

from app.access.guard import admin_router
from app.catalogues.schemas import Slug
from app.compiling import tasks
from app.configuration.choices import Choices
from app.configuration.configuration import Configuration
from app.configuration.product import Product
from app.configuration.summary import Summary
from app.pictures.document import media_type_of
from app.problems import documented
from app.refusals import Impossible, Unknown
from app.sessions.schemas.scene import Scene
from app.sessions.store import Snapshot
from app.sessions.threads import Effort

router = APIRouter(tags=["catalogues"])
files = APIRouter(
    include_in_schema=False
)  # beside the pages, where a page's many pictures meet no rate limit
_for_admins = admin_router("versions")

_HEADERS = {
    "Cache-Control": "public, max-age=31536000, immutable",
    # An SVG that is opened on its own is a document. A compiled upload may hold one that no reader has seen.
    "Content-Security-Policy": "default-src 'none'; style-src 'unsafe-inline'; img-src data:; sandbox",
    "X-Content-Type-Options": "nosniff",
}


class CataloguePicture(BaseModel):
    picture: Scene | None


class PreparedPicture(BaseModel):
    image: str = Field(description="A data: URI, for an `image` of a catalogue.")


@router.get(
    "/catalogues/{slug}/picture",
    response_model=CataloguePicture,
    response_model_exclude_unset=True,
    responses=documented(404),
)
async def picture_catalogue(request: Request, slug: Slug) -> dict[str, Any]:
    """The picture of the product that a new session proposes."""

    def work(product: Product, choices: Choices) -> dict[str, Any] | None:
        return Summary(Configuration(product, choices)).picture() if product.outline.picture else None

    blank = Snapshot(slug, await request.app.state.library.published(slug), ())
    return {"picture": await request.app.state.sessions.study(blank, work, Effort.LONG_STEP)}


@_for_admins.post("/admin/pictures", response_model=PreparedPicture)
async def prepare_picture(
    request: Request, file: UploadFile, large: Annotated[bool, Query(description="For a layer.")] = False
) -> Any:
    """Checks and scales a photo or a drawing. It is stored with the version that comes to use it."""
    task = partial(tasks.prepare_picture, large)
    outcome = await request.app.state.inspector.run(
        task, file.filename or "", await file.read(), "bad_picture"
    )
    return outcome.facts


@files.api_route("/assets/pictures/{slug}/{number}/{name}", methods=["GET", "HEAD"])
async def stored_picture(request: Request, slug: str, number: int, name: str) -> Response:
    """A name is the digest of its content, so those of a draft are known only to who has seen the draft."""
    with suppress(Unknown, Impossible):
        product = await request.app.state.library.product(slug, number)
        if stored := product.outline.images.get(name):
            return Response(base64.b64decode(stored), headers=_HEADERS, media_type=media_type_of(name))
    raise Unknown("unknown_picture", "There is no such picture.")


router.include_router(_for_admins)
