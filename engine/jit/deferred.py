"""Leaves a routine as LLVM's intermediate code, until a kernel links it.

Numba would optimise each routine together with all that it calls, and make machine code of that. So a
routine deep in a kernel would be compiled once for every caller above it, and none of that would ever run.
"""

from typing import Any

from numba.core import codegen, compiler

_Library: Any = codegen.JITCodeLibrary
_Compiler: Any = compiler.Compiler


class _Unlinked(_Library):  # type: ignore[misc]
    @property
    def codegen(self) -> "_Unlinked":
        return self

    def set_env(self, _name: str, _environment: object) -> None:
        """Only code that touches Python objects needs one."""

    def get_pointer_to_function(self, _name: str) -> int:
        self._ensure_finalized()
        return 0

    def _optimize_final_module(self) -> None:
        pass

    def _finalize_final_module(self) -> None:
        self._finalize_dynamic_globals()
        self._finalized = True


class Deferred(_Compiler):  # type: ignore[misc]
    def compile_extra(self, function: Any) -> Any:
        self.state.library = _Unlinked(self.state.targetctx.codegen(), function.__qualname__)
        return super().compile_extra(function)
