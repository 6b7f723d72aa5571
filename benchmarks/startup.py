"""The time from `viable serve --demo` to the first configured example, and to all of them."""

import tempfile
import time
from collections.abc import Iterator
from contextlib import closing
from pathlib import Path

from benchmarks.figures import Figure
from harness.client import until
from harness.servers import ServerProcess

_LATER = "/catalogues/window", "/catalogues/blind"


def run() -> Iterator[Figure]:
    with tempfile.TemporaryDirectory() as folder:
        for cache in ("cold", "warm"):
            yield from _start(Path(folder), cache)


def _start(folder: Path, cache: str) -> Iterator[Figure]:
    with closing(ServerProcess(f"sqlite:///{folder / cache}.db", "--demo")) as server:
        server.environment["NUMBA_CACHE_DIR"] = str(folder / "kernels")
        began = time.perf_counter()
        with server.start().client() as client:
            ready = time.perf_counter()
            state = client.post("/sessions", json={"catalogue": "bike"}).raise_for_status().json()
            yield Figure(f"First session, {cache} kernel cache", 1000 * (time.perf_counter() - ready), "ms")
            variable, values = next(each for each in state["domains"].items() if len(each[1]) > 1)
            choice = {"variable": variable, "value": values[0]}
            client.post(f"/sessions/{state['id']}/assign", json=choice).raise_for_status()
            yield Figure(f"Start to the first choice, {cache} kernel cache", time.perf_counter() - began, "s")
            until(lambda: all(client.get(path).is_success for path in _LATER), 600)
            yield Figure(f"Start to all examples, {cache} kernel cache", time.perf_counter() - began, "s")
