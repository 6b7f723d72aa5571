"""Servers and workers are killed in the middle of actions, compiles and publishes."""

import itertools
from concurrent.futures import ThreadPoolExecutor
from contextlib import suppress
from random import Random

import httpx

from harness.client import until
from tests.app.sources import LAMP, NEXT_LAMP, artifact, switches

ROUNDS = 6  # of two kills each, on each of two databases
SWITCHES = 30
COUNTS = {LAMP: "6", NEXT_LAMP: "8"}


class Customer:
    """Sends one action after another. One that a kill has left unanswered is sent again, under its key."""

    def __init__(self, client, seed):
        self.random = Random(seed)
        self.choices = {}
        self.answered = 0
        self.pending = None
        self.path = "/sessions/" + client.post("/sessions", json={"catalogue": "panel"}).json()["id"]

    def step(self, client):
        if self.pending is None:
            self.pending = f"s{self.random.randrange(SWITCHES)}", self.random.choice(["true", "false"])
        variable, value = self.pending
        key = {"Idempotency-Key": str(self.answered)}
        answer = client.post(f"{self.path}/assign", json={"variable": variable, "value": value}, headers=key)
        self.choices[variable] = value
        self.answered += 1
        self.pending = None
        assert answer.json()["revision"] == self.answered

    def check(self, client):
        assert client.get(self.path).json()["revision"] - self.answered in (0, 1)
        self.step(client)
        state = client.get(self.path).json()
        assert {each["variable"]: each["value"] for each in state["choices"]} == self.choices


class Publisher:
    """Publishes three versions in turn, so that a lost publish cannot pass for an unanswered one."""

    def __init__(self, client):
        for _ in range(3):
            client.install("rotating", artifact(LAMP))
        self.answered = 0

    def step(self, client):
        path = f"/catalogues/rotating/versions/{self.answered % 3 + 1}/publish"
        client.post(path, headers=client.admin).raise_for_status()
        self.answered += 1

    def check(self, client):
        assert client.get("/catalogues/rotating").json()["version"] != (self.answered + 1) % 3 + 1


class Uploader:
    """Keeps the worker busy."""

    def __init__(self):
        self.sources = itertools.cycle(COUNTS)
        self.accepted = {}
        self.answered = 0

    def step(self, client):
        if sum(each["status"] == "queued" for each in self.versions(client)) < 3:
            source = next(self.sources)
            self.accepted[client.submit("lamp", "lamp.yaml", source).json()["version"]] = source
        self.answered += 1

    def versions(self, client):
        answer = client.get("/catalogues/lamp/versions?limit=1000", headers=client.admin)
        return answer.json().get("versions", [])

    def check(self, client):
        versions = {each["version"]: each for each in self.versions(client)}
        assert self.accepted.keys() <= versions.keys()
        ready = [number for number, each in versions.items() if each["status"] == "ready"]
        assert [number for number, each in versions.items() if each["published"]] == ready[:1]
        for number in versions:
            source = client.get(f"/catalogues/lamp/versions/{number}/source", headers=client.admin).content
            assert source == self.accepted.get(number, source) and source in COUNTS
            opening = {"catalogue": "lamp", "version": number}
            opened = client.post("/sessions", json=opening, headers=client.admin)
            assert opened.json().get("count") == (COUNTS[source] if number in ready else None)


def keep_going(actor, server):
    with server.client() as client, suppress(httpx.TransportError):
        for _ in range(100_000):
            actor.step(client)


def test_nothing_answered_is_lost_and_nothing_half_made_shows(
    start_server, start_worker, start_service, database
):
    def scalar(query):
        with database.connection() as connection:
            return connection.exec_driver_sql(query).scalar()

    def run_until_killed():
        goals = [(actor, actor.answered + random.randint(1, 8)) for actor in actors]
        attempts = scalar("SELECT sum(attempts) FROM versions") + random.randint(1, 3)
        with ThreadPoolExecutor(len(actors)) as threads:
            running = [threads.submit(keep_going, actor, server) for actor in actors]
            try:
                until(lambda: scalar("SELECT sum(attempts) FROM versions") >= attempts, 600)
                worker.kill()
                until(lambda: all(a.answered >= goal for a, goal in goals) or any(r.done() for r in running))
            finally:
                server.kill()
        for each in running:
            each.result()

    random = Random(0)
    settings = {"lease_seconds": 1, "compile_attempts": 99, "session_actions": 10**6}
    witness = start_service(compile_jobs=0, **settings)
    witness.install("panel", artifact(switches(SWITCHES)))
    uploader = Uploader()
    actors = [Customer(witness, 1), Customer(witness, 2), Publisher(witness), uploader]
    for _ in range(ROUNDS):
        uploader.step(witness)
        worker = start_worker(wait=False, **settings)
        server = start_server(compile_jobs=0, **settings)
        worker.wait()  # or the actors would take the cores from its start
        run_until_killed()
        for actor in actors:
            actor.check(witness)

    start_service(**settings)
    until(lambda: all(each["status"] == "ready" for each in uploader.versions(witness)))
    uploader.check(witness)
    assert scalar("SELECT max(attempts) FROM versions") > 1, "No kill has hit a compile."
