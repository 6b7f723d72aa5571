"""The service on a port of the loopback address: in a thread of the tests, or as real processes."""

import os
import signal
import socket
import subprocess
import sys
import tempfile
import threading
from collections.abc import Iterator
from contextlib import closing, contextmanager
from pathlib import Path
from typing import Any, Self

import httpx
import uvicorn

from app.database.database import Database
from app.database.schema import migrate
from app.server import create_app
from app.settings import Settings
from harness.client import TOKEN, Client, until
from harness.nursery import Nursery

ROOT = Path(__file__).parents[1]

# On a busy machine a slow answer must not pass for an outage.
_DEFAULTS: dict[str, Any] = {"admin_token": TOKEN, "rate_limit": 0, "database_seconds": 60}


def free_port() -> int:
    with socket.create_server(("127.0.0.1", 0)) as probe:
        return int(probe.getsockname()[1])


def environment(**settings: Any) -> dict[str, str]:
    """Keywords become VIABLE_ variables. Those of whoever runs the tests are left out."""
    inherited = {name: value for name, value in os.environ.items() if not name.startswith("VIABLE_")}
    given = {f"VIABLE_{name.upper()}": str(value) for name, value in settings.items() if value is not None}
    inherited.pop("PYTHONDONTWRITEBYTECODE", None)  # or each of many starts would parse the sources again
    path = os.pathsep.join(filter(None, [str(ROOT), os.environ.get("PYTHONPATH")]))
    return inherited | given | {"PYTHONPATH": path}


@contextmanager
def service_in_thread(database_url: str, **given: Any) -> Iterator[Client]:
    """Gives a `Client`, which has the application as `.app`."""
    settings = Settings(database_url=database_url, **_DEFAULTS | given)
    with closing(Database(settings)) as database:
        migrate(database)
    app = create_app(settings)
    config = uvicorn.Config(app, port=0, ws="none", log_config=None, access_log=False, proxy_headers=False)
    server = uvicorn.Server(config)
    thread = threading.Thread(target=server.run, daemon=True)
    thread.start()
    try:
        until(lambda: server.started or not thread.is_alive())
        _, port = server.servers[0].sockets[0].getsockname()
        with Client(f"http://127.0.0.1:{port}", database_url) as client:
            client.app = app
            yield client
    finally:
        server.should_exit = True
        thread.join()


class Process:
    """A `viable` command that keeps running. It can be killed, and started again."""

    def __init__(self, database_url: str, *arguments: str, **settings: Any) -> None:
        self.database_url, self._arguments = database_url, arguments
        self.environment = environment(database_url=database_url, **_DEFAULTS | settings)
        self._folder = tempfile.TemporaryDirectory(ignore_cleanup_errors=True)
        self.environment["TMPDIR"] = self._folder.name  # for what a killed process cannot clear away
        self._output = Path(self._folder.name, "output")
        self.process: Any = None
        self.nursery: Nursery | None = None  # for a quick start

    def __enter__(self) -> Self:
        try:
            return self.start()
        except BaseException:
            self.close()
            raise

    def __exit__(self, *_: object) -> None:
        self.close()

    def start(self, wait: bool = True) -> Self:
        with self._output.open("ab") as output:
            self._since = output.tell()
            if self.nursery:
                self.process = self.nursery.start(self._arguments, self.environment, self._output)
            else:
                self.process = subprocess.Popen(
                    [sys.executable, "-m", "app", *self._arguments],
                    env=self.environment,
                    cwd=self._folder.name,
                    stdin=subprocess.DEVNULL,
                    stdout=output,
                    stderr=output,
                )
        return self.wait() if wait else self

    def wait(self) -> Self:
        until(lambda: self.process.poll() is not None or self.ready(), 600)
        assert self.process.poll() is None, self.output()
        return self

    def ready(self) -> bool:
        raise NotImplementedError

    def output(self) -> str:
        return self._output.read_text()

    def kill(self) -> None:
        """With SIGKILL, and only the process itself: its children must end of their own accord."""
        self.process.kill()
        self.process.wait()

    def stop(self) -> int:
        """With SIGTERM. Returns the exit status."""
        self.process.send_signal(signal.SIGTERM)
        return int(self.process.wait(60))

    def close(self) -> None:
        if self.process:
            self.kill()
        self._folder.cleanup()


class ServerProcess(Process):
    token = TOKEN

    def __init__(self, database_url: str, *arguments: str, **settings: Any) -> None:
        self.port = free_port()
        self.url = f"http://127.0.0.1:{self.port}"
        super().__init__(database_url, "serve", "--port", str(self.port), *arguments, **settings)

    def client(self) -> Client:
        return Client(self.url, self.database_url, self.token)

    def ready(self) -> bool:
        try:
            socket.create_connection(("127.0.0.1", self.port)).close()  # far cheaper to poll than httpx
            with self.client() as client:
                return client.get(f"{self.url}/readyz").is_success
        except (OSError, httpx.TransportError):
            return False


class WorkerProcess(Process):
    def __init__(self, database_url: str, **settings: Any) -> None:
        super().__init__(database_url, "worker", **settings)

    def ready(self) -> bool:
        return b"waiting for jobs" in self._output.read_bytes()[self._since :]
