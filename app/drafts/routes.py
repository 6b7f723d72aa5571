"""Editing a catalogue's draft, trying it, and publishing it."""

import asyncio
from collections.abc import Iterator
from typing import Annotated, Any

import orjson
from fastapi import Depends, Header, Request, Response, UploadFile

from app.access.guard import Admin, admin_router
from app.catalogues import store as versions
from app.catalogues.examples import examples
from app.catalogues.overview import Overview, overview
from app.catalogues.schemas import Changes, Ordinal, Slug, Version
from app.changes.comparing import Side, changes_between, side_of
from app.configuration.choices import Choices, in_turn
from app.configuration.product import Product
from app.configuration.upgrade import carry_over
from app.database.metadata import Record
from app.drafts import documents, schemas, store, tasks
from app.drafts.previews import Checked
from app.http.tags import tags_of
from app.problems import Problem, documented
from app.refusals import Invalid, Unknown
from app.sessions.routes.answering import Include, answer, answer_state, sessions_of, view_of
from app.sessions.schemas.answers import State
from app.sessions.store import Snapshot
from app.sessions.threads import Effort

router = admin_router("drafts")

_DRAFT = "/catalogues/{slug}/draft"
_GUARDED = documented(404, 412, 428)

_IfMatch = Annotated[str | None, Header(description="The draft's revision, as its `ETag` gives it.")]


def _perhaps_seen(if_match: _IfMatch = None) -> Iterator[store.Revisions | None]:
    try:
        yield tags_of(if_match) if if_match else None
    except store.Overtaken as refusal:
        raise Problem(412, refusal.code, str(refusal), **refusal.facts) from None


PerhapsSeen = Annotated[store.Revisions | None, Depends(_perhaps_seen)]


async def _seen(seen: PerhapsSeen) -> store.Revisions:
    if seen is None:
        detail = "Name the draft's revision in `If-Match`, so that nobody's work is overwritten."
        raise Problem(428, "revision_required", detail)
    return seen


Seen = Annotated[store.Revisions, Depends(_seen)]


@router.get("/admin/drafts", response_model=schemas.Drafts)
async def list_drafts(request: Request) -> dict[str, Any]:
    return {"drafts": await request.app.state.database.read(store.all_drafts)}


@router.get("/admin/examples")
def list_examples() -> schemas.Examples:
    """What a draft can begin from."""
    return schemas.Examples(examples=list(examples()))


@router.post(_DRAFT, status_code=201, response_model=schemas.Draft, responses=documented(404, 409, 412))
async def begin_draft(
    request: Request,
    admin: Admin,
    slug: Slug,
    seen: PerhapsSeen,
    version: Ordinal | None = None,
    example: str | None = None,
    file: UploadFile | None = None,
) -> Response:
    """From a version, an example, a file, or nothing. To replace a draft, name its revision in `If-Match`."""
    state = request.app.state
    if sum(each is not None for each in (version, example, file)) > 1:
        raise Invalid("invalid_request", "Give at most one of `version`, `example` and `file`.")
    source: tuple[str, bytes] | None = None
    if version is not None:
        source = await state.database.read(versions.source, slug, version)
    elif file is not None:
        source = file.filename or "", await file.read()
    elif example is not None:
        if (found := examples().get(example)) is None:
            raise Unknown("unknown_example", f"The examples are {', '.join(examples())}.")
        source = found.name, found.read_bytes()
    document = orjson.dumps({"name": slug, "currency": "EUR", "variables": {}})
    if source:
        task = tasks.open_source if file is None else tasks.open_file
        document = (await state.inspector.run(task, *source, "not_editable")).content
    return _shown(await state.database.transact(store.begin, slug, document, version, admin, seen), 201)


@router.get(
    _DRAFT,
    response_model=schemas.Draft,
    responses={304: {"description": "`If-None-Match` names this revision."}} | documented(404),
)
async def read_draft(request: Request, slug: Slug) -> Response:
    database, known = request.app.state.database, request.headers.get("if-none-match", "")
    if known and str((await database.read(store.heading, slug)).revision) in (tags_of(known) or ()):
        return Response(status_code=304)
    return _shown(await database.read(store.draft, slug))


@router.put(_DRAFT, response_model=schemas.DraftHeading, responses=_GUARDED, openapi_extra=schemas.DOCUMENT)
async def save_draft(request: Request, admin: Admin, slug: Slug, seen: Seen) -> Response:
    """Replaces the document. Any JSON object is kept, however wrong it is as a catalogue."""
    document = await asyncio.to_thread(documents.whole, await request.body())
    return _shown(await request.app.state.database.transact(store.save, slug, document, admin, seen))


