"""A PostgreSQL server of the tests' own, made from the programs that the machine has."""

import os
import secrets
import shutil
import signal
import subprocess
import tempfile
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Any, Self

import psycopg

from harness.client import until
from harness.servers import free_port


def programs() -> Path | None:
    """The folder that holds `initdb`, if there is one. Debian keeps it off the PATH."""
    if found := shutil.which("initdb"):
        return Path(found).resolve().parent
    return max((each.parent for each in Path("/usr/lib/postgresql").glob("*/bin/initdb")), default=None)


class Cluster:
    """Unless it is `durable` it skips fsync, which matters only if the machine itself fails."""

    def __init__(self, durable: bool = False) -> None:
        self._port, self._durable = free_port(), durable
        self._password = secrets.token_hex(8)
        # PostgreSQL refuses to run as root.
        self._as_user: dict[str, Any] = {"user": "nobody"} if os.geteuid() == 0 else {}

    def __enter__(self) -> Self:
        self._folder = Path(tempfile.mkdtemp(prefix="viable-postgresql-"))
        (self._folder / "password").write_text(self._password)
        if self._as_user:
            for path in (self._folder, self._folder / "password"):
                shutil.chown(path, **self._as_user)
        options = "-D data -U viable -A md5 --pwfile password -E UTF8 --no-locale --no-sync"
        assert self._run("initdb", *options.split()).wait() == 0, self._log()
        self.start()
        return self

    def __exit__(self, *_: object) -> None:
        self.crash()
        shutil.rmtree(self._folder)

    def start(self) -> None:
        options = ["-D", "data", "-h", "127.0.0.1", "-p", str(self._port), "-k", ""]
        self._server = self._run("postgres", *options, *([] if self._durable else ["-F"]))
        until(self._answers)

    def crash(self) -> None:
        """With no checkpoint, so that the next start has to recover from the write-ahead log."""
        self._server.send_signal(signal.SIGQUIT)
        self._server.wait()

    @contextmanager
    def database(self) -> Iterator[str]:
        """Gives the URL of an empty database."""
        name = f"viable_{secrets.token_hex(6)}"
        self._execute(f"CREATE DATABASE {name}")
        try:
            yield self._url(name)
        finally:
            self._execute(f"DROP DATABASE {name} WITH (FORCE)")

    def _url(self, name: str) -> str:
        return f"postgresql://viable:{self._password}@127.0.0.1:{self._port}/{name}"

    def _execute(self, statement: str) -> None:
        with psycopg.connect(self._url("postgres"), autocommit=True) as connection:
            connection.execute(statement)

    def _answers(self) -> bool:
        assert self._server.poll() is None, self._log()
        try:
            self._execute("SELECT 1")
        except psycopg.OperationalError:
            return False
        return True

    def _run(self, program: str, *arguments: str) -> subprocess.Popen[Any]:
        with (self._folder / "log").open("ab") as log:
            command = [str((programs() or Path()) / program), *arguments]
            return subprocess.Popen(command, cwd=self._folder, stdout=log, stderr=log, **self._as_user)

    def _log(self) -> str:
        return (self._folder / "log").read_text()
