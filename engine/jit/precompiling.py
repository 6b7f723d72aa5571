"""Fills the kernel cache, with two processes. As a program, it compiles the kernels that it is given."""

import pkgutil
import subprocess
import sys
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from pathlib import Path
from typing import Any

from engine.jit.decorators import compiled

Kernel = Callable[..., object]


def is_stored(kernel: Any) -> bool:
    """Whether the cache seems to have it. Only loading tells if that fits this processor and this Numba."""
    folder = kernel.stats.cache_path
    return bool(folder) and any(Path(folder).glob(f"*.{kernel.py_func.__qualname__}-*.nbi"))


def compile_all(kernels: Sequence[Any], announce: Callable[[], None]) -> None:
    """Loads them. Where that is not enough, a second process works towards this one from the far end.

    The first kernel should be small, as it tries the cache. Neighbours should share their routines.
    """
    if not (waiting := [kernel for kernel in kernels if not kernel.signatures]):
        return
    if all(map(is_stored, waiting)):
        compiled(waiting[0])
        if not waiting[0].stats.cache_misses:
            _compile(waiting)
            return
    announce()
    with compiling_elsewhere(waiting[::-1]):
        _compile(waiting)


@contextmanager
def compiling_elsewhere(kernels: Sequence[Any]) -> Iterator[None]:
    """Ending the process loses nothing but its latest kernel: Numba writes its cache atomically."""
    names = [f"{each.__module__}:{each.__name__}" for each in kernels if each.stats.cache_path]
    if not names:
        yield
        return
    command, quiet = [sys.executable, "-m", __name__, *names], subprocess.DEVNULL
    with subprocess.Popen(command, cwd=Path(__file__).parents[2], stdout=quiet, stderr=quiet) as helper:
        try:
            yield
        finally:
            helper.kill()


def _compile(kernels: Sequence[Kernel]) -> None:
    for kernel in kernels:
        compiled(kernel)


if __name__ == "__main__":
    _compile([pkgutil.resolve_name(name) for name in sys.argv[1:]])
