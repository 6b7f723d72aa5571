"""The time from `viable serve` to ready, and to the first compiled upload."""

import tempfile
import time
from collections.abc import Iterator
from contextlib import closing
from pathlib import Path

from benchmarks.figures import Figure
from harness.servers import ROOT, ServerProcess


def run() -> Iterator[Figure]:
    with tempfile.TemporaryDirectory() as folder:
        for cache in ("cold", "warm"):
            yield from _start(Path(folder), cache)


def _start(folder: Path, cache: str) -> Iterator[Figure]:
    with closing(ServerProcess(f"sqlite:///{folder / cache}.db")) as server:
        server.environment["NUMBA_CACHE_DIR"] = str(folder / "kernels")
        began = time.perf_counter()
        server.start()
        yield Figure(f"Start to ready, {cache} kernel cache", time.perf_counter() - began, "s")
        with server.client() as client:
            began = time.perf_counter()
            version = client.upload("bike", "bike.yaml", (ROOT / "examples" / "bike.yaml").read_bytes())
            seconds = time.perf_counter() - began
            yield Figure(f"First upload, {cache} kernel cache", seconds, "s", f"bike: {version['status']}")

            began = time.perf_counter()
            client.post("/sessions", json={"catalogue": "bike"}).raise_for_status()
            yield Figure(f"First session, {cache} kernel cache", 1000 * (time.perf_counter() - began), "ms")
