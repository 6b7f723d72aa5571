"""Orders while their server is killed, and while the product changes under them."""

import os
import signal
import time
from concurrent.futures import ThreadPoolExecutor
from contextlib import suppress
from functools import partial
from random import Random

import httpx
from sqlalchemy import func, select

from app.availability import store as availability
from app.catalogues import store as catalogues
from app.orders.sql import deliveries, orders
from harness.client import Client, until
from harness.servers import free_port, service_in_thread
from tests.app.orders.counter import CONTACT, lamp_session, open_session, received, sell_out
from tests.app.orders.receivers import WebhookReceiver, add_receiver
from tests.app.sources import LAMP, NEXT_LAMP, artifact
from tests.operations.prefork import preforked

KILLS = 21


class Buyer:
    """Orders one after another. An order that a kill has left unanswered is sent again, under its key."""

    def __init__(self, session, name):
        self.session, self.name, self.answered = session, name, {}

    def order(self, client):
        key = f"{self.name} {len(self.answered)}"
        body = {"contact": CONTACT, "note": key}
        answer = client.post(f"{self.session}/order", json=body, headers={"Idempotency-Key": key})
        self.answered[key] = answer.raise_for_status().json()["id"]

    def keep_ordering(self, client):
        with suppress(httpx.TransportError):
            for _ in range(300):
                self.order(client)


def count(database, table, *conditions):
    with database.connection() as connection:
        return connection.scalar(select(func.count()).select_from(table).where(*conditions))


def is_up(client):
    with suppress(httpx.TransportError):
        return client.get(f"{client.root}/healthz").is_success


def test_no_answered_order_is_lost_or_doubled_and_each_is_delivered(
    database, database_url, start_service, tmp_path
):
    def order_until_killed(server):
        with ThreadPoolExecutor(len(buyers)) as threads:
            try:
                until(lambda: is_up(client))
                goal = count(database, orders) + random.randint(1, 4)
                running = [threads.submit(buyer.keep_ordering, client) for buyer in buyers]
                until(lambda: count(database, orders) >= goal or any(each.done() for each in running))
            finally:
                os.kill(server, signal.SIGKILL)
        for each in running:
            each.result()

    random, port, broken_off = Random(0), free_port(), 0
    settings = {"database_url": database_url, "rate_limit": 0, "database_seconds": 60, "delivery_seconds": 1}
    with WebhookReceiver() as receiver, (tmp_path / "log").open("w") as log:
        with service_in_thread(database_url) as service:
            session = lamp_session(service)
            add_receiver(service, receiver.url)
        buyers = [Buyer(session, name) for name in "abc"]
        with (
            preforked(port, log, **settings) as start,
            Client(f"http://127.0.0.1:{port}", database_url) as client,
        ):
            for _ in range(KILLS):
                order_until_killed(start())
                broken_off += count(database, deliveries, deliveries.c.lease.is_not(None))
        service = start_service()
        for buyer in buyers:
            buyer.order(service)
        until(lambda: count(database, deliveries, deliveries.c.status != "delivered") == 0)

    answered = sorted(each for buyer in buyers for each in buyer.answered.items())
    assert sorted((order["note"], order["id"]) for order in received(service, limit=1000)) == answered
    assert sorted({(post.order["note"], post.order["id"]) for post in receiver.posts}) == answered
    assert len({post.headers["webhook-id"] for post in receiver.posts}) == len(answered)
    assert broken_off, "No kill has hit a delivery."
    told = (tmp_path / "log").read_text() + service.get(f"{service.root}/metrics").text
    assert "/api/v1/sessions/{id}/order" in told
    assert not [secret for secret in ("Kundin", CONTACT["email"], *dict(answered).values()) if secret in told]


def test_an_order_that_races_a_change_is_valid_at_its_commit_or_refused(start_server, service, database):
    def is_waiting():
        """SQLite does not tell, but it lets no second writer in."""
        if database.sqlite:
            return time.sleep(0.5) or True
        with database.connection() as connection:
            return connection.exec_driver_sql("SELECT count(*) FROM pg_locks WHERE NOT granted").scalar()

    def refusal_during(change, *arguments):
        """The order is worked out before the change commits, and stored after it."""
        session = open_session(seller, shade="glass")
        with ThreadPoolExecutor(1) as thread:
            with database.transaction() as connection:
                change(connection, "lamp", *arguments)
                ordering = thread.submit(seller.post, f"{session}/order")
                until(lambda: is_waiting() or ordering.done())
            return ordering.result().json().get("code")

    def order_until_refused(session):
        answers = (seller.post(f"{session}/order") for _ in range(1000))
        return next(each.json()["code"] for each in answers if each.status_code != 201)

    def refusals_after(change, *arguments):
        """No order commits once another replica has answered the change."""
        session, before = open_session(seller, dimmer=True), count(database, orders)
        with ThreadPoolExecutor(4) as threads:
            refusals = threads.map(order_until_refused, [session] * 4)
            until(lambda: count(database, orders) > before + 4)
            change(*arguments)
            committed = count(database, orders)
        assert count(database, orders) == committed
        return set(refusals)

    with start_server(compile_jobs=0).client() as seller:
        service.install("lamp", artifact(LAMP))
        service.install("lamp", artifact(NEXT_LAMP), publish=False)
        assert refusal_during(catalogues.publish, 2, "test") == "superseded"
        no_glass = [{"variable": "shade", "values": ["glass"]}]
        assert refusal_during(availability.replace, no_glass, "test", None) == "unavailable"
        assert received(service) == []
        publish = partial(service.post, "/catalogues/lamp/versions/1/publish", headers=service.admin)
        assert refusals_after(publish) == {"superseded"}
        assert refusals_after(sell_out, service, "dimmer", "true") == {"unavailable"}
