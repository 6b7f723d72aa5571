"""Forks `viable` commands from a process that has loaded them, which spares each start three seconds.

As a program, it answers a line of JSON on its standard input with another.
"""

import json
import os
import runpy
import signal
import subprocess
import sys
import tempfile
import threading
from collections.abc import Mapping, Sequence
from pathlib import Path
from typing import Any

from harness.client import until


class Nursery:
    def __init__(self, environment: Mapping[str, str]) -> None:
        command, pipe = [sys.executable, "-m", __name__], subprocess.PIPE
        self._process: Any = subprocess.Popen(command, env=environment, stdin=pipe, stdout=pipe, text=True)
        self._turn = threading.Lock()

    def start(self, arguments: Sequence[str], environment: Mapping[str, str], output: Path) -> "Child":
        """It runs in the folder of its output."""
        return Child(self, self.ask(arguments=arguments, environment=environment, output=str(output)))

    def ask(self, **request: object) -> Any:
        with self._turn:
            print(json.dumps(request), file=self._process.stdin, flush=True)
            return json.loads(self._process.stdout.readline())

    def close(self) -> None:
        self._process.communicate()


class Child:
    """As much of `subprocess.Popen` as the tests need."""

    def __init__(self, nursery: Nursery, pid: int) -> None:
        self._nursery, self.pid = nursery, pid
        self._status: int | None = None

    def poll(self) -> int | None:
        if self._status is None:
            self._status = self._nursery.ask(poll=self.pid)
        return self._status

    def wait(self, timeout: float = 60) -> int | None:
        until(lambda: self.poll() is not None, timeout)
        return self._status

    def send_signal(self, number: int) -> None:
        if self.poll() is None:
            os.kill(self.pid, number)

    def kill(self) -> None:
        self.send_signal(signal.SIGKILL)


def _serve() -> None:
    import app.commands.serving
    import app.commands.working  # noqa: F401
    from compiler.warmup import warm_up

    warm_up()
    for line in sys.stdin:
        request = json.loads(line)
        if "poll" in request:
            ended, status = os.waitpid(request["poll"], os.WNOHANG)
            answer = os.waitstatus_to_exitcode(status) if ended else None
        elif not (answer := os.fork()):
            return _become(**request)
        print(json.dumps(answer), flush=True)
    return None


def _become(arguments: list[str], environment: dict[str, str], output: str) -> None:
    with Path(os.devnull).open("rb") as nothing, Path(output).open("ab") as file:
        for stream, replacement in enumerate((nothing, file, file)):
            os.dup2(replacement.fileno(), stream)
    os.chdir(Path(output).parent)
    os.environ.clear()
    os.environ.update(environment)
    sys.argv[1:], tempfile.tempdir = arguments, None
    runpy.run_module("app", run_name="__main__", alter_sys=True)  # or its own children would import this file


if __name__ == "__main__":
    _serve()
