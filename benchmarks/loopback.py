"""Servers on loopback, and a client so thin that its own time flatters no ratio."""

import asyncio
import json
import subprocess
import sys
import tempfile
import time
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager, suppress
from dataclasses import dataclass
from typing import Any, NamedTuple

import orjson

from benchmarks.corpus import artifact_of, corpus
from harness.postgresql import Cluster, programs
from harness.servers import ServerProcess, environment, free_port

Step = dict[str, Any]

_REDIAL_SECONDS = 2  # before a server drops an idle connection


class Conflict(RuntimeError):
    """An answer of 409."""


class Reply(NamedTuple):
    body: bytes
    seconds: float


class Line(asyncio.Protocol):
    """One connection, with one request at a time."""

    def __init__(self, port: int) -> None:
        self._port, self._received, self._used = port, b"", -float("inf")
        self._transport: asyncio.Transport | None = None

    async def post(self, path: str, body: object = None, expect: int = 200) -> Reply:
        loop = asyncio.get_running_loop()
        if self._transport is None or time.perf_counter() - self._used > _REDIAL_SECONDS:
            self.close()
            self._transport, _ = await loop.create_connection(lambda: self, "127.0.0.1", self._port)
        content = orjson.dumps(body or {})
        head = f"POST /api/v1{path} HTTP/1.1\r\nHost: bench\r\nContent-Type: application/json\r\n"
        request = f"{head}Content-Length: {len(content)}\r\n\r\n".encode() + content
        self._answer: asyncio.Future[tuple[int, bytes]] = loop.create_future()
        async with asyncio.timeout(60):
            began = time.perf_counter()
            self._transport.write(request)
            status, answer = await self._answer
        if status != expect:
            error = Conflict if status == 409 else RuntimeError
            raise error(f"{path.rpartition('/')[2]} gave {status}: {answer[:200]!r}")
        return Reply(answer, self._used - began)

    async def open(self, filename: str) -> str:
        """The path of a new session."""
        reply = await self.post("/sessions", {"catalogue": filename}, expect=201)
        return f"/sessions/{orjson.loads(reply.body)['id']}"

    async def step(self, session: str, step: Step, include: str = "") -> float:
        body = {key: step[key] for key in ("variable", "value", "values") if key in step}
        query = f"?view=delta&include={include}" if include else "?view=delta"
        return (await self.post(f"{session}/{step['op']}{query}", body)).seconds

    def data_received(self, data: bytes) -> None:
        self._received += data
        head, blank, body = self._received.partition(b"\r\n\r\n")
        if blank and len(body) == int(head.partition(b"content-length: ")[2].partition(b"\r")[0]):
            self._received, self._used = b"", time.perf_counter()
            self._answer.set_result((int(head[9:12]), body))

    def close(self) -> None:
        if self._transport:
            self._transport.close()


@dataclass
class Bench:
    """A server and the floor, on one database."""

    database: str
    url: str
    server: Any
    floor_port: int

    def install(self, filename: str, content: bytes | None = None) -> None:
        """A file of the corpus, unless its content is given."""
        with self.server.client() as client:
            client.install(filename, content or artifact_of(filename))


def recordings(filename: str) -> list[list[Step]]:
    recorded = corpus() / "sessions" / f"{filename.rpartition('.')[0]}.json"
    sessions: list[list[Step]] = json.loads(recorded.read_bytes())["sessions"]
    return sessions


def databases() -> list[str]:
    return ["SQLite", "PostgreSQL"] if programs() else ["SQLite"]


@contextmanager
def bench_on(database: str) -> Iterator[Bench]:
    with ExitStack() as running:
        if database == "SQLite":
            url = f"sqlite:///{running.enter_context(tempfile.TemporaryDirectory())}/viable.db"
        else:
            url = running.enter_context(running.enter_context(Cluster(durable=True)).database())
        server, port = running.enter_context(ServerProcess(url)), free_port()
        command = [sys.executable, "-m", "benchmarks.floor", str(port)]
        floor = running.enter_context(subprocess.Popen(command, env=environment(database_url=url)))
        running.callback(floor.kill)
        asyncio.run(_reach(port))
        yield Bench(database, url, server, port)


async def _reach(port: int) -> None:
    line = Line(port)
    async with asyncio.timeout(60):
        while True:
            with suppress(ConnectionRefusedError):
                await line.post("/floor")
                return line.close()
            await asyncio.sleep(0.1)
