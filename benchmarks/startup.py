"""The time from `viable serve --demo` to the first configured example, and to all of them.

To compare with an earlier release, set VIABLE_RELEASE to a checkout of it.
"""

import os
import tempfile
import time
from collections.abc import Iterator
from contextlib import closing
from pathlib import Path
from typing import NamedTuple

from benchmarks.figures import Figure
from harness.client import until
from harness.servers import ROOT, ServerProcess

_LATER = "rack", "window", "blind"
_CACHES = "cold", "warm"


class _Start(NamedTuple):
    """Seconds until each."""

    ready: float
    first_choice: float
    all_examples: float


def run() -> Iterator[Figure]:
    ours = _starts(ROOT, _LATER)
    for cache, start in ours.items():
        waited = 1000 * (start.first_choice - start.ready)
        yield Figure(f"First session and choice, {cache} kernel cache", waited, "ms")
        yield Figure(f"Start to the first choice, {cache} kernel cache", start.first_choice, "s")
        yield Figure(f"Start to all examples, {cache} kernel cache", start.all_examples, "s")
    if release := os.environ.get("VIABLE_RELEASE"):
        for cache, start in _starts(Path(release).resolve(), ()).items():
            now, then = ours[cache].first_choice, start.first_choice
            name = f"Start to the first choice ÷ the release's, {cache} kernel cache"
            figure = Figure(name, now / then, "×", f"{now:.1f} s / {then:.1f} s")
            yield figure.at_most(0.5) if cache == "cold" else figure


def _starts(checkout: Path, later: tuple[str, ...]) -> dict[str, _Start]:
    with tempfile.TemporaryDirectory() as folder:
        return {cache: _start(checkout, Path(folder), cache, later) for cache in _CACHES}


def _start(checkout: Path, folder: Path, cache: str, later: tuple[str, ...]) -> _Start:
    """On a new database. The choice asks for what the page does."""
    with closing(ServerProcess(f"sqlite:///{folder / cache}.db", "--demo")) as server:
        server.environment["PYTHONPATH"] = f"{checkout}{os.pathsep}{server.environment['PYTHONPATH']}"
        server.environment["NUMBA_CACHE_DIR"] = str(folder / "kernels")
        began = time.perf_counter()
        with server.start().client() as client:
            ready = time.perf_counter() - began
            state = client.post("/sessions", json={"catalogue": "bike"}).raise_for_status().json()
            variable, values = next(each for each in state["domains"].items() if len(each[1]) > 1)
            path = f"/sessions/{state['id']}/assign?include=prices,defaults"
            client.post(path, json={"variable": variable, "value": values[0]}).raise_for_status()
            first_choice = time.perf_counter() - began
            until(lambda: all(client.get(f"/catalogues/{slug}").is_success for slug in later), 600)
            return _Start(ready, first_choice, time.perf_counter() - began)
