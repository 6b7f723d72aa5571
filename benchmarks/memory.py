"""What sessions take of a server's memory."""

import asyncio
import gc
import itertools
import subprocess
import tempfile
import tracemalloc
from collections.abc import Iterator
from contextlib import closing

from app.configuration.product import Product
from app.sessions import actions
from app.sessions.session import Session, View
from app.sessions.store import Snapshot, new_id
from benchmarks.corpus import artifact_of
from benchmarks.figures import Figure
from benchmarks.loopback import Line, Step, recordings
from harness.servers import ServerProcess

CAR = "renault-big.xml"
TARGETS = {CAR: 200, "automotive02.uvl": 2000}  # kB

_SESSIONS, _CACHE = 10_000, 100_000_000


def run() -> Iterator[Figure]:
    for filename, target in TARGETS.items():
        held, counted = _warm_session(filename)
        detail = f"after a whole recorded session; the cache counts {counted / 1000:,.0f} kB"
        yield Figure(f"A warm session: {filename}", held / 1000, "kB", detail).at_most(target)
    grown = _growth_of_a_server()
    name = f"Resident growth with {_SESSIONS:,} used sessions ÷ cache size: {CAR}"
    yield Figure(name, grown / _CACHE, "×", f"{grown / 1e6:.0f} MB / {_CACHE / 1e6:.0f} MB").at_most(1)


def _warm_session(filename: str) -> tuple[float, float]:
    """The bytes that one holds, and those that it is charged with. The first round fills what all share."""
    product, walks = Product(artifact_of(filename)), recordings(filename)
    for walk in walks:
        _walked(product, walk)
    tracemalloc.start()
    sessions = [_walked(product, walk) for walk in walks]
    gc.collect()
    held = tracemalloc.get_traced_memory()[0]
    tracemalloc.stop()
    return held / len(walks), sum(session.nbytes for session in sessions) / len(walks)


def _walked(product: Product, steps: list[Step]) -> Session:
    session = Session(new_id(), Snapshot("bench", 1, ()), used_at=0)
    for step in steps:
        entry = _action(step).decide(session, product)
        session.preview(entry, session.history.then(entry), product, View(delta=True))
        session.record(entry)
    return session


def _action(step: Step) -> actions.Action:
    match step["op"]:
        case "assign":
            return actions.assign(step["variable"], step["value"], actions.Terms())
        case "remove":
            return actions.remove(step["variable"], step["values"], actions.Terms())
        case "retract":
            return actions.retract(step["variable"])
    return actions.UNDO


def _growth_of_a_server() -> int:
    async def use(port: int, count: int) -> None:
        with closing(Line(port)) as line:
            for walk in itertools.islice(itertools.cycle(recordings(CAR)), count):
                await line.step(await line.open(CAR), walk[0])

    with (
        tempfile.TemporaryDirectory() as folder,
        ServerProcess(f"sqlite:///{folder}/viable.db", session_cache=_CACHE) as server,
    ):
        with server.client() as client:
            client.install(CAR, artifact_of(CAR))
        asyncio.run(use(server.port, 1))
        before = _resident(server.process.pid)
        asyncio.run(use(server.port, _SESSIONS))
        return _resident(server.process.pid) - before


def _resident(process: int) -> int:
    return 1024 * int(subprocess.check_output(["ps", "-o", "rss=", "-p", str(process)]))
