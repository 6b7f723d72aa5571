"""Kernels run with bounds checks, and are compiled before any test's clock starts."""

import gc
import os

os.environ.setdefault("NUMBA_BOUNDSCHECK", "1")  # before Numba is imported; child processes inherit it

from hypothesis import HealthCheck, settings

gc.set_threshold(50_000)  # as the command does
settings.register_profile("seeded", derandomize=True, deadline=None, suppress_health_check=list(HealthCheck))
settings.load_profile("seeded")


def pytest_sessionstart(session):
    if not hasattr(session.config, "workerinput"):  # workers load what this process has cached
        from compiler.warmup import warm_up_wholly

        warm_up_wholly()


def pytest_collection_finish():
    gc.freeze()  # or every full collection would walk all modules, kernels and tests
