"""Prometheus metrics. No label names a catalogue or a session, so they give nothing away."""

import os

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
    registry = CollectorRegistry()
    multiprocess.MultiProcessCollector(registry)  # type: ignore[no-untyped-call]
    return generate_latest(registry)
