"""Prometheus metrics. No label names a catalogue or a session, so they give nothing away."""

import os
from contextlib import suppress
from pathlib import Path

from prometheus_client import REGISTRY, CollectorRegistry, Gauge, Histogram, generate_latest, multiprocess

SHARED_FOLDER = "PROMETHEUS_MULTIPROC_DIR"  # where the processes of one server add up their figures

requests = Histogram(
    "viable_request_seconds",
    "Time to answer a request.",
    ["method", "route", "status"],
    buckets=(0.001, 0.0025, 0.005, 0.01, 0.025, 0.1, 0.25, 1, 2.5, 10),
)
cache_bytes = Gauge(
    "viable_cache_bytes", "Memory that a cache holds.", ["cache"], multiprocess_mode="livesum"
)
compile_jobs = Gauge(
    "viable_compile_jobs",
    "Unfinished versions, in the whole database.",
    ["status"],
    multiprocess_mode="mostrecent",
)
database_up = Gauge("viable_database_up", "1 if the database answers.", multiprocess_mode="mostrecent")


def exposition() -> bytes:
    if SHARED_FOLDER not in os.environ:
        return generate_latest(REGISTRY)
    _forget_the_dead(Path(os.environ[SHARED_FOLDER]))
    registry = CollectorRegistry()
    multiprocess.MultiProcessCollector(registry)  # type: ignore[no-untyped-call]
    return generate_latest(registry)


def _forget_the_dead(folder: Path) -> None:
    """A process that was killed cannot take its gauges out of the sum, and uvicorn tells nobody of it."""
    for file in folder.glob("gauge_livesum_*.db") if os.name == "posix" else ():
        pid = int(file.stem.rpartition("_")[2])
        try:
            os.kill(pid, 0)
        except OSError:  # or the number now belongs to another user's process
            with suppress(FileNotFoundError):
                multiprocess.mark_process_dead(pid, str(folder))  # type: ignore[no-untyped-call]
