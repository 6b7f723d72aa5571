"""Compiles the kernels of the compiler and of the engine, or loads them from the cache."""

from compiler.assemble.scopes import find_scopes
from compiler.build.branching import advance
from compiler.build.vivification import thin
from compiler.simplify.repairs import can_break
from engine import warmup


def warm_up_first() -> None:
    warmup.warm_up_first(find_scopes, can_break)


def warm_up() -> None:
    warmup.warm_up(find_scopes, can_break, thin, advance)


def warm_up_wholly() -> None:
    warm_up()
    warmup.warm_up_arithmetic()
