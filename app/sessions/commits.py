"""Group commit: the entries that arrive during one commit share the next."""

import asyncio
from dataclasses import dataclass
from itertools import islice

from app.database.database import Database, DatabaseAway
from app.sessions import store

_MOST_AT_ONCE = 100


@dataclass(slots=True)
class _Pending:
    row: store.LogRow
    outcome: bool | Exception | None = None


class Commits:
    """Nobody waits for company: whoever finds the way free writes at once, for all who are waiting."""

    def __init__(self, database: Database) -> None:
        self._database, self._turn = database, asyncio.Lock()
        self._waiting: dict[str, _Pending] = {}  # by session

    async def append(self, row: store.LogRow) -> bool:
        """Returns once the row is durable, or with False if the log has refused it."""
        pending = self._waiting[row.session] = _Pending(row)
        async with self._turn:
            while pending.outcome is None:
                await self._write(
                    [self._waiting.pop(id) for id in list(islice(self._waiting, _MOST_AT_ONCE))]
                )
        if isinstance(pending.outcome, Exception):
            raise pending.outcome
        return pending.outcome

    async def _write(self, group: list[_Pending]) -> None:
        written: set[str] | Exception = DatabaseAway("the commit was broken off")
        try:
            written = await self._database.write(store.append, [pending.row for pending in group])
        except Exception as error:
            written = error
        finally:
            for each in group:
                each.outcome = written if isinstance(written, Exception) else each.row.session in written
