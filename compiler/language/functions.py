"""The functions that take numbers and give one."""

from collections.abc import Callable
from functools import partial
from typing import NamedTuple

from compiler.catalogue.conditions import Greatest, Least
from compiler.language.arithmetic import Quantity, absolute, combined, remainder, rounded


class Function(NamedTuple):
    apply: Callable[..., Quantity]
    fewest: int  # arguments
    most: int | None
    usage: str


FUNCTIONS = {
    "min": Function(lambda *each: combined(Least, each), 2, None, "two or more numbers: min(a, b)"),
    "max": Function(lambda *each: combined(Greatest, each), 2, None, "two or more numbers: max(a, b)"),
    "abs": Function(absolute, 1, 1, "one number: abs(a - b)"),
    "mod": Function(remainder, 2, 2, "a number and a divisor: mod(a, 6)"),
    "round": Function(partial(rounded, "nearest"), 1, 2, "a number, and perhaps a step: round(a, 0.01)"),
    "round_up": Function(partial(rounded, "ceiling"), 1, 2, "a number, and perhaps a step: round_up(a, 50)"),
    "round_down": Function(partial(rounded, "floor"), 1, 2, "a number, and perhaps a step: round_down(a, 5)"),
}

ELSEWHERE = {
    **dict.fromkeys(("ceil", "ceiling", "roundup"), "round_up"),
    **dict.fromkeys(("floor", "int", "trunc", "rounddown"), "round_down"),
    "mround": "round",
}
"""What spreadsheets and programming languages call them."""
