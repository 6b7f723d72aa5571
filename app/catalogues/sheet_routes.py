"""How the sheets of a version were read, and correcting that without editing the file."""

from functools import partial
from typing import Annotated, Any, Literal

from fastapi import Request, Response
from pydantic import BaseModel, ConfigDict, Field

from app.access.guard import Admin, admin_router
from app.catalogues import store
from app.catalogues.schemas import Ordinal, Slug, Version, VersionNumber
from app.compiling import tasks
from app.http import API
from app.problems import documented
from app.refusals import Invalid
from compiler.read import may_have_sheets
from compiler.read.corrections import Correction, Kind, Use

router = admin_router("versions")

_VERSION = "/catalogues/{slug}/versions/{n}"
_Name = Annotated[str, Field(max_length=1000)]


class ColumnReading(BaseModel):
    column: str = Field(description="Its letters, such as `C`.")
    heading: str
    use: str
    example: str


class SheetReading(BaseModel):
    file: str
    sheet: str
    kind: str | None = Field(description="`null` if an error came before the layout was decided.")
    reason: str
    guessed: bool = Field(description="Whether the sheet has a `guessed_layout` warning.")
    header: int | None = Field(description="The number of the header's row.")
    columns: list[ColumnReading]
    several: list[str] | None = Field(description="As in a correction, where that was guessed.")
    blank: str | None = Field(description="As in a correction, where that was guessed.")


class SheetCorrection(BaseModel):
    """What is left out is decided from the evidence."""

    model_config = ConfigDict(extra="forbid")
    sheet: _Name
    kind: Kind | None = None
    header: Ordinal | None = None
    columns: dict[_Name, Use] = Field({}, description="By a column's heading, or by its letters.")
    blank: Literal["any", "none", "above"] | None = None
    several: list[_Name] | None = Field(None, description="The categories that allow any number of options.")


class Corrections(BaseModel):
    corrections: list[SheetCorrection]


class Sheets(Corrections):
    sheets: list[SheetReading]


@router.get(_VERSION + "/sheets", response_model=Sheets, responses=documented(404))
async def read_sheets(request: Request, slug: Slug, n: VersionNumber) -> Any:
    """How each sheet and column is read, also for a version that failed. Other formats have no sheets."""
    filename, source = await request.app.state.database.read(store.source, slug, n)
    if not may_have_sheets(filename):
        return {"sheets": [], "corrections": []}
    return (await request.app.state.inspector.run(tasks.sheets, filename, source, "no_sheets")).facts


@router.post(_VERSION + "/sheets", status_code=202, responses=documented(404))
async def correct_sheets(
    request: Request, response: Response, admin: Admin, slug: Slug, n: VersionNumber, body: Corrections
) -> Version:
    """Queues a new version: the same file, read with these corrections in place of any earlier ones."""
    state = request.app.state
    filename, source = await state.database.read(store.source, slug, n)
    if not may_have_sheets(filename):
        raise Invalid("no_sheets", f"Version {n} is not made from spreadsheets.")
    task = partial(tasks.correct, [Correction(**each.model_dump()) for each in body.corrections])
    outcome = await state.inspector.run(task, filename, source, "bad_correction")
    name = outcome.facts["filename"]
    row = await state.database.transact(store.add_version, slug, name, outcome.content, admin, False)
    state.worker.wake()
    response.headers["Location"] = API + _VERSION.format(slug=slug, n=row.version)
    return Version.of(row)
