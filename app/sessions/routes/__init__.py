"""The HTTP routes of sessions."""

from fastapi import APIRouter

from app.sessions.routes import acting, opening, reading

router = APIRouter()
for part in (acting.router, opening.router, reading.router, reading.for_admins):  # the busiest is tried first
    router.include_router(part)
