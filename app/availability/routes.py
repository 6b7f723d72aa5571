"""Marking values as sold out or out of season."""

import asyncio
from typing import Annotated, Any

from fastapi import Header, Request, Response

from app.access.guard import Admin, admin_router
from app.availability import store
from app.availability.effects import effects
from app.availability.schedule import Schedule
from app.availability.schemas import Availability, Effects, Entry
from app.catalogues.schemas import Slug
from app.catalogues.store import current_version
from app.configuration.names import Names, id_text
from app.configuration.product import Product
from app.http.tags import tags_of
from app.problems import Problem, documented

router = admin_router("availability", scope="availability")

_PATH = "/catalogues/{slug}/availability"


@router.get(_PATH, response_model=Availability, response_model_exclude_none=True, responses=documented(404))
async def read_availability(request: Request, response: Response, slug: Slug) -> Any:
    """The list of what is unavailable. Its ETag counts the changes."""
    schedule = await request.app.state.database.read(store.of_catalogue, slug)
    response.headers["ETag"] = f'"{schedule.revision}"'
    return {"unavailable": schedule.entries}


@router.put(
    _PATH, response_model=Effects, response_model_exclude_unset=True, responses=documented(404, 409, 412)
)
async def set_availability(
    request: Request,
    response: Response,
    admin: Admin,
    slug: Slug,
    body: Availability,
    if_match: Annotated[str, Header(description="The ETag of the list that this is to replace.")] = "",
) -> Any:
    """Replaces the list, for all sessions on all versions, and tells what follows from it."""
    database = request.app.state.database
    stored: Schedule = await database.read(store.of_catalogue, slug)
    tags = tags_of(if_match or "*")
    outdated = Problem(412, "outdated", "The list has been changed since you read it. Read it again.")
    if tags is not None and str(stored.revision) not in tags:
        raise outdated
    answer = await _weighed(request, slug, body, stored)
    after = None if tags is None else stored.revision
    if (
        revision := await database.transact(store.replace, slug, answer["unavailable"], admin, after)
    ) is None:
        raise outdated
    response.headers["ETag"] = f'"{revision}"'
    return answer


@router.post(
    _PATH + "/preview",
    response_model=Effects,
    response_model_exclude_unset=True,
    responses=documented(404, 409),
)
async def preview_availability(request: Request, slug: Slug, body: Availability) -> Any:
    """What would follow from the list. Nothing is stored."""
    return await _weighed(
        request, slug, body, await request.app.state.database.read(store.of_catalogue, slug)
    )


async def _weighed(request: Request, slug: str, body: Availability, stored: Schedule) -> dict[str, Any]:
    version = await request.app.state.database.read(current_version, slug)
    product: Product = await request.app.state.library.product(slug, version)

    def work() -> dict[str, Any]:
        listed = {(each["variable"], value) for each in stored.entries for value in each["values"]}
        entries = [_spelled(each, product.names, listed) for each in body.unavailable]
        return {"unavailable": entries, "version": version, **effects(product, Schedule(0, entries))}

    return await asyncio.to_thread(work)


def _spelled(entry: Entry, names: Names, listed: set[tuple[str, str]]) -> dict[str, Any]:
    """What is listed already may stay though this version lacks it, since sessions on older ones need it."""
    variable = id_text(entry.variable)
    sample = next(iter(names.meant_by(variable)), variable)  # all instances have the same values
    values = [
        value if (variable, value) in listed else names.remove(sample, [value]).values[0]
        for value in entry.values
    ]
    times = {name: time for name, time in (("from", entry.start), ("until", entry.until)) if time}
    return {"variable": variable, "values": list(dict.fromkeys(values)), **times}
