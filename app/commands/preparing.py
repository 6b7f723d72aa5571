"""`viable prepare`."""

from app.commands.terminal import out
from compiler.warmup import warm_up_wholly


def prepare() -> None:
    warm_up_wholly()
    out.print("The engine is compiled. Viable now starts without that wait.")
