"""Trouble with one catalogue or one request stays there: other customers go on being served."""

import io
import sys
import zipfile
from concurrent.futures import ThreadPoolExecutor
from itertools import combinations

import pytest
import yaml

from app.catalogues.tables import files
from compiler.artifact import dump
from compiler.options import Options
from compiler.pipeline import compile_file
from tests.service.fixtures import on_sqlite
from tests.service.sources import LAMP, artifact, pigeons

pytestmark = on_sqlite


def beside_a_customer(server, trouble):
    """Returns what `trouble` gave, and how many steps a customer took while it lasted."""
    with server.client() as customer, server.client() as other, ThreadPoolExecutor(1) as thread:
        customer.install("lamp", artifact(LAMP))
        session = customer.post("/sessions", json={"catalogue": "lamp"}).json()["id"]
        outcome, steps = thread.submit(trouble, other), 0
        while not outcome.done():
            choice = {"variable": "dimmer", "value": steps % 2 == 0}
            assert customer.post(f"/sessions/{session}/assign", json=choice).json()["count"] == "3"
            steps += 1
        return outcome.result(), steps


def test_a_compile_that_runs_out_of_time(start_server):
    server = start_server(compile_seconds=1, session_actions=10**6)
    version, steps = beside_a_customer(server, lambda admin: admin.upload("hard", "hard.cnf", pigeons(20)))
    assert version["status"] == "failed"
    assert version["diagnostics"][0]["code"] in ("budget-exceeded", "time-limit")  # soft, or hard
    assert steps > 10


@pytest.mark.skipif(sys.platform != "linux", reason="Only Linux enforces the memory limit.")
def test_a_compile_that_runs_out_of_memory(start_server):
    packed = io.BytesIO()
    with (
        zipfile.ZipFile(packed, "w", zipfile.ZIP_DEFLATED, compresslevel=1) as archive,
        archive.open("table.csv", "w") as table,
    ):
        for _ in range(400):
            table.write(b"a" * 2**20)
    server = start_server(compile_memory="16MiB", session_actions=10**6)
    source = packed.getvalue()
    version, steps = beside_a_customer(server, lambda admin: admin.upload("big", "big.zip", source))
    assert (version["status"], version["diagnostics"][0]["code"]) == ("failed", "memory-limit")
    assert steps > 10


def test_a_slow_explanation(start_server):
    """Together `a` and `b` leave eleven pigeons ten holes: plain to see in the diagram, hard to prove."""
    birds = [f"p{n}" for n in range(11)]
    variables = {each: {"values": [f"h{n}" for n in range(11)]} for each in birds}
    rules = [f"{one} != {other}" for one, other in combinations(birds, 2)]
    rules += [f"{'ab'[n % 2]} => {each} != h0" for n, each in enumerate(birds)]
    switches = {"a": {"type": "boolean"}, "b": {"type": "boolean"}}
    source = yaml.safe_dump({"variables": variables | switches, "rules": [{"rule": each} for each in rules]})
    server = start_server(explain_seconds=2, session_actions=10**6)
    with server.client() as client:
        client.install("loft", dump(compile_file("loft.yaml", source.encode(), Options(bdd_variables=0))))
        session = client.post("/sessions", json={"catalogue": "loft"}).json()["id"]
        client.post(f"/sessions/{session}/assign", json={"variable": "a", "value": True})
    path, question = f"/sessions/{session}/explain", {"variable": "b", "value": True}
    answer, steps = beside_a_customer(server, lambda asker: asker.post(path, json=question))
    assert (answer.json()["rules_minimal"], answer.json()["choices"][0]["variable"]) == (False, "a")
    assert steps > 10


def test_a_corrupt_artifact(start_server, start_service, database):
    admin = start_service(compile_jobs=0)
    for slug in ("lamp", "broken", "broken"):
        admin.install(slug, artifact(LAMP))
    with database.connection() as connection:
        damage = files.update().filter_by(catalogue="broken", version=2, kind="artifact")
        connection.execute(damage.values(content=artifact(LAMP)[:-1]))
    with start_server().client() as client:
        answers = client.get("/catalogues/broken"), client.post("/sessions", json={"catalogue": "broken"})
        for answer in answers:
            assert (answer.status_code, answer.json()["code"]) == (503, "bad_artifact")
        assert len(client.get("/catalogues").json()["catalogues"]) == 2
        assert client.post("/sessions", json={"catalogue": "lamp"}).json()["count"] == "6"
        publish = "/catalogues/broken/versions/{}/publish".format
        assert [client.post(publish(n), headers=client.admin).status_code for n in (1, 2)] == [200, 503]
        assert client.post("/sessions", json={"catalogue": "broken"}).json()["version"] == 1
