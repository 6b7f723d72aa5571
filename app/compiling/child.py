"""Runs a task on a source in a process of its own, under hard limits of time and memory.

The child answers with lines of JSON and plain bytes. Nothing that it sends is ever unpickled.
"""

import json
import math
import multiprocessing
import os
import signal
import sys
import time
import traceback
from collections.abc import Callable
from contextlib import suppress
from dataclasses import asdict
from multiprocessing.connection import Connection
from typing import Any, NamedTuple, Self

from app.compiling.tasks import Outcome, Progress
from app.orphans import end_with_parent
from compiler.diagnostics import CatalogueError, Diagnostic, Location

Task = Callable[[str, bytes, Progress], Outcome]

_TICK_SECONDS = 0.2
_PATIENCE = 8  # times its processor time, for which a child may be kept waiting by a busy machine
_NICENESS = 5

if sys.platform == "win32":
    _PROCESSES = multiprocessing.get_context("spawn")
else:
    _PROCESSES = multiprocessing.get_context("forkserver")
    _PROCESSES.set_forkserver_preload(["app.compiling.preloaded"])


class Limits(NamedTuple):
    seconds: float  # of processor time
    memory: int  # bytes

    @classmethod
    def beyond(cls, seconds: float, memory: int) -> Self:
        """The compiler keeps to its budget by itself. These limits are for when it fails to."""
        return cls(2 * seconds + 30, memory * 3 // 2 + (512 << 20))

    @property
    def elapsed_seconds(self) -> float:
        return self.seconds * (1 if sys.platform == "win32" else _PATIENCE)  # which has no other limit


class Failed(Exception):
    """The source is at fault, or too much for the limits. Trying again would end the same way."""

    def __init__(self, diagnostics: list[dict[str, Any]]) -> None:
        super().__init__(next((each["message"] for each in diagnostics if each["severity"] == "error"), ""))
        self.diagnostics = diagnostics

    @classmethod
    def because(cls, code: str, message: str, filename: str) -> Self:
        return cls([asdict(Diagnostic("error", code, message, Location(filename)))])


class Killed(Exception):
    """Something outside the service ended the child."""


def prepare() -> None:
    """Returns when children can start at once. With a cold kernel cache, the first call takes long."""
    process = _PROCESSES.Process(daemon=True)
    process.start()
    process.join()


def run(task: Task, filename: str, source: bytes, limits: Limits, watch: Progress) -> Outcome:
    """Calls `watch` several times a second with the latest progress. If that raises, the child is killed."""
    receiver, sender = _PROCESSES.Pipe(duplex=False)
    process = _PROCESSES.Process(target=_work, args=(task, filename, source, limits, sender), daemon=True)
    with receiver:
        with sender:
            process.start()
        try:
            return _listen(receiver, filename, limits, watch)
        except EOFError:
            process.join(1)
            raise _cause_of_death(process.exitcode, filename, limits) from None
        finally:
            process.kill()
            process.join()


def give_way() -> None:
    """For a task that no customer waits for: its child gets only the processor time that is left over."""
    if sys.platform != "win32":
        os.nice(_NICENESS)


def _listen(receiver: Connection, filename: str, limits: Limits, watch: Progress) -> Outcome:
    deadline = time.monotonic() + limits.elapsed_seconds
    stage, fraction = "start", 0.0
    while time.monotonic() < deadline:
        if receiver.poll(_TICK_SECONDS):
            match json.loads(_receive(receiver)):
                case {"progress": [stage, fraction]}:
                    pass
                case {"facts": facts}:
                    return Outcome(facts, _receive(receiver))
                case {"diagnostics": diagnostics}:
                    raise Failed(diagnostics)
                case {"exhausted": "memory"}:
                    raise Failed.because("memory_limit", f"The work needs {_more_memory(limits)}.", filename)
        watch(stage, fraction)
    raise _overrun(limits.elapsed_seconds, filename)


def _overrun(seconds: float, filename: str) -> Failed:
    return Failed.because("time_limit", f"The work was stopped after {seconds:g} seconds.", filename)


def _receive(receiver: Connection) -> bytes:
    try:
        return receiver.recv_bytes()
    except OSError as error:  # the end came in the middle of a message
        raise EOFError from error


def _cause_of_death(status: int | None, filename: str, limits: Limits) -> Exception:
    if status in (-9, -signal.SIGTERM, 255, None):  # 255 stands for the death of the fork server
        return Killed()
    if sys.platform != "win32" and status == -signal.SIGXCPU:
        return _overrun(limits.seconds, filename)
    message = f"The work crashed with status {status}. Most likely it needs {_more_memory(limits)}."
    return Failed.because("crashed", message, filename)


def _more_memory(limits: Limits) -> str:
    return f"more memory than the limit of {limits.memory >> 20:,} MiB"


def _work(task: Task, filename: str, source: bytes, limits: Limits, parent: Connection) -> None:
    def send(**message: Any) -> None:
        parent.send_bytes(json.dumps(message, default=asdict).encode())

    end_with_parent()
    _confine(limits)
    try:
        outcome = task(filename, source, lambda stage, fraction: send(progress=[stage, fraction]))
    except CatalogueError as error:
        send(diagnostics=error.diagnostics)
    except MemoryError as error:
        traceback.clear_frames(error.__traceback__)  # which hold the memory
        send(exhausted="memory")
    except Exception as error:
        traceback.print_exc()
        message = f"Viable failed on this file, through a fault of its own: {error!r:.300}."
        send(diagnostics=Failed.because("internal_error", message, filename).diagnostics)
    else:
        send(facts=outcome.facts)
        parent.send_bytes(outcome.content)


def _confine(limits: Limits) -> None:
    signal.signal(signal.SIGINT, signal.SIG_IGN)  # Ctrl-C is for the parent to handle
    if sys.platform == "win32":
        return
    import resource

    os.dup2(2, 1)  # what C libraries print must not get into a command's output
    # The alarm is for an orphan that never lets go of the GIL.
    signal.alarm(min(math.ceil(limits.elapsed_seconds) + 60, 2**31 - 1))
    with suppress(ValueError, OverflowError):  # only the soft limit has a signal of its own
        hard = resource.getrlimit(resource.RLIMIT_CPU)[1]
        resource.setrlimit(resource.RLIMIT_CPU, (math.ceil(limits.seconds), hard))
    for kind, most in ((resource.RLIMIT_DATA, limits.memory), (resource.RLIMIT_CORE, 0)):
        with suppress(ValueError, OverflowError):  # the limit is lower already
            resource.setrlimit(kind, (most, most))
