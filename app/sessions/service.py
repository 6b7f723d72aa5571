"""Opens sessions, reads them, and applies actions to them."""

import time
from collections.abc import Callable
from dataclasses import replace
from functools import partial
from typing import Any, NamedTuple, TypeVar

import orjson

from app.availability.schedule import Period
from app.availability.shelf import Shelf
from app.catalogues.library import Library
from app.configuration.availability import cause_of, no_longer_available
from app.configuration.choices import Choices
from app.configuration.configuration import Conflict
from app.configuration.explanation import explain
from app.configuration.product import Product
from app.configuration.stranded import may_join
from app.database.database import Database
from app.refusals import Impossible, Invalid, Refusal, Unknown
from app.sessions import store
from app.sessions.actions import Action
from app.sessions.history import Entry, History
from app.sessions.log import Log
from app.sessions.session import Session, View
from app.sessions.store import Snapshot
from app.sessions.threads import Effort, Threads, effort_of
from app.settings import Settings

T = TypeVar("T")

_MOST_WEIGHT = 500_000  # some thirty completions of the largest feature models


class Outdated(Refusal):
    """The client acted on a revision that is not the latest."""


class Full(Refusal):
    """The session's log may grow no further."""


class Guards(NamedTuple):
    """What a client has asked for so that an action is applied to the state it saw, and only once."""

    revisions: frozenset[str] | None = None
    key: str | None = None
    request: str | None = None