@router.patch(_DRAFT, response_model=schemas.DraftHeading, responses=_GUARDED, openapi_extra=schemas.EDITS)
async def edit_draft(request: Request, admin: Admin, slug: Slug, seen: Seen) -> Response:
    """Puts each edit's `value` at its `path`: all of them, or none."""
    database, body = request.app.state.database, await request.body()
    store.require_seen(row := await database.read(store.draft, slug), seen)
    document = await asyncio.to_thread(documents.patched, row.document, body)
    return _shown(await database.transact(store.save, slug, document, admin, [str(row.revision)]))


@router.delete(_DRAFT, status_code=204, responses=_GUARDED)
async def discard_draft(request: Request, admin: Admin, slug: Slug, seen: Seen) -> None:
    await request.app.state.database.transact(store.discard, slug, admin, seen)


@router.post(_DRAFT + "/check", responses=documented(404))
async def check_draft(request: Request, slug: Slug) -> schemas.Check:
    """Compiles the latest revision, and tells what is wrong with it and where."""
    revision, findings, facts = await request.app.state.previews.check(slug)
    count = facts["stats"]["count"] if facts else None
    return schemas.Check(
        revision=revision, status="ready" if facts else "failed", findings=findings, count=count
    )


@router.post(_DRAFT + "/sessions", status_code=201, response_model=State, responses=documented(404, 409))
async def try_draft(request: Request, slug: Slug, body: schemas.Trial, include: Include = "") -> Response:
    """Opens a session on the latest revision. Its `version` is that revision with a minus."""

    def fitting(product: Product, _: Choices) -> Choices:
        return carry_over(in_turn(_known(body, product)), product, product)[0]

    checked: Checked = await request.app.state.previews.check(slug)
    checked.ready()
    sessions, snapshot = sessions_of(request), Snapshot(slug, -checked.revision, ())
    if body.choices:
        snapshot = snapshot._replace(choices=await sessions.study(snapshot, fitting, Effort.SEARCH))
    return answer_state(await sessions.open(snapshot, view_of(include)), 201)


@router.get(_DRAFT + "/catalogue", responses={200: {"model": Overview}} | documented(404, 409))
async def describe_draft(request: Request, slug: Slug) -> Response:
    """The options, prices and rules of the latest revision."""
    checked: Checked = await request.app.state.previews.check(slug)
    checked.ready()
    product = await request.app.state.library.product(slug, -checked.revision)
    return answer(await asyncio.to_thread(overview, slug, -checked.revision, product))


@router.get(_DRAFT + "/changes", response_model=Changes, responses=documented(404, 409))
async def compare_draft(request: Request, slug: Slug, against: Ordinal | None = None) -> Any:
    """What publishing the draft would change, from the published version or from `against`."""
    state = request.app.state
    row = await state.database.read(store.draft, slug)
    against = against or await state.database.read(versions.baseline, slug)
    while (checked := await state.previews.check(slug)).revision != row.revision:
        row = await state.database.read(store.draft, slug)
    checked.ready()
    source = await asyncio.to_thread(documents.source_of, row.document)
    artifact = await state.database.read(store.preview_artifact, slug, row.revision)
    new = Side(-row.revision, documents.filename_of(slug), source, artifact)
    return await changes_between(state, slug, await state.database.read(side_of, slug, against), new)


@router.post(_DRAFT + "/publish", status_code=201, responses=_GUARDED | documented(409))
async def publish_draft(request: Request, admin: Admin, slug: Slug, seen: Seen) -> Version:
    """Makes a version of the draft, and publishes it. The draft stays, for the next change."""
    store.require_seen(row := await request.app.state.database.read(store.draft, slug), seen)
    return Version.of(await request.app.state.previews.publish(row, admin))


def _known(trial: schemas.Trial, product: Product) -> Iterator[Any]:
    for choice in trial.choices:
        try:
            yield choice.resolve(product.names)
        except Invalid:
            continue  # it names what an edit has taken away


def _shown(row: Record, status: int = 200) -> Response:
    fields = row._asdict()
    shown = schemas.DraftHeading.model_validate(fields).model_dump(mode="json")
    if "document" in fields:
        shown["document"] = orjson.Fragment(bytes(row.document))
    return answer(shown, status, etag=f'"{row.revision}"', **{"cache-control": "no-store"})
