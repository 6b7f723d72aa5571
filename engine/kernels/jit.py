"""How kernels are compiled and cached."""

import hashlib
import inspect
from collections.abc import Callable
from functools import cache
from pathlib import Path
from typing import Any, TypeVar, cast

import numba
from numba.core import types

Function = TypeVar("Function", bound=Callable[..., Any])

# Reference counts would cost more than the work itself, and only allocation needs them.
_INTERNAL: dict[str, Any] = {"_nrt": False, "no_cpython_wrapper": True}


def kernel(function: Function) -> Function:
    """A kernel that Python calls. It may allocate, releases the GIL, and is cached on disk."""
    # Numba's cache would notice neither a change to a callee in another file nor bounds checking.
    folders = {Path(__file__).parent, Path(inspect.getfile(function)).parent}
    function.__qualname__ += "_" + _fingerprint(*sorted(folders))
    return _compiled(function, cache=True, nogil=True)


def routine(function: Function) -> Function:
    """Called by kernels only. It counts no references, so it may neither allocate nor return an array."""
    return _compiled(function, **_INTERNAL)


def inline(function: Function) -> Function:
    """A routine that is small and hot."""
    return _compiled(function, forceinline=True, **_INTERNAL)


def _compiled(function: Function, **options: Any) -> Function:
    """Left alone, Numba compiles a callee again for every constant and integer width that it is given."""
    dispatcher = cast(Any, numba.njit)(no_cfunc_wrapper=True, **options)(function)
    template_for = dispatcher.get_call_template
    dispatcher.get_call_template = lambda given, named: template_for(tuple(map(_widened, given)), named)
    return cast(Function, dispatcher)


def _widened(given: Any) -> Any:
    if isinstance(given, types.Integer):
        return types.int64
    return types.boolean if isinstance(given, types.Boolean) else given


@cache
def _fingerprint(*folders: Path) -> str:
    digest = hashlib.sha256(b"checked" if getattr(numba.config, "BOUNDSCHECK", None) else b"")
    for folder in folders:
        for source in sorted(folder.glob("*.py")):
            digest.update(source.read_bytes())
    return digest.hexdigest()[:10]
