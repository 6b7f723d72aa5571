"""What a load balancer and a monitor ask."""

from fastapi import APIRouter, Request, Response
from prometheus_client import CONTENT_TYPE_LATEST
from sqlalchemy import select

from app.compiling import jobs
from app.database.database import DatabaseAway
from app.http import metrics

router = APIRouter(include_in_schema=False)


@router.api_route("/healthz", methods=["GET", "HEAD"])
async def alive() -> dict[str, str]:
    """Asks nothing of the database: restarting the process would not bring that back."""
    return {"status": "ok"}


@router.api_route("/readyz", methods=["GET", "HEAD"])
async def ready(request: Request) -> dict[str, str]:
    """The schema and the kernels are in place before the server listens, so only the database can fail."""
    await request.app.state.database.read(lambda connection: connection.scalar(select(1)))
    return {"status": "ok"}


@router.get("/metrics")
async def read_metrics(request: Request) -> Response:
    try:
        for status, count in (await request.app.state.database.read(jobs.unfinished)).items():
            metrics.compile_jobs.labels(status).set(count)
        metrics.database_up.set(1)
    except DatabaseAway:
        metrics.database_up.set(0)
    return Response(metrics.exposition(), media_type=CONTENT_TYPE_LATEST)
