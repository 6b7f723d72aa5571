"""The HTTP routes of sessions."""

from fastapi import APIRouter

from app.sessions.routes import acting, instances, opening, reading

# The busiest come first and are not nested, since every request walks this list and each level below it.
router = APIRouter(routes=[*acting.router.routes, *opening.router.routes, *instances.router.routes])
router.include_router(reading.router)
router.include_router(reading.for_admins)