class Sessions:
    def __init__(self, database: Database, library: Library, settings: Settings) -> None:
        self._database, self._shelf = database, Shelf(database, library)
        self._log, self._threads = Log(database, settings), Threads()
        self._most_actions = settings.session_actions

    @property
    def nbytes(self) -> int:
        return self._log.cache.nbytes

    def close(self) -> None:
        self._threads.close()

    async def open(
        self, snapshot: Snapshot, view: View, keep: bool = True, made_earlier: bool = False
    ) -> dict[str, Any]:
        """Unless it is to `keep` a session, this only tells what its state would be.

        Choices that were `made_earlier`, such as a share's, may need what has become unavailable since.
        """
        period = await self._shelf.period(snapshot.catalogue, fresh=True)
        product = await self._shelf.product(snapshot.catalogue, snapshot.version, snapshot.market, period)
        session = Session(store.new_id(), snapshot._replace(market=product.market), int(time.time()))
        try:
            state = await self._state(session, product, view, made_earlier or (keep and not snapshot.choices))
        except Conflict as conflict:
            raise await self._refusal(conflict) from None
        if not keep:
            return state | {"id": None}
        session.answered = 0, period.name
        await self._log.begin(session)
        return state

    async def state(self, id: str, view: View) -> dict[str, Any]:
        async with self._log.holding(id, fresh=True) as session:
            period = await self._shelf.period(session.catalogue, fresh=True)
            return await self._state(session, await self._product(session, period), view, forgiving=True)

    async def snapshot(self, id: str, revisions: frozenset[str] | None = None) -> Snapshot:
        async with self._log.holding(id, fresh=True) as session:
            _require_revision(session.history, revisions)
            return session.snapshot

    async def share(self, id: str) -> str:
        async with self._log.holding(id, fresh=True) as session:
            token = store.share_token(id, session.history.revision)
            await self._database.write(store.keep_share, token, session.snapshot)
            return token

    async def shared(self, token: str) -> Snapshot:
        if (snapshot := await self._database.write(store.use_share, token)) is None:
            raise Unknown("unknown_share", "Nothing is shared under that token. It may have expired.")
        return snapshot

    async def study(self, snapshot: Snapshot, work: Callable[[Product, Choices], T], effort: Effort) -> T:
        """Work that holds no session, so that even its own customer need not wait for it."""
        product = await self.product(snapshot)
        try:
            return await self._threads.run(product, effort, partial(work, product, snapshot.choices))
        except Conflict as conflict:
            blame = partial(cause_of, product, (*conflict.standing, *conflict.wanted))
            raise no_longer_available(await self._threads.run(product, Effort.SEARCH, blame)) from None

    async def product(self, snapshot: Snapshot) -> Product:
        """The snapshot's version in its market, without what is unavailable now."""
        period = await self._shelf.period(snapshot.catalogue, fresh=True)
        return await self._shelf.product(snapshot.catalogue, snapshot.version, snapshot.market, period)

    async def act(self, id: str, action: Action, view: View, guards: Guards) -> dict[str, Any]:
        """Works on the session as last seen, and starts over if the log then refuses the entry.

        So a step is one statement. Only a refusal, which writes nothing, has to read the log to be sure.
        """
        try:
            async with self._log.holding(id, fresh=False) as session:
                while guards.key not in session.keys:
                    period = await self._shelf.period(session.catalogue, fresh=False)
                    try:
                        entry, after, answer = await self._attempt(session, action, view, guards, period)
                    except (Refusal, Conflict):
                        present = await self._shelf.period(session.catalogue, fresh=True)
                        if not await self._log.catch_up(session) and present.name == period.name:
                            raise
                    else:
                        if await self._log.append(session, entry, after, period.revision):
                            session.answered = after.revision, period.name
                            return answer
                        await self._shelf.refresh(session.catalogue)
                revision = session.keys[guards.key]
        except Conflict as conflict:
            raise await self._refusal(conflict) from None
        return await self._answer_again(id, revision, view, guards)

    async def rehearse(self, id: str, action: Action, view: View) -> dict[str, Any]:
        """What `act` would answer. The revision stays that of the session."""
        try:
            async with self._log.holding(id, fresh=True) as session:
                period = await self._shelf.period(session.catalogue, fresh=True)
                product = await self._product(session, period)
                decide = partial(action.decide, session, product)
                entry = await self._threads.run(product, action.effort, decide)
                answer = await self._preview(session, entry, session.history.then(entry), view, period)
                return answer | {"revision": session.history.revision}
        except Conflict as conflict:
            raise await self._refusal(conflict) from None

    async def _attempt(
        self, session: Session, action: Action, view: View, guards: Guards, period: Period
    ) -> tuple[Entry, History, dict[str, Any]]:
        history = session.history
        _require_revision(history, guards.revisions)
        if history.revision >= self._most_actions or history.weight > _MOST_WEIGHT:
            raise Full("too_many_actions", "This session can take no more actions. Go on in a copy of it.")
        product = await self._product(session, period)
        entry = await self._threads.run(product, action.effort, partial(action.decide, session, product))
        if guards.key is not None:
            entry = replace(entry, key=guards.key, request=guards.request)
        after = history.then(entry)
        return entry, after, await self._preview(session, entry, after, view, period)

    async def _answer_again(self, id: str, revision: int, view: View, guards: Guards) -> dict[str, Any]:
        earlier, entry = await self._log.before(id, revision)
        if entry.request != guards.request:
            raise Invalid("key_reused", "This Idempotency-Key came with another request before.")
        period = await self._shelf.period(earlier.catalogue, fresh=True)
        # Without its additions the entry cannot be refused, whatever has become unavailable since.
        return await self._preview(earlier, replace(entry, add=()), earlier.history.then(entry), view, period)

    async def _preview(
        self, session: Session, entry: Entry, after: History, view: View, period: Period
    ) -> dict[str, Any]:
        product = await self._shelf.product(session.catalogue, after.version, session.market, period)
        if period.revision and session.answered != (session.history.revision, period.name):
            view = view._replace(delta=False)  # the client may have its domains from another period
        work = partial(session.preview, entry, after, product, view)
        try:
            return await self._threads.run(product, effort_of(after, view.extras), work)
        except Conflict as conflict:
            joins = partial(may_join, product, conflict.standing, conflict.wanted)
            if not product.unavailable or not await self._threads.run(product, Effort.SEARCH, joins):
                raise
        work = partial(session.stranded, after, product, view)
        return {**await self._threads.run(product, Effort.SEARCH, work), **entry.remarks}

    async def _state(self, session: Session, product: Product, view: View, forgiving: bool) -> dict[str, Any]:
        effort = effort_of(session.history, view.extras)
        try:
            return await self._threads.run(product, effort, partial(session.state, product, view))
        except Conflict:
            if not (forgiving and product.unavailable):
                raise
        work = partial(session.stranded, session.history, product, view)
        return await self._threads.run(product, Effort.SEARCH, work)

    async def _product(self, session: Session, period: Period) -> Product:
        return await self._shelf.product(session.catalogue, session.history.version, session.market, period)

    async def _refusal(self, conflict: Conflict) -> Impossible:
        explanation = await self._threads.run(conflict.product, Effort.SEARCH, partial(explain, conflict))
        return Impossible("conflict", str(conflict), **orjson.loads(orjson.dumps(explanation)))


def _require_revision(history: History, revisions: frozenset[str] | None) -> None:
    if revisions is not None and str(history.revision) not in revisions:
        raise Outdated(
            "outdated", f"The session is at revision {history.revision}.", revision=history.revision
        )
