"""Managing admin keys, and reading the audit log."""

from datetime import datetime
from typing import Annotated, Any

from fastapi import Query, Request
from pydantic import BaseModel, Field, model_validator

from app.access import audit_log, keys
from app.access.guard import Admin, admin_router
from app.catalogues.schemas import Ordinal
from app.problems import documented

router = admin_router("access")


class Key(BaseModel):
    name: str
    created_at: datetime
    revoked_at: datetime | None
    scopes: list[keys.Scope] | None


class Keys(BaseModel):
    keys: list[Key]


class KeyRequest(BaseModel):
    name: str = Field(pattern=keys.NAME, examples=["shop-deploy"])
    scopes: list[keys.Scope] | None = Field(
        None, min_length=1, description="All that the key may do. Without them, it may do everything."
    )

    @model_validator(mode="before")
    @classmethod
    def _is_not_misspelt(cls, given: object) -> object:
        """Other unknown members are ignored, but this one would leave the key with all rights."""
        if isinstance(given, dict) and "scope" in given:
            raise ValueError("limit a key with `scopes`, which is a list")
        return given


class NewKey(BaseModel):
    name: str
    token: str = Field(description="Shown only this once.")


class AuditEntry(BaseModel):
    id: int
    at: datetime
    actor: str
    action: audit_log.Action
    catalogue: str | None
    version: int | None
    key: str | None
    subject: str | None = Field(description="An order's reference, or a receiver's id.")


class AuditLog(BaseModel):
    entries: list[AuditEntry]


@router.get("/admin/keys", response_model=Keys)
async def list_keys(request: Request) -> dict[str, Any]:
    return {"keys": await request.app.state.database.read(keys.listed)}


@router.post("/admin/keys", status_code=201, responses=documented(409))
async def create_key(request: Request, admin: Admin, body: KeyRequest) -> NewKey:
    token = await request.app.state.database.transact(keys.create, body.name, admin, body.scopes)
    return NewKey(name=body.name, token=token)


@router.delete("/admin/keys/{name}", status_code=204, responses=documented(404))
async def revoke_key(request: Request, admin: Admin, name: str) -> None:
    """Takes effect at once, on every replica."""
    await request.app.state.database.transact(keys.revoke, name, admin)


@router.get("/admin/audit", response_model=AuditLog)
async def read_audit_log(
    request: Request, limit: Annotated[int, Query(ge=1, le=1000)] = 200, before: Ordinal | None = None
) -> dict[str, Any]:
    """Newest first. For older entries, pass the last `id` of a page as `before`."""
    return {"entries": await request.app.state.database.read(audit_log.entries, limit, before)}
