"""How kernels are compiled and cached."""

import hashlib
import re
import sys
import warnings
from collections.abc import Callable
from functools import cache
from pathlib import Path
from typing import Any, TypeVar, cast, get_type_hints

import numba
import numpy as np
from numba import types

from engine.jit.deferred import Deferred
from engine.jit.struct import DTYPES

Function = TypeVar("Function", bound=Callable[..., Any])

# Reference counts would cost more than the work itself, and only allocation needs them.
_INTERNAL: dict[str, Any] = {"_nrt": False, "no_cpython_wrapper": True, "pipeline_class": Deferred}
_OUR_IMPORT = re.compile(rb"^from ((?:engine|compiler)[\w.]*) import", re.MULTILINE)
_NO_CACHE = "Kernels are compiled on every start, as no cache folder is writable. Set NUMBA_CACHE_DIR."


def kernel(function: Function) -> Function:
    """A kernel that Python calls. It may allocate, releases the GIL, and is cached on disk."""
    # Numba's cache would notice neither a change to a callee in another file nor bounds checking.
    function.__qualname__ += "_" + _fingerprint(function.__module__)
    try:
        return _jitted(function, cache=True, nogil=True)
    except RuntimeError:
        warnings.warn(_NO_CACHE, RuntimeWarning, stacklevel=1)
        return _jitted(function, nogil=True)


def compiled(function: Function) -> Function:
    """A kernel's machine code for the types that it is annotated with, which Python calls unchecked."""
    return cast(Function, _entry_point(function))


def routine(function: Function) -> Function:
    """Called by kernels only. It counts no references, so it may neither allocate nor return an array."""
    return _jitted(function, forceinline=False, **_INTERNAL)  # or it would inherit that from its first caller


def inline(function: Function) -> Function:
    """A routine that is small and hot."""
    return _jitted(function, forceinline=True, **_INTERNAL)


def _jitted(function: Function, **options: Any) -> Function:
    """Left alone, Numba compiles a callee again for every constant and integer width that it is given."""
    dispatcher = cast(Any, numba.njit)(no_cfunc_wrapper=True, **options)(function)
    template_for = dispatcher.get_call_template
    dispatcher.get_call_template = lambda given, named: template_for(tuple(map(_widened, given)), named)
    return cast(Function, dispatcher)


@cache
def _entry_point(dispatcher: Any) -> Any:
    annotations = get_type_hints(dispatcher.py_func)
    return dispatcher.compile(tuple(_type_of(each) for name, each in annotations.items() if name != "return"))


def _type_of(annotation: Any) -> Any:
    numba_types: Any = types
    typeof: Any = numba.typeof
    if annotation in (int, float, bool):
        return typeof(annotation())
    if hasattr(annotation, "_numba_type_"):
        return annotation._numba_type_
    if hasattr(annotation, "_fields"):
        fields = [_type_of(each) for each in get_type_hints(annotation).values()]
        return numba_types.BaseTuple.from_types(fields, annotation)
    return typeof(np.zeros(0, DTYPES[annotation]))


def _widened(given: Any) -> Any:
    if isinstance(given, types.Integer):
        return types.int64
    return types.boolean if isinstance(given, types.Boolean) else given


@cache
def _fingerprint(module: str) -> str:
    """Of a module's source, and of all that it imports from this project."""
    source = Path(str(sys.modules[module].__file__)).read_bytes()
    digest = hashlib.sha256(source + (b"checked" if getattr(numba.config, "BOUNDSCHECK", None) else b""))
    for imported in _OUR_IMPORT.findall(source):
        digest.update(_fingerprint(imported.decode()).encode())
    return digest.hexdigest()[:10]
