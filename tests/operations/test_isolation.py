"""Trouble with one catalogue or one request stays there: other customers go on being served."""

import io
import sys
import time
import zipfile
from concurrent.futures import ThreadPoolExecutor
from itertools import combinations

import pytest
import yaml

from app.catalogues.sql import files
from compiler.artifact import dump
from compiler.options import Options
from compiler.pipeline import compile_file
from harness.client import until
from tests.app.fixtures import on_sqlite
from tests.app.sources import LAMP, artifact, pigeons

pytestmark = on_sqlite


def customer_of(client):
    """Opens a session. Returns a function that takes steps while a condition holds, and counts them."""
    client.install("lamp", artifact(LAMP))
    session = client.post("/sessions", json={"catalogue": "lamp"}).json()["id"]

    def steps_while(condition):
        steps = 0
        while True:
            choice = {"variable": "dimmer", "value": steps % 2 == 0}
            assert client.post(f"/sessions/{session}/assign", json=choice).json()["count"] == "3"
            if not condition():
                return steps
            steps += 1
            time.sleep(0.02)  # which leaves the cores to the trouble

    return steps_while


def compile_beside_a_customer(server, filename, source):
    """Returns the code with which the compile failed."""
    with server.client() as client:
        steps_while = customer_of(client)
        client.submit("trouble", filename, source)
        until(lambda: client.version("trouble", 1)["status"] != "queued", 600)
        assert steps_while(lambda: client.version("trouble", 1)["status"] == "compiling") > 0
        version = client.version("trouble", 1)
    assert version["status"] == "failed"
    return version["diagnostics"][0]["code"]


def test_a_compile_that_runs_out_of_time(start_server):
    code = compile_beside_a_customer(start_server(compile_seconds=1), "hard.cnf", pigeons(20))
    assert code in ("budget_exceeded", "time_limit")  # the soft limit, or the hard


@pytest.mark.skipif(sys.platform != "linux", reason="Only Linux enforces the memory limit.")
def test_a_compile_that_runs_out_of_memory(start_server):
    packed = io.BytesIO()
    with (
        zipfile.ZipFile(packed, "w", zipfile.ZIP_DEFLATED, compresslevel=1) as archive,
        archive.open("table.csv", "w") as table,
    ):
        for _ in range(400):
            table.write(b"a" * 2**20)
    server = start_server(compile_memory="16MiB")
    assert compile_beside_a_customer(server, "big.zip", packed.getvalue()) == "memory_limit"


def test_a_slow_explanation(start_server):
    """Together `a` and `b` leave eleven pigeons ten holes: plain to see in the diagram, hard to prove."""
    birds = [f"p{n}" for n in range(11)]
    variables = {each: {"values": [f"h{n}" for n in range(11)]} for each in birds}
    rules = [f"{one} != {other}" for one, other in combinations(birds, 2)]
    rules += [f"{'ab'[n % 2]} => {each} != h0" for n, each in enumerate(birds)]
    switches = {"a": {"type": "boolean"}, "b": {"type": "boolean"}}
    source = yaml.safe_dump({"variables": variables | switches, "rules": [{"rule": each} for each in rules]})
    server = start_server(explain_seconds=2)
    with server.client() as asker, server.client() as customer, ThreadPoolExecutor(1) as thread:
        steps_while = customer_of(customer)
        asker.install("loft", dump(compile_file("loft.yaml", source.encode(), Options(bdd_variables=0))))
        path = "/sessions/" + asker.post("/sessions", json={"catalogue": "loft"}).json()["id"]
        asker.post(f"{path}/assign", json={"variable": "a", "value": True})
        asking = thread.submit(asker.post, f"{path}/explain", json={"variable": "b", "value": True})
        assert steps_while(lambda: not asking.done()) > 3
    explanation = asking.result().json()
    assert (explanation["rules_minimal"], explanation["choices"][0]["variable"]) == (False, "a")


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
