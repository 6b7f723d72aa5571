"""The sessions that this process has served lately."""

import time
from collections import OrderedDict
from typing import NamedTuple

from app.sessions.session import Session

# An engine keeps its catalogue version loaded, so even a cache with room must let go in the end.
_KEPT_SECONDS = 1800


class _Kept(NamedTuple):
    session: Session
    nbytes: int
    until: float


class SessionCache:
    """Bounded in bytes. A session is taken out while it is in use, since using it changes its size."""

    def __init__(self, capacity: int) -> None:
        self._capacity = capacity
        self._kept: OrderedDict[str, _Kept] = OrderedDict()  # least recently used first
        self.nbytes = 0

    def take(self, id: str) -> Session | None:
        if (kept := self._kept.pop(id, None)) is None:
            return None
        self.nbytes -= kept.nbytes
        return kept.session

    def put(self, session: Session) -> None:
        self.take(session.id)
        now, nbytes = time.monotonic(), session.nbytes
        if nbytes <= self._capacity:
            self._kept[session.id] = _Kept(session, nbytes, now + _KEPT_SECONDS)
            self.nbytes += nbytes
        while self._kept:
            oldest = next(iter(self._kept.values()))
            if self.nbytes <= self._capacity and now < oldest.until:
                break
            self.take(oldest.session.id)
