"""Fills the kernel cache, with two processes. As a program, it compiles the kernels that it is given."""

import atexit
import gc
import pkgutil
import subprocess
import sys
import threading
import zlib
from collections.abc import Callable, Iterator, Sequence
from contextlib import ExitStack, contextmanager, suppress
from pathlib import Path
from typing import Any

from engine.jit.decorators import compiled

Kernel = Callable[..., object]


def is_stored(kernel: Any) -> bool:
    """Whether the cache seems to have it. Only loading tells if that fits this processor and this Numba."""
    folder = kernel.stats.cache_path
    return bool(folder) and any(Path(folder).glob(f"*.{kernel.py_func.__qualname__}-*.nbi"))


def is_loaded(kernel: Any) -> bool:
    return bool(kernel.signatures)


def compile_all(lists: Sequence[Sequence[Any]], announce: Callable[[], None]) -> bool:
    """Loads them. Where that is not enough, a second process works towards this one from the far end.

    The first kernel should be small, as it tries the cache. Neighbours should share their routines.
    Returns whether any had to be compiled.
    """
    if not (waiting := [kernel for kernels in lists for kernel in kernels if not is_loaded(kernel)]):
        return False
    if all(map(is_stored, waiting)):
        compiled(waiting[0])
        if not waiting[0].stats.cache_misses:
            _compile(waiting)
            return False
    announce()
    if not waiting[0].stats.cache_path:
        _compile(waiting)
        return True
    with ExitStack() as held:
        for kernels in filter(None, lists):
            held.enter_context(_turn_at(kernels))
        helper = held.enter_context(_helper(waiting[::-1]))
        held.callback(helper.kill)  # which loses only its latest kernel, as Numba writes its cache atomically
        _compile(waiting)
    return True


def compile_in_background(kernels: Sequence[Any]) -> None:
    """In another process, since Numba holds the interpreter's lock for seconds on end."""

    def await_helper() -> None:
        with _turn_at(kernels), _helper(waiting) as helper:
            atexit.register(helper.kill)
        _compile(waiting)

    waiting = [kernel for kernel in kernels if not is_loaded(kernel)]
    if waiting and waiting[0].stats.cache_path:
        threading.Thread(target=await_helper, name="kernels", daemon=True).start()
    else:
        _compile(waiting)


@contextmanager
def _turn_at(kernels: Sequence[Any]) -> Iterator[None]:
    """Waits for any process that is compiling the same kernels, so that they need only be loaded."""
    names = "".join(kernel.py_func.__qualname__ for kernel in kernels)
    with Path(kernels[0].stats.cache_path, f"{zlib.crc32(names.encode()):08x}.lock").open("a") as file:
        if sys.platform != "win32":
            import fcntl

            with suppress(OSError):  # some network folders have no locks
                fcntl.flock(file, fcntl.LOCK_EX)
        yield


def _helper(kernels: Sequence[Any]) -> "subprocess.Popen[bytes]":
    """If it fails, its kernels are compiled here, and the error shows then."""
    command = [sys.executable, "-m", __name__, *(f"{each.__module__}:{each.__name__}" for each in kernels)]
    quiet = subprocess.DEVNULL
    return subprocess.Popen(command, cwd=Path(__file__).parents[2], stdout=quiet, stderr=quiet)


def _compile(kernels: Sequence[Kernel]) -> None:
    collecting = gc.isenabled()
    gc.disable()  # which would take a sixth of the time
    try:
        for kernel in kernels:
            compiled(kernel)
    finally:
        if collecting:
            gc.enable()


if __name__ == "__main__":
    _compile([pkgutil.resolve_name(name) for name in sys.argv[1:]])
