"""Attempts what is due. Each receiver has a few tasks of its own, so one that hangs holds up no other."""

import asyncio
import logging
from collections import Counter
from collections.abc import AsyncIterator, Iterator
from contextlib import asynccontextmanager, contextmanager, suppress

from app.database.database import Database, DatabaseAway
from app.database.metadata import Record
from app.orders.deliveries import mail, outbox, webhooks
from app.orders.deliveries.outcome import Outcome
from app.orders.documents.printer import Printer
from app.orders.schemas import for_maker
from app.settings import Settings

_POLL_SECONDS = 1  # for retries, and for what other processes have left
_TASKS_FOR_A_RECEIVER = 4

_log = logging.getLogger(__name__)


class Courier:
    def __init__(self, database: Database, printer: Printer, settings: Settings) -> None:
        self._database, self._printer, self._settings = database, printer, settings
        self._woken = asyncio.Event()
        self._tasks: dict[asyncio.Task[None], str] = {}  # with their receivers

    def wake(self) -> None:
        """Something has just fallen due."""
        self._woken.set()

    @asynccontextmanager
    async def running(self) -> AsyncIterator["Courier"]:
        """Attempts that a stop breaks off are made again when their leases end."""
        watch = asyncio.create_task(self._watch())
        try:
            yield self
        finally:
            tasks = [watch, *self._tasks]
            for task in tasks:
                task.cancel()
            await asyncio.wait(tasks)

    async def _watch(self) -> None:
        while True:
            self._woken.clear()
            with _surviving():
                for receiver in await self._database.read(outbox.awaited):
                    if Counter(self._tasks.values())[receiver.id] < _TASKS_FOR_A_RECEIVER:
                        task = asyncio.create_task(self._serve(receiver))
                        self._tasks[task] = receiver.id
                        task.add_done_callback(self._tasks.pop)
            with suppress(TimeoutError):
                async with asyncio.timeout(_POLL_SECONDS):
                    await self._woken.wait()

    async def _serve(self, receiver: Record) -> None:
        lease = 2 * self._settings.delivery_seconds
        with _surviving():
            while delivery := await self._database.write(outbox.claim, receiver.id, lease):
                outcome = await self._attempt(receiver, delivery)
                await self._database.write(outbox.settle, delivery, outcome)
                if not outcome.delivered:
                    _log.warning(
                        "A delivery has failed", extra={"delivery": delivery.id, "cause": outcome.text}
                    )

    async def _attempt(self, receiver: Record, delivery: Record) -> Outcome:
        order = await self._database.read(outbox.order_of, delivery)
        try:
            async with asyncio.timeout(self._settings.delivery_seconds):
                return await self._send(receiver, delivery.id, order)
        except TimeoutError:
            return Outcome(f"No answer within {self._settings.delivery_seconds:g} seconds")
        except Exception as error:  # whose message might quote the customer
            return Outcome(f"It could not be sent ({type(error).__name__})")

    async def _send(self, receiver: Record, id: str, stored: Record) -> Outcome:
        order, server, sender = for_maker(stored), self._settings.smtp_url, self._settings.mail_from
        if receiver.kind == "webhook":
            return await webhooks.post(receiver.address, receiver.secret, id, order)
        if server is None or sender is None:
            return Outcome("No mail server is set")
        pdf = await self._printer.pdf(order, stored.language)
        message = await asyncio.to_thread(mail.compose, sender, receiver.address, id, order, pdf)
        return await mail.send(server.get_secret_value(), message)


@contextmanager
def _surviving() -> Iterator[None]:
    try:
        yield
    except DatabaseAway:
        pass  # which requests and the readiness check report
    except Exception:
        _log.exception("The courier has failed")
