"""A stack without repeats."""

import numpy as np

from engine.jit.decorators import inline
from engine.jit.struct import Flags, Ints, Struct


class Worklist(Struct):
    items: Ints
    listed: Flags
    size: int


def worklist(capacity: int) -> Worklist:
    return Worklist(items=np.zeros(capacity, np.int32), listed=np.zeros(capacity, np.bool_), size=0)


@inline
def add(work: Worklist, item: int) -> None:
    if not work.listed[item]:
        work.listed[item] = True
        work.items[work.size] = item
        work.size += 1


@inline
def pop(work: Worklist) -> int:
    work.size -= 1
    item: int = work.items[work.size]
    work.listed[item] = False
    return item


@inline
def clear(work: Worklist) -> None:
    while work.size:
        pop(work)
