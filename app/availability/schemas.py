"""What the availability routes take and answer."""

import re
from datetime import UTC, datetime
from typing import Annotated, Self

from pydantic import AfterValidator, BaseModel, ConfigDict, Field, model_validator

from app.sessions.schemas.answers import UnavailableValues
from app.sessions.schemas.requests import Id

MOST_VALUES = 10_000

_RFC_3339 = re.compile(r"\d{4}-\d\d-\d\d[T ]\d\d:\d\d:\d\d(\.\d{1,9})?(Z|[+-]\d\d:\d\d)", re.ASCII)


def _time(given: str) -> str:
    if not _RFC_3339.fullmatch(given := given.upper()):
        raise ValueError("write a time with its zone, such as 2030-03-01T00:00:00Z")
    try:
        datetime.fromisoformat(given).astimezone(UTC)
    except OverflowError:
        raise ValueError("the time is beyond the calendar") from None
    return given


Time = Annotated[str, AfterValidator(_time), Field(json_schema_extra={"format": "date-time"})]


class Entry(BaseModel):
    # A misspelt `until` must not pass for a value that never comes back.
    model_config = ConfigDict(extra="forbid")

    variable: Id
    values: list[Id] = Field(min_length=1)
    start: Time | None = Field(None, alias="from", description="Unavailable from this moment on.")
    until: Time | None = Field(None, description="Available again from this moment on.")

    @model_validator(mode="after")
    def _runs_forwards(self) -> Self:
        times = [datetime.fromisoformat(each) for each in (self.start, self.until) if each]
        if len(times) == 2 and times[0] >= times[1]:
            raise ValueError("`until` must be later than `from`")
        return self


class Availability(BaseModel):
    unavailable: list[Entry]

    @model_validator(mode="after")
    def _is_within_limits(self) -> Self:
        if sum(len(each.values) for each in self.unavailable) > MOST_VALUES:
            raise ValueError(f"the list may name {MOST_VALUES:,} values at most")
        return self


class Effect(BaseModel):
    start: datetime | None = Field(alias="from", description="`null` for the present.")
    until: datetime | None
    market: str | None
    nothing_left: bool = Field(description="No valid product remains.")
    count: str | None = Field(description="Of the products that remain, where it is known.")
    count_before: str | None = Field(description="The same if everything were available.")
    also: list[UnavailableValues] = Field(
        description="Not on the list, but no longer offered. Steps come as runs, such as `80..100`."
    )


class Effects(Availability):
    version: int = Field(description="The one for which the effects hold.")
    nothing_left: bool = Field(description="In one of the `effects`, no valid product remains.")
    effects: list[Effect] = Field(description="For each market, and each period with something unavailable.")
    whole: bool = Field(description="False if time ran out before the last period was worked out.")
